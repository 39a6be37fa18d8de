// Looks for a point of the container where a formula is not positive and finite, by branch and bound. Boxes that
// interval arithmetic proves valid are dropped and the others are bisected, so even a narrow dip or a pole is found.

import { type Bounds, longestAxis, magnitudeOf, middleOf, sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { add, length, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Clearance } from "../geometry/wall.js";
import { wallClearance } from "../geometry/wall-distance.js";
import { boundOver, type Interval } from "./bounds/interval.js";
import { type Sampler, samplerOf } from "./evaluate.js";
import { programOf } from "./program.js";
import type { FormulaSpeed, LinearSpeed } from "./speed.js";

export interface InvalidPoint {
  readonly point: Vector;
  /** Zero, negative, infinite or not a number. */
  readonly value: number;
}

/** After this many halvings a box is about 1e-12 of the container across, and counts as a point. */
const HALVINGS = 120;
/** If more boxes than this are undecided, only those most likely to hold an invalid point are kept. */
const MAX_BOXES = 400;
/** At this fraction of the container's size from a wall, rounding cannot put a point on the wrong side of it. */
const WALL_MARGIN = 1e-13;

interface Candidate {
  readonly box: Bounds;
  readonly bound: Interval;
  /** A point of the container in or near the box, and the speed there. */
  readonly point: Vector;
  readonly value: number;
}

export function clearanceIn({ walls }: Container, point: Vector): Clearance {
  return walls.map((wall) => wallClearance(wall, point)).reduce((a, b) => (b.distance < a.distance ? b : a));
}

function isValidSpeed(value: number): boolean {
  return value > 0 && value < Infinity;
}

function isBounded({ low, high }: Interval): boolean {
  return isValidSpeed(low) && isValidSpeed(high);
}

function halves({ min, max }: Bounds): Bounds[] {
  const sides = subtract(max, min);
  const axis = longestAxis({ min, max });
  const cut = ([x, y, z]: Vector): Vector => {
    const middle = min[axis] + sides[axis] / 2;
    return [axis === 0 ? middle : x, axis === 1 ? middle : y, axis === 2 ? middle : z];
  };
  return [
    { min, max: cut(max) },
    { min: cut(min), max },
  ];
}

/** The middle of a box or, if a wall passes through the box, a point just inside that wall. */
function pointFor(container: Container, { min, max }: Bounds, margin: number): Vector | undefined {
  const reach = length(subtract(max, min)) / 2;
  let point = middleOf({ min, max });
  let clearance = clearanceIn(container, point);
  if (clearance.distance > reach + margin) return point;
  if (clearance.distance < -reach - margin) return undefined;
  // In a corner, each step clears one more wall.
  for (let step = 0; step < 8; step++) {
    point = add(point, scale(clearance.normal, 2 * margin - clearance.distance));
    clearance = clearanceIn(container, point);
    if (clearance.distance >= margin) return point;
  }
  return undefined;
}

/** Boxes that may hold a zero or a pole come first, and among them those whose sample is the most extreme. */
function mostLikelyInvalid(candidates: Candidate[]): Candidate[] {
  if (candidates.length <= MAX_BOXES) return candidates;
  const unbounded = candidates.filter(({ bound }) => !isBounded(bound)).sort((a, b) => a.value - b.value);
  if (unbounded.length > MAX_BOXES) unbounded.splice(MAX_BOXES / 2, unbounded.length - MAX_BOXES);
  return [...unbounded, ...candidates.filter(({ bound }) => isBounded(bound))].slice(0, MAX_BOXES);
}

/** A nearby invalid point whose coordinates have few digits, if there is one. It reads better in a message. */
function withShortCoordinates(
  invalid: InvalidPoint,
  container: Container,
  sample: Sampler,
  size: number,
): InvalidPoint {
  const firstDigit = Math.floor(Math.log10(size));
  const roundedTo = (digits: number): Vector => {
    const unit = 10 ** (firstDigit - digits);
    const [x, y, z] = invalid.point.map((value) => Number((Math.round(value / unit) * unit).toPrecision(15)) + 0);
    return [x, y, z];
  };
  for (let digits = 0; digits <= 12; digits++) {
    const point = roundedTo(digits);
    const [value] = sample(...point);
    if (!isValidSpeed(value) && clearanceIn(container, point).distance >= 0) return { point, value };
  }
  return { ...invalid, point: roundedTo(6) };
}

export function findInvalidPoint(speed: LinearSpeed | FormulaSpeed, container: Container): InvalidPoint | undefined {
  const program = programOf(speed);
  const sample = samplerOf(speed);
  const { bounds } = container;
  const size = Math.max(...sidesOf(bounds));
  const margin = WALL_MARGIN * magnitudeOf(bounds);

  let boxes = [bounds];
  let candidates: Candidate[] = [];
  for (let halving = 0; halving <= HALVINGS && boxes.length > 0; halving++) {
    candidates = [];
    for (const box of boxes) {
      const bound = boundOver(program, box);
      const point = isBounded(bound) && !bound.mayBeUndefined ? undefined : pointFor(container, box, margin);
      if (!point) continue;
      const [value] = sample(...point);
      if (!isValidSpeed(value)) return withShortCoordinates({ point, value }, container, sample, size);
      candidates.push({ box, bound, point, value });
    }
    boxes = mostLikelyInvalid(candidates).flatMap(({ box }) => halves(box));
  }
  // A box that is bounded but partly undefined is accepted: the domain of a root ends there, on a wall.
  const last = candidates.find(({ bound }) => !isBounded(bound));
  return (
    last &&
    withShortCoordinates(
      { point: last.point, value: last.bound.high < Infinity ? 0 : Infinity },
      container,
      sample,
      size,
    )
  );
}
