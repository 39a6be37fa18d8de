import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { archive, type SweepOptions, sweep } from "../../src/index.js";
import { startProcess } from "./processes.js";
import { requireProgram } from "./requirements.js";
import { scratchFile, scratchFolder } from "./scratch.js";

/** The folder of a short sweep's archive. */
export async function archiveOf(options: SweepOptions, db = scratchFile()) {
  await sweep({ restarts: 1, threads: 1, name: "study", ...options, db });
  return (await archive({ campaign: "study", db, out: join(scratchFolder(), "archive") })).folder;
}

/** Runs an archive's check.py from another folder, with Python's standard library alone. */
export function check(folder: string) {
  requireProgram("python3");
  return startProcess("python3", ["-I", "-S", join(folder, "check.py")], { cwd: tmpdir() }).ended;
}

/** `name` may have a `*`. */
export function edit(folder: string, name: string, change: (text: string) => string) {
  const found = readdirSync(folder).find((each) => new RegExp(`^${name.replace("*", ".*")}$`).test(each));
  const path = join(folder, found ?? name);
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

export function renewChecksums(folder: string) {
  const digestOf = (name: string) =>
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex");
  const names = readdirSync(folder).filter((name) => name !== "SHA256SUMS");
  writeFileSync(join(folder, "SHA256SUMS"), names.map((name) => `${digestOf(name)}  ${name}\n`).join(""));
}
