import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compare, plot, sweep, table } from "../../src/index.js";
import { served } from "../support/dashboard.js";
import { packsweep, packsweepJson } from "../support/processes.js";

let [cwd, db] = [];

beforeAll(async () => {
  cwd = mkdtempSync(join(tmpdir(), "packsweep-"));
  db = join(cwd, "packsweep.db");
  const options = { container: "cylinder:d=1,h=2..3", restarts: 4, threads: 1, db };
  await sweep({ ...options, n: "1,2", name: "first" });
  await sweep({ ...options, n: 2, seed: 2, name: "second" });
  return () => rmSync(cwd, { recursive: true });
});

/** One or two balls fill the width of these cylinders. */
const HALF = expect.closeTo(0.5, 9);

test("compare prints the library's result as JSON, and a table with a summary as text", async () => {
  const result = await compare("first", "second", { db });
  expect(result).toMatchObject({
    wins: 0,
    ties: 2,
    losses: 0,
    cases: [{ params: { h: 2 }, n: 2, a: HALF }, { b: HALF }],
  });
  expect(await packsweepJson(["compare", "first", "second"], { cwd })).toEqual(result);
  const { stdout } = await packsweep(["compare", "first", "second"], { cwd });
  expect(stdout).toMatch(/radius A +radius B.*0 wins, 2 ties and 0 losses.*2 cases that only A has/s);
});

test("the command, the library and the API lay a table out alike", async () => {
  const rows = await table({ db, campaign: "first", pivot: "h" });
  expect(rows).toEqual([1, 2].map((n) => ({ n, "h=2": HALF, "h=3": HALF })));
  expect(await packsweepJson(["table", "--campaign", "first", "--pivot", "h"], { cwd })).toEqual(rows);
  const { get } = await served(db);
  expect(await (await get("api/table?campaign=first&pivot=h")).json()).toEqual(rows);
  expect(await table({ db, campaign: "second", columns: "h, campaign" })).toEqual(
    [2, 3].map((h) => ({ h, campaign: "second" })),
  );
});

test("the symmetry is computed only on request: four balls in a sphere are a tetrahedron, and six an octahedron", async () => {
  const options = { container: "sphere", n: "4,6", db };
  await sweep({ ...options, restarts: 4, threads: 1 });
  expect(await table({ ...options, columns: ["n", "symmetry"] })).toEqual([
    { n: 4, symmetry: "Td" },
    { n: 6, symmetry: "Oh" },
  ]);
  expect((await table(options))[0]).not.toHaveProperty("symmetry");
});

test("plot writes the library's SVG, and refuses a file of another format", async () => {
  const args = "plot --campaign first --x h --y density --out".split(" ");
  expect((await packsweep([...args, "figure.svg"], { cwd })).code).toBe(0);
  expect(readFileSync(join(cwd, "figure.svg"), "utf8")).toBe(
    await plot({ db, campaign: "first", x: "h", y: "density" }),
  );
  expect(await packsweep([...args, "figure.pdf"], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("rsvg-convert"),
  });
});

test("a table that --only leaves empty says so, and not that nothing is stored", async () => {
  const { code, stderr } = await packsweep(["table", "--campaign", "first", "--only", "7..9"], { cwd });
  expect([code, stderr]).toEqual([0, "No row matches --only 7..9.\n"]);
});

test("--maximize says if its answer is at an end of the range: one ball fills a cylinder best at h = d", async () => {
  const maximize = async (heights: string) => {
    const flags = "--n 1 --maximize density --tolerance 0.6 --restarts 1 --threads 1 --db ends.db".split(" ");
    return (await packsweep(["sweep", "--container", `cylinder:d=2,h=${heights}`, ...flags], { cwd })).stderr;
  };
  expect(await maximize("3..5")).toMatch(/The best is h = 3,.*\nh is at an end of its range/);
  expect(await maximize("1..3")).toMatch(/The best is h = 2,.*\n$/);
});
