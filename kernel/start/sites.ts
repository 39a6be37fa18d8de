import { ballCount, Packing } from "../balls";
import { Point } from "../geometry/point";
import { List } from "../list";
import { randomIndex } from "../random";
import { findHole } from "../search/holes";
import { Selection } from "../selection";

const hole = new Point();

/** Places where balls may go, which need not be as many as the balls. */
export class Sites extends Selection {
  /** x, y, z and merit of each site. */
  private values: List<f64> = new List<f64>();

  get count(): i32 {
    return this.values.length >> 2;
  }

  clear(): void {
    this.values.length = 0;
  }

  add(x: f64, y: f64, z: f64, merit: f64): void {
    this.values.push(x);
    this.values.push(y);
    this.values.push(z);
    this.values.push(merit);
  }

  /** Puts the balls on the sites of most merit. If there are too few sites, the other balls go into holes. */
  fill(packing: Packing): void {
    const placed = min(this.count, ballCount);
    if (placed < this.count) this.select(0, this.count - 1, placed);
    for (let ball = 0; ball < ballCount; ball++) {
      // A ball that has no site waits on top of the first, where it takes no room.
      const site = ball < placed ? 4 * ball : 0;
      packing.place(ball, this.values.at(site), this.values.at(site + 1), this.values.at(site + 2));
    }
    for (let ball = placed; ball < ballCount; ball++) {
      findHole(packing, ball, 1 + randomIndex(min(ballCount, 200)), hole);
      packing.place(ball, hole.x, hole.y, hole.z);
    }
  }

  protected keyOf(site: i32): f64 {
    return -this.values.at(4 * site + 3);
  }

  protected swap(a: i32, b: i32): void {
    for (let k = 0; k < 4; k++) {
      const value = this.values.at(4 * a + k);
      this.values.set(4 * a + k, this.values.at(4 * b + k));
      this.values.set(4 * b + k, value);
    }
  }
}
