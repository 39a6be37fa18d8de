// Ordinary files from pandas, spreadsheets, LAMMPS, OVITO and ASE, through the command line.

import { join } from "node:path";
import { expect, test } from "vitest";
import { packsweep, ROOT } from "../support/processes.js";

const sample = (name: string) => join(ROOT, "test", "formats", "samples", name);
const fillWith = (name: string, ...flags: string[]) =>
  packsweep(["fill", "--container", "cube:edge=100", "--sizes", sample(name), "--format", "json", ...flags]);

test.each([
  ["sizes-with-index.csv", [5, 6, 10], 'read 3 balls, with diameters from 10 to 20 in the column "diameter"'],
  ["sizes-with-total.csv", [0.75, 0.75, 1.25], "line 4: skipped the row of totals"],
  ["sizes-wrapped-heading.csv", [1, 1, 1, 2], "read 4 balls, with radii from 1 to 2"],
])("%s has the radii %j", async (name, radii, notice) => {
  const { stdout, stderr } = await fillWith(name);
  expect(JSON.parse(stdout).radii).toEqual(radii);
  expect(stderr).toContain(notice);
});

test.each([
  ["sieve.csv", "sieve:1=0%,2=10%,3=70%,4=90%,5=100%"],
  ["mass-shares.csv", "mass:1=10%,2=60%,3=20%,4=10%"],
])("%s is the distribution %s", async (name, sizes) => {
  const { stdout, stderr } = await fillWith(name, "--n", "20");
  expect(JSON.parse(stdout)).toMatchObject({ n: 20, sizes });
  expect(stderr).toContain("read a distribution by mass");
});

test("a count under an unknown name is refused by that name", async () => {
  const { code, stderr } = await fillWith("sizes-unknown-count.csv");
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/--read-as "?Lukumäärä=count/) });
});

test.each([
  ["two-balls.dump", /n +2\nclaimed radius +0\.5\n.*the claim holds, proved/s],
  ["spaced-keys.xyz", /sphere:r=2\nn +2\nclaimed radius +1\n.*the claim holds, proved/s],
  // Four balls in the unit sphere have the radius √6 − 2 = 0.44948974278.
  ["saved-by-ovito.xyz", /true radius +0\.4494897427.*the claim holds, to single precision/s],
])("%s is valid", async (name, report) => {
  expect(await packsweep(["verify", sample(name)])).toMatchObject({ code: 0, stdout: expect.stringMatching(report) });
});
