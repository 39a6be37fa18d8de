// The narrow gaps of a packing, and the matrix that they fill.

import { ballCount, Packing } from "../balls";
import { spend } from "../effort";
import { alignMultipliers, clearMultipliers, loads, shifts, updateMultipliers } from "../energy/multipliers";
import { halfSides } from "../geometry/container";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion, nearWalls, nearWallsStart, refreshNeighborsOf, resetNeighbors } from "../geometry/neighbors";
import { List } from "../list";
import { translationOf } from "../periodic/pairs";
import { space } from "../space";
import { Gap, scaleVariable } from "./gap";
import { Skyline } from "./skyline";

/** For all that one step of Newton's method does with one gap. */
const WORK_PER_GAP = 12;

export class Gaps {
  count: i32 = 0;
  /** Each ball's rank along the container's longest side. In that order, near balls have near rows in the matrix. */
  readonly places: List<i32> = new List<i32>();
  readonly matrix: Skyline = new Skyline();

  /** By entry of the neighbor lists: the pairs, then the near walls. */
  private pool: Gap[] = [];
  private listedVersion: i32 = -1;

  at(index: i32): Gap {
    return this.pool[index];
  }

  /** Starts afresh, with the gaps that are narrower than `skin` and no forces. */
  begin(packing: Packing, skin: f64): void {
    resetNeighbors(skin, 0);
    clearMultipliers();
    this.count = 0;
    packing.wrap();
    this.rankBalls(packing);
    this.follow(packing);
  }

  /** Measures the gaps again. Returns whether they were listed anew, which keeps their forces but not their slacks. */
  follow(packing: Packing): bool {
    for (let k = 0; k < this.count; k++) loads.set(k, this.at(k).force);
    if (this.count > 0) updateMultipliers(1);
    refreshNeighborsOf(packing, packing.scale);
    const isNew = listVersion !== this.listedVersion;
    if (isNew) this.list();
    for (let k = 0; k < this.count; k++) this.at(k).measure(packing, this.places);
    spend(WORK_PER_GAP * this.count);
    return isNew;
  }

  private rankBalls(packing: Packing): void {
    const axis = halfSides.x >= max(halfSides.y, halfSides.z) ? 0 : halfSides.y >= halfSides.z ? 1 : 2;
    this.places.reset(ballCount);
    for (let ball = 0; ball < ballCount; ball++) {
      for (let other = 0; other < ball; other++) {
        const later = packing.coordinate(other, axis) > packing.coordinate(ball, axis) ? other : ball;
        this.places.set(later, this.places.at(later) + 1);
      }
    }
  }

  private list(): void {
    this.listedVersion = listVersion;
    alignMultipliers();
    const firstBlock = this.matrix.firstBlock;
    const blocks = scaleVariable() / 3;
    firstBlock.reset(blocks + 1);
    for (let block = 0; block < blocks; block++) firstBlock.set(block, block);
    for (let place = 0; place < ballCount; place++) this.couple(place, place);
    this.count = 0;
    for (let pair = 0; pair < pairFirst.length; pair++) {
      this.add(firstOf(pair), secondOf(pair), 0);
      this.at(pair).translation.set(translationOf(pair, 0), translationOf(pair, 1), translationOf(pair, 2));
      const a = this.places.at(firstOf(pair));
      const b = this.places.at(secondOf(pair));
      this.couple(min(a, b), max(a, b));
    }
    for (let ball = 0; ball < ballCount; ball++) {
      for (let k = nearWallsStart.at(ball); k < nearWallsStart.at(ball + 1); k++) this.add(ball, -1, nearWalls.at(k));
    }
    this.matrix.layOut();
  }

  /** Makes room in the matrix for the entries that join two balls. A disc's two rows may be in different blocks. */
  private couple(lower: i32, higher: i32): void {
    const firstBlock = this.matrix.firstBlock;
    const size = space.dimension;
    for (let row = size * higher; row < size * (higher + 1); row++) {
      firstBlock.set(row / 3, min(firstBlock.at(row / 3), (size * lower) / 3));
    }
  }

  private add(ball: i32, other: i32, wall: i32): void {
    if (this.count === this.pool.length) this.pool.push(new Gap());
    const gap = this.at(this.count);
    gap.ball = ball;
    gap.other = other;
    gap.wall = wall;
    gap.force = shifts.at(this.count++);
  }
}
