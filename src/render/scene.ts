import type { Vector } from "../geometry/vector.js";
import type { Loop } from "./boundary/curves.js";

/** What a caption says about a packing. Its text is the user's. */
export interface Facts {
  /** The name of the container's file, or else its key. */
  readonly container: string;
  readonly dimension?: 2;
  /** The unit of length, if the container's file names one. */
  readonly unit?: string;
  /** Present if y points down in the container's file. */
  readonly yDown?: true;
  readonly speed?: string;
  readonly sizes?: string;
  /** The rest of the problem's key, such as a gap. */
  readonly rules?: string;
  readonly n: number;
  /** In the problem's units. */
  readonly radius: number;
  /** Null if only the centers must be in the container. The covering radius then takes its place. */
  readonly density: number;
  readonly coveringRadius?: number;
  /** These three are null if the packing has not converged far enough to count them. */
  readonly contacts: number | null;
  readonly wallContacts: number | null;
  readonly loose: number | null;
}

/** Triangles that are wound counterclockwise when seen from where no ball can be. */
export interface Surface {
  /** x, y, z of each vertex in turn. */
  readonly vertices: readonly number[];
  /** The unit normal at each vertex, pointing away from the balls. */
  readonly normals: readonly number[];
  /** Three vertex indices for each triangle. */
  readonly triangles: readonly number[];
}

/** The boundary of a container. */
export interface Boundary {
  readonly walls: Surface;
  readonly obstacles: Surface;
  /** Where walls meet or bend: x, y, z of both ends of each segment. */
  readonly edges: readonly number[];
  readonly periodic?: PeriodicFaces;
  /** The boundary in the plane. Then `walls` has only points whose convex hull holds it. */
  readonly loops?: readonly Loop[];
}

/** The periodic faces of a container. They are not among its walls, and their edges are already cut into dashes. */
export interface PeriodicFaces {
  /** Where x is 0. */
  readonly axes: readonly number[];
  /** x, y, z of each of their vertices in turn. */
  readonly vertices: readonly number[];
  /** The same vertices, moved out as far as a ball can reach through the faces. */
  readonly envelope: readonly number[];
}

/** A plane across an axis. Only the balls nearest to it are in the scene. */
export interface Slab {
  readonly axis: number;
  /** In the problem's units. */
  readonly at: number;
}

/** The shapes of travel-time balls that are not spheres. */
export interface Shapes {
  /** How fine the directions are. See `directionsOf`. */
  readonly level: number;
  /** For each ball, how far its surface is from its center in each direction, over its radius. */
  readonly reaches: readonly (readonly number[])[];
}

/**
 * A scene coordinate is (problem coordinate − `origin`) / `unit`. The container's longest side spans −1 to 1, together
 * with the balls that reach through its walls or periodic faces.
 */
export interface Frame {
  readonly origin: Vector;
  readonly unit: number;
}

/** All that a picture of a packing shows, as plain JSON. Its lengths are rounded, and fit only for drawing. */
export interface Scene {
  readonly facts: Facts;
  readonly frame: Frame;
  readonly container: Boundary;
  /** x, y, z and the Euclidean radius of each ball. With `shapes`, that is a mean radius. */
  readonly balls: readonly number[];
  readonly shapes?: Shapes;
  /** Whether balls reach beyond the container's bounds, as they may if only their centers must be inside. */
  readonly overhangs?: true;
  /** The two balls of each contact between balls. */
  readonly contacts: readonly number[];
  /** The ball of each contact with a wall, then x, y, z of the place. */
  readonly wallContacts: readonly number[];
  /** The same for each contact with a periodic image, or with a ball that is not in the slab. */
  readonly halfContacts?: readonly number[];
  /** How many contacts each ball has. A rattler has none. */
  readonly contactCounts: readonly number[];
  readonly slab?: Slab;
  /** With a slab, the number of each ball in the whole packing, from 1. */
  readonly numbers?: readonly number[];
  /** This many of the first balls were given, and could not move. */
  readonly fixed?: number;
}

/** Whether the packing is in the plane. */
export function isFlat({ facts }: { readonly facts: Pick<Facts, "dimension"> }): boolean {
  return facts.dimension === 2;
}

/** Under a thousandth of a pixel on any screen. */
const DECIMALS = 6;

export function rounded(value: number, decimals = DECIMALS): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
}

export function inFrame({ origin, unit }: Frame, [x, y, z]: Vector): Vector {
  return [(x - origin[0]) / unit, (y - origin[1]) / unit, (z - origin[2]) / unit];
}

/** The point that starts at `start` in a flat list of coordinates. */
export function pointAt(coordinates: ArrayLike<number>, start: number): Vector {
  return [coordinates[start], coordinates[start + 1], coordinates[start + 2]];
}

/** Lists of points whose convex hull holds the container, and the balls that reach through its periodic faces. */
export function outermostPoints({ walls, obstacles, periodic }: Boundary): (readonly number[])[] {
  return [walls.vertices, obstacles.vertices, periodic?.envelope ?? []];
}
