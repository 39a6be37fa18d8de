import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { packsweep } from "../support/processes.js";
import { PYTHON, requirePythonModule } from "../support/requirements.js";
import { scratchFolder } from "../support/scratch.js";

test("VTK finds a closed surface for each ball, also where corners of two balls would meet", async () => {
  requirePythonModule("vtk");
  const cwd = scratchFolder();
  // Eight balls touch along the axes, where their surfaces have corners.
  const line = "fit --container cube:edge=2 --radius 0.5 --time 0.3s --threads 1 --triangles 320 --out balls.stl";
  const { code, stderr } = await packsweep(line.split(" "), { cwd });
  expect(code, stderr).toBe(0);
  const script = fileURLToPath(new URL("read.py", import.meta.url));
  const found = JSON.parse(execFileSync(PYTHON, [script, join(cwd, "balls.stl")], { encoding: "utf8" }));
  expect(found).toMatchObject({ points: 8 * 162, openOrSharedEdges: 0, bodies: 8, allClosed: true });
  const [, statedLoss] = /Each ball has 320 triangles.* ([\d.]+)% less volume/.exec(stderr);
  expect(100 * (1 - found.volume / ((8 * Math.PI) / 6))).toBeCloseTo(Number(statedLoss), 1);
});
