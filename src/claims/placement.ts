// The walls and the fixed centers of a file's packing.

import { loadFixed } from "../formats/fixed-centers.js";
import type { Claim } from "../formats/packings/claim.js";
import type { Container } from "../geometry/container.js";
import { movedInside, wallBefore } from "../geometry/inside.js";
import { Space } from "../geometry/space.js";
import { centerOf, length, subtract, type Vector } from "../geometry/vector.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import type { ProblemOptions } from "../options/options.js";
import type { FixedOption } from "../options/placement.js";
import type { Reading } from "../options/read-as.js";
import { type FixedCenters, fixedCount, type Placement, pointsOf, wallsOf } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";

/** Centers in the problem's frame, and each one's place in the file, from 0. */
export interface OrderedCenters {
  readonly centers: Float64Array;
  readonly order: readonly number[];
}

interface Given extends Pick<ProblemOptions, "walls">, Reading {
  readonly fixed?: FixedOption | FixedCenters;
}

/** Puts the ball that is nearest to each fixed center first, and exactly there. */
function withFixedFirst(
  source: string,
  found: OrderedCenters,
  fixed: FixedCenters,
  space: Space,
  slack: number,
): OrderedCenters {
  const [centers, order] = [found.centers.slice(), [...found.order]];
  for (const [ball, point] of pointsOf(fixed).entries()) {
    const isThere = (other: number): boolean =>
      length(space.minimumImage(subtract(centerOf(centers, other), point))) <= slack;
    let match = ball;
    while (match < order.length && !isThere(match)) match++;
    if (match >= order.length) {
      throw new InputError(
        message`${source} has no ball at (${space.coordinates(point).join(", ")}), which is center ${ball + 1} of ${field("fixed")}.`,
      );
    }
    centers.set(centerOf(centers, ball), 3 * match);
    centers.set(point, 3 * ball);
    [order[ball], order[match]] = [order[match], order[ball]];
  }
  return { centers, order };
}

/** Rounding a center on a wall may put it outside. It is moved back, if `slack` explains that. */
function withinRounding(container: Container, point: Vector, slack: number): Vector {
  const inside = wallBefore(container, point) < 0 ? point : movedInside(container, point);
  return length(subtract(inside, point)) <= slack ? inside : point;
}

/** The options replace what the file says. Rounding in the file may have moved a center by up to `slack`. */
export function placed(
  { source, labels }: Claim,
  found: OrderedCenters,
  container: Container,
  given: Given,
  slack: number,
): OrderedCenters & { readonly placement: Placement } {
  const { walls } = wallsOf(given.walls ?? (labels.walls === "centers" ? "centers" : undefined));
  const n = found.order.length;
  if (walls && n < 2)
    throw new InputError(message`${source} has one ball, and with ${field("walls", "centers")} a radius needs two.`);
  const pointAt = (ball: number): Vector =>
    walls ? withinRounding(container, centerOf(found.centers, ball), slack) : centerOf(found.centers, ball);
  const confined = walls
    ? { ...found, centers: Float64Array.from(found.order.flatMap((_, ball) => pointAt(ball))) }
    : found;
  // Other programs use the word for other things, and ours names the container beside it.
  const count = labels.container && /^\d+$/.test(labels.fixed ?? "") ? Number(labels.fixed) : 0;
  if (count > n) throw new InputError(`${source} says that ${count} centers are fixed, but has only ${n}.`);
  const first = Array.from({ length: count }, (_, ball) => pointAt(ball));
  // If one of them is outside, the verifier names it.
  const listed = given.fixed ?? (count > 0 && first.every((point) => wallBefore(container, point) < 0) && first);
  if (!listed) return { ...confined, placement: { walls } };
  const fixed = loadFixed(listed, { container, walls }, undefined, given.readAs);
  return { ...withFixedFirst(source, confined, fixed, new Space(container), 2 * slack), placement: { walls, fixed } };
}

/** A stored center must be inside in exact arithmetic too, so one that is on a wall is moved in by its last digits. */
export function clearOfWalls(problem: Problem, centers: Float64Array): Float64Array {
  if (!problem.walls) return centers;
  const moved = centers.slice();
  for (let ball = fixedCount(problem); 3 * ball < centers.length; ball++) {
    const center = centerOf(centers, ball);
    if (wallBefore(problem.container, center) < 0) moved.set(movedInside(problem.container, center), 3 * ball);
  }
  return moved;
}
