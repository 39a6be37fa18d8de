import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { buildIn, HASHED_CODE, solverBuild } from "../../src/solver/build.js";
import { ROOT } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

const DIST = join(ROOT, "dist");

test("the build covers every module of ours that a solver's thread loads", () => {
  const loaded = new Set([join(DIST, "src/engine/solver-thread.js")]);
  for (const file of loaded) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g))
      loaded.add(join(dirname(file), path));
  }
  const paths = [...loaded].map((file) => relative(DIST, file).replaceAll(sep, "/"));
  expect(paths).toContain("src/solver/solve-batch.js");
  expect(paths.filter((path) => !HASHED_CODE.some((start) => path.startsWith(start)))).toEqual([]);
});

test("the build changes with the code that a table depends on, and not with comments or other code", () => {
  const copy = scratchFolder();
  const filter = (path: string) => !/\.(ts|map)$|generated/.test(relative(DIST, path));
  for (const name of ["kernel.wasm", "src", "activities"])
    cpSync(join(DIST, name), join(copy, name), { recursive: true, filter });
  const changes = (file: string, added: string) => {
    const text = readFileSync(join(copy, file), "utf8");
    writeFileSync(join(copy, file), `${added}\n${text}`);
    const build = buildIn(copy);
    writeFileSync(join(copy, file), text);
    return build !== solverBuild();
  };
  for (const file of ["src/engine/solver-thread.js", "src/campaign/warm-starts.js"]) {
    expect(changes(file, "void 0;"), file).toBe(true);
    expect(changes(file, "// A comment.\n/**\n * Another.\n */"), file).toBe(false);
  }
  expect(changes("src/cli/main.js", "void 0;")).toBe(false);
});
