// Stacks are counted fastest, and fit best, between walls that lie along the axes. So a container from a file is first
// rotated to lie that way, and its orientation in the file does not matter.

import { type Bounds, boundsOf, cornersOfBounds, sidesOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { verticesOf } from "../../geometry/mesh/corners.js";
import { enclosureOf } from "../../geometry/solids/enclosure.js";
import { planesOfBounds } from "../../geometry/solids/polytope.js";
import { type Axes, along, COORDINATE_AXES, transformedWall } from "../../geometry/transform.js";
import { centerOf, cross, dot, normalized, perpendicularTo, subtract, type Vector } from "../../geometry/vector.js";
import type { PlaneWall } from "../../geometry/wall.js";
import { isObstacle } from "../../geometry/wall-distance.js";
import { isCustomKey } from "../../problem/custom/identity.js";
import { NEGLIGIBLE, ownDirections } from "./orientations.js";

/** A rotation must shrink the volume of the bounding box to this share. The bounds of curved walls are not exact. */
const SMALLER = 0.999;

interface Rotation {
  readonly axes: Axes;
  /** The container's, along those axes. */
  readonly bounds: Bounds;
}

export interface Upright {
  readonly container: Container;
  /** Centers in this container, rotated back into the given one. */
  restore(centers: Float64Array): Float64Array;
}

function rotationTo(axes: Axes, { walls, bounds }: Container): Rotation {
  const convex = [...planesOfBounds(bounds), ...walls.filter((wall) => !isObstacle(wall))].flatMap((wall) =>
    wall.kind === "mesh"
      ? planesOfBounds(boundsOf(verticesOf(wall).map((vertex) => along(axes, vertex))))
      : [transformedWall(wall, axes)],
  );
  return { axes, bounds: boundsOf(enclosureOf([{ walls: convex, place: "" }]).corners()) };
}

/** The rotation with the smallest bounding box, if one along the container's own directions has a smaller one. */
function bestRotation(container: Container): Rotation | undefined {
  if (!isCustomKey(container.key) || container.periods || container.dimension === 2) return undefined;
  if (container.walls.some(({ kind }) => kind === "ellipsoid" || kind === "outline")) return undefined;
  const volumeOf = (bounds: Bounds): number => sidesOf(bounds).reduce((product, side) => product * side);
  const own = ownDirections(container);
  let best: Rotation | undefined;
  for (const w of own) {
    for (const other of own.length > 1 ? own.filter((each) => each !== w) : [perpendicularTo(w)]) {
      const u = normalized(cross(other, w));
      const rotation = rotationTo([u, cross(w, u), w], container);
      if (volumeOf(rotation.bounds) < SMALLER * volumeOf((best ?? container).bounds)) best = rotation;
    }
  }
  return best;
}

/** The plane without its negligible tilts. Within the bounds it allows no point that the given one forbids. */
function straightened(plane: PlaneWall, bounds: Bounds, radius: number): PlaneWall {
  const sides = sidesOf(bounds);
  const [x, y, z] = plane.normal.map((part, axis) =>
    Math.abs(part) * Math.max(sides[axis], radius) < NEGLIGIBLE * radius ? 0 : part,
  );
  const normal: Vector = normalized([x, y, z]);
  const rise = Math.max(...cornersOfBounds(bounds).map((corner) => dot(subtract(plane.normal, normal), corner)));
  return { ...plane, normal, offset: plane.offset - rise };
}

/** A bisection asks about one container at many radii. */
const rotations = new WeakMap<Container, Rotation | undefined>();

export function upright(container: Container, radius: number): Upright {
  if (!rotations.has(container)) rotations.set(container, bestRotation(container));
  const rotation = rotations.get(container);
  if (!rotation) return { container, restore: (centers) => centers };
  const { axes, bounds } = rotation;
  const walls = container.walls
    .map((wall) => transformedWall(wall, axes))
    .map((wall) => (wall.kind === "plane" ? straightened(wall, bounds, radius) : wall));
  const back = COORDINATE_AXES.map((axis) => along(axes, axis));
  return {
    container: { ...container, walls, bounds },
    restore: (centers) => centers.map((_, i) => dot(back[i % 3], centerOf(centers, Math.floor(i / 3)))),
  };
}
