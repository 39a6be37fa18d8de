// Packings that are built without the solver. They are a fit's first answers, and the solver's warm starts.

import { setImmediate } from "node:timers/promises";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import type { Problem } from "../problem/problem.js";
import { relativeSizes } from "../problem/sizes.js";
import { paddedSize, spacingAt, wallReach } from "../problem/spacing.js";
import { verifyRadius } from "../verify/radius.js";
import { aroundFixed } from "./around-fixed.js";
import { rounded } from "./bracket.js";
import type { Clock } from "./clock.js";
import { fits } from "./plan.js";
import { fillHoles } from "./stack/holes.js";
import { periodicStack } from "./stack/periodic.js";
import { bestRows } from "./stack/plane/pieces.js";
import { Region } from "./stack/region.js";
import { bestStack, type StackLimits } from "./stack/search.js";
import { type CountedStack, centersOf } from "./stack/sequence.js";
import { upright } from "./stack/upright.js";
import { MOST_ZIGZAG_BALLS, zigzag } from "./stack/zigzag.js";

/** The share of the time left for each step, and its most seconds. A signal is not seen during a step. */
const STACKING = [0.3, 6] as const;
const FILLING = [0.15, 4] as const;
const WIDEST_HOLE = [0.05, 1] as const;

/** A stack's own slack and the verifier's rounding together take less than this many slacks off its radius. */
const SLACKS = 3;

/** One step may take this fraction of a bisection's time. */
const STEP_SHARE = 0.05;

/** A bracket is sought within this many doublings or halvings of the first value. */
const MOST_DOUBLINGS = 64;

/** No stack is counted in bounds with more cubes of a ball's diameter than this. */
const MOST_CELLS = 1e4 * LIMITS.unstoredBalls;

/** A container's volume may be an estimate, with at most this relative error. */
const VOLUME_ERROR = 1e-3;

/** The radius that a verified packing must reach. It is less than `radius` by the rounding error of a coordinate. */
export function wantedRadius(container: Container, radius: number): number {
  return radius - Math.min(radius / 2, SLACKS * new Region(container, radius).slack);
}

export function tooManyBalls(count: string, radius: number): InputError {
  return new InputError(`${count} balls of radius ${radius} would fit. The limit is ${LIMITS.unstoredBalls} balls.`);
}

/** Where the largest balls of a problem may be, in its own container or in a rotated one. */
function regionOf(problem: Problem, radius: number, container = problem.container): Region {
  const region = new Region(container, radius * paddedSize(problem), radius * wallReach(problem));
  if (!problem.walls) return region;
  // A center must not be outside even by the slack. The balls give up as much, so that no exact fit is lost.
  return new Region(container, region.radius - 2 * region.slack, 2.5 * region.slack);
}

function stackIn(region: Region, limits: StackLimits): CountedStack {
  if (region.space.dimension === 2) return bestRows(region, limits);
  const stack = bestStack(region, limits);
  return { count: stack?.count ?? 0, centers: (most) => centersOf(stack, most) };
}

/** The centers of the fullest stack that is found, with more balls in its holes. */
export async function fullestStack(problem: Problem, radius: number, clock: Clock): Promise<Float64Array> {
  const turned = upright(problem.container, radius);
  const region = regionOf(problem, radius, turned.container);
  const stack = stackIn(region, { isLate: clock.timer(...STACKING), enough: LIMITS.unstoredBalls + 1 });
  if (stack.count > LIMITS.unstoredBalls) throw tooManyBalls(`At least ${stack.count}`, radius);
  await setImmediate();
  const periodic = periodicStack(problem.container, region.radius, region.margin);
  if (periodic && periodic.count > LIMITS.unstoredBalls)
    throw tooManyBalls(`Some ${Math.round(periodic.count)}`, radius);
  const { centers } = fillHoles(region, stack.centers(), LIMITS.unstoredBalls, clock.timer(...FILLING));
  const continued = periodic?.centers(LIMITS.unstoredBalls);
  return continued && continued.length > centers.length ? continued : turned.restore(centers);
}

/** A stack with a problem's fixed centers in it, and with more balls in the holes around them. */
export function stackAroundFixed(problem: Problem, radius: number, stack: Float64Array, clock: Clock): Float64Array {
  const kept = aroundFixed(problem, radius, stack);
  return fillHoles(regionOf(problem, radius), kept, LIMITS.unstoredBalls, clock.timer(...FILLING)).centers;
}

/** These centers and one more, in the widest hole at a wall. The solver may be able to make room for it. */
export function withOneMore(
  problem: Problem,
  radius: number,
  centers: Float64Array,
  clock: Clock,
): Float64Array | undefined {
  const filling = fillHoles(regionOf(problem, radius), centers, centers.length / 3 + 1, clock.timer(...WIDEST_HOLE));
  if (filling.centers.length > centers.length) return filling.centers;
  return filling.nextHole && Float64Array.from([...centers, ...filling.nextHole.center]);
}

/** Some balls in a container. */
export interface Arrangement {
  readonly problem: Problem;
  readonly n: number;
  /** The largest ball's. */
  readonly radius: number;
}

function asZigzag({ problem, n, radius }: Arrangement): Float64Array | undefined {
  const radii = Array.from(relativeSizes(problem.sizes, n), (size) => size * radius);
  const centers = zigzag(problem.container, radii, spacingAt(problem, radius));
  return fits(verifyRadius(problem, centers).radius, wantedRadius(problem.container, radius)) ? centers : undefined;
}

/** Unequal balls are stacked as if all were the largest. */
function asStack({ problem, n, radius }: Arrangement, isLate: () => boolean): Float64Array | undefined {
  const { container } = problem;
  const space = new Space(container);
  const turned = upright(container, radius);
  const region = regionOf(problem, radius, turned.container);
  const cells = space
    .sidesOf(turned.container.bounds)
    .reduce((product, side) => (product * side) / (2 * region.radius), 1);
  // Balls of this radius are inside the container, and do not overlap.
  const inner = Math.min(region.radius, region.margin);
  if (cells > MOST_CELLS || n * space.ballVolume(inner) > container.volume * (1 + VOLUME_ERROR)) return undefined;
  const periodic = periodicStack(container, region.radius, region.margin);
  const continued = periodic && periodic.count >= n ? periodic.centers(n) : undefined;
  if (continued?.length === 3 * n) return continued;
  const stack = stackIn(region, { isLate, enough: n });
  const centers = stack.count >= n ? stack.centers(n) : undefined;
  return centers?.length === 3 * n ? turned.restore(centers) : undefined;
}

/** A value of a length, and the centers of balls that fit at that value. */
export interface Feasible {
  readonly value: number;
  readonly centers: Float64Array;
}

/** Brackets and bisects the least value at which `attempt` gives centers. `isOver` ends it once it has any such value. */
async function bisect(
  first: number,
  attempt: (value: number) => Float64Array | undefined,
  isOver: () => boolean,
): Promise<Feasible | undefined> {
  let best: Feasible | undefined;
  let low = 0;
  let value = rounded(first);
  for (let steps = 0; value !== low && value !== best?.value && !(best && isOver()); steps++) {
    const centers = attempt(value);
    if (centers) best = { value, centers };
    else low = value;
    if (steps === MOST_DOUBLINGS && !(best && low > 0)) break;
    value = rounded(best ? (low + best.value) / 2 : 2 * low);
    await setImmediate();
  }
  return best;
}

/**
 * The least value at which the balls fit as a zigzag or a stack. `arrangementAt` gives more room for a larger value.
 * Stacks get a share of the time left, and at most so many seconds.
 */
export async function leastConstructed(
  first: number,
  arrangementAt: (value: number) => Arrangement | undefined,
  clock: Clock,
  [share, mostSeconds]: readonly [number, number],
): Promise<Feasible | undefined> {
  const zigzagAt = (value: number): Float64Array | undefined => {
    const arrangement = arrangementAt(value);
    return arrangement?.problem.sizes && arrangement.n <= MOST_ZIGZAG_BALLS ? asZigzag(arrangement) : undefined;
  };
  const stackAt = (value: number): Float64Array | undefined => {
    const arrangement = arrangementAt(value);
    return arrangement && asStack(arrangement, clock.timer(share * STEP_SHARE, mostSeconds * STEP_SHARE));
  };
  const zigzagged = await bisect(first, zigzagAt, () => clock.interrupted);
  if (zigzagged && !stackAt(zigzagged.value)) return zigzagged;
  const stacked = await bisect(first, stackAt, clock.timer(share, mostSeconds));
  return zigzagged && zigzagged.value < (stacked?.value ?? Infinity) ? zigzagged : stacked;
}
