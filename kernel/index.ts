// The kernel's exports. An instance serves one case: the host describes the container and the balls, then runs restarts.

import { Packing } from "./balls";
import { resetEffort, wasCut } from "./effort";
import { createSingleEnthalpy } from "./energy/single";
import { EuclideanMetric } from "./euclidean";
import { metric, useMetric } from "./metric";
import { seedRandom } from "./random";
import { Search } from "./search/search";
import { Billiard, scatter } from "./start/billiard";

export { createBalls, fixLastBalls, setSize, setSlope } from "./balls";
export * from "./fill/exports";
export { addFixedCenter } from "./geometry/confinement";
export * from "./geometry/exports";
export { setWallRule } from "./geometry/wall-rule";
export { probeMinimizer } from "./probe";
export { setDimension, setPeriods } from "./space";
export { setGuess } from "./start/guess";
export { addParent, clearParents } from "./start/warm-start";
export * from "./travel/exports";

// `beginTravel` replaces it.
useMetric(new EuclideanMetric());

/** The memory that restarts work in. The first restart allocates it, when the case is fully described. */
class Workspace {
  readonly packing: Packing = Packing.create();
  readonly billiard: Billiard = new Billiard();
  readonly search: Search = new Search();
}

let workspace: Workspace | null = null;

function begin(a: u32, b: u32, c: u32, d: u32): Workspace {
  if (workspace === null) {
    createSingleEnthalpy();
    workspace = new Workspace();
  }
  seedRandom(a, b, c, d);
  resetEffort();
  metric.reset();
  return changetype<Workspace>(workspace);
}

/** Runs the paper's pipeline from a seed of 128 bits. Returns the address of the packing. */
export function runBilliard(a: u32, b: u32, c: u32, d: u32): usize {
  const ready = begin(a, b, c, d);
  scatter(ready.packing);
  ready.billiard.play(ready.packing);
  return ready.packing.start;
}

/** Runs the search from a seed of 128 bits. Returns the address of the packing. */
export function runSearch(a: u32, b: u32, c: u32, d: u32): usize {
  const ready = begin(a, b, c, d);
  ready.search.run(ready.packing);
  return ready.packing.start;
}

export function restartWasCut(): bool {
  return wasCut;
}

/** Whether the latest search began at a parent. */
export function restartWasWarm(): bool {
  return changetype<Workspace>(workspace).search.isWarmStart;
}
