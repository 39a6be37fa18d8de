// The contacts of centers with walls that confine only them.

import type { Container } from "../geometry/container.js";
import { forEachNear } from "../geometry/mesh/tree.js";
import { type Edge, fromEdge } from "../geometry/outline/edge.js";
import { edgeTreeOf } from "../geometry/outline/tree.js";
import { Space } from "../geometry/space.js";
import { forEachNearPiece, isSurface, type SurfaceWall } from "../geometry/surface.js";
import { add, centerOf, length, negated, normalized, scale, subtract, type Vector } from "../geometry/vector.js";
import { wallDistanceWithin } from "../geometry/wall-distance.js";
import type { Contact, Examination } from "./examination.js";
import { contactsWithWall } from "./wall-contacts.js";

/** Triangles or edges whose normals differ by less than this are one face. */
const SAME_FACE = 1e-6;

/** The normal on the left of a line or an arc, at a point of it. */
function normalAt({ from, to, bulge }: Edge, [x, y]: Vector): Vector {
  const chord = subtract(to, from);
  const offset = subtract(scale(add(from, to), 0.5), [x, y, 0]);
  return normalized(add(scale([-chord[1], chord[0], 0], 1 - bulge * bulge), scale(offset, 4 * bulge)));
}

/** A center on a surface is too near it for their offset to have a direction, so the faces give their own normals. */
function normalsNear(wall: SurfaceWall, center: Vector, gap: number): Vector[] {
  const normals: Vector[] = [];
  const note = (normal: Vector): number => {
    if (normals.every((other) => length(subtract(normal, other)) > SAME_FACE)) normals.push(normal);
    return gap;
  };
  if (wall.kind === "mesh") forEachNearPiece(wall, center, gap, (_offset, _distance, inward) => note(inward));
  else forEachNear(edgeTreeOf(wall), fromEdge, [center[0], center[1], 0], gap, (edge) => note(normalAt(edge, center)));
  return wall.obstacle ? normals.map(negated) : normals;
}

/** The contacts of a center with the walls that are within `gap` of it. */
export function contactsOfCenter({ walls }: Container, ball: number, center: Vector, gap: number): Contact[] {
  return walls
    .filter((wall) => wallDistanceWithin(wall, center, gap) <= gap)
    .flatMap((wall) =>
      isSurface(wall)
        ? normalsNear(wall, center, gap).map((away) => ({ ball, away }))
        : contactsWithWall(wall, { ball, center, radius: 0 }, gap),
    )
    .map((contact) => ({ ...contact, place: center }));
}

/** Adds them to an examination that has measured only between balls. */
export function withConfinedCenters(found: Examination, container: Container, centers: Float64Array): Examination {
  const n = centers.length / 3;
  const contacts = (tolerance: number): Contact[] => {
    const gap = tolerance * new Space(container).radiusOf(found.volume() / n);
    const onWalls = Array.from({ length: n }, (_, ball) =>
      contactsOfCenter(container, ball, centerOf(centers, ball), gap),
    );
    return found.contacts(tolerance).concat(onWalls.flat());
  };
  return { ...found, contacts };
}
