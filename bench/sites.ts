// Centers on the walls, fixed centers, and both together in a bay under a measured speed.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ExportedPacking, TableRow, Verification } from "../src/index.js";
import { packsweep, scratchPath, sum, timeCommand } from "./command.js";
import { atLeast, type Figure, reported, show } from "./figure.js";
import { readDiscRecords } from "./plane/published.js";
import { type BenchOptions, isMatched, type Published, readRecords } from "./published.js";

/** The radius of each container's inscribed sphere. */
const INRADII = { cube: 0.5, sphere: 1, square: 0.5, circle: 1 };

const FIXED_CASES = [
  ["cube", 20],
  ["cube", 40],
  ["cube", 60],
  ["sphere", 30],
  ["sphere", 45],
  ["sphere", 60],
  ["square", 35],
  ["square", 50],
  ["circle", 40],
  ["circle", 55],
] as const;
const FIXED_SECONDS = 5;

const SENSORS = 40;

function recordsOf(options: BenchOptions, container: string): Published {
  return (container === "square" || container === "circle" ? readDiscRecords : readRecords)(options, container);
}

/** The centers of whole balls of radius r lie in the same shape, smaller by the factor 1 − r / inradius. */
function rescaled(records: Published, inradius: number): Published {
  return new Map([...records].map(([n, radius]) => [n, radius / (1 - radius / inradius)]));
}

export async function* measureCenters(options: BenchOptions): AsyncGenerator<Figure> {
  const totals = { balls: 0, centers: 0 };
  for (const [container, inradius] of Object.entries(INRADII)) {
    const whole = recordsOf(options, container);
    for (const [walls, records] of [
      ["balls", whole],
      ["centers", rescaled(whole, inradius)],
    ] as const) {
      const { result: rows } = await packsweep(`sweep --container ${container} --walls ${walls} --n 2..50 --threads 1`);
      const missed = rows.filter((row) => !isMatched(row, records)).map(({ n }) => n);
      totals[walls] += rows.length - missed.length;
      const cost = show(sum(rows.map(({ cpuSeconds }) => cpuSeconds)), " CPU s");
      yield reported(`${container}, --walls ${walls}, n = 2..50: missed`, `${missed.join(", ") || "none"}, in ${cost}`);
    }
  }
  yield atLeast("records matched with centers, against whole balls", totals.centers, totals.balls);
}

/** Sweeps one n until it has this radius, or for so much CPU time. */
async function sweepUntil(problem: string, n: number, radius: number, seconds: number, db: string): Promise<TableRow> {
  const table = scratchPath("record.csv");
  writeFileSync(table, `n,radius\n${n},${radius}\n`);
  await packsweep(`import ${table} --reference record ${problem}`, db);
  return (await packsweep(`sweep ${problem} --n ${n} --until matched --cpu-time ${seconds}s --threads 1`, db))
    .result[0];
}

export async function* measureFixed(options: BenchOptions): AsyncGenerator<Figure> {
  let found = 0;
  for (const [container, n] of FIXED_CASES) {
    const [records, db, file] = [recordsOf(options, container), scratchPath("fixed.db"), scratchPath("third.csv")];
    const record = Number(records.get(n));
    // The tables have no centers, so a search finds the record packing first.
    const free = await sweepUntil(`--container ${container}`, n, record, 120, db);
    if (!isMatched(free, records)) throw new Error(`No record packing of ${n} balls in the ${container} was found.`);
    const { centers } = (await packsweep<ExportedPacking>(`export --container ${container} --n ${n}`, db)).result;
    writeFileSync(file, ["x,y,z", ...centers.filter((_, ball) => ball % 3 === 0)].join("\n"));
    const row = await sweepUntil(`--container ${container} --fixed ${file}`, n, record, FIXED_SECONDS, db);
    found += Number(isMatched(row, records));
    const outcome = isMatched(row, records) ? "found again" : `short by ${show(1 - row.radius / record)}`;
    yield reported(`${container}, n = ${n}`, `${outcome}, in ${show(row.cpuSeconds, " CPU s")}`);
  }
  yield atLeast(
    `records found again with a third of the centers fixed, in ${FIXED_SECONDS} s each`,
    found,
    FIXED_CASES.length,
  );
}

export async function* measureBay({ site = "examples/site", seconds = 60 }: BenchOptions): AsyncGenerator<Figure> {
  const problem = `--container depth:${join(site, "depths.csv")} --walls centers --fixed ${join(site, "installed.csv")}`;
  const speed = `--speed ${join(site, "sound-speed.csv")}`;
  const effort = `--n ${SENSORS} --cpu-time ${seconds}s --threads 1`;
  const [db, file] = [scratchPath("bay.db"), scratchPath("euclidean.csv")];
  const [euclidean] = (await packsweep(`sweep ${problem} ${effort}`, db)).result;
  yield reported(`${SENSORS} sensors, in straight lines`, `${euclidean.radius} in ${euclidean.restarts} restarts`);
  const packing: ExportedPacking = JSON.parse(
    (await timeCommand(`export ${problem} --n ${SENSORS} --format json --db ${db}`.split(" "))).result,
  );
  writeFileSync(file, ["x,y,z", ...packing.centers].join("\n"));
  const { radius } = (await packsweep<Verification>(`verify ${file} ${problem} ${speed}`, db)).result;
  const [timed] = (await packsweep(`sweep ${problem} ${speed} ${effort}`, db)).result;
  yield reported("  those centers under the speed", String(radius));
  yield reported("  a sweep under the speed", `${timed.radius} in ${timed.restarts} restarts`);
  yield atLeast("  the sweep's radius over theirs", timed.radius / radius, 1);
}
