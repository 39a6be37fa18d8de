import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { exportPacking } from "../../src/commands/export.js";
import { fit } from "../../src/commands/fit.js";
import { importPackings } from "../../src/commands/import.js";
import { resume } from "../../src/commands/resume.js";
import { sweep } from "../../src/commands/sweep.js";
import { table } from "../../src/commands/table.js";
import { verify, verifyDatabase } from "../../src/commands/verify.js";
import { canDescribe, PACKING_FORMATS } from "../../src/formats/packings/exported.js";
import { fileNameOf } from "../../src/formats/packings/stored.js";
import { writePacking } from "../../src/formats/packings/write.js";
import { keyParts } from "../../src/problem/problem.js";
import { sceneOf } from "../../src/render/build-scene.js";
import { titleOf } from "../../src/render/caption.js";
import { archiveOf, check, edit, renewChecksums } from "../support/archives.js";
import { restartsOf } from "../support/bits.js";
import { querySql } from "../support/databases.js";
import { saved } from "../support/files.js";
import { packsweep } from "../support/processes.js";
import { problemNamed } from "../support/restarts.js";
import { scratchFile } from "../support/scratch.js";

const EFFORT = { restarts: 3, threads: 1 };
const CLOSE = [
  [0, 0],
  [0, 0.01],
];

test("a campaign file fixes centers, and the result says that they limit the radius", async () => {
  const fixed = saved("close.csv", "x,y\n0,0\n0,0.01\n");
  const file = saved("study.yaml", "container: circle\nwalls: centers\nfixed: close.csv\nn: 2..6\n", dirname(fixed));
  const db = scratchFile();
  const { stdout, stderr } = await packsweep(["sweep", file, "--restarts", "3", "--threads", "1", "--db", db]);
  expect(stdout).toMatch(/^ *n +radius +free radius +covering radius +contacts/);
  expect(stderr).toContain("For n = 3..6, the fixed centers limit the radius");

  const rows = await table({ container: "circle", walls: "centers", fixed, db });
  expect(rows[0]).not.toHaveProperty("freeRadius");
  expect(rows[1]).toMatchObject({
    radius: expect.closeTo(0.005, 14),
    freeRadius: expect.closeTo(0.5, 12),
    density: Number.NaN,
  });
  expect(
    await querySql(db, "SELECT radius, density, free_radius, covering_radius FROM best_radii WHERE n = 3"),
  ).toEqual([
    { radius: rows[1].radius, density: null, free_radius: rows[1].freeRadius, covering_radius: rows[1].coveringRadius },
  ]);
  expect(await verifyDatabase({ db })).toMatchObject({ valid: true });

  rmSync(fixed);
  expect(await table({ container: "circle", walls: "centers", fixed: keyParts(rows[0].problem).fixed, db })).toEqual(
    rows,
  );
  expect(await table({ walls: "centers", db })).toEqual(rows);
  expect(await table({ walls: "balls", db })).toEqual([]);
});

test.each([
  { container: "cube", walls: "centers" },
  { container: "circle", walls: "centers", fixed: CLOSE },
  { container: "sphere", fixed: [[0.1, 0.2, 0.3]] },
] as const)("a packing of %j comes back from every format with the same bits", async (spec) => {
  const options = { ...spec, n: 5, db: scratchFile() };
  const [{ problem }] = (await sweep({ ...options, ...EFFORT })).rows;
  const packing = await exportPacking(options);
  const { radius, density, contacts, container, speed, walls } = packing;
  const db = scratchFile();
  for (const format of PACKING_FORMATS.filter((each) => canDescribe(each, container, speed, walls))) {
    const file = saved("packing.dat", writePacking(packing, format, "X. Y. Name"));
    // It has no place for the rest of the problem.
    const named = format === "pac" ? spec : {};
    expect(await verify(file, { ...named, db }), format).toMatchObject({
      problem,
      valid: true,
      proved: true,
      radius,
      density,
      contacts,
    });
    if (format === "csv") await importPackings([file], { db });
  }
  expect(await exportPacking({ ...options, db })).toEqual(packing);
});

test("a file's fixed centers may be anywhere in it, and its centers on a wall may be rounded", async () => {
  const file = saved("ring.csv", "x,y\n0.707107,0.707107\n-0.707107,-0.707107\n0.123457,-0.123457\n");
  const options = { container: "circle", walls: "centers", db: scratchFile() } as const;
  const fixed = [[0.1234567, -0.1234567]];
  expect(await verify(file, { ...options, fixed })).toMatchObject({
    valid: true,
    worst: { balls: [expect.any(Number), 3] },
  });
  await importPackings([file], { ...options, fixed });
  expect((await exportPacking({ ...options, fixed, n: 3 })).centers[0]).toEqual([...fixed[0], 0]);
  await expect(verify(file, { ...options, fixed: [[0.5, 0]] })).rejects.toThrow(/no ball at \(0.5, 0\)/);
  const outside = saved("outside.csv", "x,y\n0.707207,0.707107\n-0.707107,-0.707107\n");
  expect(await verify(outside, options)).toMatchObject({ valid: false, worst: { balls: [1], wall: true } });
});

test("an archive checks that the centers are inside and the fixed ones in place, and repeats its campaign", async () => {
  const spec = { walls: "centers", fixed: [[0.6, 0.8]] } as const;
  const db = scratchFile();
  const folder = await archiveOf({ container: "circle", ...spec, n: 2 }, db);
  const rows = await table({ db });
  expect((await check(folder)).code).toBe(0);
  const again = await sweep({ file: `${folder}/campaign.yaml`, threads: 1, db: scratchFile() });
  expect(again.rows[0]).toMatchObject({ problem: rows[0].problem, radius: rows[0].radius });

  const name = fileNameOf(problemNamed("circle", spec), 2, "csv");
  edit(folder, name, (text) => text.replace(/\n-0\.\d+/, "\n-0.61"));
  renewChecksums(folder);
  expect((await check(folder)).stderr).toContain("ball 2 crosses wall 1");
  edit(folder, name, (text) => text.replace("\n0.6,", "\n0.59,"));
  renewChecksums(folder);
  expect((await check(folder)).stderr).toContain("does not begin with the fixed centers");
});

test("too few balls, and a density to maximize, are refused", async () => {
  const db = scratchFile();
  await expect(sweep({ container: "cube", walls: "centers", n: "1..3", db })).rejects.toThrow(
    /n has 1, .* Give 2 or more/,
  );
  const { campaign } = await sweep({ container: "circle", fixed: CLOSE, n: 2, db, ...EFFORT });
  await expect(resume(campaign, { n: 1, db })).rejects.toThrow(/counts the 2 centers/);
  const study = { container: "cylinder:d=1,h=1..2:0.5", walls: "centers", n: 3, maximize: "density", db } as const;
  await expect(sweep(study)).rejects.toThrow(/no density/);
});

test("fit counts the fixed balls, and refuses a radius that they do not allow", async () => {
  const options = { container: "circle:r=3", radius: 1, time: 60, threads: 1, db: scratchFile() };
  const { n, packing } = await fit({ ...options, fixed: [[2, 0]], withPacking: true });
  expect([n, packing?.fixed, packing?.centers[0]]).toEqual([7, 1, [2, 0, 0]]);
  await expect(
    fit({
      ...options,
      fixed: [
        [0, 0],
        [1, 0],
      ],
    }),
  ).rejects.toThrow(/centers 1 and 2 are too near .* radius of 0.5,/);
  await expect(fit({ ...options, fixed: [[0, 0]], n: 5 })).rejects.toThrow(/container's size/);
});

test("fit puts centers on the walls", async () => {
  const options = { walls: "centers", diameter: 1, time: 60, threads: 1, db: scratchFile() } as const;
  expect((await fit({ ...options, container: "square:edge=2" })).n).toBe(9);
  expect((await fit({ ...options, container: "cube", n: 8, time: 1 })).scale).toBeCloseTo(1, 12);
  await expect(fit({ ...options, container: "circle:r=0.4" })).rejects.toThrow(/Only one ball fits/);
});

test("a figure knows the fixed balls and the balls that cross the walls", () => {
  const problem = problemNamed("square", { walls: "centers", fixed: [[0, 0]] });
  const scene = sceneOf(problem, { centers: restartsOf(problem, 5) });
  expect(scene).toMatchObject({
    fixed: 1,
    overhangs: true,
    facts: { density: Number.NaN, coveringRadius: expect.closeTo(0.5, 9) },
  });
  expect(titleOf(scene.facts)).toBe("5 discs in square, only centers inside, 1 fixed");
});
