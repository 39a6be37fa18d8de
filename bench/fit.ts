// The answers of `fit`, and the time and memory that a million balls take.

import type { Fit, Verification } from "../src/index.js";
import { packsweep, scratchPath } from "./command.js";
import { atLeast, atMost, type Figure, reported, show } from "./figure.js";

const COUNTS = [
  { problem: "--container box:10,10,5 --radius 0.5", seconds: 10, balls: 594 },
  { problem: "--container box:10,10,1 --radius 0.5", seconds: 10, balls: 106 },
  { problem: "--container square:edge=10 --diameter 1", seconds: 10, balls: 106 },
  { problem: "--container rectangle:1000,500 --diameter 25 --gap 2", seconds: 10, balls: 768 },
  { problem: "--container cylinder:d=180,h=197 --radius 3", seconds: 30, balls: 29_800 },
];

/** Project Euler's problem 222, whose answer is the shortest tube to a thousandth. */
const TUBE = { problem: "--container cylinder:d=100,h=2000 --sizes 30..50 --radius 50 --n 21 --vary h", h: 1590.933 };

/** `--time` is this much less than the time allowed, since it does not count the start of the process. */
const START_UP_SECONDS = 1;

async function* million(): AsyncGenerator<Figure> {
  const file = scratchPath("million.xyz");
  const fitted = await packsweep<Fit>(`fit --container cube --radius 0.0057 --out ${file}`);
  const verified = await packsweep<Verification>(`verify ${file}`);
  const costOf = ({ seconds, peakMegabytes }: typeof fitted | typeof verified): string =>
    `${show(seconds, " s")}, ${Math.round(peakMegabytes)} MB`;
  yield reported(`fit of ${fitted.result.n} balls in the cube, written as xyz`, costOf(fitted));
  yield {
    ...reported("  verify of that file, with its proof", costOf(verified)),
    met: verified.result.proved === true,
  };
}

export async function* measureFit(): AsyncGenerator<Figure> {
  for (const { problem, seconds, balls } of COUNTS) {
    const outcome = await packsweep<Fit>(`fit ${problem} --time ${seconds - START_UP_SECONDS}s`);
    yield atLeast(`fit ${problem}: balls`, outcome.result.n, balls);
    yield atMost("  wall time", outcome.seconds, seconds, " s");
  }
  const { result, seconds } = await packsweep<Fit>(`fit ${TUBE.problem}`);
  const met = result.value?.toFixed(3) === String(TUBE.h);
  yield { what: `fit ${TUBE.problem}: h`, measured: String(result.value), target: String(TUBE.h), met };
  yield reported("  wall time", show(seconds, " s"));
  yield* million();
}
