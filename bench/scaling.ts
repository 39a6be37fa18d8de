// How time and memory grow with the input.

import { writeFileSync } from "node:fs";
import { loadProblems } from "../src/formats/problem-spec.js";
import { readRadiusTable } from "../src/formats/tables/radius-table.js";
import { table, verify } from "../src/index.js";
import { asciiStl, binaryStl, globe, type Mesh, obj, off } from "../test/support/meshes.js";
import { packsweep, scratchPath } from "./command.js";
import { atMost, type Figure, show } from "./figure.js";
import { measureRefusals } from "./refusals.js";

/** The allowed time ratio for a job ten times as large. It is above 10 because of sorting and cache misses. */
const MAX_TIME_RATIO = 15;

/** A job is repeated for this long, and its fastest time is reported. */
const TIMING_SECONDS = 1.5;

/** One job in two forms: a call, to time it without start-up, and a command, to measure its peak memory. */
interface Job {
  run(): unknown;
  readonly line?: string;
  readonly db?: string;
}

function saved(name: string, content: string | Uint8Array): string {
  const path = scratchPath(name);
  writeFileSync(path, content);
  return path;
}

function rows(heading: string, count: number, row: (i: number) => readonly number[]): string {
  return `${heading}\n${Array.from({ length: count }, (_, i) => row(i).join(",")).join("\n")}\n`;
}

/** The position of point i in a lattice of `side` by `side` by any number. */
function latticePoint(i: number, side: number): number[] {
  return [i % side, Math.floor(i / side) % side, Math.floor(i / side ** 2)];
}

function problemJob(spec: { container: string; speed?: string; sizes?: string }): Job {
  const flags = Object.entries(spec).map(([flag, value]) => `--${flag} ${value}`);
  return { run: () => loadProblems(spec), line: `table ${flags.join(" ")}` };
}

function meshJob(name: string, write: (mesh: Mesh) => string | Uint8Array): (triangles: number) => Job {
  return (triangles) => problemJob({ container: saved(name, write(globe(Math.floor(Math.sqrt(triangles / 4))))) });
}

function obstaclesJob(count: number): Job {
  const obstacle = (i: number): string =>
    `  - sphere: { center: [${latticePoint(i, 8).map((x) => x - 3.5)}], radius: 0.25 }\n`;
  const obstacles = Array.from({ length: count }, (_, i) => obstacle(i)).join("");
  return problemJob({ container: saved("pegs.yaml", `container: cube:edge=10\nobstacles:\n${obstacles}`) });
}

function fieldJob(nodes: number): Job {
  const text = rows("x,y,z,speed", nodes, (i) => [...latticePoint(i, 40).map((x) => x - 2), 2 + Math.sin(i)]);
  const job = problemJob({ container: "cube", speed: saved("field.csv", text) });
  // The last field that was read is cached, so each run gets a file of its own.
  return { ...job, run: () => loadProblems({ container: "cube", speed: saved("field.csv", text) }) };
}

function sizesJob(count: number): Job {
  const text = rows("radius", count, (i) => [2 + Math.sin(i)]);
  return problemJob({ container: "cube", sizes: saved("sizes.csv", text) });
}

function radiiJob(count: number): Job {
  const path = saved(
    "radii.csv",
    rows("n,radius", count, (i) => [i + 1, 1 / Math.cbrt(i + 1)]),
  );
  return { run: () => readRadiusTable(path), line: `table --against ${path}` };
}

/** Unit cubes in a tower 10 by 10, with a ball in each that touches six others or walls. */
function verifyJob(n: number): Job {
  const sides = [10, 10, n / 100];
  const ball = (i: number): number[] => [...latticePoint(i, 10).map((x, axis) => x + 0.5 - sides[axis] / 2), 0.5];
  const [path, container] = [saved("balls.csv", rows("x,y,z,radius", n, ball)), `box:${sides}`];
  return { run: () => verify(path, { container }), line: `verify ${path} --container ${container}` };
}

async function secondsOf({ run }: Job): Promise<number> {
  let fastest = Infinity;
  for (const end = performance.now() + 1000 * TIMING_SECONDS; performance.now() < end; ) {
    const started = performance.now();
    await run();
    fastest = Math.min(fastest, performance.now() - started);
  }
  return fastest / 1000;
}

function timeFigure(what: string, [usual, large]: readonly number[]): Figure {
  return atMost(`${what}, ${show(usual)} s and ${show(large)} s: time`, large / usual, MAX_TIME_RATIO, " times");
}

function memoryFigure([usual, large]: readonly number[]): Figure {
  return atMost(`  ${show(usual)} MB and ${show(large)} MB at the peak: memory`, large / usual, 10, " times");
}

async function* growth(what: string, jobs: readonly Job[], db: string): AsyncGenerator<Figure> {
  const [seconds, megabytes]: number[][] = [[], []];
  for (const job of jobs) {
    seconds.push(await secondsOf(job));
    if (job.line) megabytes.push((await packsweep(job.line, job.db ?? db)).peakMegabytes);
  }
  yield timeFigure(what, seconds);
  if (megabytes.length > 0) yield memoryFigure(megabytes);
}

/** Each case has one ball, so nearly all of the sweep is planning and storing. */
async function* campaigns(): AsyncGenerator<Figure> {
  const dbs = [scratchPath("usual.db"), scratchPath("large.db")];
  const sweepOf = (step: number): string =>
    `sweep --container cylinder:d=1,h=1..${2 - step}:${step} --n 1 --method billiard --restarts 1`;
  const sweeps = [await packsweep(sweepOf(0.002), dbs[0]), await packsweep(sweepOf(0.0002), dbs[1])];
  yield timeFigure(
    "a sweep of 500 and 5,000 cases, start-up included",
    sweeps.map(({ seconds }) => seconds),
  );
  yield memoryFigure(sweeps.map(({ peakMegabytes }) => peakMegabytes));
  yield* growth(
    "the table of those cases",
    dbs.map((db) => ({ run: () => table({ db }), line: "table", db })),
    dbs[0],
  );
}

const JOBS: readonly (readonly [what: string, usual: number, jobOf: (size: number) => Job])[] = [
  ["triangles in OFF", 10_000, meshJob("globe.off", off)],
  ["triangles in OBJ", 10_000, meshJob("globe.obj", obj)],
  ["triangles in ASCII STL", 10_000, meshJob("globe.stl", asciiStl)],
  ["triangles in binary STL", 10_000, meshJob("globe.stl", binaryStl)],
  ["obstacles in YAML", 50, obstaclesJob],
  ["nodes of a speed grid", 32_000, fieldJob],
  ["sizes", 2000, sizesJob],
  ["rows of a radius table", 2000, radiiJob],
  ["balls to verify", 2000, verifyJob],
];

export async function* measureScaling(): AsyncGenerator<Figure> {
  yield* measureRefusals();
  const db = scratchPath("small.db");
  await packsweep("sweep --container sphere --n 2 --restarts 1", db);
  for (const [what, usual, jobOf] of JOBS) {
    const sizes = [usual, 10 * usual];
    yield* growth(`${sizes.map((size) => size.toLocaleString("en")).join(" and ")} ${what}`, sizes.map(jobOf), db);
  }
  yield* campaigns();
}
