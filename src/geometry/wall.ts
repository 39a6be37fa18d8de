import type { Vector } from "./vector.js";

// Normals and axes have length 1.

/** Inside is where normal · point ≤ offset. */
export interface PlaneWall {
  readonly kind: "plane";
  readonly normal: Vector;
  readonly offset: number;
}

/** A solid that can be cut out of a container: with `obstacle`, the balls stay outside it. */
interface Solid {
  readonly obstacle?: true;
}

export interface SphereWall extends Solid {
  readonly kind: "sphere";
  readonly center: Vector;
  readonly radius: number;
}

export interface CylinderWall extends Solid {
  readonly kind: "cylinder";
  readonly center: Vector;
  readonly axis: Vector;
  readonly radius: number;
  /** Flat ends this far from the center, for an obstacle only. Without it the cylinder is unbounded. */
  readonly halfLength?: number;
}

/** The points within `radius` of a segment that runs `halfLength` each way from the center. */
export interface CapsuleWall extends Solid {
  readonly kind: "capsule";
  readonly center: Vector;
  readonly axis: Vector;
  readonly radius: number;
  readonly halfLength: number;
}

/** Its axes are x, y and z. */
export interface EllipsoidWall {
  readonly kind: "ellipsoid";
  readonly center: Vector;
  readonly semiAxes: Vector;
}

/** It is unbounded along `axis`, and its radius grows by `slope` for each unit of that. */
export interface ConeWall {
  readonly kind: "cone";
  readonly apex: Vector;
  readonly axis: Vector;
  readonly slope: number;
}

/** A closed surface. A point is inside when a ray from it crosses an odd number of triangles. */
export interface MeshWall extends Solid {
  readonly kind: "mesh";
  /** x, y, z of each vertex in turn. */
  readonly vertices: readonly number[];
  /** Three vertex indices for each triangle. None has zero area. */
  readonly triangles: readonly number[];
}

/**
 * Closed loops of lines and circular arcs in x and y, the same at every z. A point is inside when a ray from it crosses an
 * odd number of edges. Loops may touch but do not cross, and each has the inside on its left.
 */
export interface OutlineWall extends Solid {
  readonly kind: "outline";
  /**
   * For each loop, x, y and bulge of each corner in turn. The bulge belongs to the edge that starts there. It is the tangent
   * of a quarter of the angle that the edge turns through, counterclockwise: 0 for a line, and at most ±1, a semicircle.
   */
  readonly loops: readonly (readonly number[])[];
}

/** One side of a container. */
export type Wall =
  PlaneWall | SphereWall | CylinderWall | CapsuleWall | EllipsoidWall | ConeWall | MeshWall | OutlineWall;

/** A point's signed distance from a wall, and its gradient. */
export interface Clearance {
  /** To the nearest point of the wall: positive on the side where balls may be. */
  readonly distance: number;
  /** The unit direction in which `distance` grows fastest. Where several tie, it is one of them. */
  readonly normal: Vector;
}
