import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exportPacking } from "../../src/commands/export.js";
import { fill } from "../../src/commands/fill.js";
import { fit as runFit } from "../../src/commands/fit.js";
import { importPackings } from "../../src/commands/import.js";
import { status } from "../../src/commands/status.js";
import { table } from "../../src/commands/table.js";
import { verify } from "../../src/commands/verify.js";
import { writePacking } from "../../src/commands/write-packing.js";
import { Bracket } from "../../src/fit/bracket.js";
import { mostThatFit, nextCount } from "../../src/fit/plan.js";
import { Space } from "../../src/geometry/space.js";
import { scratchDatabase } from "../support/databases.js";
import { saved } from "../support/files.js";
import { packsweep, ROOT } from "../support/processes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const L_ROOM = join(ROOT, "examples", "containers", "l-room.off");

test("exactly two balls of half a sphere's radius fit, and their packing is stored", async () => {
  const options = { container: "sphere:r=2", db: await scratchDatabase() };
  expect(await runFit({ ...options, radius: 1, time: 100, threads: 1 })).toMatchObject({
    ...{ n: 2, radius: expect.closeTo(1, 10), bound: "lower" },
    nextRadius: expect.closeTo(4 * Math.sqrt(3) - 6, 9),
  });
  expect((await exportPacking({ ...options, n: 2 })).centers).toHaveLength(2);
});

test("no ball fits that is wider than the container", async () => {
  expect(await runFit({ container: "cube", radius: 0.6, db: await scratchDatabase(), threads: 1 })).toMatchObject({
    n: 0,
    radius: null,
  });
});

test("what the table has at another scale is an answer without any search", async () => {
  const db = await scratchDatabase();
  const corners = Array.from({ length: 8 }, (_, i) => [1, 2, 4].map((bit) => (i & bit ? 0.25 : -0.25)).join(" "));
  await importPackings([saved("eight.txt", corners.join("\n"))], { db });
  const result = await runFit({ container: "box:12,12,12", radius: 3, db, signal: AbortSignal.abort() });
  expect(result).toMatchObject({ n: 8, radius: expect.closeTo(3, 12) });
});

test("four unit balls need a sphere of radius 1 + √1.5", async () => {
  const { scale, container } = await runFit({
    container: "sphere:r=10",
    radius: 1,
    n: 4,
    db: await scratchDatabase(),
    threads: 1,
  });
  expect(scale).toBeCloseTo((1 + Math.sqrt(1.5)) / 10, 10);
  expect(container).toMatch(/^sphere:r=2.224744871/);
});

test.each([
  [{ radius: 0 }, /^radius is "0"/],
  [{ radius: 1e-3 }, /limit is 1000000 balls/],
  [{ radius: 0.3, n: 1_000_001 }, /limit is 1000000 balls/],
  [{ radius: 0.3, vary: "edge" }, /needs `n`/],
  [{ radius: 0.3, n: 2, vary: "egde" }, /no parameter of cube.*edge/],
  [{ radius: 0.3, n: 2, vary: "h", container: "cylinder:d=0.5" }, /No value of h/],
  [{ radius: 0.1, n: 2, vary: "inner", container: "shell:inner=0.5" }, /no least value/],
  [{ radius: 0.1, n: 2, vary: "h", container: L_ROOM }, /container with a name/],
  [{ radius: 0.3, n: "2..4" }, /^n names 3/],
  [{ radius: 0.3, n: 4, sizes: "1:10%,0.3:90%" }, /4 balls cannot have the mix .* about 5 balls\./],
  [{ radius: 0.3, n: 400, sizes: "mass:1=50%,10=50%" }, /400 balls cannot have the mix/],
  [{ radius: 0.3, threads: "many" }, /^threads/],
])("the fit %j is refused, and leaves no database", async (options, message) => {
  const db = scratchFile();
  await expect(runFit({ container: "cube", db, ...options })).rejects.toThrow(message);
  expect(existsSync(db)).toBe(false);
});

test("the plan closes in on the most that fit in a few runs, from any guess", () => {
  const radiusOf = (n: number) => 1 / (1.2 * Math.cbrt(n) + 0.3);
  const counts = fc.integer({ min: 1, max: 19_000 });
  const property = fc.property(counts, counts, (most, guess) => {
    const [rows, wanted] = [[] as { n: number; radius: number; hits: number }[], radiusOf(most)];
    const aim = { wanted, guess, space: new Space({}) };
    for (let n = nextCount(rows, aim); n && rows.length < 20; n = nextCount(rows, aim)) {
      rows.push({ n, radius: radiusOf(n), hits: 1000 });
      rows.sort((a, b) => a.n - b.n);
    }
    expect(mostThatFit(rows, wanted)?.n).toBe(most);
    expect(rows.length).toBeLessThan(12);
  });
  fc.assert(property, { seed: 1 });
});

test("an answer with more balls than a campaign may have is verified, but not stored", async () => {
  const db = scratchFile();
  const result = await runFit({ container: "box:1,1,25000", radius: 0.5, time: 0.5, db, withPacking: true });
  expect(result).toMatchObject({ n: 25_000, radius: expect.closeTo(0.5, 9), stored: false });
  expect(result.packing?.centers).toHaveLength(25_000);
  expect(existsSync(db)).toBe(false);
});

test("varying the height of a tube solves Project Euler 222, and stores that answer alone", async () => {
  const db = scratchFile();
  const balls = { sizes: "30..50", radius: 50 };
  const result = await runFit({ container: "cylinder:d=100,h=2000", ...balls, vary: "h", time: 1, threads: 1, db });
  expect(result).toMatchObject({ value: expect.closeTo(1590.933, 3), container: `cylinder:d=100,h=${result.value}` });
  expect(await table({ db })).toMatchObject([{ problem: result.problem, n: 21, radius: expect.closeTo(50, 7) }]);
  expect(await status({ db })).toEqual([]);
});

test("a varied box that is too small grows until two balls lie along its diagonal", async () => {
  const options = { container: "box:2.5,2.7,0.1", radius: 1, n: 2, vary: "z", time: 20, threads: 1, db: scratchFile() };
  expect((await runFit(options)).value).toBeCloseTo(2 + Math.sqrt(4 - 0.5 ** 2 - 0.7 ** 2), 7);
});

test("a bracket finds the least value in a few trials, also where the radius stops growing", () => {
  const lengths = fc.double({ min: 1, max: 1000, noNaN: true });
  const property = fc.property(lengths, lengths, fc.boolean(), (least, excess, isCapped) => {
    const pointAt = (value: number) => ({ value, radius: Math.min(isCapped ? 1 : Infinity, Math.cbrt(value / least)) });
    let [best, trials] = [least + excess, 0];
    const bracket = new Bracket(pointAt(best), 1);
    for (let value = bracket.next(); value !== undefined && trials < 100; value = bracket.next(), trials++) {
      bracket.note(pointAt(value), value >= least);
      if (value >= least) best = value;
    }
    expect(best / least).toBeCloseTo(1, 7);
    expect(trials).toBeLessThan(40);
  });
  fc.assert(property, { seed: 1 });
});

const MIX = "1:10%,0.3:90%";
const ballVolume = (radius: number) => (4 / 3) * Math.PI * radius ** 3;
const quickly = () => ({ time: 0.5, threads: 1, db: scratchFile(), withPacking: true });

test.each([
  ["cube:edge=9", { sizes: MIX }, 1],
  ["shell:inner=5,r=6.1", { radius: 0.5 }, 0.5],
])("in %s, fit has at least the balls that fill places of %j", async (container, balls, radius) => {
  const { n, packing } = await runFit({ container, ...balls, radius, ...quickly() });
  expect(n).toBeGreaterThanOrEqual((await fill({ container, ...balls })).n);
  expect(packing).toMatchObject({ n, radius });
});

// A stack of this mix, which treats every ball as the largest, has a density under 0.1.
test.each([{}, { vary: "z" }])("the container for a mix is as full as a random bed, with %j", async (more) => {
  const { packing } = await runFit({ container: "box:9,9,9", sizes: MIX, radius: 1, n: 1000, ...more, ...quickly() });
  expect(packing.radius).toBe(1);
  expect(packing.density).toBeGreaterThan(0.6);
});

// One large ball has the mass of 216 small ones, so 45% of the mass is in the large one with 264 of them at most.
test("balls are left out where the most that fit would miss a mix by mass", async () => {
  const { n, packing } = await runFit({
    container: "cube:edge=8.5",
    sizes: "mass:0.5=50%,3=50%",
    radius: 3,
    ...quickly(),
  });
  expect(n - 1).toBeLessThanOrEqual(264);
  expect(n).toBeGreaterThan(260);
  expect(packing.radii.slice(-2)).toEqual([0.5, 3]);
});

test("a container with too little room for a mix by mass gives no answer", async () => {
  const options = { container: "cube:edge=2.01", sizes: "mass:0.5=90%,1=10%", radius: 1 };
  await expect(runFit({ ...options, ...quickly() })).rejects.toThrow(/^Too few balls fit: .* needs about/);
});

test("balls with room to spare keep the asked radius, and touch nothing", async () => {
  const { packing } = await runFit({ container: "sphere:r=5", radius: 2.6, ...quickly() });
  const density = expect.closeTo(0.52 ** 3, 14);
  expect(packing).toMatchObject({ n: 1, radius: 2.6, density, contacts: 0, wallContacts: 0, loose: 1 });
});

test.each([
  ["the most balls", { container: "box:1,1,3" }, 3, 16],
  ["a scaled mesh", { container: L_ROOM, n: 3 }, 3, 16],
  ["a varied height", { container: "cylinder:d=1,h=5", n: 3, vary: "h" }, 3, 7],
])("the packing of %s has the asked radius, with its density and contacts", async (_, options, volume, contacts) => {
  const { n, packing } = await runFit({ ...options, radius: 0.5, ...quickly(), time: undefined });
  const containerVolume = options.vary ? (volume * Math.PI) / 4 : volume;
  const density = expect.closeTo((n * ballVolume(0.5)) / containerVolume, 7);
  expect(packing).toMatchObject({ radius: 0.5, density, contacts });
  // `verify` finds the container's file beside the packing.
  const folder = scratchFolder();
  saved("l-room.off", readFileSync(L_ROOM, "utf8"), folder);
  const file = saved("fit.xyz", writePacking(packing, "xyz"), folder);
  expect(await verify(file, { db: scratchFile() })).toMatchObject({ valid: true });
});

test("--out has the asked radius, and the exit code is 1 if there is no ball to write", async () => {
  const cwd = scratchFolder();
  const fitting = (radius) => `fit --container sphere:r=5 --radius ${radius} --time 1s --threads 1 --out g.json`;
  expect(await packsweep(fitting(2.6).split(" "), { cwd })).toMatchObject({ code: 0 });
  expect(JSON.parse(readFileSync(join(cwd, "g.json"), "utf8")).radius).toBe(2.6);
  expect(await packsweep(fitting(6).split(" "), { cwd })).toMatchObject({ code: 1 });
});

test("a time limit that ends a large bed of a mix leaves a loose one, far fuller than a stack", async () => {
  const { packing } = await runFit({ container: "cube:edge=26", sizes: MIX, radius: 1, ...quickly(), time: 0.001 });
  expect(packing.density).toBeGreaterThan(0.59);
});
