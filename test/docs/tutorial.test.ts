import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import { expect, test } from "vitest";
import { stepsOf } from "../support/manual.js";
import { packsweep, ROOT } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

/** The columns and rows whose values depend on the clock or on the solver's random numbers. */
const VARYING = ["hits", "settled", "CPU s", "cpuSeconds", "updated", "worst pair"];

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

/** The cells of a text or CSV table, with those that vary blanked out. */
function cellsOf(output: string) {
  const rows = (output.match(/\S.*/g) ?? []).map((line) => line.split(/ {2,}|,(?! )/));
  return rows.map((row, i) =>
    row.map((cell, j) => {
      if ((i > 0 && VARYING.includes(rows[0][j])) || (j > 0 && VARYING.includes(row[0]))) return "";
      return Number.isFinite(Number(cell)) ? Number(cell) : cell;
    }),
  );
}

/** Runs a page's packsweep commands in an empty folder, compares what they print with the page, and returns the folder. */
async function follow(steps: ReturnType<typeof stepsOf>) {
  const cwd = scratchFolder();
  expect(steps.filter(({ output }) => output)).not.toEqual([]);
  for (const { commands, output } of steps) {
    let printed = "";
    for (const command of commands.filter((line) => line.startsWith("packsweep "))) {
      const { code, stdout, stderr } = await packsweep(parseArgsStringToArgv(command).slice(1), { cwd });
      expect(code, `${command}\n${stderr}`).toBe(0);
      printed += stdout;
    }
    const shown = cellsOf(output).map((row) => row.map((x) => (typeof x === "number" ? expect.closeTo(x, 11) : x)));
    expect(cellsOf(printed), commands.join("\n")).toEqual(shown);
  }
  return cwd;
}

test("the tutorial's commands print what it shows, and draw the packing that it shows", async () => {
  const cwd = await follow(stepsOf("docs/tutorial.md"));
  const captionOf = (path: string) => readFileSync(path, "utf8").match(/<title>.*<\/desc>/s)?.[0];
  expect(captionOf(join(cwd, "cube-14.svg"))).toMatch(/14 balls/);
  expect(captionOf(join(cwd, "cube-14.svg"))).toBe(captionOf(join(ROOT, "docs/images/cube-14.svg")));
});

test("the README's first sweep prints the table that it shows", async () => {
  await follow(stepsOf("README.md").slice(0, 1));
});

test.each(["README.md", "docs/tutorial.md"])("the radii that %s shows are the known optima", (page) => {
  const tables = stepsOf(page).map(({ output }) => cellsOf(output));
  const rows = tables.filter(([heading]) => heading?.[1] === "radius").flatMap((table) => table.slice(1));
  expect(rows).not.toEqual([]);
  for (const [n, radius] of rows) {
    const separation = CUBE_SEPARATIONS[Number(n)];
    expect(radius, `n = ${n}`).toBeCloseTo(separation / (2 + 2 * separation), 11);
  }
});
