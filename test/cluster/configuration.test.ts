import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { targetOf } from "../../src/cluster/connection.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

beforeEach(() => {
  // A file in the place of the folder, because root may enter any folder.
  const home = scratchFile("home");
  writeFileSync(home, "");
  vi.stubEnv("HOME", home).stubEnv("XDG_CONFIG_HOME", undefined).stubEnv("TEMPORAL_CONFIG_FILE", undefined);
});

afterEach(() => void vi.unstubAllEnvs());

test("if HOME cannot be read, Temporal's settings come from the environment alone", () => {
  vi.stubEnv("TEMPORAL_ADDRESS", "head:7000").stubEnv("TEMPORAL_NAMESPACE", "lab");
  expect(targetOf()).toMatchObject({ address: "head:7000", namespace: "lab" });
});

test.each(["TEMPORAL_CONFIG_FILE", "TEMPORAL_PROFILE"])("if %s asks for a file there, that is an error", (name) => {
  vi.stubEnv(name, join(process.env.HOME ?? "", "temporal.toml"));
  expect(() => targetOf()).toThrow(/Cannot read Temporal's configuration: ENOTDIR/);
});

test.runIf(process.platform === "linux")("a default file whose certificate is missing is not passed over", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "temporalio"));
  const profile = `[profile.default.tls]\nserver_ca_cert_path = "${process.env.HOME}/authority.crt"`;
  writeFileSync(join(folder, "temporalio", "temporal.toml"), profile);
  vi.stubEnv("XDG_CONFIG_HOME", folder);
  expect(() => targetOf()).toThrow(/authority\.crt/);
});
