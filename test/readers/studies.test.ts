import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { saved } from "../support/files.js";
import { follow } from "../support/follow.js";
import { stepsOf } from "../support/manual.js";
import { ROOT, startProcess } from "../support/processes.js";
import { PYTHON, requirePythonModule } from "../support/requirements.js";
import { scratchFolder } from "../support/scratch.js";

/** Five radii for the cube of edge 1, from E. Specht's table at packomania.com/scu. */
const PACKOMANIA = `24 0.170540688701054438
25 0.167804075634883619
26 0.166905167286093734
27 0.166666666666666667
28 0.160191005918776727
`;

test("the commands and the Python of the guide to studies print what it shows, and draw its figure", async () => {
  requirePythonModule("pandas");
  const cwd = scratchFolder();
  saved("radius.txt", PACKOMANIA, cwd);
  await follow(stepsOf("docs/studies.md"), ["CPU s"], cwd);

  const labelsOf = (path: string) => readFileSync(path, "utf8").match(/(?<=>)[^<\s][^<]*/g);
  expect(labelsOf(join(cwd, "cans.svg"))).toContain("Density");
  expect(labelsOf(join(cwd, "cans.svg"))).toEqual(labelsOf(join(ROOT, "docs/images/cans.svg")));
  const check = await startProcess(PYTHON, ["check.py"], { cwd: join(cwd, "supplement") }).ended;
  expect(check.code, check.stdout + check.stderr).toBe(0);
});
