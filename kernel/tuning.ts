// How a restart of the search spends its effort. The values were chosen by their results on the sphere and the cube, and
// for the plane on the circle, the square and some polygons.
// Most change gradually with n. The steps are at `LEAST_LARGE`, `MOST_UNSORTED`, `LEAST_FOR_REGIONS` and `MOST_SHAKEN`,
// and wherever `startCount` falls by one. Changing any value changes which packing a seed gives.

import { ballCount, caseBallCount, countSizes, freeCount, sizesAreEqual, weightsAreEqual } from "./balls";
import { meshes } from "./geometry/container";
import { metric } from "./metric";
import { logUniform, uniform } from "./random";
import { space } from "./space";

/** From this size a case gets few restarts, so the first start of each is the best lattice cut. */
export const LEAST_LARGE = 500;

/**
 * Whether the search hops among stiff balls. In 3D, soft balls misjudge which of two structures is the denser by about
 * as much as the best structures differ. Discs have the tabu search over jams for that. Unequal balls and large packings
 * gain more from quick hops.
 */
export function hopsStiffly(): bool {
  return !space.isPlane && weightsAreEqual && metric.isEuclidean && caseBallCount < LEAST_LARGE;
}

/** The share of restarts that go on from the case's own best, if it has one. One restart cannot exhaust a large packing. */
export function ownShare(): f64 {
  return hopsStiffly() ? min(0.6, 0.28 + 1e-3 * ballCount) : min(0.55, 0.2 + 1e-3 * ballCount);
}

/** The share of restarts that begin at a neighbor's best, if there is one. A study's neighbors are nearly the same problem. */
export function neighborShare(isStudy: bool): f64 {
  if (isStudy) return min(0.4, 0.85 - ownShare());
  return hopsStiffly() ? 0.2 : 0.3;
}

/** The share of the restarts from a neighbor of another problem that only refine it. */
export const ADAPTING_SHARE = 0.75;

/** Among stiff balls, the share of the restarts from the own best, polishing aside, whose starts are its offspring. */
export function offspringShare(): f64 {
  return min(0.65, 0.35 + 1.2e-3 * ballCount);
}

// The share of the offspring that are crosses, and of those whose mate is a neighbor.
export const CROSSING_SHARE = 0.65;
export const MATING_SHARE = 0.5;

/** How many starts a restart compares. Balls of many sizes gain more from one long start, and a very large packing needs all the work. */
export function startCount(): i32 {
  if (!metric.isEuclidean) return 1;
  return 1 + i32(min(5.0, 8000.0 / ballCount) * (placingBudget() / (placingBudget() + swappingBudget())) + 0.01);
}

/** The share of the starts that are lattices. They matter more the larger the packing, but least in a round container. */
export function latticeShare(isRound: bool): f64 {
  return isRound ? min(0.8, 0.15 + 2e-4 * ballCount) : min(0.8, 0.15 + 2e-3 * ballCount);
}

/** In a round container, the share of the rest that grow from a twinned crystal. */
export function twinnedShare(): f64 {
  return min(0.75, 0.003 * (ballCount - 40));
}

/** The share of the rest that are symmetric. The others anneal a random packing. Symmetric starts find many of the rarest records in 3D. */
export function symmetricShare(): f64 {
  if (hopsStiffly()) return min(0.8, 75.0 / ballCount);
  return ballCount < LEAST_LARGE ? min(0.5, 50.0 / ballCount) : 0;
}

// In the plane: the share of the starts in a round container that are rings, and of the rest that are straight rows.
export const RING_SHARE = 0.33;
export const ROW_SHARE = 0.55;

/** The most lattice cuts that are scored for each one that is relaxed. */
export function mostCuts(): f64 {
  return min(2000.0, 0.3 * ballCount);
}

// Shares of the budget of one start.
/** For trying one lattice after another, or one way after another of adapting a neighbor's packing. */
export const SAMPLING_BUDGET = 0.35;
/** Free hops get what the start has left, and at least this. */
export const LEAST_FREE_BUDGET = 0.3;

export function symmetricSamplingBudget(): f64 {
  return hopsStiffly() ? 0.4 : 0.1;
}

export function symmetricHoppingBudget(): f64 {
  return hopsStiffly() ? 0.3 : 0.6;
}

// Shares of the hopping budget.
/** For each round in which the better half of the starts goes on. The starts themselves get what is left. */
export const ROUND_BUDGET = 0.22;
/** For more swaps among unequal balls, once their softness has been multiplied by `ORDERING_FACTOR`. */
export const ORDERING_BUDGET = 0.25;
export const ORDERING_FACTOR = 0.4;
/** For each step of hardening. */
export function hardeningBudget(): f64 {
  return hopsStiffly() ? 0.04 : 0.02;
}

export const REFINED_HARDENING_BUDGET = 0.03;

/** For the tabu search over jams. The corners and narrow places of an outline make many, and a large packing few. */
export function tabuBudget(): f64 {
  if (!space.isPlane || !weightsAreEqual || ballCount >= LEAST_LARGE) return 0;
  return meshes.length > 0 ? 5.0 : 0.8;
}

/** The share of the restarts from the case's own best, polishing aside, that are a tabu search. */
export const OWN_TABU_SHARE = 0.7;

/** The work for the hops between two finishes of the tabu search. */
export function tabuRoundBudget(): f64 {
  return (meshes.length > 0 ? 9000.0 : 4500.0) * ballCount;
}

/** The softness at the end of the tabu search, over that at its start. */
export function drawTabuStiffening(): f64 {
  return logUniform(0.08, 0.6);
}

/** For refining a packing. A large one is refined for longer, because each gain must pay for a long finish. */
export function refiningBudget(): f64 {
  return min(1.5, 0.004 * ballCount + 0.02);
}

/** Among stiff balls, the share of the refinements that are a tabu search over vacancies. */
export function vacancyTabuShare(): f64 {
  return min(0.35, 2500.0 / (ballCount * ballCount));
}

/** The work for the hops after each step of that search. */
export function vacancyDescentBudget(): f64 {
  return 600.0 * ballCount;
}

/** A packing that has just gained this much, relatively, is several times as likely to gain again. So it is refined at once. */
export const PAYING_GAIN = 1e-5;

export function mostRefinements(): i32 {
  return hopsStiffly() ? 5 : 1;
}

/** A packing of this many balls is many times larger than a region. */
const LEAST_FOR_REGIONS = 2000;

/** The share of the free hops' work that goes to regions. They need equal, free balls between walls. */
export function regionShare(): f64 {
  if (freeCount < ballCount) return 0;
  return ballCount >= LEAST_FOR_REGIONS && weightsAreEqual && metric.isEuclidean && !space.isPeriodic ? 0.4 : 0;
}

/** A region has little freedom, so its hops are accepted at this share of the usual temperature. */
export const REGION_COOLING = 0.1;

/** A larger packing does not fit in the cache of a processor core. */
const MOST_UNSORTED = 1000;

/** Whether to number the balls by position. Only the grid for walls gives that order. */
export function sortsBalls(): bool {
  return ballCount > MOST_UNSORTED && sizesAreEqual && !space.isPeriodic && freeCount === ballCount;
}

// Annealing. Temperatures are those of `Dynamics.anneal`.

export class Schedule {
  softness: f64 = 0;
  /** The softness at the end, over that at the start. */
  stiffening: f64 = 1;
  hottest: f64 = 0;
  coldest: f64 = 0;
  budget: f64 = 0;
}

const schedule = new Schedule();

/** Freezes a start. The balls order best when very soft, but swaps must tell sizes apart, and need them to stiffen. */
export function drawStartingSchedule(budget: f64): Schedule {
  schedule.softness = sizesAreEqual ? logUniform(0.03, 0.08) : logUniform(0.03, 0.07);
  schedule.stiffening = sizesAreEqual ? 1 : 0.4;
  schedule.hottest = uniform(0.055, space.either(0.068, 0.1));
  schedule.coldest = sizesAreEqual ? 0.035 : 0.005;
  schedule.budget = (sizesAreEqual ? 0.6 : 0.8) * budget;
  return schedule;
}

/** A hop: the packing is heated to just below melting, for some hundred steps. Swaps go on at much lower temperatures. */
export function drawHopSchedule(): Schedule {
  schedule.softness = sizesAreEqual ? logUniform(0.015, 0.07) : logUniform(0.006, 0.03);
  schedule.stiffening = 1;
  schedule.hottest = sizesAreEqual ? uniform(0.038, space.either(0.066, 0.08)) : logUniform(0.01, 0.04);
  schedule.coldest = 0.45 * schedule.hottest;
  const length = logUniform(space.either(1, 0.3), space.either(10, 3));
  schedule.budget = (hopsStiffly() ? 0.6 : 1) * length * min(150.0, 50 + 0.3 * ballCount) * ballCount;
  return schedule;
}

/** As for a hop, but only long enough to mend what another move has disturbed. */
export function drawShortSchedule(): Schedule {
  drawHopSchedule();
  schedule.budget = 80.0 * ballCount;
  return schedule;
}

/** The share of the hops that anneal, swaps aside. A small packing is changed as much by a shake, at less cost. */
export function annealingShare(): f64 {
  if (hopsStiffly()) return min(0.6, 0.006 * ballCount);
  return min(0.6, (sizesAreEqual ? space.either(0.003, 0.0017) : 0.01) * ballCount);
}

/** Each step of hardening multiplies the softness by this. */
export const HARDENING_FACTOR = 0.2;
/** A larger packing is hardened without shakes, since one relaxation would take more than its whole budget for them. */
export const MOST_SHAKEN = 2000;
/** Hardening ends, and the finish begins, below this softness. */
export const HARD = 1e-4;
/**
 * A packing is given up when its extrapolated scale is this many times its softness below the incumbent. Where
 * contacts open as the pressure falls, the extrapolation has been seen to be low by 0.04; it cannot be low by more than 0.25.
 */
export const EXTRAPOLATION_MARGIN = 0.12;

/** The work for hopping among soft packings. A crash loses the restart, so it has a cap: see "Effort" in docs/method.md. */
export function hoppingBudget(): f64 {
  const n = f64(ballCount);
  if (!metric.isEuclidean) return min(3e8, 18000 * n * (n + 5));
  return min(3e8, placingBudget() + swappingBudget());
}

function placingBudget(): f64 {
  const n = f64(ballCount);
  return (200 * n * (n + 40)) / Math.cbrt(max(1.0, n / 100));
}

/** Balls of many sizes must also find their order, which takes far longer than finding the places. */
function swappingBudget(): f64 {
  const swaps = f64(countSizes() - 1);
  return 170.0 * ballCount * swaps * swaps;
}

/** The most work for a finish by Newton's method. */
export const NEWTON_BUDGET = 2e8;
/** Twice the tolerance of a hit: a packing that may be one is finished. */
export const NEAR_MISS = 2e-9;

/** The most work for a finish by multipliers. Small packings get enough for the last digits, and large ones for a few. */
export function multiplierBudget(): f64 {
  const n = f64(ballCount);
  return metric.isEuclidean ? max(min(2e7, 2e5 * n), min(2.5e8, 6e4 * n)) : min(3e8, 1e6 * n);
}

/** A large packing has more to gain from quick hops than from an exact ranking, so its balls are this many times softer. */
function softening(): f64 {
  return min(3.0, max(1.0, ballCount / 110.0));
}

/** The softer the balls, the less the best soft packing says about the best hard one. The stiffer, the slower they relax. */
export function drawSoftness(): f64 {
  const n = f64(ballCount);
  // Without annealing, a large packing orders only if it is soft.
  if (!metric.isEuclidean) return logUniform(max(5e-4, min(0.02, 6e-5 * n)), min(0.08, 0.02 + 2e-4 * n));
  if (!sizesAreEqual) return logUniform(0.002, 0.005);
  if (space.isPlane) return meshes.length > 0 ? logUniform(0.002, 0.015) : logUniform(0.004, 0.02);
  if (hopsStiffly()) return logUniform(9e-4, 0.009) * softening();
  return logUniform(max(5e-4, min(0.005, 8e-5 * n)), 0.02);
}

/** A new start must first find its structure, which is quicker with softer balls. */
export function drawStartingSoftness(): f64 {
  return hopsStiffly() ? logUniform(0.0025 * softening(), 0.02) : drawSoftness();
}

/**
 * Packings that differ from the best only in which balls rattle show up at a low softness alone. At a high one, the
 * packing forgets such choices, and hardening makes them anew.
 */
export function drawRefiningSoftness(): f64 {
  const n = f64(ballCount);
  if (!sizesAreEqual) return logUniform(4e-4, 0.004);
  if (hopsStiffly()) return logUniform(2e-4, 0.004) * softening();
  return logUniform(min(0.003, 1.5e-4 * max(1.0, (n * n) / 10000)), max(0.012, min(0.04, 4 / n)));
}

/** A restart that ends less than this short of the best, relatively, refines its own packing. */
export function drawRivalGap(): f64 {
  return hopsStiffly() ? logUniform(5e-5, 1e-3) : logUniform(2e-5, 5e-4);
}

export function drawRivalSoftness(): f64 {
  if (hopsStiffly()) return drawRefiningSoftness();
  return logUniform(1.5e-4, 2e-3) * max(1.0, ballCount / 100.0);
}

/** The relative loss of scale that a hop may bring. One misplaced ball costs a share that falls as 1 / n. */
export function drawTemperature(): f64 {
  // A swap of similar sizes changes far less than a move of one ball does.
  if (!sizesAreEqual) return logUniform(0.015, 0.06) / ballCount;
  return (space.isPlane ? logUniform(0.06, 0.35) : logUniform(0.02, 0.12)) / ballCount;
}

/** In refining, the differences that matter shrink with the softness, and so must the temperature. */
export function refiningTemperature(softness: f64): f64 {
  return (hopsStiffly() ? 0.5 : min(1.0, 50 * softness)) * drawTemperature();
}

// Polishing: hops among hard packings.

/** The probability that a restart may polish. Large packings have far more to gain from a change of structure. */
export function polishingProbability(): f64 {
  const ratio = space.either(120, 250) / ballCount;
  return min(1.0, ratio * ratio);
}

/** The share of the restarts from the case's own best that do nothing but polish it. */
export function polishingShare(): f64 {
  return hopsStiffly() ? 0.38 : 0.4;
}

/** The share of the restarts from a large case's own best that only resume its finish, which may have run out of work. */
export const RESUMING_SHARE = 0.15;

/** The work for a restart that only polishes. */
export function polishingBudget(): f64 {
  return (hopsStiffly() ? 0.5 : 1) * min(2 * hoppingBudget(), 3e4 * ballCount);
}

/** Polishing goes on while it finds new local optima, up to this many times its budget. */
export function mostPolishingBudgets(): f64 {
  return hopsStiffly() ? 8 : 1;
}

/** Any other restart polishes for this share of the hopping budget, if it ends less than `POLISHED_GAP` short of the best. */
export const RIVAL_BUDGET = 0.3;
export const POLISHED_GAP = 2e-5;

/** Among stiff balls, the share of the hops that are a finish under a tilt. */
export const TILTING_SHARE = 0.55;

export function drawTilt(): f64 {
  return logUniform(0.012, 0.1);
}

/** The share of the other hops that go from a shake straight to the finish. */
export function unrelaxedShare(): f64 {
  return hopsStiffly() ? 0.12 : 0.25;
}

/** The share of the rest that rearrange. The others shake a little. */
export function rearrangingShare(): f64 {
  return hopsStiffly() ? 0.2 : 0.45;
}

/** In radii. The finish undoes a smaller shake, and a larger one loses the structure. */
export function drawUnrelaxedReach(): f64 {
  return hopsStiffly() ? logUniform(0.04, 0.4) : logUniform(0.2, 0.6);
}

export function drawPolishingSoftness(): f64 {
  return hopsStiffly() ? logUniform(1.5e-4, 3e-3) : logUniform(1e-4, 6e-3);
}

/** A packing counts as relaxed when the net force on a ball is this share of a contact's. */
export function polishingTolerance(): f64 {
  return hopsStiffly() ? 0.02 : 0.005;
}

export function drawPolishingTemperature(): f64 {
  return logUniform(1e-7, 1e-5);
}
