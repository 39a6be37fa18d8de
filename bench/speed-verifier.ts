// The verifier under a speed: whether it finds thin fast paths, and what that costs it under smooth speeds.

import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { type Problem, problemOf } from "../src/problem/problem.js";
import type { verifyRadius } from "../src/verify/radius.js";
import { plantedPath, sampledField } from "../test/support/channels.js";
import { POINCARE, problemWith } from "../test/support/speeds.js";
import { atMost, type Figure, reported, show } from "./figure.js";
import type { BenchOptions } from "./published.js";
import { timed } from "./speed.js";

type Verifier = typeof verifyRadius;

const PLANTED_PATHS = 50;
const ROUNDS = 5;
const MOST_SLOWDOWN = 1.5;

/** Both verifiers are taken from builds, so that both run as users run them. */
async function verifierIn(checkout: string): Promise<Verifier> {
  return (await import(pathToFileURL(resolve(checkout, "dist/src/verify/radius.js")).href)).verifyRadius;
}

function plantedPaths(verify: Verifier, baseline?: Verifier): Figure[] {
  const cases = fc.sample(plantedPath, { seed: 20, numRuns: PLANTED_PATHS });
  const sharesOf = (verifier: Verifier): number[] =>
    cases.map(({ problem, centers, allowed }) => verifier(problem, centers).radius / allowed).sort((a, b) => a - b);
  const countFalse = (shares: number[]): number => shares.filter((share) => share > 1).length;
  const [shares, seconds] = timed(() => sharesOf(verify));
  const [least, median, most] = [0, PLANTED_PATHS / 2, PLANTED_PATHS - 1].map((rank) => show(shares[rank]));
  return [
    atMost(`radii above the time of the planted path, of ${PLANTED_PATHS}`, countFalse(shares), 0),
    ...(baseline ? [reported("the same by the baseline", show(countFalse(sharesOf(baseline))))] : []),
    reported("radius ÷ the time of the planted path", `${least} to ${most}, median ${median}`),
    reported("CPU time for each", show(seconds / PLANTED_PATHS, " s")),
  ];
}

/** The middles of the `side`³ equal cubes that fill a cube with this edge. */
function cubicCenters(side: number, edge: number): Float64Array {
  const places = Array.from({ length: side }, (_, k) => edge * ((k + 0.5) / side - 0.5));
  return Float64Array.from(places.flatMap((x) => places.flatMap((y) => places.flatMap((z) => [x, y, z]))));
}

function smoothProblems(): [name: string, problem: Problem, edge: number][] {
  const field = sampledField("a field of 33³ nodes", 33, ([x, y]) => 1 + x * x + 0.3 * Math.sin(3 * y));
  const formulas = ["1 + x^2 + 0.3 sin(3y)", "1 - 0.5exp(-20(x^2 + y^2 + z^2))", "2 + tanh(10z)", "1 + 0.7 sin(6z)"];
  return [
    ["the Poincaré ball", problemWith(POINCARE.container, POINCARE.speed), 0.6],
    ...formulas.map((text): [string, Problem, number] => [text, problemWith("cube", text), 1]),
    [field.key, problemOf(problemWith("cube", "2").container, field), 1],
  ];
}

function* smoothSpeeds(verify: Verifier, baseline: Verifier): Iterable<Figure> {
  for (const [name, problem, edge] of smoothProblems()) {
    const packings = [1, 2, 3].map((side) => cubicCenters(side, edge));
    const run = (verifier: Verifier): [radii: number[], seconds: number] =>
      timed(() => packings.map((centers) => verifier(problem, centers).radius));
    const rounds = Array.from({ length: ROUNDS }, () => [run(verify), run(baseline)]);
    const [seconds, before] = [0, 1].map((which) => Math.min(...rounds.map((round) => round[which][1])));
    const [[radii], [radiiBefore]] = rounds[0];
    const change = Math.max(...radii.map((radius, k) => Math.abs(radius / radiiBefore[k] - 1)));
    yield atMost(`time ÷ the baseline's under ${name}`, seconds / before, MOST_SLOWDOWN);
    yield atMost("  relative change of the radius", change, 1e-8);
  }
}

export async function* measureSpeedVerifier(options: BenchOptions): AsyncIterable<Figure> {
  const verify = await verifierIn(fileURLToPath(new URL("..", import.meta.url)));
  const baseline = options.baseline === undefined ? undefined : await verifierIn(options.baseline);
  if (baseline) yield* smoothSpeeds(verify, baseline);
  else console.error("Skipping the comparison of times: give a built checkout of 0.2.0 as --baseline.");
  yield* plantedPaths(verify, baseline);
}
