import { existsSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUNDLED_CONTAINERS, readBundledTable, writeBundledTable } from "../../src/formats/bundled-tables.js";
import { exportPacking, importBundled, importPackings, sweep, table, verify } from "../../src/index.js";
import { saved } from "../support/files.js";
import { packsweep, packsweepJson, ROOT, startProcess } from "../support/processes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const TABLES = join(ROOT, "tables");
const packingsIn = (folder: string) => ["sphere", "cube"].flatMap((container) => readBundledTable(folder, container));

const listedIn = (folder: string, containers = BUNDLED_CONTAINERS) =>
  containers.flatMap((problem) => {
    const [, ...lines] = readFileSync(join(folder, `${problem}-radii.tsv`), "utf8")
      .trim()
      .split("\n");
    return lines.map((line) => line.split("\t").map(Number)).map(([n, radius]) => ({ problem, n, radius }));
  });

/** The radius of balls whose centers are `separation` apart in a container of size 1. */
const inSphere = (separation: number) => separation / (2 + separation);
const inCube = (separation: number) => separation / (2 + 2 * separation);

// The sphere's, circle's and square's are regular figures. The cube's are from Schaer (1966).
test.each([
  ["sphere", 1, 1],
  ["sphere", 2, inSphere(2)],
  ["sphere", 3, inSphere(Math.sqrt(3))],
  ["sphere", 4, inSphere(Math.sqrt(8 / 3))],
  ["sphere", 6, inSphere(Math.SQRT2)],
  ["sphere", 12, inSphere(1 / Math.sin((2 * Math.PI) / 5))],
  ["cube", 1, 0.5],
  ["cube", 2, inCube(Math.sqrt(3))],
  ["cube", 4, inCube(Math.SQRT2)],
  ["cube", 5, inCube(Math.sqrt(5) / 2)],
  ["cube", 6, inCube((3 * Math.SQRT2) / 4)],
  ["cube", 8, inCube(1)],
  ["cube", 9, inCube(Math.sqrt(3) / 2)],
  ["circle", 1, 1],
  ["circle", 7, 1 / 3],
  ["circle", 19, inSphere(2 * Math.sin(Math.PI / 12))],
  ["square", 5, inCube(Math.SQRT1_2)],
  ["square", 36, 1 / 12],
])("the table of the %s has the optimum for n = %i", (problem, n, radius) => {
  expect(listedIn(TABLES)).toContainEqual({ problem, n, radius: expect.closeTo(radius, 12) });
});

test("every packing verifies with its listed radius, and a second import stores nothing", async () => {
  const db = scratchFile();
  const listed = listedIn(TABLES);
  expect(await importBundled({ db })).toMatchObject(
    listed.map((row) => ({ ...row, claimed: row.radius, stored: true })),
  );
  expect(await importBundled({ db })).toMatchObject(listed.map((row) => ({ ...row, stored: false })));

  const container = "cube";
  const { centers } = await exportPacking({ container, n: 200, db });
  expect(centers.flat()).toEqual([...readBundledTable(TABLES, container)[199].centers]);
  const compared = await table({ container, against: join(TABLES, `${container}-radii.tsv`), db });
  expect(new Set(compared.map(({ gap }) => gap))).toEqual(new Set([0]));
});

test("no table is behind a packing of the examples", async () => {
  const folder = join(ROOT, "examples", "packings");
  const rows = listedIn(TABLES).filter(({ problem, n }) => existsSync(join(folder, `${problem}-${n}.xyz`)));
  expect(rows.length).toBeGreaterThan(0);
  for (const { problem, n, radius } of rows)
    expect(radius, `${problem} ${n}`).toBeGreaterThanOrEqual(
      (await verify(join(folder, `${problem}-${n}.xyz`))).radius,
    );
});

test("--bundled with a container imports only that table", async () => {
  const rows = await packsweepJson(["import", "--bundled", "--container", "cube", "--db", scratchFile()]);
  expect(rows).toMatchObject(listedIn(TABLES).filter(({ problem }) => problem === "cube"));
});

test.each([
  [[], /No file is given/],
  [["--bundled", "a.xyz"], /--bundled takes no files/],
  [["--bundled", "--sizes", "1..n"], /Leave out --sizes/],
  [["--bundled", "--container", "cube:2"], /no bundled table for .*--container sphere, cube, circle or square/],
])("import %j is refused, and creates no database", async (args, reason) => {
  const db = scratchFile();
  expect(await packsweep(["import", ...args, "--db", db])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(reason),
  });
  expect(existsSync(db)).toBe(false);
});

test("a table keeps every bit, and is refused if its centers are too few or too many", () => {
  const [folder, packings] = [
    scratchFolder(),
    [{ radius: 0.1 + 0.2, centers: Float64Array.of(-0, Number.MIN_VALUE, 1 / 7) }],
  ];
  writeBundledTable(folder, "cube", packings);
  expect(readBundledTable(folder, "cube")).toEqual(packings);
  for (const length of [32, 23, 16, 0]) {
    truncateSync(join(folder, "cube-centers.f64"), length);
    expect(() => readBundledTable(folder, "cube")).toThrow(/damaged/);
  }
});

const writeTables = (out: string, ...databases: string[]) =>
  startProcess(process.execPath, ["--import", "tsx", "scripts/write-tables.ts", "--out", out, ...databases], {
    cwd: ROOT,
  }).ended;

const QUICKLY = { restarts: 1, threads: 1 };

test("the script adds the better packings of a database to the tables, and names the missing n", async () => {
  const [out, first, second] = [scratchFolder(), scratchFile(), scratchFile()];
  const rows = [
    ...(await sweep({ ...QUICKLY, container: ["sphere", "cube"], n: "2,20", method: "billiard", db: first })).rows,
    ...(await sweep({ ...QUICKLY, container: "sphere", n: "1,20", db: second })).rows,
  ];
  await writeTables(out, second);
  const { code, stderr } = await writeTables(out, first);
  expect(code, stderr).toBe(0);
  expect(stderr).toContain("sphere: 3 of 200 packings. Missing: n = 3..19,21..200.");
  const listed = listedIn(out, ["sphere", "cube"]);
  expect(listed.map(({ n }) => n)).toEqual([1, 2, 20, 2, 20]);
  for (const { problem, n, radius } of listed) {
    const found = rows.filter((row) => row.problem === problem && row.n === n);
    expect(radius).toBe(Math.max(...found.map((row) => row.radius)));
  }
  expect(packingsIn(out).map(({ radius }) => radius)).toEqual(listed.map(({ radius }) => radius));
});

test("the script refuses a database with an import, even one that a sweep has improved", async () => {
  const [out, db] = [scratchFile("tables"), scratchFile()];
  await importPackings([saved("pair.txt", "0.3 0 0\n-0.3 0 0\n")], { container: "sphere", db });
  await sweep({ ...QUICKLY, container: ["sphere", "cube"], n: 2, db });
  expect(await writeTables(out, db)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("imported packing: sphere, n = 2, from pair.txt"),
  });
  expect(existsSync(out)).toBe(false);
});
