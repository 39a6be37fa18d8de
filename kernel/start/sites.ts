import { ballCount, norm, Packing } from "../balls";
import { spend } from "../effort";
import { Point } from "../geometry/point";
import { List, Selection } from "../list";
import { chance, randomIndex, uniform } from "../random";
import { findHole } from "../search/holes";

const CLUSTER_SHARE = 0.3;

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

  /** Of the `kept` sites of most merit, the mean merit of the `averaged` lowest. Reorders the sites. */
  meanOfLowest(kept: i32, averaged: i32): f64 {
    const first = max(0, kept - averaged);
    this.select(0, this.count - 1, kept - 1);
    this.select(0, kept - 1, first);
    let sum: f64 = 0;
    for (let site = first; site < kept; site++) sum -= this.keyOf(site);
    spend(0.5 * this.count);
    return sum / (kept - first);
  }

  /**
   * Puts the balls on the sites of most merit, after adding up to `noise` to each merit. If there are too few sites,
   * the other balls go into holes.
   */
  fill(packing: Packing, noise: f64): void {
    const placed = min(this.count, ballCount);
    if (placed < this.count) this.addNoise(noise);
    this.placeBest(packing, 0, placed);
    // A ball that has no site waits on top of the first, where it takes no room.
    for (let ball = placed; ball < ballCount; ball++) packing.place(ball, packing.x(0), packing.y(0), packing.z(0));
    for (let ball = placed; ball < ballCount; ball++) {
      findHole(packing, ball, 1 + randomIndex(min(ballCount, 200)), hole);
      packing.place(ball, hole.x, hole.y, hole.z);
    }
  }

  /** Puts `count` balls, from ball `first` on, on the sites of most merit. */
  placeBest(packing: Packing, first: i32, count: i32): void {
    const values = this.values;
    if (count < this.count) this.select(0, this.count - 1, count);
    for (let k = 0; k < count; k++)
      packing.place(first + k, values.at(4 * k), values.at(4 * k + 1), values.at(4 * k + 2));
  }

  /** The vacancies are scattered, or they form a cluster about one site, which lets the rest of the packing expand. */
  private addNoise(noise: f64): void {
    const values = this.values;
    const isCluster = chance(CLUSTER_SHARE);
    const middle = 4 * randomIndex(this.count);
    hole.set(values.at(middle), values.at(middle + 1), values.at(middle + 2));
    for (let at = 0; at < values.length; at += 4) {
      const distance = norm(values.at(at) - hole.x, values.at(at + 1) - hole.y, values.at(at + 2) - hole.z);
      const share = isCluster ? 0.25 * distance + uniform(0, 1e-3) : uniform(0, 1);
      values.set(at + 3, values.at(at + 3) + noise * share);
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
