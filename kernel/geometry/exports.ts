// What the host calls to describe a container. A vector is three numbers in a row, and a direction has length 1.

import { addMesh, addSignedWall, walls } from "./container";
import { Edge } from "./edge";
import { Ellipsoid } from "./ellipsoid";
import { Piece } from "./piece";
import { Point } from "./point";
import { Triangle } from "./triangle";
import { Cone, FarSide, Plane, Rod, RoundWall } from "./wall";

export { setBounds } from "./container";

/** Vectors that the host has given for the next wall. */
const given: Point[] = [];
let pieces: Piece[] = [];

export function giveVector(x: f64, y: f64, z: f64): void {
  given.push(Point.of(x, y, z));
}

/** Takes the outward normal. */
export function addPlane(offset: f64): void {
  addSignedWall(new Plane(given.shift(), offset));
}

/** Takes the center and the axis, which is zero for a sphere. */
export function addRoundWall(halfLength: f64, radius: f64, isObstacle: bool): void {
  addSignedWall(new RoundWall(given.shift(), given.shift(), halfLength, radius, isObstacle ? -1 : 1));
}

/** Adds the far side of a round wall that was added as number `wall`, for a ball that may be as wide as it is. */
export function addFarSide(wall: i32): void {
  const round = changetype<RoundWall>(walls[wall]);
  addSignedWall(new FarSide(round, round.center, round.axis, new Point()));
}

/** Takes the center and the axis. */
export function addRod(halfLength: f64, radius: f64): void {
  addSignedWall(new Rod(given.shift(), given.shift(), halfLength, radius));
}

/** Takes the apex and the axis. The radius grows by `slope` for each unit along the axis. */
export function addCone(slope: f64): void {
  const apex = given.shift();
  const axis = given.shift();
  const cosine = 1 / sqrt(1 + slope * slope);
  addSignedWall(new Cone(apex, axis, slope * cosine, cosine));
  addSignedWall(new Cone(apex, axis, slope * cosine, -cosine));
}

/** Takes the center and the semi-axes. The crease runs along each axis that is longer than the shortest. */
export function addEllipsoid(): void {
  const wall = new Ellipsoid(given.shift(), given.shift());
  addSignedWall(wall);
  const axes = wall.semiAxes;
  const shortest = min(axes.x, min(axes.y, axes.z));
  if (axes.x > shortest) giveVector(1, 0, 0);
  if (axes.y > shortest) giveVector(0, 1, 0);
  if (axes.z > shortest) giveVector(0, 0, 1);
  while (given.length < 2) giveVector(0, 0, 0);
  addSignedWall(new FarSide(wall, wall.center, given.shift(), given.shift()));
}

/** Takes three corners, for the next mesh. */
export function addTriangle(): void {
  const corner = given.shift();
  const side = given.shift();
  const otherSide = given.shift();
  side.addScaled(corner, -1);
  otherSide.addScaled(corner, -1);
  pieces.push(new Triangle(corner, side, otherSide));
}

/** Takes the two ends, for the next outline. */
export function addEdge(bulge: f64): void {
  pieces.push(new Edge(given.shift(), given.shift(), bulge));
}

/** Makes a mesh or an outline of the pieces added since the last one. Outlines follow the other walls, and meshes come last. */
export function closeMesh(isObstacle: bool): void {
  addMesh(pieces, isObstacle);
  pieces = [];
}
