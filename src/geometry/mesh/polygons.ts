import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import type { Vector } from "../vector.js";

/** A mesh as a file has it: vertices may repeat, and faces may have any number of corners and be wound either way. */
export interface Polygons {
  readonly source: string;
  readonly vertices: readonly Vector[];
  /** The vertex indices around each face. */
  readonly faces: readonly (readonly number[])[];
  /** The file and line of a face, to begin a message about it. */
  placeOf(face: number): string;
}

/** Readers call this as soon as they know the number of faces, or have read that many. */
export function checkFaceCount(count: number, place: string): void {
  if (count > LIMITS.faces) {
    throw new InputError(`${place}: the mesh has more than the limit of ${LIMITS.faces} faces. Simplify it.`);
  }
}

export function checkVertexCount(count: number, place: string): void {
  if (count > LIMITS.vertices) {
    throw new InputError(`${place}: the mesh has more than the limit of ${LIMITS.vertices} vertices. Simplify it.`);
  }
}

export function checkTriangleCount(count: number, place: string): void {
  if (count > LIMITS.triangles) {
    throw new InputError(`${place}: the faces split into more than the limit of ${LIMITS.triangles} triangles.`);
  }
}

export function countTriangles({ faces }: Polygons): number {
  return faces.reduce((sum, corners) => sum + corners.length - 2, 0);
}

export function checkCornerCounts(polygons: Polygons): void {
  const { source, faces, placeOf } = polygons;
  const oversized = faces.findIndex((corners) => corners.length > LIMITS.corners);
  if (oversized >= 0) {
    throw new InputError(`${placeOf(oversized)}: this face has more than the limit of ${LIMITS.corners} corners.`);
  }
  checkTriangleCount(countTriangles(polygons), source);
}
