import { forEachNearPiece, type SurfaceWall } from "../geometry/surface.js";
import { add, length, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";
import { isObstacle, wallClearance } from "../geometry/wall-distance.js";
import type { Contact } from "./examination.js";

/**
 * If the normals at two very close points differ by more than this, the points are on opposite sides of a wall's axis.
 */
const NORMAL_JUMP = 1e-3;

const PROBES: readonly Vector[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

export interface Ball {
  readonly ball: number;
  readonly center: Vector;
  readonly radius: number;
}

/** One direction for each point where the ball touches the wall. Triangles or edges around the same point count once. */
function surfaceDirections(wall: SurfaceWall, { center, radius }: Ball, gap: number): Vector[] {
  const near: { away: Vector; distance: number }[] = [];
  forEachNearPiece(wall, center, radius + gap, (offset, distance) => {
    near.push({ away: scale(offset, 1 / distance), distance });
    return radius + gap;
  });
  const samePlace = 2 * Math.sqrt((2 * gap) / radius);
  const directions: Vector[] = [];
  for (const { away } of near.sort((a, b) => a.distance - b.distance)) {
    if (directions.every((other) => length(subtract(away, other)) > samePlace)) directions.push(away);
  }
  return directions;
}

/** A ball on the axis of a round wall touches it on all sides. Moving the center slightly reveals those directions. */
function contactsWithRoundWall(wall: Wall, { ball, center }: Ball, gap: number): Contact[] {
  const away = wallClearance(wall, center).normal;
  if (isObstacle(wall)) return [{ ball, away }];
  const normalNearby = (direction: Vector): Vector =>
    wallClearance(wall, add(center, scale(direction, 4 * gap))).normal;
  if (length(subtract(normalNearby(away), away)) < NORMAL_JUMP) return [{ ball, away }];
  return [
    { ball, away },
    ...[away, ...PROBES].map((probe): Contact => ({ ball, away: normalNearby(probe), repeated: true })),
  ];
}

/** A ball's contacts with one wall, given that the wall is at most `gap` from it. */
export function contactsWithWall(wall: Wall, touching: Ball, gap: number): Contact[] {
  const { ball, center } = touching;
  switch (wall.kind) {
    case "plane":
      return [{ ball, away: wallClearance(wall, center).normal }];
    case "sphere":
    case "cylinder":
    case "capsule":
    case "ellipsoid":
    case "cone":
      return contactsWithRoundWall(wall, touching, gap);
    case "mesh":
    case "outline":
      return surfaceDirections(wall, touching, gap).map((away) => ({ ball, away }));
  }
}
