import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readTable } from "../../src/commands/table.js";
import {
  exportFigure,
  exportPacking,
  importPackings,
  importReference,
  status,
  sweep,
  table,
  writePacking,
} from "../../src/index.js";
import { served } from "../support/dashboard.js";
import { ON_POSTGRES, querySql, scratchDatabase, sharedDatabase } from "../support/databases.js";
import { packsweep, ROOT } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";

const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
const db = await sharedDatabase(folder);
const room = join(folder, "room.off");
const quick = { db, restarts: 2, threads: 1 };

beforeAll(async () => {
  // Two balls of radius 1/4 on a diameter, which the sweep then beats.
  const poor = join(folder, "poor.json");
  const centers = [-0.25, 0.25].map((x) => [x, 0, 0]);
  writeFileSync(poor, JSON.stringify({ container: "sphere", radius: 0.25, centers }));
  await importPackings([poor], { db });
  copyFileSync(join(ROOT, "examples/containers/l-room.off"), room);
  await sweep({ ...quick, container: "sphere", n: "2..4,6", name: "=spheres" });
  await sweep({ ...quick, container: "box:1,1,0.5..1.5:0.5", n: 2, name: "boxes" });
  await sweep({ ...quick, container: "octant", speed: "x + y + 1", n: 1 });
  await sweep({ ...quick, container: "sphere", sizes: "1..3" });
  await sweep({ ...quick, container: room, n: 1 });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each(["json", "csv"])("/api/table is what the command prints, to the byte: %s", async (format) => {
  const { get } = await served(db);
  const { stdout } = await packsweep(["table", "--db", db, "--container", "sphere", "--format", format]);
  expect(stdout).toContain("0.4641016151");
  expect(await (await get(`api/table?container=sphere${format === "csv" ? "&format=csv" : ""}`)).text()).toBe(stdout);
});

test.each([
  [{}, 10],
  [{ container: "SPHERE:r=1", n: "3..9" }, 3],
  [{ container: "box:1,1,0.5..1:0.5" }, 2],
  [{ container: "octant", speed: "1+y+x" }, 1],
  [{ container: "sphere", speed: "1" }, 4],
  [{ sizes: "2,4,6" }, 1],
  [{ campaign: "boxes", container: "cube" }, 1],
  [{ container: "room.off" }, 1],
  [{ container: "cone" }, 0],
])("the filter %j chooses the rows that it does for the command", async (filter, count) => {
  const rows = await (await served(db)).json(`api/table?${new URLSearchParams(filter)}`);
  expect(rows).toHaveLength(count);
  expect(rows).toEqual(await table({ db, ...filter }));
});

test("a file that a query names is never opened", async () => {
  const { get, json } = await served(db);
  const [description, sizes, speeds] = ["ball.yaml", "sizes", "speeds.csv"].map((name) => scratchFile(name));
  writeFileSync(description, "walls:\n  - sphere: { radius: 1 }\n");
  writeFileSync(sizes, "1\n2\n3\n");
  writeFileSync(speeds, "private words\n");
  expect(await table({ db, sizes })).toHaveLength(1);
  for (const query of [{ container: description }, { sizes }, { container: "octant", speed: speeds }]) {
    const response = await get(`api/table?${new URLSearchParams(query)}`);
    expect(response.status).toBe(400);
    expect(await response.text()).toMatch(/opens none|is not a size/);
  }
  expect((await json("api/table?container=v2/room.off")).error).toMatch(/a name without a folder/);
});

test.each([
  ["table?container=spere", 400, /^container "spere".*Did you mean "sphere"/],
  ["table?contaner=sphere", 400, /no parameter "contaner". Did you mean "container"/],
  ["table?n=5..2", 400, /runs backwards/],
  ["table?n=", 400, /n is empty/],
  ["table?n=2&n=3", 400, /given 2 times/],
  [`table?n=${Array.from({ length: 21 }, (_, i) => `${i + 1}..20000`)}`, 400, /limit is 20/],
  ["table?container=sphere:r=1..1e9", 400, /limit/],
  ["table?speed=x", 400, /needs container/],
  ["table?problem=cube&container=cube", 400, /one way only/],
  ["table?format=xml", 400, /format is "xml"/],
  ["bests?sort=colour", 400, /sort is "colour"/],
  ["table?container=sphere&only=behind", 400, /^only needs a reference/],
  ["standings?problem=cube&container=cube", 400, /one way only/],
  ["symmetry?container=sphere&n=5", 404, /no packing for n = 5 in sphere/],
  ["improvements?limit=1000000", 400, /from 1 to 500/],
  ["packing?container=sphere", 400, /one problem and one n/],
  ["packing?container=sphere&n=2&id=-1", 400, /id is "-1"/],
  ["packing?container=sphere&n=2&format=svg&cut=w", 400, /^cut "w"/],
  ["table?campaign=boxs", 404, /no campaign "boxs". Did you mean "boxes"/],
  ["packing?container=sphere&n=5", 404, /no packing for n = 5 in sphere/],
  ["scene?container=cone&n=2", 404, /no such problem/],
  ["history?container=sphere&n=3&id=1", 404, /no packing with the id 1 for n = 3/],
  ["nothing", 404, /nothing at \/api\/nothing/],
])("%s gets %d and a reason", async (path, code, reason) => {
  const response = await (await served(db)).get(`api/${path}`);
  expect(response.status).toBe(code);
  expect((await response.json()).error).toMatch(reason);
});

test("a cube counts among the boxes of a sweep that passes through it", async () => {
  const { json } = await served(db);
  const boxes = (await json("api/problems")).filter(({ family }) => family === "box");
  expect(boxes).toMatchObject([
    { key: "box:1,1,0.5", packings: 1, parameters: { x: 1, y: 1, z: 0.5 } },
    { key: "cube", parameters: { x: 1, y: 1, z: 1 } },
    { key: "box:1,1,1.5" },
  ]);
  const rows = await table({ db, campaign: "boxes" });
  expect(await json("api/table?family=box")).toEqual(rows.map(({ params: _, ...row }) => row));
  expect(await json("api/table?container=box:1,1,0.5..1.5:0.5")).toEqual(rows);
  expect(await json("api/table?campaign=boxes")).toMatchObject([0.5, 1, 1.5].map((z) => ({ params: { z } })));
});

test("campaigns are as status gives them", async () => {
  const campaigns = await (await served(db)).json("api/campaigns");
  expect(campaigns).toMatchObject(JSON.parse(JSON.stringify(await status({ db }))));
  expect(campaigns[0]).toMatchObject({ name: "=spheres", done: 8, total: 8, restartsPerSecond: null });
});

test("a campaign has its parameters' ranges, its best row, and each case counted once against the references", async () => {
  const [own, file] = [await scratchDatabase(), scratchFile("radius.txt")];
  writeFileSync(file, "2 0.5\n3 0.5\n4 0.4\n5 0.39\n7 0.3\n");
  await importReference(file, { db: own, reference: "known", container: "sphere" });
  const base = { ...quick, db: own };
  await sweep({ ...base, params: { a: "-1,1" }, container: "sphere:r={a^2}", n: "2..5", only: "2..4", name: "twice" });
  await sweep({ ...base, container: "cube", n: 1, restarts: 8, name: "one" });
  await sweep({ ...base, container: "cylinder:d=1,h=0.5..1.5:0.5", n: 1, maximize: "density", tolerance: 0.2 });
  const { json } = await served(own);
  const [twice, one, cylinders] = await json("api/campaigns");
  const standings = { ahead: 1, level: 1, behind: 1, untried: 1 };
  expect(twice).toMatchObject({ parameters: [{ name: "a", least: -1, most: 1, count: 2 }], standings, best: null });
  expect([twice.casesSettled, one.casesSettled, one.parameters, one.standings]).toEqual([0, 1, [], null]);
  // Archimedes: a ball fills two thirds of its cylinder.
  expect(cylinders.best).toMatchObject({ params: { h: 1 }, density: expect.closeTo(2 / 3, 9) });

  for (const filter of [{}, { campaign: "twice" }, { container: "sphere", n: "4..9" }, { container: "cube" }]) {
    const printed = await readTable({ db: own, ...filter });
    expect(await json(`api/standings?${new URLSearchParams(filter)}`)).toEqual(printed.standings ?? null);
  }
  expect(await json("api/standings")).toEqual({ ...standings, untried: 2 });
  expect(await json("api/bests?campaign=twice&only=ahead&sort=-a")).toMatchObject(
    [1, -1].map((a) => ({ n: 4, params: { a } })),
  );
  expect(await json("api/improvements?campaign=twice")).toContainEqual(
    expect.objectContaining({ n: 4, referenceName: "known", gap: expect.closeTo(1 - (Math.sqrt(6) - 2) / 0.4, 9) }),
  );
});

test("four balls in a sphere have the symmetry of a tetrahedron, and six that of an octahedron", async () => {
  const { json } = await served(db);
  expect(await json("api/symmetry?container=sphere&n=4")).toEqual({ symmetry: "Td" });
  expect(await json("api/symmetry?container=sphere&n=6")).toEqual({ symmetry: "Oh" });
});

test("a history has each improvement with what it beat, and the stored neighbors of its n", async () => {
  const { json } = await served(db);
  const { packing, improvements, previous, next } = await json("api/history?container=sphere&n=2");
  expect(packing).toMatchObject({ radius: expect.closeTo(0.5, 12), origin: "restart", campaign: "=spheres" });
  expect(improvements.at(-1)).toMatchObject({ origin: "import", source: "poor.json", previous: null });
  expect(improvements.at(-2).previous).toBeCloseTo(0.25, 12);
  expect([previous, next]).toEqual([null, 3]);
  expect(await json("api/history?container=sphere&n=4")).toMatchObject({ previous: 3, next: 6 });
  const first = await json(`api/packing?container=sphere&n=2&id=${improvements.at(-1).id}`);
  expect(first.radius).toBeCloseTo(0.25, 12);
});

test("the latest improvements leave out a gain in the last digits, which the history keeps", async () => {
  const [own, file] = [await scratchDatabase(), scratchFile("pair.json")];
  for (const x of [0.25, 0.4, 0.4 + 1e-12]) {
    writeFileSync(file, JSON.stringify({ container: "sphere", centers: [-x, x].map((each) => [each, 0, 0]) }));
    await importPackings([file], { db: own });
  }
  await sweep({ ...quick, db: own, container: "cube", n: 1, name: "one" });
  const { json } = await served(own);
  expect((await json("api/history?container=sphere&n=2")).improvements).toHaveLength(3);
  expect(await json("api/improvements")).toMatchObject([
    { problem: "cube", previous: null },
    { radius: expect.closeTo(0.4, 13), previous: expect.closeTo(0.25, 13) },
    { radius: expect.closeTo(0.25, 13), previous: null },
  ]);
  expect(await json("api/improvements?limit=2")).toHaveLength(2);
  expect(await json("api/improvements?campaign=one")).toMatchObject([{ problem: "cube" }]);
});

test("a packing is what export writes, and with a format it comes as a file", async () => {
  const { get, json } = await served(db);
  const packing = await exportPacking({ db, container: "sphere", n: 4 });
  expect(await json("api/packing?container=sphere&n=4")).toEqual(packing);
  const response = await get("api/packing?problem=sphere&n=4&format=xyz");
  expect(response.headers.get("Content-Disposition")).toBe('attachment; filename="sphere-4.xyz"');
  expect(await response.text()).toBe(writePacking(packing, "xyz"));
});

test("a figure is what export draws, with the same look", async () => {
  const { get } = await served(db);
  const figure = await exportFigure({ db, container: "sphere", n: 4, view: "10,20", cut: "z", contacts: true });
  expect(await (await get("api/packing?problem=sphere&n=4&format=svg&view=10,20&cut=z&contacts=on")).text()).toBe(
    figure,
  );
});

test("damaged centers are never handed out", async () => {
  const own = await scratchDatabase();
  await sweep({ ...quick, db: own, container: "sphere", n: 2 });
  await querySql(
    own,
    `UPDATE packings SET centers = ${ON_POSTGRES ? "decode(repeat('00', 48), 'hex')" : "zeroblob(48)"}`,
  );
  const response = await (await served(own)).get("api/packing?container=sphere&n=2");
  expect(response.status).toBe(503);
  expect((await response.json()).error).toMatch(/damaged/);
});

test("the scene of four balls in a sphere has the six edges of a tetrahedron", async () => {
  expect((await (await served(db)).json("api/scene?container=sphere&n=4")).contacts).toHaveLength(2 * 6);
});

test("under a curved speed a scene has the shape of each ball", async () => {
  const curved = { container: "sphere", speed: "1 + x^2", n: "1" };
  const own = await scratchDatabase();
  await sweep({ ...curved, db: own, restarts: 1, threads: 1 });
  const { shapes } = await (await served(own)).json(`api/scene?${new URLSearchParams(curved)}`);
  // The speed is greater along x than across it, so the ball reaches further that way.
  expect(Math.max(...shapes.reaches[0])).toBeGreaterThan(1.05 * Math.min(...shapes.reaches[0]));
});

test("--against adds the gap to its own problem alone, and rows can be chosen and sorted by it", async () => {
  const against = scratchFile("radius.txt");
  writeFileSync(against, "2 0.5\n3 0.5\n4 0.4\n");
  const { get, json } = await served(db, { against, container: "sphere" });
  const counts = async (query: string) => (await json(`api/bests?problem=sphere&${query}`)).map(({ n }) => n);
  expect(await json("api/table?container=sphere")).toEqual(await table({ db, container: "sphere", against }));
  expect((await json("api/table?container=cube"))[0]).not.toHaveProperty("gap");
  expect(await json("api/standings?container=sphere")).toEqual({ ahead: 1, level: 1, behind: 1, untried: 0 });
  expect((await json("api/campaigns")).slice(0, 2)).toMatchObject([{ standings: { ahead: 1 } }, { standings: null }]);
  expect(await json("api/improvements")).toContainEqual(expect.objectContaining({ n: 4, reference: 0.4 }));
  expect(await counts("sort=gap")).toEqual([4, 2, 3, 6]);
  expect(await counts("sort=-gap")).toEqual([3, 2, 4, 6]);
  expect([await counts("only=ahead"), await counts("only=level"), await counts("only=behind")]).toEqual([
    [4],
    [2],
    [3],
  ]);
  const csv = await (await get("api/bests?problem=sphere&n=3&format=csv")).text();
  expect(csv).toMatch(
    /,gap,settled,foundAt,origin,source,campaign,restart\n3,.*,\d{4}-[\d-]+T[\d:.]+Z,restart,,'=spheres,\d/,
  );
});
