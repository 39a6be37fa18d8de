import type { Bounds } from "./bounds.js";
import type { Vector } from "./vector.js";
import type { Wall } from "./wall.js";

/** The points that are inside every wall. */
export interface Container {
  /** The canonical spelling: equal containers have equal keys. */
  readonly key: string;
  /** The name of the file that it came from, for people. It is no part of the key. */
  readonly name?: string;
  /** The unit of length that its drawing states, such as `mm`. It is no part of the key. */
  readonly unit?: string;
  /** Present if y points down in its drawing, as in SVG. Its pictures are then drawn that way. It is no part of the key. */
  readonly yDown?: true;
  readonly walls: readonly Wall[];
  readonly bounds: Bounds;
  /** In the plane, its area. */
  readonly volume: number;
  /**
   * Present for a container in the plane z = 0. Its bounds then have z from 0 to 0, and its walls act in that plane. See
   * `Space`.
   */
  readonly dimension?: 2;
  /**
   * The period along x, y and z, with 0 for an axis that does not wrap around. It is absent if none does. Along a periodic
   * axis the bounds span one period, centered on the origin, and the walls do not change. See `Space`.
   */
  readonly periods?: Vector;
}
