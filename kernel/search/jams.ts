// A jam is a group of balls that press on each other and on the walls, and so limit the scale whatever the other balls
// do. Soft balls hardly notice a small jam, such as a disc in a pocket that is slightly too narrow. So the search records
// the jams that the finish finds, and refuses every packing that has one of them again.

import { ballCount, freeCount, Packing } from "../balls";
import { spend } from "../effort";
import { Gaps } from "../finish/gaps";
import { List } from "../list";
import { randomIndex } from "../random";
import { space } from "../space";

/** A gap whose force is below this share of the largest is no contact. */
const LEAST_FORCE = 1e-4;
/** In radii. A ball this near to a place of a jam is taken to be at that place. */
const SAME_PLACE = 0.3;

export class Jams {
  /** The number of balls in the jam that `find` has found. */
  foundSize: i32 = 0;

  /** x, y and z of each ball of each jam in turn. */
  private places: List<f64> = new List<f64>();
  /** Where each jam ends in `places`. */
  private ends: List<i32> = new List<i32>();
  /** A forest of the balls, with a tree for each jam. A ball that bears no load has −1. */
  private parents: List<i32> = new List<i32>();

  clear(): void {
    this.places.length = 0;
    this.ends.length = 0;
  }

  /** Records the jams of a finished packing, from the forces in its gaps. */
  record(packing: Packing, gaps: Gaps): void {
    const parents = this.parents;
    parents.length = 0;
    for (let ball = 0; ball < ballCount; ball++) parents.push(-1);
    let largest: f64 = 0;
    for (let k = 0; k < gaps.count; k++) largest = max(largest, gaps.at(k).force);
    for (let k = 0; k < gaps.count; k++) {
      const gap = gaps.at(k);
      // A fixed ball acts as a wall does.
      const lower = gap.other < 0 ? gap.ball : min(gap.ball, gap.other);
      const higher = max(gap.ball, gap.other);
      if (gap.force > LEAST_FORCE * largest && lower < freeCount) this.join(lower, higher < freeCount ? higher : lower);
    }
    for (let root = 0; root < ballCount; root++) {
      if (parents.at(root) !== root) continue;
      for (let ball = 0; ball < ballCount; ball++) {
        if (parents.at(ball) < 0 || this.rootOf(ball) !== root) continue;
        for (let axis = 0; axis < 3; axis++) this.places.push(packing.coordinate(ball, axis));
      }
      this.ends.push(this.places.length);
    }
  }

  /** A ball of a recorded jam that the packing has, or −1 if it has none. */
  find(packing: Packing): i32 {
    for (let jam = this.ends.length - 1; jam >= 0; jam--) {
      const first = jam > 0 ? this.ends.at(jam - 1) : 0;
      const end = this.ends.at(jam);
      let place = first;
      while (place < end && this.ballAt(packing, place) >= 0) place += 3;
      this.foundSize = (end - first) / 3;
      if (place === end) return this.ballAt(packing, first + 3 * randomIndex((end - first) / 3));
    }
    return -1;
  }

  private ballAt(packing: Packing, place: i32): i32 {
    const x = this.places.at(place);
    const y = this.places.at(place + 1);
    const z = this.places.at(place + 2);
    const reach = SAME_PLACE * packing.scale;
    spend(0.03 * ballCount);
    for (let ball = 0; ball < ballCount; ball++) {
      if (abs(packing.x(ball) - x) > reach) continue;
      if (space.squaredLength(0, packing.y(ball) - y, packing.z(ball) - z) < reach * reach) return ball;
    }
    return -1;
  }

  private join(a: i32, b: i32): void {
    if (this.parents.at(a) < 0) this.parents.set(a, a);
    if (this.parents.at(b) < 0) this.parents.set(b, b);
    this.parents.set(this.rootOf(a), this.rootOf(b));
  }

  private rootOf(ball: i32): i32 {
    const parents = this.parents;
    let at = ball;
    for (; parents.at(at) !== at; at = parents.at(at)) parents.set(at, parents.at(parents.at(at)));
    return at;
  }
}
