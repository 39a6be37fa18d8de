import { magnitudeOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { centerOf, negated, scale } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";
import { wallDistanceWithin, wallMagnitude } from "../geometry/wall-distance.js";
import type { Problem } from "../problem/problem.js";
import { relativeSizes } from "../problem/sizes.js";
import { paddedSize, wallReach } from "../problem/spacing.js";
import { type Contact, type Examination, noPacking, type Tightest, type VerifiedRadius } from "./examination.js";
import { ImageTree } from "./image-tree.js";
import { contactsWithOwnImages, IMAGE_ERROR, radiusBetweenOwnImages } from "./periodic.js";
import { type Scope, scopeOf } from "./scope.js";
import { contactsWithWall } from "./wall-contacts.js";

/** A bound on the rounding error of a distance, in units of the largest length that enters it. */
const ROUNDING = 4 * Number.EPSILON;

/** Writing two centers as decimals changes their distance by less than this, in units of the largest coordinate. */
const DECIMAL_ERROR = 2 * Number.EPSILON;

/**
 * The multiple of `ROUNDING` that each kind of wall needs. It grows with the number of floating-point operations in the
 * wall's distance function. A value that is too small lets the verifier overstate a radius.
 */
const ROUNDINGS: Readonly<Record<Wall["kind"], number>> = {
  plane: 1,
  sphere: 1,
  cylinder: 2,
  capsule: 2,
  cone: 4,
  ellipsoid: 4,
  mesh: 4,
  outline: 4,
};

/** The most by which rounding can overstate the distance from a point in the container to one of its walls. */
function wallRounding(wall: Wall, { bounds }: Container): number {
  return ROUNDING * ROUNDINGS[wall.kind] * Math.max(magnitudeOf(bounds), wallMagnitude(wall));
}

/** The relative sizes of the balls against each other and against the walls, with the gap and the clearance. */
function extentsOf(problem: Problem, sizes: Float64Array): { apart: Float64Array; offWalls: Float64Array } {
  if (!problem.spacing) return { apart: sizes, offWalls: sizes };
  // The sums round, and so did the division that made the spacing relative.
  const roundedUp = 1 + 2 * Number.EPSILON;
  return {
    apart: sizes.map((size) => paddedSize(problem, size) * roundedUp),
    offWalls: sizes.map((size) => wallReach(problem, size) * roundedUp),
  };
}

/** The largest radius that the walls allow. */
function radiusWithinWalls(
  container: Container,
  centers: Float64Array,
  sizes: Float64Array,
  { walls, exempt }: Scope,
): VerifiedRadius {
  const roundings = walls.map((wall) => wallRounding(wall, container));
  let radius = Infinity;
  let tightest: Tightest = { kind: "wall", ball: 0, wall: 0 };
  for (let ball = exempt; ball < sizes.length; ball++) {
    const center = centerOf(centers, ball);
    for (let wall = 0; wall < roundings.length; wall++) {
      const reach = radius * sizes[ball] + 2 * roundings[wall];
      const allowed = (wallDistanceWithin(walls[wall], center, reach) - roundings[wall]) / sizes[ball];
      if (allowed >= radius) continue;
      tightest = { kind: "wall", ball, wall };
      // A center that is not a number, or so far off that its distance overflows, allows no radius at all.
      if (!Number.isFinite(allowed)) return { radius: 0, tightest };
      radius = allowed;
    }
  }
  return { radius, tightest };
}

/** Sizes ascend, so a ball can only touch an earlier one within twice its own radius. */
function radiusBetweenBalls(
  tree: ImageTree,
  sizes: Float64Array,
  limit: VerifiedRadius,
  decimalError: number,
  exempt: number,
): VerifiedRadius {
  let { radius, tightest } = limit;
  for (let ball = Math.max(1, exempt); ball < sizes.length && radius > 0; ball++) {
    tree.forEachEarlierNeighbor(
      ball,
      2 * radius * sizes[ball] * (1 + 2 * ROUNDING) + decimalError,
      (other, distance) => {
        const allowed = ((distance - decimalError) / (sizes[ball] + sizes[other])) * (1 - ROUNDING);
        if (allowed >= radius) return;
        radius = allowed;
        tightest = { kind: "pair", balls: [other, ball] };
      },
    );
  }
  return { radius, tightest };
}

/** Examines balls at these centers. It trusts nothing but the problem and the centers. */
export function examineEuclidean(problem: Problem, centers: Float64Array, scope = scopeOf(problem)): Examination {
  const { container } = problem;
  const unknown = centers.findIndex((coordinate) => !Number.isFinite(coordinate));
  if (centers.length === 0 || centers.length % 3 !== 0 || unknown >= 0) {
    return noPacking({ radius: 0, tightest: { kind: "wall", ball: Math.max(0, Math.floor(unknown / 3)), wall: 0 } });
  }
  const sizes = relativeSizes(problem.sizes, centers.length / 3);
  const { apart, offWalls } = extentsOf(problem, sizes);
  const withinWalls = radiusWithinWalls(container, centers, offWalls, scope);
  if (withinWalls.radius <= 0) return noPacking(withinWalls);
  const tree = new ImageTree(container, centers);
  const error = (container.periods ? IMAGE_ERROR : DECIMAL_ERROR) * tree.magnitude;
  const withinCell = radiusBetweenOwnImages(tree.cell, apart, error);
  const limit = withinCell.radius < withinWalls.radius ? withinCell : withinWalls;
  const { radius, tightest } = radiusBetweenBalls(tree, apart, limit, error, scope.exempt);

  const contactsOf = (ball: number, gap: number): Contact[] => {
    const own = { ball, center: centerOf(centers, ball), radius: radius * apart[ball] };
    const atWalls = { ...own, radius: radius * offWalls[ball] };
    const reach = atWalls.radius + gap;
    const near = scope.walls.filter((wall) => wallDistanceWithin(wall, own.center, reach) <= reach);
    const contacts = near.flatMap((wall) => contactsWithWall(wall, atWalls, gap));
    if (container.periods) contacts.push(...contactsWithOwnImages(tree.cell, own, gap));
    tree.forEachEarlierNeighbor(ball, 2 * own.radius + gap, (other, distance, shift) => {
      if (distance > own.radius + radius * apart[other] + gap) return;
      const away = scale(tree.offset(ball, other, shift), 1 / distance);
      contacts.push({ ball, other, away }, { ball: other, other: ball, away: negated(away) });
    });
    return contacts;
  };
  return {
    radius,
    tightest,
    volume: () => new Space(container).volumeOf(sizes, radius),
    contacts: (tolerance) => [...sizes.keys()].flatMap((ball) => contactsOf(ball, tolerance * radius)),
  };
}
