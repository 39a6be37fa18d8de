import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { PYTHON, requirePythonModule } from "../support/requirements.js";
import { scratchFolder } from "../support/scratch.js";

test("drawings that ezdxf and Shapely write have the areas that those find", () => {
  for (const module of ["ezdxf", "shapely"]) requirePythonModule(module);
  const [script, folder] = [fileURLToPath(new URL("draw.py", import.meta.url)), scratchFolder()];
  const areas: Record<string, number> = JSON.parse(execFileSync(PYTHON, [script, folder], { encoding: "utf8" }));
  const read = (name: string) => loadContainers(join(folder, name))[0];
  expect(Object.keys(areas)).toHaveLength(9);
  for (const [name, area] of Object.entries(areas)) expect.soft(read(name).volume / area, name).toBeCloseTo(1, 4);
  expect(new Set(["R12", "R12-binary", "R2018", "R2018-binary"].map((name) => read(`${name}.dxf`).key)).size).toBe(1);
});
