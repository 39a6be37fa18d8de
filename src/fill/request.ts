// Turns the options of `fill` into radii and a count, and refuses what cannot be done.

import { loadContainers } from "../formats/containers/load.js";
import { loadRealSizes } from "../formats/tables/sizes.js";
import { sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { FILL } from "../options/commands/fill.js";
import type { Parsed } from "../options/schema.js";
import { countOf, drawRadii, proportionsOf, type RealSizes } from "../problem/real-sizes.js";
import { densityOf } from "./schedule.js";
import type { BedSpec } from "./soft-bed.js";

/** Equal balls cannot fill more of space: π/√18. */
const DENSEST = Math.PI / Math.sqrt(18);
/** So few balls may fill more than that of a container that fits closely around them. */
const FEW_BALLS = 12;
/** Near the density of a random bed, for a first estimate of the count. */
const LIKELY_DENSITY = 0.63;
/** A density that a whole number of balls has exactly must not cost one more because of rounding. */
const DENSITY_ROUNDING = 1e-10;

const SAME_UNIT = "Check that the sizes and the container have the same unit.";

export interface Request extends BedSpec {
  /** Whether to find the radius at which n balls jam, to place n balls, or to find the count, of which n is a guess. */
  readonly goal: "radius" | "place" | "count";
  readonly n: number;
  /** Absent if the balls are equal. */
  readonly sizes?: RealSizes;
}

type Values = Parsed<typeof FILL>;

function shown(value: number): number {
  return Number(value.toPrecision(4));
}

function containerOf(specs: Values["container"] = []): Container {
  const containers = specs.flatMap((spec) => loadContainers(spec));
  if (containers.length === 1) return containers[0];
  throw new InputError(
    containers.length === 0
      ? message`A bed needs ${field("container")}, as in ${field("container", "box:20,20,20")}.`
      : message`${field("container")} names ${containers.length}, but this command takes one.`,
  );
}

/** A list has a count of its own. Fewer balls are taken from it evenly, so they keep its proportions. */
function radiiFrom(sizes: RealSizes, listed: number | undefined): BedSpec["radiiOf"] {
  if (listed === undefined) return (n) => drawRadii(sizes, n).radii;
  const { radii } = drawRadii(sizes, listed);
  return (n) => new Float64Array(n).map((_, ball) => radii[Math.floor(((ball + 0.5) * listed) / n)]);
}

/** The number of balls that the sizes fix, if they do. */
function listedCount(sizes: RealSizes, { n, density }: Values): number | undefined {
  if (sizes.kind === "ramp") {
    if (n !== undefined) return n;
    throw new InputError(message`${field("sizes", "1..n")} needs ${field("n")}, since the radii depend on it.`);
  }
  const listed = countOf(sizes);
  if (listed === undefined || (density === undefined && (n ?? listed) === listed)) return listed;
  const other = field(density === undefined ? "n" : "density");
  throw new InputError(
    message`${field("sizes")} lists ${listed} ${listed === 1 ? "ball" : "balls"}, so it takes no ${other}. For any number of balls, give ${field("radius")}, a distribution, or a mix like 1:30%,0.5:70%.`,
  );
}

/** The fewest balls that have a density, by bisection. */
function countFor(density: number, { container, radiiOf }: BedSpec, gap: number): number {
  const reached = (n: number): number => densityOf(radiiOf(n), container, gap);
  const isEnough = (n: number): boolean => reached(n) >= density * (1 - DENSITY_ROUNDING);
  let [low, high] = [0, 1];
  while (!isEnough(high)) {
    if (high === LIMITS.unstoredBalls) {
      const needed = (high * density) / reached(high);
      throw new InputError(
        `The bed would have about ${shown(needed)} balls. The limit is ${LIMITS.unstoredBalls}. ${SAME_UNIT}`,
      );
    }
    [low, high] = [high, Math.min(LIMITS.unstoredBalls, 4 * high)];
  }
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** A first estimate of how many balls jam. */
export function likelyCount(spec: BedSpec): number {
  return countFor(LIKELY_DENSITY, spec, spec.gap);
}

function checkRadii(radii: Float64Array, { container, gap }: BedSpec): void {
  const diameter = 2 * radii[radii.length - 1];
  const sides = sidesOf(container.bounds);
  for (const [axis, side] of sides.entries()) {
    if (diameter + (container.periods?.[axis] ? gap : 0) < side) continue;
    const ball = `A ball of diameter ${shown(diameter)}${diameter < side ? ` with a gap of ${gap}` : ""}`;
    const advice = diameter === side ? "Rounding needs a margin, so make the container slightly wider." : SAME_UNIT;
    throw new InputError(
      `${ball} needs more room than the container's width of ${shown(side)} along ${"xyz"[axis]}. ${advice}`,
    );
  }
  if (Math.max(...sides) / radii[0] <= LIMITS.bedLength) return;
  throw new InputError(
    `The container is more than the limit of ${LIMITS.bedLength} times as long as the radius ${shown(radii[0])}. ${SAME_UNIT}`,
  );
}

function checkDensity(radii: Float64Array, { container }: BedSpec, asked: number | undefined): void {
  const n = radii.length;
  const density = asked ?? densityOf(radii, container);
  const subject =
    asked === undefined ? `${n} balls would have density ${shown(density)}` : message`${field("density")} is ${asked}`;
  if (radii[0] === radii[n - 1] && density > DENSEST && (asked !== undefined || n > FEW_BALLS)) {
    throw new InputError(
      message`${subject}, but equal balls cannot exceed ${shown(DENSEST)}. A random bed of them reaches about 0.64.`,
    );
  }
  if (density >= 1) throw new InputError(message`${subject}: their volume is more than the container's. ${SAME_UNIT}`);
}

/**
 * With half the gap added to each radius, the balls must fit in the bounding box, which grows by as much at each wall.
 * Boxes fill space, so equal balls cannot exceed `DENSEST` in one.
 */
function checkRoomForGap(radii: Float64Array, { container, gap }: BedSpec): void {
  const n = radii.length;
  const sides = sidesOf(container.bounds).map((side, axis) => side + (container.periods?.[axis] ? 0 : gap));
  const density = densityOf(radii, { ...container, volume: sides[0] * sides[1] * sides[2] }, gap);
  const most = radii[0] === radii[n - 1] ? DENSEST : 1;
  if (density <= most) return;
  throw new InputError(
    message`${n} balls cannot keep ${field("gap", String(gap))} in this container: they need at least ${shown(density / most)} times its room. Ask for fewer balls or a smaller gap.`,
  );
}

export function requestOf(values: Values): Request {
  const { radius, density, gap = 0, seed = "1" } = values;
  const container = containerOf(values.container);
  const sizes = values.sizes === undefined ? undefined : loadRealSizes(values.sizes);
  // This refuses sizes that differ too widely.
  if (sizes) proportionsOf(sizes);
  const listed = sizes && listedCount(sizes, values);
  const count = listed ?? values.n;
  const equalRadius = radius ?? Math.cbrt((LIKELY_DENSITY * container.volume) / (count ?? 1) / ((4 / 3) * Math.PI));
  const radiiOf = sizes ? radiiFrom(sizes, listed) : (n: number) => new Float64Array(n).fill(equalRadius);
  const spec = { container, radiiOf, gap, seed };
  if (radius === undefined && !sizes && count !== undefined) return { ...spec, goal: "radius", n: count };

  const n = count ?? (density === undefined ? likelyCount(spec) : countFor(density, spec, 0));
  const goal = count === undefined && density === undefined ? "count" : "place";
  const radii = radiiOf(n);
  checkRadii(radii, spec);
  if (goal === "place") checkDensity(radii, spec, density);
  if (goal === "place" && gap > 0) checkRoomForGap(radii, spec);
  return { ...spec, goal, n, sizes };
}
