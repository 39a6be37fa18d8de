// Turns an order into radii and a count, and refuses what cannot be done.

import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import { countOf, drawRadii, proportionsOf, type RealSizes } from "../problem/real-sizes.js";
import { adjustedMix, type BedSpec, countFor, densityOf, roomOf } from "./amount.js";
import type { Order } from "./order.js";
import { checkProfile } from "./profile/bins.js";

/** By dimension: the most that equal balls can fill, what a random bed of them reaches, and a first estimate for any bed. */
const DENSITIES = {
  2: { densest: Math.PI / Math.sqrt(12), random: 0.86, likely: 0.83 },
  3: { densest: Math.PI / Math.sqrt(18), random: 0.64, likely: 0.63 },
};
/** So few balls may fill more than that of a container that fits closely around them. */
const FEW_BALLS = 12;
/** A density that a whole number of balls has exactly must not cost one more because of rounding. */
const DENSITY_ROUNDING = 1e-10;
/** A bed may be denser than was asked by the smaller of these. */
const DENSITY_EXCESS = { absolute: 0.01, relative: 0.05 };

const SAME_UNIT = "Check that the sizes and the container have the same unit.";

export interface Request extends BedSpec, Pick<Order, "density" | "profile"> {
  /** Whether to find the radius at which the balls jam, to place them, or to find how many jam. */
  readonly goal: "radius" | "place" | "count";
  /** The balls. What the goal is to find is only a first estimate here. */
  readonly radii: Float64Array;
}

function shown(value: number): number {
  return Number(value.toPrecision(4));
}

function densitiesIn(container: Container): (typeof DENSITIES)[2 | 3] {
  return DENSITIES[new Space(container).dimension];
}

/** A list has a count of its own. Fewer balls are taken from it evenly, so they keep its proportions. */
function radiiFrom(sizes: RealSizes, listed: number | undefined): BedSpec["radiiOf"] {
  if (listed === undefined) return (n) => drawRadii(sizes, n).radii;
  const { radii } = drawRadii(sizes, listed);
  return (n) => new Float64Array(n).map((_, ball) => radii[Math.floor(((ball + 0.5) * listed) / n)]);
}

/** The number of balls that the sizes fix, if they do. */
function listedCount(sizes: RealSizes, { n, density }: Order): number | undefined {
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
  return checkedCountFor(densitiesIn(spec.container).likely, { ...spec, container: roomOf(spec) });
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

function checkRadii(radii: Float64Array, { container, gap, clearance }: BedSpec): void {
  const diameter = 2 * radii[radii.length - 1];
  const sides = new Space(container).sidesOf(container.bounds);
  for (const [axis, side] of sides.entries()) {
    const [extra, spacing] = container.periods?.[axis]
      ? [gap, `gap of ${gap}`]
      : [2 * clearance, `clearance of ${clearance}`];
    if (diameter + extra < side) continue;
    const ball = `A ball of diameter ${shown(diameter)}${diameter < side ? ` with a ${spacing}` : ""}`;
    const advice =
      diameter + extra === side ? "Rounding needs a margin, so make the container slightly wider." : SAME_UNIT;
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
  const { densest, random } = densitiesIn(container);
  const { words } = new Space(container);
  const density = asked ?? densityOf(radii, container);
  const subject =
    asked === undefined ? `${n} balls would have density ${shown(density)}` : message`${field("density")} is ${asked}`;
  if (radii[0] === radii[n - 1] && density > densest && (asked !== undefined || n > FEW_BALLS)) {
    throw new InputError(
      message`${subject}, but equal ${words.ball}s cannot exceed ${shown(densest)}. A random bed of them reaches about ${random}.`,
    );
  }
  if (density >= 1)
    throw new InputError(message`${subject}: their ${words.volume} is more than the container's. ${SAME_UNIT}`);
}

/**
 * With half the gap added to each radius, the balls must fit in the bounding box, which grows by as much at each wall and
 * shrinks by the clearance. Boxes fill space, so equal balls cannot exceed their densest packing in one.
 */
function checkRoomForSpacing(radii: Float64Array, { container, gap, clearance }: BedSpec): void {
  const n = radii.length;
  const space = new Space(container);
  const sides = space
    .sidesOf(container.bounds)
    .map((side, axis) => side + (space.periods[axis] ? 0 : gap - 2 * clearance));
  const density = densityOf(radii, { ...container, volume: sides.reduce((a, b) => a * b) }, gap);
  const most = radii[0] === radii[n - 1] ? densitiesIn(container).densest : 1;
  if (density <= most) return;
  const [ofGap, ofClearance] = [field("gap", String(gap)), field("clearance", String(clearance))];
  const kept = gap && clearance ? message`${ofGap} and ${ofClearance}` : message`${gap ? ofGap : ofClearance}`;
  throw new InputError(
    message`${n} balls cannot keep ${kept} in this container: they need at least ${shown(density / most)} times its room. Ask for fewer balls or a smaller ${gap ? "gap" : "clearance"}.`,
  );
}

export function requestOf(order: Order): Request {
  const { container, sizes, radius, density, gap, clearance, seed, profile } = order;
  // This refuses sizes that differ too widely.
  if (sizes) proportionsOf(sizes);
  const listed = sizes && listedCount(sizes, order);
  const count = listed ?? order.n;
  const { volume } = roomOf({ container, clearance });
  if (volume === 0) {
    throw new InputError(
      message`${field("clearance", String(clearance))} leaves no room in the container. ${SAME_UNIT}`,
    );
  }
  const equalRadius = radius ?? new Space(container).radiusOf((densitiesIn(container).likely * volume) / (count ?? 1));
  const radiiOf = sizes ? radiiFrom(sizes, listed) : (n: number) => new Float64Array(n).fill(equalRadius);
  const spec = { container, radiiOf, sizes, gap, clearance, seed, profile };
  const radii = density === undefined ? radiiOf(count ?? likelyCount(spec)) : radiiAt(density, spec);
  if (radius !== undefined || sizes) checkRadii(radii, spec);
  if (profile) checkProfile(container, profile, 2 * radii[0]);
  if (radius === undefined && !sizes) return { ...spec, goal: "radius", radii };

  const goal = count === undefined && density === undefined ? "count" : "place";
  if (goal === "place") checkDensity(radii, spec, density);
  if (goal === "place" && gap + clearance > 0) checkRoomForSpacing(radii, spec);
  return { ...spec, goal, radii, density };
}
