import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type FieldSpec, flagsOf, inLabels, optionsOf } from "../../web/forms/spec.js";
import { shellWord } from "../../web/parts/shell-word.js";
import { requireProgram } from "../support/requirements.js";

const SPECS: FieldSpec[] = [
  { name: "container", label: "Container" },
  { name: "params", label: "Parameters", kind: "lines", flag: "--param" },
  { name: "cpuTime", label: "CPU time" },
  { name: "seed", label: "Seed" },
  { name: "fromBest", label: "From the best", kind: "switch" },
];

test("a form's values give the same options in a request and on the command line", () => {
  const files = ["site.yaml", "tank.stl"].map((name) => ({ name, bytes: 1, base64: "QQ==" }));
  const typed = { params: " a=1,2\n\nb=3\n", cpuTime: " 1h ", seed: "  ", fromBest: "on", db: "other.db" };
  const values = { ...typed, container: { files, prefix: "solid:" } };
  expect(optionsOf(SPECS, values)).toEqual({
    container: { name: "solid:site.yaml", base64: "QQ==" },
    files: [{ name: "tank.stl", base64: "QQ==" }],
    params: ["a=1,2", "b=3"],
    cpuTime: "1h",
    fromBest: true,
  });
  expect(flagsOf(SPECS, values).flat().join(" ")).toBe(
    "--container solid:site.yaml --param a=1,2 --param b=3 --cpu-time 1h --from-best",
  );
});

test("a message has the form's labels, and no name of its own field", () => {
  expect(inLabels('seed is "1,2". Add `cpuTime: "1h"`, or `db`.', SPECS, "seed")).toBe(
    'This is "1,2". Add “CPU time: 1h”, or `db`.',
  );
  expect(inLabels('container "cub" is not known.', SPECS, "container")).toBe('"cub" is not known.');
});

test("a shell reads any text of a command line back as it was typed", () => {
  requireProgram("sh");
  const unit = fc.constantFrom(..."a1 '\"$`\\!*?~#&;|<>(){}[]%=-é");
  const texts = fc.sample(fc.string({ unit, maxLength: 8 }), { seed: 1, numRuns: 500 });
  const printed = execFileSync("sh", ["-c", `printf '%s\\n' ${texts.map(shellWord).join(" ")}`], { encoding: "utf8" });
  expect(printed.split("\n").slice(0, -1)).toEqual(texts);
});
