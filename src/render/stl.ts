// Balls as closed surfaces in binary STL, for a mesher. Each is a subdivided icosahedron just inside its ball, so the
// surfaces of two balls that touch have no point in common.

import type { ExportedPacking } from "../formats/packings/exported.js";
import { magnitudeOf, sidesOf } from "../geometry/bounds.js";
import { AXIS_NAMES, Space } from "../geometry/space.js";
import { add, cross, dot, length, normalized, ORIGIN, subtract, type Vector } from "../geometry/vector.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { TRIANGLE_COUNTS } from "../options/triangles.js";
import { icosphere } from "./icosphere.js";

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;
/** A file is built in memory, and with so many it has 1 GB. */
const MOST_TRIANGLES = 20_000_000;

/** Single precision moves a corner by less than half of this share of the largest coordinate. */
const ROUNDING = 2 ** -22;
/** The share of a radius that may be lost to that. */
const MOST_ROUNDING = 0.01;

type Packing = Pick<ExportedPacking, "centers" | "radius" | "radii" | "bounds" | "periodic" | "dimension" | "speed">;

interface Ball {
  readonly center: Vector;
  readonly radius: number;
}

interface Facet {
  readonly normal: Vector;
  readonly corners: readonly Vector[];
  /** Twice its area. */
  readonly size: number;
}

/** The triangles of a ball of radius 1, counterclockwise when seen from outside. */
function facetsOf(triangles: number): Facet[] {
  const { directions, triangles: faces } = icosphere(TRIANGLE_COUNTS.indexOf(triangles));
  return faces.map((face) => {
    const corners = face.map((corner) => directions[corner]);
    const product = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
    return { normal: normalized(product), corners, size: length(product) };
  });
}

/** How far a surface is from its ball at most, over the radius, and the share of the ball's volume that it lacks. */
export function resolutionOf(triangles: number): { depth: number; lostVolume: number } {
  let [least, volume] = [1, 0];
  for (const { normal, corners, size } of facetsOf(triangles)) {
    const height = dot(normal, corners[0]);
    least = Math.min(least, height);
    volume += (height * size) / 6;
  }
  return { depth: 1 - least, lostVolume: 1 - volume / new Space({}).ballVolume(1) };
}

/** Refuses balls that are not round solids. */
export function checkStl({ dimension, speed }: { readonly dimension?: 2; readonly speed?: unknown }): void {
  if (dimension === 2)
    throw new InputError("An STL has surfaces in 3D, and these discs are in the plane. Use the format dxf.");
  if (speed)
    throw new InputError("An STL has round balls, and under a speed the radius is a time. Use the format vtp.");
}

export function checkStlSize(balls: number, triangles: number): void {
  if (balls * triangles <= MOST_TRIANGLES) return;
  const fewer = TRIANGLE_COUNTS.findLast((count) => balls * count <= MOST_TRIANGLES);
  const way = fewer ? message`Give ${field("triangles", String(fewer))}, or use` : "Use";
  throw new InputError(
    message`An STL of ${balls} balls would have ${balls * triangles} triangles. The limit is ${MOST_TRIANGLES}. ${way} the format vtp, which has the centers and the radii.`,
  );
}

/** The balls, and each periodic image of one that reaches into the cell. */
function ballsOf({ centers, radius, radii, bounds, periodic = "" }: Packing): Ball[] {
  const [x, y, z] = sidesOf(bounds ?? { min: ORIGIN, max: ORIGIN }).map((side, axis) =>
    periodic.includes(AXIS_NAMES[axis]) ? side : 0,
  );
  const space = new Space({ periods: [x, y, z] });
  const beyondCell = (point: Vector): number =>
    Math.hypot(...space.axes.map((axis) => Math.max(0, Math.abs(point[axis]) - space.periods[axis] / 2)));
  return centers.flatMap((center, ball) => {
    const own = radii?.[ball] ?? radius;
    const images = space.shiftsNearCell(center, own).map((shift) => add(center, space.translation(shift)));
    return images.filter((image) => beyondCell(image) < own).map((image) => ({ center: image, radius: own }));
  });
}

/** By how much every radius is shortened, so that rounded corners stay inside their balls. */
function marginOf(balls: readonly Ball[]): number {
  let [magnitude, smallest] = [0, Infinity];
  for (const { center, radius } of balls) {
    magnitude = Math.max(magnitude, magnitudeOf({ min: center, max: center }) + radius);
    smallest = Math.min(smallest, radius);
  }
  const isInRange = Math.fround(ROUNDING * smallest) > 0 && Number.isFinite(Math.fround(magnitude));
  if (isInRange && ROUNDING * magnitude <= MOST_ROUNDING * smallest) return ROUNDING * magnitude;
  throw new InputError(
    `An STL has only 7 digits, which cannot shape a ball of radius ${smallest.toPrecision(3)} among coordinates up to ${magnitude.toPrecision(3)}. Move the container to the origin, or use the format vtp.`,
  );
}

/** `triangles` is the number for each ball, and one of `TRIANGLE_COUNTS`. */
export function writeStl(packing: Packing, triangles: number): Uint8Array {
  checkStl(packing);
  const balls = ballsOf(packing);
  checkStlSize(balls.length, triangles);
  const [facets, margin] = [facetsOf(triangles), marginOf(balls)];
  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * triangles * balls.length);
  const view = new DataView(bytes.buffer);
  const title = `packsweep: ${balls.length} balls of ${triangles} triangles each`;
  new TextEncoder().encodeInto(title.padEnd(HEADER_BYTES), bytes);
  view.setUint32(HEADER_BYTES, triangles * balls.length, true);
  let at = HEADER_BYTES + 4;
  const write = (origin: Vector, factor: number, vector: Vector): void => {
    for (let axis = 0; axis < 3; axis++, at += 4) view.setFloat32(at, origin[axis] + factor * vector[axis], true);
  };
  for (const { center, radius } of balls) {
    for (const { normal, corners } of facets) {
      write(ORIGIN, 1, normal);
      for (const corner of corners) write(center, radius - margin, corner);
      at += 2;
    }
  }
  return bytes;
}
