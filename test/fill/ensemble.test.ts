import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fill, InputError, plot, verify } from "../../src/index.js";
import { saved } from "../support/files.js";
import { packsweep } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

const TUBES = { container: "cylinder:d={D},h=4,periodic=z", params: { D: [3, 4] }, radius: 0.5, profile: "radial" };

test("rows have the statistics of the beds that single calls make, whatever the threads", async () => {
  const beds = [];
  const onBed = (bed, place) => beds.push({ bed, place });
  const rows = await fill({ ...TUBES, realizations: 2, seed: "s", threads: 2, onBed });
  expect(await fill({ ...TUBES, realizations: 2, seed: "s", threads: 1 })).toEqual(rows);
  expect(beds.map(({ bed, place }) => [place.row, place.params.D, place.realization, bed.seed])).toEqual([
    [0, 3, 1, "s"],
    [0, 3, 2, "s/2"],
    [1, 4, 1, "s"],
    [1, 4, 2, "s/2"],
  ]);

  const [a, b] = beds.slice(2).map(({ bed }) => bed);
  const container = "cylinder:d=4,h=4,periodic=z";
  expect(await fill({ container, radius: 0.5, profile: "radial", seed: "s/2" })).toEqual(b);
  const statistic = (name: string) => ({
    mean: expect.closeTo((a[name] + b[name]) / 2, 12),
    sd: expect.closeTo(Math.abs(a[name] - b[name]) / Math.SQRT2, 12),
  });
  expect(a.coordination).not.toBe(b.coordination);
  expect(rows[1]).toEqual({
    ...{ params: { D: 4 }, container, realizations: 2, radius: { mean: 0.5, sd: 0 }, reached: true },
    ...{ n: statistic("n"), porosity: statistic("porosity"), coordination: statistic("coordination") },
    profile: a.profile.map((point, bin) => ({ ...point, porosity: (point.porosity + b.profile[bin].porosity) / 2 })),
  });
});

test("any number of a bed may be an expression, and a range in the container is a parameter", async () => {
  const options = { container: "square:edge=10..20:10", diameter: "{edge/10}", density: "{1-p}", params: { p: 0.5 } };
  // A disc has π / 400 of the area.
  expect(await fill({ ...options, threads: 1 })).toMatchObject(
    [10, 20].map((edge) => ({ params: { p: 0.5, edge }, radius: { mean: edge / 20 }, n: { mean: 64, sd: null } })),
  );
});

test("balls that grow until they jam share bins that are thin enough for every bed", async () => {
  const radii = [];
  const onBed = ({ radius }) => radii.push(radius);
  const [{ profile, porosity }] = await fill({ container: "box:9,9,1", n: 7, realizations: 3, profile: "x", onBed });
  expect(profile[1].position - profile[0].position).toBeLessThan(0.2 * Math.min(...radii));
  expect(profile.reduce((sum, point) => sum + point.porosity, 0) / profile.length).toBeCloseTo(porosity.mean, 12);
});

test("a row says how many of its beds fell short", async () => {
  const [row] = await fill({ container: "cube:edge=3", radius: 0.5, density: 0.7, realizations: 2, threads: 1 });
  expect(row).toMatchObject({ reached: false, shortfall: expect.stringMatching(/^2 of 2 beds .* seed 1: .*short of/) });
});

test.each([
  [{ params: { D: "4,0.5" } }, /needs more room .* This happens with D = 0.5\./],
  [{ params: { D: 4, q: 1 } }, /q is not used.*`radius`/],
  [{ gap: "{3-D}" }, /^gap is "-1".* This happens with D = 4\./],
  [{ realizations: 0 }, /^realizations/],
  [{ realizations: 60_000 }, /120000 beds. The limit is 100000/],
  [{ container: undefined }, /needs `container`/],
])("the ensemble %j is refused before its first bed", async (options, message) => {
  const beds = [];
  const error = await fill({ ...TUBES, threads: 1, onBed: (bed) => beds.push(bed), ...options }).catch((each) => each);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(beds).toEqual([]);
});

test("a signal ends an ensemble", async () => {
  const controller = new AbortController();
  const onBed = () => controller.abort(new Error("enough"));
  await expect(fill({ ...TUBES, realizations: 5000, signal: controller.signal, onBed })).rejects.toThrow("enough");
});

test("a bed is made and verified on another thread", async () => {
  const before = performance.eventLoopUtilization();
  await fill({ container: "cube:periodic=xyz", n: 1500 });
  expect(performance.eventLoopUtilization(before).utilization).toBeLessThan(0.5);
});

test("the command writes every bed and the table, and plot draws means with error bars, and profiles", async () => {
  const cwd = scratchFolder();
  const flags = "--container cylinder:d=3..4,h=4 --radius 0.5 --realizations 2 --profile radial --threads 1";
  const { code, stdout, stderr } = await packsweep(`fill ${flags} --out tubes --format csv`.split(" "), { cwd });
  expect(code, stderr).toBe(0);
  const folder = join(cwd, "tubes");
  const beds = ["bed-d=3-1.xyz", "bed-d=3-2.xyz", "bed-d=4-1.xyz", "bed-d=4-2.xyz"];
  expect(readdirSync(folder).sort()).toEqual([...beds, "table.csv", "table.json"]);
  expect(readFileSync(join(folder, "table.csv"), "utf8")).toBe(stdout);
  const [heading, ...lines] = stdout.trim().split("\n");
  expect(heading).toBe(
    "d,realizations,n,nSd,porosity,porositySd,coordination,coordinationSd,position,profile,binVolume",
  );
  expect(lines).toHaveLength(15 + 20);
  expect(await verify(join(folder, beds[3]))).toMatchObject({ problem: "cylinder:d=4,h=4", proved: true });

  const profiles = await plot({ beds: folder });
  expect(profiles).toMatch(/Porosity against position.*d = 3.*d = 4/s);
  expect(profiles).not.toContain("not settled");
  const rows = JSON.parse(readFileSync(join(folder, "table.json"), "utf8"));
  expect(await plot({ beds: rows })).toBe(profiles);

  // From 0.3 to 0.5, and from 0.5 to 0.7: the first bar ends where the second begins.
  const spread = rows.map((row, i) => ({ ...row, porosity: { mean: 0.4 + 0.2 * i, sd: 0.1 } }));
  const [, path] = /series-1">\n<path d="([^"]+)"/.exec(await plot({ beds: spread, x: "d" }));
  const [first, , , second] = path.match(/M[^M]+/g).map((run) => run.match(/[\d.]+/g).map(Number));
  expect(first[3]).toBe(second[1]);
  expect(first[1] - first[3]).toBeCloseTo(second[1] - second[3], 1);
});

const ROW = { container: "cube", n: 5, radius: 0.1, porosity: 0.5, coordination: 1 };

test.each([
  [{ beds: [ROW], y: "hits" }, /^y has the unknown name "hits"/],
  [{ beds: [ROW], x: "position" }, /have no profile/],
  [{ beds: [ROW], campaign: "cubes" }, /takes no `campaign`/],
  [{ beds: [ROW, { ...ROW, porosity: "high" }] }, /row 2 has no valid "porosity"/],
  [{ beds: [] }, /has no rows/],
  [{ beds: "missing.json" }, /missing.json/],
])("the plot %j is refused", async (options, message) => {
  await expect(plot(options)).rejects.toThrow(message);
});

test("a table that is no JSON is refused with the way out", async () => {
  await expect(plot({ beds: saved("table.csv", "D,porosity\n4,0.4\n") })).rejects.toThrow(
    /not valid JSON. Give the folder/,
  );
});
