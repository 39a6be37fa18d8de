// The kernel's exports. One instance serves one case: the host describes the container and the balls, then runs restarts.

import { Packing } from "./balls";
import { resetEffort, wasCut, work } from "./effort";
import { seedRandom } from "./random";
import { Search } from "./search/search";
import { Billiard } from "./start/billiard";
import { scatter } from "./start/scatter";
import { resetTravel } from "./travel/metric";
import { isCurved } from "./travel/speed";

export { createBalls, setSize, setSlope } from "./balls";
export * from "./geometry/exports";
export * from "./travel/exports";
export { setTuning, stat } from "./tuning";

const START_ROUNDS = 3;
const START_PRECISION = 0.05;

class Restarts {
  packing: Packing = Packing.create();
  billiard: Billiard = new Billiard();
  search: Search = new Search();
}

let restarts: Restarts | null = null;

function begin(a: u32, b: u32, c: u32, d: u32): Restarts {
  if (restarts === null) restarts = new Restarts();
  const state = changetype<Restarts>(restarts);
  seedRandom(a, b, c, d);
  resetEffort();
  if (isCurved) resetTravel();
  scatter(state.packing);
  return state;
}

export function runBilliard(a: u32, b: u32, c: u32, d: u32): usize {
  const state = begin(a, b, c, d);
  state.billiard.play(state.packing);
  return state.packing.start;
}

export function runSearch(a: u32, b: u32, c: u32, d: u32): usize {
  const state = begin(a, b, c, d);
  for (let round = 0; round < START_ROUNDS; round++) state.billiard.playRound(state.packing, START_PRECISION);
  state.search.run(state.packing);
  return state.packing.start;
}

export function restartWasCut(): bool {
  return wasCut;
}

export function restartWork(): f64 {
  return work;
}
export { setParent } from "./start/parent";
