// A symmetry keeps the centroid of the balls, and is fixed by the images of two points that are not in line with it. So
// each pair of possible images gives two candidates, a rotation and its mirror image, and each candidate is tested.

import { sidesOf } from "../geometry/bounds.js";
import { Space } from "../geometry/space.js";
import {
  across,
  add,
  centerOf,
  dot,
  length,
  negated,
  normalized,
  perpendicularTo,
  scale,
  subtract,
  type Vector,
} from "../geometry/vector.js";
import { isCurved } from "../problem/metric.js";
import { fixedCount } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import type { BestPacking } from "../problem/results.js";
import { relativeSizes } from "../problem/sizes.js";
import { CenterTree } from "../verify/center-tree.js";
import { examine } from "../verify/radius.js";
import { contactsByBall } from "../verify/structure.js";
import { between, frameOf, INVERSION, type Isometry, imageOf } from "./isometry.js";
import { ProblemSymmetry } from "./problem.js";
import { planeSymbol, schoenflies } from "./schoenflies.js";

/** Points count as one within this fraction of the container's longest side. */
const TOLERANCE = 1e-6;

/** The same under a curved speed, where the centers are less exact. */
const CURVED_TOLERANCE = 1e-4;

/** The largest tolerance, as a fraction of the radius of n equal balls that have the container's volume. */
const MAX_TOLERANCE = 1e-2;

/** A point gives a precise direction if it is this many tolerances away. */
const PRECISE = 100;

/** More pairs of images are not tried. Only a very fine mesh of a sphere has so many. */
const MAX_PAIRS = 2e8;

/** A point that is not the center, and the points that a symmetry may map it to. */
interface Anchor {
  readonly point: Vector;
  readonly images: readonly Vector[];
}

/** The point that is farthest by `distance`, from the first set that has a precise one. None if all are at 0. */
function anchorOf(
  sets: readonly (readonly Vector[])[],
  distance: (point: Vector) => number,
  tolerance: number,
): Anchor | undefined {
  // The second term breaks a tie along a mesh's edge in favor of a corner.
  const score = (point: Vector): number => distance(point) + length(point) / PRECISE;
  for (const least of [PRECISE * tolerance, tolerance / 2]) {
    for (const set of sets) {
      const points = set.filter((point) => distance(point) > least);
      if (points.length === 0) continue;
      const point = points.reduce((best, next) => (score(next) > score(best) ? next : best));
      return { point, images: set.filter((other) => Math.abs(length(other) - length(point)) <= tolerance) };
    }
  }
  return undefined;
}

/** Each isometry that maps both anchors to one of their images. */
function* candidatesOf(a: Anchor, b: Anchor, tolerance: number): Generator<Isometry> {
  const from = frameOf(a.point, b.point);
  const [product, slack] = [dot(a.point, b.point), tolerance * (length(a.point) + length(b.point))];
  for (const first of a.images) {
    for (const second of b.images) {
      if (Math.abs(dot(first, second) - product) > slack) continue;
      const [u, v, w] = frameOf(first, second);
      yield between(from, [u, v, w]);
      yield between(from, [u, v, negated(w)]);
    }
  }
}

/** The rotation by one radian. Its powers come close to every rotation about the axis. */
function turnAbout(axis: Vector): Isometry {
  const from = frameOf(axis, perpendicularTo(normalized(axis)));
  return between(from, frameOf(axis, add(scale(from[1], Math.cos(1)), scale(from[2], Math.sin(1)))));
}

/** The group of a problem and of balls at these centers. Only balls of equal `sizes` may take each other's place. */
export function pointGroupOfBalls(
  problem: Problem,
  centers: readonly Vector[],
  sizes: readonly number[],
): string | null {
  const { container } = problem;
  if (container.periods || centers.length === 0) return null;
  const size = Math.max(...sidesOf(container.bounds));
  const tolerance = Math.min(
    (isCurved(problem) ? CURVED_TOLERANCE : TOLERANCE) * size,
    MAX_TOLERANCE * new Space(container).radiusOf(container.volume / centers.length),
  );
  const center = scale(centers.reduce(add), 1 / centers.length);
  const balls = centers.map((point) => subtract(point, center));
  const tree = new CenterTree(Float64Array.from(balls.flat()));
  const whole = new ProblemSymmetry(problem, { center, size, tolerance });

  const holds = (isometry: Isometry): boolean | undefined =>
    balls.every((point, ball) => {
      let found = false;
      const visit = (other: number): void => {
        found ||= sizes[other] === sizes[ball];
      };
      tree.forEachEarlierNeighbor(balls.length, tolerance, visit, imageOf(isometry, point));
      return found;
    }) && whole.holds(isometry);

  const sets = [balls, ...whole.landmarks()];
  const a = anchorOf(sets, length, tolerance);
  const groupOf = (first: Anchor, second: Anchor, symbolOf: typeof schoenflies): string | null => {
    const elements: Isometry[] = [];
    const isSame = (one: Isometry, other: Isometry): boolean =>
      one.every((row, i) => length(subtract(row, other[i])) <= (PRECISE * tolerance) / size);
    for (const candidate of candidatesOf(first, second, tolerance)) {
      const verdict = holds(candidate);
      if (verdict === undefined) return null;
      // Two walls may have a landmark in common, which gives a candidate twice.
      if (verdict && !elements.some((element) => isSame(element, candidate))) elements.push(candidate);
    }
    return symbolOf(elements);
  };
  if (container.dimension === 2) {
    // The isometries of the plane are those that keep a point above it.
    const above: Vector = [0, 0, size];
    const turns = holds(turnAbout(above));
    if (!a) return turns ? "D∞" : null;
    return turns === false ? groupOf(a, { point: above, images: [above] }, planeSymbol) : null;
  }

  // Where nothing marks a direction, only a curved speed can break the symmetry, and then the group is not known.
  if (!a) return holds(turnAbout([1, 0, 0])) && holds(turnAbout([0, 1, 0])) ? "Kh" : null;
  const axis = normalized(a.point);
  const b = anchorOf(sets, (point) => length(across(point, axis)), tolerance);
  if (!b) {
    const inverts = holds(INVERSION);
    return holds(turnAbout(axis)) && inverts !== undefined ? (inverts ? "D∞h" : "C∞v") : null;
  }
  // A wall that does not bound the container may be all that marks a second direction.
  if (holds(turnAbout(axis)) !== false || a.images.length * b.images.length > MAX_PAIRS) return null;
  return groupOf(a, b, schoenflies);
}

/**
 * The Schoenflies symbol of the isometries that map a problem, and those balls of a packing that are not rattlers, to
 * themselves. It is null where it is not known. docs/publishing.md has the definition.
 */
export function pointGroup(
  problem: Problem,
  { centers, loose }: Pick<BestPacking, "centers" | "loose">,
): string | null {
  if (loose === null || problem.container.periods) return null;
  const n = centers.length / 3;
  const contacts = loose > 0 ? contactsByBall(problem.container, examine(problem, centers), n) : undefined;
  const sizes = relativeSizes(problem.sizes, n).slice();
  // A fixed ball is never a rattler, and only another fixed one can take its place.
  sizes.fill(0, 0, fixedCount(problem));
  const held = [...sizes.keys()].filter((ball) => !contacts || sizes[ball] === 0 || contacts[ball].length > 0);
  return pointGroupOfBalls(
    problem,
    held.map((ball) => centerOf(centers, ball)),
    held.map((ball) => sizes[ball]),
  );
}
