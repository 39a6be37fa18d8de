import { Point } from "./point";
import { Wall } from "./wall";

/** Covers the rounding of quick tests and of boxes, which are in single precision. */
export const SINGLE_MARGIN: f32 = 1e-6;

/** A triangle of a mesh, or an edge of an outline. It has no inside: the distance to it is never negative. */
export abstract class Piece extends Wall {
  /** `packed` is the address of its numbers in single precision. They begin with a point in its middle. */
  constructor(readonly packed: usize) {
    super();
  }

  middleAlong(axis: i32): f32 {
    return load<f32>(this.packed + 4 * axis);
  }

  /** Sets `point` to one of four points whose bounding box holds the piece. */
  abstract hullPoint(index: i32, point: Point): void;

  /** Sets `normal` to the unit normal in its middle, on either side. */
  abstract middleNormal(normal: Point): void;

  /** A quick test that is true whenever the distance is under `reach`, and seldom otherwise. */
  abstract mayBeWithin(x: f32, y: f32, z: f32, reach: f32): bool;

  /** Whether the ray from a point along `ray` passes through it an odd number of times. */
  abstract isCrossedBy(x: f64, y: f64, z: f64, ray: Point): bool;
}
