// Rebuilds a packing of equal balls out of whole orbits of a group. Relaxing keeps the symmetry while it is stable.

import { ballCount, norm, Packing } from "../balls";
import { spend } from "../effort";
import { drawPoint } from "../geometry/container";
import { Point } from "../geometry/point";
import { List } from "../list";
import { chance, randomIndex, uniform } from "../random";
import { Move, shake } from "../search/moves";
import { SymmetryGroup } from "./symmetry-group";

/** In radii. A ball this near to one already placed is taken to be the same ball. */
const SAME_BALL = 1.0;
/** Tries to find a free place for one more orbit, after which the remaining balls are placed without symmetry. */
const MOST_MISSES = 200;

const point = new Point();
const image = new Point();
const sum = new Point();

export class Symmetrizer {
  readonly group: SymmetryGroup = new SymmetryGroup();
  private source: Packing = Packing.create();
  private order: List<i32> = new List<i32>();
  private placed: i32 = 0;

  /** Keeps the orbit of each ball in turn, in random order, until `kept` balls are placed. New orbits fill the rest. */
  symmetrize(packing: Packing, kept: i32): void {
    const source = this.source;
    source.copyFrom(packing);
    this.placed = 0;
    this.order.reset(ballCount);
    for (let ball = 0; ball < ballCount; ball++) {
      const other = randomIndex(ball + 1);
      this.order.set(ball, this.order.at(other));
      this.order.set(other, ball);
    }
    for (let k = 0; k < ballCount && this.placed < kept; k++) {
      const ball = this.order.at(k);
      point.set(source.x(ball), source.y(ball), source.z(ball));
      this.placeOrbit(packing, packing.scale, SAME_BALL * packing.scale);
    }

    for (let misses = 0; this.placed < ballCount; misses++) {
      drawPoint(point);
      // At first only a large hole is accepted. After misses, points snap to mirrors and axes from further away.
      const missShare = f64(misses) / MOST_MISSES;
      const snap = uniform(0.5, 1.6 + 6 * missShare) * packing.scale;
      if (this.placeOrbit(packing, snap, (1.5 - missShare) * packing.scale)) misses = 0;
      else if (misses >= MOST_MISSES) packing.place(this.placed++, point.x, point.y, point.z);
    }
  }

  /** Moves `point` onto the mirrors and axes whose images of it are within `snap`. */
  private snapPoint(snap: f64): void {
    const group = this.group;
    // Averaging over part of a point's stabilizer may bring the rest within reach, so it is repeated.
    for (let pass = 0; pass < 4; pass++) {
      let count = 0;
      sum.set(0, 0, 0);
      for (let k = 0; k < group.order; k++) {
        group.elements[k].apply(point, image);
        if (norm(image.x - point.x, image.y - point.y, image.z - point.z) > snap) continue;
        sum.addScaled(image, 1);
        count++;
      }
      if (count === 1) return;
      point.set(sum.x / count, sum.y / count, sum.z / count);
    }
  }

  /** Adds the orbit of `point`, unless it has too many balls or comes within `clearance` of a center. */
  private placeOrbit(packing: Packing, snap: f64, clearance: f64): bool {
    this.snapPoint(snap);
    spend(2 + 0.03 * f64(this.placed));
    if (isNear(packing, 0, this.placed, point, clearance)) return false;
    let end = this.placed;
    for (let k = 0; k < this.group.order; k++) {
      this.group.elements[k].apply(point, image);
      if (isNear(packing, this.placed, end, image, 0.1 * packing.scale)) continue;
      if (end === ballCount) return false;
      packing.place(end++, image.x, image.y, image.z);
    }
    this.placed = end;
    return true;
  }
}

function isNear(packing: Packing, first: i32, end: i32, place: Point, distance: f64): bool {
  for (let ball = first; ball < end; ball++) {
    const dx = packing.x(ball) - place.x;
    const dy = packing.y(ball) - place.y;
    const dz = packing.z(ball) - place.z;
    if (dx * dx + dy * dy + dz * dz < distance * distance) return true;
  }
  return false;
}

/** New orbits in place of all the balls. */
export class SymmetricStart extends Move {
  constructor(private symmetrizer: Symmetrizer) {
    super();
  }

  apply(packing: Packing, _radius: f64): bool {
    this.symmetrizer.symmetrize(packing, 0);
    return true;
  }
}

/** Moves an orbit or two elsewhere, or shakes them all. */
export class SymmetricMove extends Move {
  constructor(private symmetrizer: Symmetrizer) {
    super();
  }

  apply(packing: Packing, radius: f64): bool {
    const order = this.symmetrizer.group.order;
    const shakes = chance(0.5);
    if (shakes) shake(packing, uniform(0.3, 0.8) * radius);
    this.symmetrizer.symmetrize(packing, shakes ? ballCount : ballCount - order - randomIndex(order));
    return true;
  }
}
