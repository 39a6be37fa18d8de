import type { Vector } from "./vector.js";

/** One side of a container. Normals and axes have length 1. */
export type Wall =
  /** Inside is where normal · point ≤ offset. */
  | { readonly kind: "plane"; readonly normal: Vector; readonly offset: number }
  | { readonly kind: "sphere"; readonly center: Vector; readonly radius: number }
  /** Endless along the axis through `center`. */
  | { readonly kind: "cylinder"; readonly center: Vector; readonly axis: Vector; readonly radius: number };

export interface Bounds {
  readonly min: Vector;
  readonly max: Vector;
}

/** The points that are inside every wall. */
export interface Container {
  /** The canonical spelling: equal containers have equal keys. */
  readonly key: string;
  readonly walls: readonly Wall[];
  readonly bounds: Bounds;
  readonly volume: number;
}

/** What is to be packed, all but n. It is plain JSON and needs no file, so it can be stored or sent to a worker. */
export interface Problem {
  /** Equal problems have equal keys, however they were spelled. */
  readonly key: string;
  readonly container: Container;
}

export function problemOf(container: Container): Problem {
  return { key: container.key, container };
}
