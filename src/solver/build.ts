import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";

/**
 * The compiled code, besides the kernel, on which the bits of a table or the format of a task depend: what a solver
 * thread loads, and what chooses warm starts and merges results. Each entry is the start of a path.
 */
export const HASHED_CODE = [
  ...["input", "geometry", "expression", "parameters", "speed", "problem", "solver", "verify", "campaign"].map(
    (folder) => `src/${folder}/`,
  ),
  ...["solver-thread", "verifying-time", "schedule"].map((file) => `src/engine/${file}.js`),
  "activities/solve/",
];
/** Comments that have their lines to themselves. */
const COMMENTS = /^ *(\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/)\n/gm;

let build: string | undefined;

/** A hash of the installed solver. Two processes with the same build give the same bits for a restart. */
export function solverBuild(): string {
  build ??= buildIn(dirname(createRequire(import.meta.url).resolve("#kernel")));
  return build;
}

/** The build of the compiled package in this folder. */
export function buildIn(dist: string): string {
  const hash = createHash("sha256").update(readFileSync(join(dist, "kernel.wasm")));
  const files = ["src", "activities"]
    .flatMap((top) => readdirSync(join(dist, top), { recursive: true }).map((file) => join(top, String(file))))
    .map((file) => file.replaceAll(sep, "/"))
    .filter((file) => file.endsWith(".js") && HASHED_CODE.some((start) => file.startsWith(start)));
  for (const file of files.sort()) {
    // Line endings depend on the system that compiled the code.
    hash.update(readFileSync(join(dist, file), "utf8").replaceAll("\r", "").replace(COMMENTS, ""));
  }
  return hash.digest("hex").slice(0, 12);
}
