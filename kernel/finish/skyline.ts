// A symmetric matrix of 3 × 3 blocks, of which each block row keeps the columns from its first block that is not zero
// up to the diagonal. Cholesky's factor fits in the same space.

import { spend } from "../effort";
import { List } from "../list";

/** Multiplications in a unit of work. */
const PRODUCTS_PER_WORK = 130;

function sumOf(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

export class Skyline {
  /** The first block column of each block row. The caller fills it, then calls `layOut`. */
  readonly firstBlock: List<i32> = new List<i32>();
  /** The multiplications that `factor` takes, at most. */
  private products: f64 = 0;
  private entries: List<f64> = new List<f64>();
  /** Where column 0 of each row would be in `entries`. */
  private origins: List<i32> = new List<i32>();
  private inversePivots: List<f64> = new List<f64>();
  private entryCount: i32 = 0;

  get workToFactor(): f64 {
    return this.products / PRODUCTS_PER_WORK;
  }

  layOut(): void {
    const rows = 3 * this.firstBlock.length;
    this.origins.reset(rows);
    this.inversePivots.reset(rows);
    this.entryCount = 0;
    this.products = 0;
    for (let row = 0; row < rows; row++) {
      const width = row + 1 - this.firstOf(row);
      this.origins.set(row, this.entryCount - this.firstOf(row));
      this.entryCount += width;
      this.products += f64(width) * (20 + (row < rows - 3 ? 0.5 * width : 0));
    }
  }

  /** Becomes `diagonal` times the identity. */
  reset(diagonal: f64): void {
    this.entries.reset(this.entryCount);
    for (let row = 0; row < this.origins.length; row++) this.add(row, row, diagonal);
  }

  /** Entries above the diagonal are not kept, and adding to one does nothing. */
  add(row: i32, column: i32, value: f64): void {
    const at = this.rowAt(row) + 8 * column;
    if (column <= row) store<f64>(at, load<f64>(at) + value);
  }

  /** Replaces the matrix by its Cholesky factor. Returns false if it is not positive definite. */
  factor(): bool {
    spend(this.workToFactor);
    for (let top = 0; top < this.origins.length; top += 3) {
      const first = this.firstOf(top);
      for (let column = first; column < top; column++) this.eliminateThree(top, column);
      for (let row = top; row < top + 3; row++) {
        const own = this.rowAt(row);
        for (let column = top; column <= row; column++) {
          const rest = load<f64>(own + 8 * column) - dot(own, this.rowAt(column), first, column);
          if (column === row && !(rest > 0)) return false;
          if (column === row) this.inversePivots.set(row, 1 / sqrt(rest));
          store<f64>(own + 8 * column, rest * this.inversePivots.at(column));
        }
      }
    }
    return true;
  }

  /** After `factor`: replaces a right-hand side by the solution. */
  solve(vector: List<f64>): void {
    const rows = this.origins.length;
    for (let row = 0; row < rows; row++) {
      const rest = vector.at(row) - dot(this.rowAt(row), vector.start, this.firstOf(row), row);
      vector.set(row, rest * this.inversePivots.at(row));
    }
    for (let row = rows - 1; row >= 0; row--) {
      const own = this.rowAt(row);
      const value = vector.at(row) * this.inversePivots.at(row);
      vector.set(row, value);
      for (let k = this.firstOf(row); k < row; k++) vector.set(k, vector.at(k) - value * load<f64>(own + 8 * k));
    }
    spend((6.0 * this.entryCount) / PRODUCTS_PER_WORK);
  }

  private firstOf(row: i32): i32 {
    return 3 * this.firstBlock.at(row / 3);
  }

  private rowAt(row: i32): usize {
    return this.entries.start + 8 * this.origins.at(row);
  }

  /** Finds one column of the factor's three rows from `top`, which share each load of the pivot's row. */
  private eliminateThree(top: i32, column: i32): void {
    const a = this.rowAt(top);
    const b = this.rowAt(top + 1);
    const c = this.rowAt(top + 2);
    const pivots = this.rowAt(column);
    const end: usize = 8 * column;
    let at: usize = 8 * max(this.firstOf(top), this.firstOf(column));
    let sumA = f64x2.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    for (; at < end; at += 16) {
      const pivot = at + 8 < end ? v128.load(pivots + at) : v128.load64_zero(pivots + at);
      sumA = f64x2.add(sumA, f64x2.mul(pivot, v128.load(a + at)));
      sumB = f64x2.add(sumB, f64x2.mul(pivot, v128.load(b + at)));
      sumC = f64x2.add(sumC, f64x2.mul(pivot, v128.load(c + at)));
    }
    const inverse = this.inversePivots.at(column);
    store<f64>(a + end, (load<f64>(a + end) - sumOf(sumA)) * inverse);
    store<f64>(b + end, (load<f64>(b + end) - sumOf(sumB)) * inverse);
    store<f64>(c + end, (load<f64>(c + end) - sumOf(sumC)) * inverse);
  }
}

function dot(a: usize, b: usize, first: i32, end: i32): f64 {
  let sums = f64x2.splat(0);
  let k = first;
  for (; k + 1 < end; k += 2) sums = f64x2.add(sums, f64x2.mul(v128.load(a + 8 * k), v128.load(b + 8 * k)));
  return sumOf(sums) + (k < end ? load<f64>(a + 8 * k) * load<f64>(b + 8 * k) : 0);
}
