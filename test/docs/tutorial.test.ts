import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cellsOf, follow } from "../support/follow.js";
import { stepsOf } from "../support/manual.js";
import { ROOT } from "../support/processes.js";

/** The columns and rows whose values depend on the user, the clock or on the solver's random numbers. */
const VARYING = ["hits", "settled", "CPU s", "cpuSeconds", "updated", "owner", "worst pair"];

/** The optimal least distance between n points in the unit cube: Schaer (1966), and Joós (2009) for n = 14. */
const CUBE_SEPARATIONS: Record<number, number> = {
  2: Math.sqrt(3),
  3: Math.SQRT2,
  4: Math.SQRT2,
  5: Math.sqrt(5) / 2,
  6: (3 * Math.SQRT2) / 4,
  8: 1,
  9: Math.sqrt(3) / 2,
  14: Math.SQRT1_2,
};

test("the tutorial's commands print what it shows, and draw the packing that it shows", async () => {
  const cwd = await follow(stepsOf("docs/tutorial.md"), VARYING);
  const captionOf = (path: string) => readFileSync(path, "utf8").match(/<title>.*<\/desc>/s)?.[0];
  expect(captionOf(join(cwd, "cube-14.svg"))).toMatch(/14 balls/);
  expect(captionOf(join(cwd, "cube-14.svg"))).toBe(captionOf(join(ROOT, "docs/images/cube-14.svg")));
});

test("the README's first sweep prints the table that it shows", async () => {
  await follow(stepsOf("README.md").slice(0, 1), VARYING);
});

test.each(["README.md", "docs/tutorial.md"])("the radii that %s shows are the known optima", (page) => {
  const tables = stepsOf(page).map(({ output }) => cellsOf(output, VARYING));
  const rows = tables.filter(([heading]) => heading?.[1] === "radius").flatMap((table) => table.slice(1));
  expect(rows).not.toEqual([]);
  for (const [n, radius] of rows) {
    const separation = CUBE_SEPARATIONS[Number(n)];
    expect(radius, `n = ${n}`).toBeCloseTo(separation / (2 + 2 * separation), 11);
  }
});
