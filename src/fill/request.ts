// Turns the options of `fill` into radii and a count, and refuses what cannot be done.

import { loadContainers } from "../formats/containers/load.js";
import { loadRealSizes } from "../formats/tables/sizes.js";
import { sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { FILL } from "../options/commands/fill.js";
import type { Parsed } from "../options/schema.js";
import { countOf, drawRadii, proportionsOf, type RealSizes } from "../problem/real-sizes.js";
import { adjustedMix, type BedSpec, countFor, densityOf } from "./amount.js";

/** Equal balls cannot fill more of space: π/√18. */
const DENSEST = Math.PI / Math.sqrt(18);
/** So few balls may fill more than that of a container that fits closely around them. */
const FEW_BALLS = 12;
/** Near the density of a random bed, for a first estimate of the count. */
const LIKELY_DENSITY = 0.63;
/** A density that a whole number of balls has exactly must not cost one more because of rounding. */
const DENSITY_ROUNDING = 1e-10;
/** A bed may be denser than was asked by the smaller of these. */
const DENSITY_EXCESS = { absolute: 0.01, relative: 0.05 };

const SAME_UNIT = "Check that the sizes and the container have the same unit.";

export interface Request extends BedSpec {
  /** Whether to find the radius at which the balls jam, to place them, or to find how many jam. */
  readonly goal: "radius" | "place" | "count";
  /** The balls. What the goal is to find is only a first estimate here. */
  readonly radii: Float64Array;
  readonly density?: number;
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

/** The fewest balls that have a density. */
function checkedCountFor(density: number, spec: BedSpec): number {
  const most = LIMITS.unstoredBalls;
  const least = density * (1 - DENSITY_ROUNDING);
  const n = countFor(least, spec, most);
  const reached = n < most ? density : densityOf(spec.radiiOf(n), spec.container, spec.gap);
  if (reached >= least) return n;
  throw new InputError(
    `The bed would have about ${shown((n * density) / reached)} balls. The limit is ${most}. ${SAME_UNIT}`,
  );
}

/** A first estimate of how many balls jam. */
export function likelyCount(spec: BedSpec): number {
  return checkedCountFor(LIKELY_DENSITY, spec);
}

/** Whether a bed's density is the one that was asked for. A whole number of balls is usually a little denser. */
export function hasDensity(density: number, asked: number): boolean {
  const most = asked + Math.min(DENSITY_EXCESS.absolute, DENSITY_EXCESS.relative * asked);
  return density >= asked * (1 - DENSITY_ROUNDING) && density <= most;
}

function radiiAt(density: number, withGap: BedSpec): Float64Array {
  const spec = { ...withGap, gap: 0 };
  const radii = spec.radiiOf(checkedCountFor(density, spec));
  if (hasDensity(densityOf(radii, spec.container), density)) return radii;
  return adjustedMix(density, spec, LIMITS.unstoredBalls) ?? radii;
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
  const sizes = values.sizes === undefined ? undefined : loadRealSizes(values.sizes, undefined, values.readAs);
  values.readAs?.checkUsed();
  // This refuses sizes that differ too widely.
  if (sizes) proportionsOf(sizes);
  const listed = sizes && listedCount(sizes, values);
  const count = listed ?? values.n;
  const equalRadius = radius ?? new Space(container).radiusOf((LIKELY_DENSITY * container.volume) / (count ?? 1));
  const radiiOf = sizes ? radiiFrom(sizes, listed) : (n: number) => new Float64Array(n).fill(equalRadius);
  const spec = { container, radiiOf, sizes, gap, seed };
  if (radius === undefined && !sizes && count !== undefined) return { ...spec, goal: "radius", radii: radiiOf(count) };

  const radii = density === undefined ? radiiOf(count ?? likelyCount(spec)) : radiiAt(density, spec);
  const goal = count === undefined && density === undefined ? "count" : "place";
  checkRadii(radii, spec);
  if (goal === "place") checkDensity(radii, spec, density);
  if (goal === "place" && gap > 0) checkRoomForGap(radii, spec);
  return { ...spec, goal, radii, density };
}
