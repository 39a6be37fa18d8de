import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportPacking, exportPackings } from "../../src/commands/export.js";
import { importPackings } from "../../src/commands/import.js";
import { sweep } from "../../src/commands/sweep.js";
import { table } from "../../src/commands/table.js";
import { verify } from "../../src/commands/verify.js";
import { PACKING_FORMATS } from "../../src/formats/packings/exported.js";
import { writePacking } from "../../src/formats/packings/write.js";
import { withDatabase } from "../../src/store/backend/connect.js";
import { saved } from "../support/files.js";
import { ELL, off } from "../support/meshes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

/** Two balls on a diameter of the unit sphere, in the layout of pck. */
const pair = (claimed: number | string, x: number | string) =>
  saved("pair.pck", `${claimed}\nA. Name\n${x} 0 0\n-${x} 0 0\n`);

const BUT_PAC = PACKING_FORMATS.filter((format) => format !== "pac");

test.each([
  [{ container: "cube" }, PACKING_FORMATS],
  [{ container: "sphere", sizes: "1..5" }, PACKING_FORMATS],
  [{ container: "box:80,100,60", sizes: "0.3:4,0.7" }, PACKING_FORMATS],
  [{ container: "sphere:r=5", sizes: `1:50%,${Math.SQRT2}:50%` }, BUT_PAC],
  [{ container: "cylinder", speed: "1 - z/2" }, BUT_PAC.filter((format) => format !== "data")],
  [{ container: "cube", sizes: "lognormal:median=2,sigma=0.3" }, BUT_PAC],
  [{ container: "ell.off" }, BUT_PAC],
])("a packing in %j is verified and imported to the same bits from every format", async (spec, formats) => {
  const folder = scratchFolder();
  const container = spec.container.endsWith(".off") ? saved(spec.container, off(ELL), folder) : spec.container;
  const options = { ...spec, container, n: 5, db: scratchFile() };
  await sweep({ ...options, restarts: 1, threads: 1 });
  const packing = await exportPacking(options);
  for (const format of formats) {
    const [file, db] = [saved("packing.dat", writePacking(packing, format, "A. Name"), folder), scratchFile()];
    expect(await verify(file, { db }), format).toMatchObject({
      valid: true,
      radius: packing.radius,
      claimed: packing.radius,
    });
    await importPackings([file], { db });
    expect(await exportPacking({ ...options, db }), format).toEqual(packing);
  }
});

test.each([
  ["0.333333", "0.333333", true],
  ["0.333334", "0.333333", true],
  ["0.333339", "0.333333", false],
  ["0.3333330001", "0.3333330000", true],
  ["0.3333330010", "0.3333330000", false],
  ["0.5", "0.5", true],
  ["0.6", "0.5", false],
])("the claim %s for centers at ±%s is valid: %s", async (claimed, x, valid) => {
  expect(await verify(pair(claimed, x), { container: "sphere" })).toMatchObject({
    valid,
    radius: expect.closeTo(Number(x), 14),
  });
});

test("the worst pair is named by the file's order, whatever the sizes", async () => {
  const file = saved("a.csv", "x,y,z,r\n0,0,0,3\n0,8,0,1\n4,0,0,2\n");
  expect(await verify(file, { container: "sphere:r=10" })).toMatchObject({
    ...{ problem: "sphere:r=10; sizes 1..n", claimed: 3, radius: expect.closeTo(2.4, 13), valid: false },
    worst: { balls: [1, 3], wall: false },
  });
});

test("unit balls in a cube of edge L are a packing in `cube` of radius 1/L, or in a cube that is named", async () => {
  const file = saved("lai.txt", "2 4\n1 1 1\n-1 -1 -1\n");
  expect(await verify(file)).toMatchObject({
    problem: "cube",
    claimed: 0.25,
    radius: expect.closeTo(0.25, 14),
    valid: true,
  });
  expect(await verify(file, { container: "cube:edge=8", rescale: true })).toMatchObject({
    claimed: 2,
    radius: expect.closeTo(2, 13),
  });
});

test("a container that neither the file nor its balls show is asked for", async () => {
  await expect(verify(pair(0.1, 0.2))).rejects.toThrow(/Give `container`/);
});

test("radii that are not the sizes named are refused", async () => {
  await expect(
    verify(saved("a.txt", "0.5 0 0 0.2\n-0.5 0 0 0.3\n"), { container: "sphere", sizes: "1..n" }),
  ).rejects.toThrow(/radius 0.2/);
});

test("an import stores the true radius with its source, and only an improvement", async () => {
  const options = { container: "sphere", db: scratchFile() };
  const rows = await importPackings([pair(0.402, 0.4), pair(0.3, 0.3), pair(0.45, 0.45), pair(0.45, 0.45)], options);
  expect(rows.map(({ stored }) => stored)).toEqual([true, false, true, false]);
  expect(rows[0]).toMatchObject({ claimed: 0.402, radius: expect.closeTo(0.4, 14), previous: null });
  const view = await withDatabase(options.db, "read", (store) => store.client.$queryRaw`SELECT * FROM best_radii`);
  expect(view).toMatchObject([
    { radius: expect.closeTo(0.45, 14), origin: "import", source: "pair.pck", campaign: null },
  ]);
});

test("one bad file among good ones leaves no database", async () => {
  const options = { container: "sphere", db: scratchFile() };
  await expect(importPackings([pair(0.5, 0.5), pair(0.5, 2)], options)).rejects.toThrow(/outside the container/);
  await expect(importPackings([pair(0.5, 0.5), saved("b.txt", "1 0.1 0 0\n2\n")], options)).rejects.toThrow(/line 2/);
  expect(existsSync(options.db)).toBe(false);
});

test("another database is merged by its better packings, and restarts here still count", async () => {
  const [db, other] = [scratchFile(), scratchFile("other.db")];
  await sweep({ container: "sphere", n: 2, restarts: 2, threads: 1, db });
  await importPackings([pair(0.4, 0.4), saved("c.txt", "1 0 0 0\n")], { db: other, container: "sphere" });
  expect(await importPackings([other], { db })).toMatchObject([
    { n: 1, stored: true },
    { n: 2, stored: false },
  ]);
  expect(await table({ db })).toMatchObject([
    { n: 1, restarts: 0 },
    { n: 2, radius: expect.closeTo(0.5, 11), hits: 2, contacts: 3 },
  ]);
});

test("a container outlives its file, under its name and its key", async () => {
  const [container, db] = [saved("ell.off", off(ELL)), scratchFile()];
  const { rows } = await sweep({ container, n: "2..3", restarts: 1, threads: 1, db });
  rmSync(container);
  expect(await table({ container: "ell.off", n: 3, db })).toMatchObject([
    { containerFile: "ell.off", radius: rows[1].radius },
  ]);
  expect((await exportPackings({ container: rows[0].problem, db })).packings).toMatchObject([{ n: 2 }, { n: 3 }]);
  await expect(sweep({ container, n: 2, db })).rejects.toThrow(/no such file/);
});

test("paths in a campaign file start from its folder, and listed sizes give n", async () => {
  const folder = scratchFolder();
  saved("ball.yaml", "walls:\n  - sphere: {center: [1, 1, 1], radius: 3}", folder);
  saved("radii.txt", "4\n2\n", folder);
  const file = saved("campaign.yaml", "container: ball.yaml\nsizes: radii.txt\nrestarts: 2", folder);
  const db = join(folder, "results.db");
  expect((await sweep({ file, db, threads: 1 })).rows).toMatchObject([{ n: 2, radius: expect.closeTo(2, 9) }]);
  expect(await table({ sizes: "1..n", db })).toHaveLength(1);
  await expect(sweep({ file, db, n: 3 })).rejects.toThrow(/n is 3, but `sizes` lists 2 balls/);
});
