// The kernel's exports. An instance serves one case: the host describes the container and the balls, then runs restarts.

import { Packing } from "./balls";
import { resetEffort, wasCut } from "./effort";
import { createSingleEnthalpy } from "./energy/single";
import { EuclideanMetric } from "./euclidean";
import { metric, useMetric } from "./metric";
import { seedRandom } from "./random";
import { Search } from "./search/search";
import { Billiard } from "./start/billiard";
import { scatter } from "./start/scatter";

export { createBalls, setSize, setSlope } from "./balls";
export * from "./fill/exports";
export * from "./geometry/exports";
export { setPeriods } from "./periodic/cell";
export { probeMinimizer } from "./probe";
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
  const space = begin(a, b, c, d);
  scatter(space.packing);
  space.billiard.play(space.packing);
  return space.packing.start;
}

/** Runs the search from a seed of 128 bits. Returns the address of the packing. */
export function runSearch(a: u32, b: u32, c: u32, d: u32): usize {
  const space = begin(a, b, c, d);
  space.search.run(space.packing);
  return space.packing.start;
}

export function restartWasCut(): bool {
  return wasCut;
}

/** Whether the latest search began at a parent. */
export function restartWasWarm(): bool {
  return changetype<Workspace>(workspace).search.isWarmStart;
}
