import type { Vector } from "../geometry/vector.js";
import type { Program } from "./program.js";

/** `level + slope · point`. A constant speed has no slope. */
export interface LinearSpeed {
  readonly kind: "linear";
  readonly key: string;
  readonly level: number;
  readonly slope: Vector;
}

export interface FormulaSpeed {
  readonly kind: "formula";
  readonly key: string;
  readonly program: Program;
}

/** Measurements at the nodes of a regular grid. Between them the speed is the spline of `spline.ts`. */
export interface FieldSpeed {
  readonly kind: "field";
  readonly key: string;
  readonly origin: Vector;
  readonly steps: Vector;
  /** Nodes along each axis: two or more. */
  readonly counts: Vector;
  /** Along x, then y, then z. */
  readonly values: readonly number[];
  /** Present for a field in the plane. It has two equal layers, of which the first is at z = 0. */
  readonly dimension?: 2;
  /** Present where balls may reach far beyond the grid. The speed there is that of the grid's nearest point. */
  readonly isHeldAtEdges?: true;
}

/**
 * How fast a point can be crossed. With a speed, distance is the least travel time.
 * Equal speeds have equal keys. The key of a field is a hash; any other is an expression for the speed.
 */
export type Speed = LinearSpeed | FormulaSpeed | FieldSpeed;
