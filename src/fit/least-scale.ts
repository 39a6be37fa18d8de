// The least scale at which a container holds n balls of a radius.

import { DEFAULT_RESTARTS } from "../campaign/effort.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { scaledGeometry } from "../geometry/transform.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { parseContainers, scaledSpec } from "../problem/container.js";
import { customKey } from "../problem/custom/identity.js";
import { type Problem, problemOf } from "../problem/problem.js";
import { paddedSize, wallReach } from "../problem/spacing.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import type { Outcome } from "./answer.js";
import { bedMayBeat, grownBed } from "./bed.js";
import { type Arrangement, leastConstructed } from "./construct.js";
import type { Search } from "./search.js";

/** The share of the time and the most seconds for stacks, where the solver follows and where it cannot. */
const STACKING = { beforeSolver: [0.2, 4], alone: [0.6, 60] } as const;

/** For fewer balls than this, the solver beats any stack or bed by itself at once. */
const FEWEST_CONSTRUCTED = 30;

/** The radius at which n equal balls fill half of the container with their gaps, unless the clearance allows less. */
function looseRadius(problem: Problem, n: number): number {
  const { container } = problem;
  const space = new Space(container);
  const width = Math.min(...space.sidesOf(container.bounds));
  const byVolume = space.radiusOf(container.volume / 2 / n) / paddedSize(problem);
  return problem.spacing ? Math.min(byVolume, width / 2 / wallReach(problem)) : byVolume;
}

/** The stack of n balls with the largest radius. The search is on the inverse of the radius. */
async function largestStack({ problem, clock }: Search, n: number): Promise<VerifiedPacking | undefined> {
  const arrangementAt = (value: number): Arrangement => ({ problem, n, radius: 1 / value });
  const first = 1 / looseRadius(problem, n);
  const found = await leastConstructed(
    first,
    arrangementAt,
    clock,
    n > LIMITS.balls ? STACKING.alone : STACKING.beforeSolver,
  );
  return found && new VerifiedPacking(problem, found.centers, { origin: "stack" });
}

/** The better of a stack and a random bed. */
async function construct(search: Search, n: number): Promise<VerifiedPacking | undefined> {
  const { problem } = search;
  const stack = await largestStack(search, n);
  const arrangement = { problem, n, radius: stack?.radius ?? looseRadius(problem, n) };
  const bed = !stack || (await bedMayBeat(search, arrangement)) ? await grownBed(search, arrangement) : undefined;
  return bed && bed.radius > (stack?.radius ?? 0) ? bed : stack;
}

async function bestPacking(search: Search, n: number): Promise<{ radius: number; centers: Float64Array }> {
  const first = n < FEWEST_CONSTRUCTED ? undefined : await construct(search, n);
  if (n > LIMITS.balls) {
    if (first) return first;
    throw new InputError(
      `No stack or bed of ${n} balls was found in ${search.problem.key}. The solver takes ${LIMITS.balls} at most.`,
    );
  }
  if (first) await search.record(first);
  await search.rows((scaled) => scaled.filter((row) => row.n === n));
  await search.run(n, 1, search.options.time === undefined ? DEFAULT_RESTARTS.search : undefined);
  const [best, centers] = [(await search.rows()).find((row) => row.n === n), await search.centersOf(n)];
  if (!best || !centers) throw new Error(`The search ended before it had a packing of ${n} balls.`);
  return { radius: best.radius, centers };
}

/** A container from a file has no name at another scale, so its walls are scaled. */
function scaledFile(container: Container, factor: number): Container {
  const geometry = scaledGeometry(container, factor);
  return {
    ...geometry,
    key: customKey(geometry.walls, geometry.dimension),
    name: `${container.name ?? container.key} scaled by ${factor}`,
  };
}

export async function leastScale(search: Search, n: number, radius: number): Promise<Outcome> {
  const { problem, clock } = search;
  const best = await bestPacking(search, n);
  // Rounding up keeps the balls inside.
  const scale = (radius / best.radius) * (1 + 2 * Number.EPSILON);
  const container = scaledSpec(problem.container, scale);
  const stored = n <= LIMITS.balls;
  return {
    fit: { problem: problem.key, n, radius, bound: "upper", scale, container, stored, interrupted: clock.interrupted },
    get balls() {
      const scaled = container === undefined ? scaledFile(problem.container, scale) : parseContainers(container)[0];
      const centers = best.centers.map((coordinate) => coordinate * scale);
      return { problem: problemOf(scaled, undefined, problem.sizes, problem.spacing, problem), centers, radius };
    },
  };
}
