import type { Vector } from "../vector.js";
import type { Triangles } from "./bodies.js";
import type { Ring } from "./edges.js";

/** Collects the triangles of a surface that packsweep constructs. Equal corners become one vertex. */
export class MeshBuilder implements Triangles {
  readonly vertices: Vector[] = [];
  readonly triangles: Ring[] = [];
  readonly #indices = new Map<string, number>();

  /** Adds a convex polygon. A corner may repeat the one before it. */
  add(corners: readonly Vector[]): void {
    const ring = corners.map((corner) => this.#indexOf(corner)).filter((index, i, all) => index !== all.at(i - 1));
    for (let i = 2; i < ring.length; i++) this.triangles.push([ring[0], ring[i - 1], ring[i]]);
  }

  #indexOf([x, y, z]: Vector): number {
    const key = `${x} ${y} ${z}`;
    const index = this.#indices.get(key) ?? this.vertices.push([x + 0, y + 0, z + 0]) - 1;
    this.#indices.set(key, index);
    return index;
  }
}

/** A direction along an axis, in which heights are measured. */
export interface Up {
  readonly axis: number;
  readonly sign: 1 | -1;
}

export function heightOf(point: Vector, { axis, sign }: Up): number {
  return sign * point[axis];
}

/**
 * The part of a convex polygon that is not above a level, or no corners if none of it is below. Polygons that share an
 * edge get the same point on it, to the last bit.
 */
export function partBelow(corners: readonly Vector[], level: number, up: Up): Vector[] {
  const above = (point: Vector): number => heightOf(point, up) - level;
  if (corners.every((corner) => above(corner) >= 0)) return [];
  return corners.flatMap((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const [low, high] = above(corner) < above(next) ? [corner, next] : [next, corner];
    const kept = above(corner) <= 0 ? [corner] : [];
    if (!(above(low) < 0 && above(high) > 0)) return kept;
    const share = above(low) / (above(low) - above(high));
    const at = (axis: number): number =>
      axis === up.axis ? up.sign * level : low[axis] + share * (high[axis] - low[axis]);
    return [...kept, [at(0), at(1), at(2)]];
  });
}
