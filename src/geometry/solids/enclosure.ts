import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { type Bounds, boundsAround, boundsOf, magnitudeOf, middleOf, sidesOf } from "../bounds.js";
import { edgeTreeOf } from "../outline/tree.js";
import { dot, length, negated, ORIGIN, type Vector } from "../vector.js";
import type { Wall } from "../wall.js";
import { wallClearance, wallMagnitude } from "../wall-distance.js";
import { firstPartLeavingNoRoom, type Part } from "./part.js";
import { Polytope, planesOfBounds } from "./polytope.js";

/** A solid that reaches this many times farther than any length in its walls counts as unbounded. */
const UNBOUNDED_RATIO = 10 * LIMITS.aspectRatio;

/** Walls are first moved outward by this fraction of the search radius, to tell a flat solid from an empty one. */
const SLACK = 1e-13;

/** The bounds of curved walls are too wide by about this fraction of a side. */
const BOUNDS_TOLERANCE = 1e-4;

/** About 20 tangent planes find one side of a bounding box. Only a solid that shrinks to a point needs this many. */
const MAX_TANGENTS = 100;

const IS_CONVEX: Readonly<Record<Wall["kind"], boolean>> = {
  plane: true,
  sphere: true,
  cylinder: true,
  capsule: true,
  ellipsoid: true,
  cone: true,
  mesh: false,
  outline: false,
};

/** Convex walls that enclose a part. A mesh or an outline need not be convex, so its bounding box replaces it. */
function convexWalls({ walls, extent }: Part): Wall[] {
  return walls.flatMap((wall) => {
    if (wall.kind === "outline") return planesOfBounds(edgeTreeOf(wall)).slice(0, 4);
    return !IS_CONVEX[wall.kind] && extent ? planesOfBounds(extent.bounds) : [wall];
  });
}

/** Cuts with tangent planes until the polytope's farthest corner along `direction` is almost inside the walls. */
function tighten(polytope: Polytope, curved: readonly Wall[], direction: Vector, slack: number): void {
  for (let tangent = 0; tangent < MAX_TANGENTS; tangent++) {
    const corners = polytope.corners();
    if (corners.length === 0) return;
    const farthest = corners.reduce((a, b) => (dot(b, direction) > dot(a, direction) ? b : a));
    const { distance, normal } = curved
      .map((wall) => wallClearance(wall, farthest))
      .reduce((a, b) => (b.distance < a.distance ? b : a));
    if (distance > -BOUNDS_TOLERANCE * Math.min(...sidesOf(boundsOf(corners)))) return;
    if (!polytope.cut({ normal: negated(normal), offset: distance + slack - dot(normal, farthest) })) return;
  }
}

function cutByWalls(box: Bounds, walls: readonly Wall[], slack: number): Polytope {
  const polytope = new Polytope(box);
  for (const wall of walls) if (wall.kind === "plane") polytope.cut({ ...wall, offset: wall.offset + slack });
  const curved = walls.filter(({ kind }) => kind !== "plane");
  if (curved.length > 0) for (const { normal } of planesOfBounds(box)) tighten(polytope, curved, normal, slack);
  return polytope;
}

/** A polytope around what is inside every part, or why there is none. It is exact where all walls are planes. */
function enclose(parts: readonly Part[]): Polytope | "empty" | "flat" | { readonly openToward: Vector } {
  const walls = parts.flatMap(convexWalls);
  const searchRadius = UNBOUNDED_RATIO * (Math.max(0, ...walls.map(wallMagnitude)) || 1);
  const rough = cutByWalls(
    boundsAround(ORIGIN, [searchRadius, searchRadius, searchRadius]),
    walls,
    SLACK * searchRadius,
  ).corners();
  if (rough.length === 0) return "empty";
  const bounds = boundsOf(rough);
  if (magnitudeOf(bounds) > searchRadius / 2)
    return { openToward: rough.reduce((a, b) => (length(b) > length(a) ? b : a)) };

  // Cutting down from such a large box loses precision, so it is done again from a box that fits.
  const side = Math.max(...sidesOf(bounds));
  const polytope = cutByWalls(boundsAround(middleOf(bounds), [side, side, side]), walls, 0);
  return polytope.volume() / side / side / side > Number.EPSILON ? polytope : "flat";
}

/** A polytope that fits closely around what is inside every part. An empty, flat or unbounded solid is refused. */
export function enclosureOf(parts: readonly Part[]): Polytope {
  const enclosure = enclose(parts);
  if (enclosure instanceof Polytope) return enclosure;
  if (typeof enclosure === "string") {
    const { place } = firstPartLeavingNoRoom(parts, (some) => typeof enclose(some) === "string");
    throw new InputError(
      `${place}: the container is ${enclosure}, as this wall and those before it leave no room. ` +
        "Check its position, and that a plane's normal points out of the container.",
    );
  }
  const { openToward } = enclosure;
  const direction = openToward.map((value) => Number((value / length(openToward)).toFixed(2))).join(", ");
  throw new InputError(
    `${parts.at(-1)?.place}: the container is unbounded. After this last wall it is still open toward ` +
      `(${direction}). Add a wall on that side.`,
  );
}
