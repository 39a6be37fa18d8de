// A grid of cells for the balls of one size class. The search's grid in geometry/ has one cell size and no periodic images,
// and pairs its members only with each other. This one also answers for a ball of another class.

import { dot3 } from "../energy/lanes";
import { halfSides } from "../geometry/container";
import { List } from "../list";
import { space } from "../space";
import { bed } from "./bed";
import { pairs } from "./pairs";

/** Covers the rounding of positions to single precision. */
const MARGIN = 1e-6;
const MOST_CELLS_PER_BALL = 16;

class Axis {
  cells: i32 = 1;
  period: f64 = 0;
  private half: f64 = 0;
  private cellsPerLength: f64 = 0;

  divide(axis: i32, side: f64): void {
    this.half = halfSides.along(axis);
    this.period = space.periodOf(axis);
    this.cells = i32(max(1, min(1e7, (2 * this.half) / side)));
    this.cellsPerLength = this.half > 0 ? this.cells / (2 * this.half) : 0;
  }

  /** Along a periodic axis, the numbers go on through the images of the grid. */
  cellAt(coordinate: f64): i32 {
    const cell = i32(floor((coordinate + this.half) * this.cellsPerLength));
    return this.period > 0 ? cell : this.clamp(cell);
  }

  clamp(cell: i32): i32 {
    return max(0, min(this.cells - 1, cell));
  }

  /** The image of the grid that a cell is in. */
  imageOf(cell: i32): i32 {
    if (u32(cell) < u32(this.cells)) return 0;
    return cell < 0 ? (cell + 1) / this.cells - 1 : cell / this.cells;
  }
}

export class Grid {
  readonly members: List<i32> = new List<i32>();
  /** The members in the order of their cells. A place in this list is a slot. */
  readonly sorted: List<i32> = new List<i32>();
  /** For each slot: x, y and z within the periodic cell, and the radius with half the skin. */
  private xs: List<f32> = new List<f32>();
  private ys: List<f32> = new List<f32>();
  private zs: List<f32> = new List<f32>();
  private reaches: List<f32> = new List<f32>();
  private longestReach: f64 = 0;
  private cellOf: List<i32> = new List<i32>();
  private starts: List<i32> = new List<i32>();
  private x: Axis = new Axis();
  private y: Axis = new Axis();
  private z: Axis = new Axis();

  /** Sorts the members into cells, by counting. */
  build(skin: f64): void {
    const count = this.members.length;
    this.sorted.reset(count);
    if (count === 0) return;
    const cells = this.divide(skin);
    const starts = this.starts;
    starts.reset(cells + 1);
    this.cellOf.reset(count);
    for (let k = 0; k < count; k++) {
      const ball = this.members.at(k);
      const row = cellOf(this.z, ball, 2) * this.y.cells + cellOf(this.y, ball, 1);
      const cell = row * this.x.cells + cellOf(this.x, ball, 0);
      this.cellOf.set(k, cell);
      starts.set(cell, starts.at(cell) + 1);
    }
    for (let cell = 1; cell <= cells; cell++) starts.set(cell, starts.at(cell) + starts.at(cell - 1));
    // A SIMD load may read three slots past the last.
    this.xs.reset(count + 3);
    this.ys.reset(count + 3);
    this.zs.reset(count + 3);
    this.reaches.reset(count + 3);
    for (let k = count - 1; k >= 0; k--) {
      const ball = this.members.at(k);
      const slot = starts.at(this.cellOf.at(k)) - 1;
      starts.set(this.cellOf.at(k), slot);
      this.sorted.set(slot, ball);
      this.xs.set(slot, f32(wrapped(ball, 0)));
      this.ys.set(slot, f32(wrapped(ball, 1)));
      this.zs.set(slot, f32(wrapped(ball, 2)));
      this.reaches.set(slot, f32(bed.scale * bed.radii.at(ball) + skin / 2));
    }
  }

  /** Lists the pairs of a ball with every near image of the members from `firstSlot` on. */
  findPairs(ball: i32, skin: f64, firstSlot: i32): void {
    const x = wrapped(ball, 0);
    const y = wrapped(ball, 1);
    const z = wrapped(ball, 2);
    const own = bed.scale * bed.radii.at(ball) + skin / 2 + MARGIN;
    const reach = own + this.longestReach;
    const lowX = this.x.cellAt(x - reach);
    const highX = this.x.cellAt(x + reach);
    const lowY = this.y.cellAt(y - reach);
    const highY = this.y.cellAt(y + reach);
    const cells = this.x.cells;
    for (let k = this.z.cellAt(z - reach), highZ = this.z.cellAt(z + reach); k <= highZ; k++) {
      const imageZ = this.z.imageOf(k);
      for (let j = lowY; j <= highY; j++) {
        const imageY = this.y.imageOf(j);
        const row = ((k - imageZ * this.z.cells) * this.y.cells + j - imageY * this.y.cells) * cells;
        if (this.starts.at(row + cells) <= firstSlot) continue;
        for (let imageX = this.x.imageOf(lowX); imageX * cells <= highX; imageX++) {
          const start = max(firstSlot, this.starts.at(row + max(0, lowX - imageX * cells)));
          const end = this.starts.at(row + min(cells, highX + 1 - imageX * cells));
          const fromX = x - imageX * this.x.period;
          this.scan(ball, own, fromX, y - imageY * this.y.period, z - imageZ * this.z.period, start, end);
        }
      }
    }
  }

  /** Tests a run of slots, four at a time, against the image of a ball at (x, y, z). */
  private scan(ball: i32, own: f64, x: f64, y: f64, z: f64, start: i32, end: i32): void {
    for (let slot = start; slot < end; slot += 4) {
      const at = usize(slot) << 2;
      const dx = f32x4.sub(v128.load(this.xs.start + at), f32x4.splat(f32(x)));
      const dy = f32x4.sub(v128.load(this.ys.start + at), f32x4.splat(f32(y)));
      const dz = f32x4.sub(v128.load(this.zs.start + at), f32x4.splat(f32(z)));
      const reach = f32x4.add(v128.load(this.reaches.start + at), f32x4.splat(f32(own)));
      const squared = dot3(dx, dy, dz, dx, dy, dz);
      let near = i32x4.bitmask(f32x4.lt(squared, f32x4.mul(reach, reach))) & ((1 << min(4, end - slot)) - 1);
      for (; near !== 0; near &= near - 1) {
        const other = this.sorted.at(slot + ctz(near));
        const shiftX = bed.coordinate(ball, 0) - x - space.turnsOf(bed.coordinate(other, 0), 0) * this.x.period;
        const shiftY = bed.coordinate(ball, 1) - y - space.turnsOf(bed.coordinate(other, 1), 1) * this.y.period;
        const shiftZ = bed.coordinate(ball, 2) - z - space.turnsOf(bed.coordinate(other, 2), 2) * this.z.period;
        pairs.add(ball, other, shiftX, shiftY, shiftZ);
      }
    }
  }

  /** Chooses cells as wide as the largest member's reach allows, or wider if they would be mostly empty. */
  private divide(skin: f64): i32 {
    let largest: f64 = 0;
    for (let k = 0; k < this.members.length; k++) largest = max(largest, bed.radii.at(this.members.at(k)));
    this.longestReach = bed.scale * largest + skin / 2;
    let side = 2 * this.longestReach;
    do {
      this.x.divide(0, side);
      this.y.divide(1, side);
      this.z.divide(2, side);
      side *= 1.25;
    } while (f64(this.x.cells) * this.y.cells * this.z.cells > MOST_CELLS_PER_BALL * this.members.length);
    return this.x.cells * this.y.cells * this.z.cells;
  }
}

function wrapped(ball: i32, axis: i32): f64 {
  return space.wrap(bed.coordinate(ball, axis), axis);
}

function cellOf(along: Axis, ball: i32, axis: i32): i32 {
  return along.clamp(along.cellAt(wrapped(ball, axis)));
}
