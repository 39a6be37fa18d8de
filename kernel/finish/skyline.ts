// A symmetric matrix of 3 × 3 blocks, of which each block row keeps the columns from its first block that is not zero
// up to the diagonal. Cholesky's factor fits in the same space.

import { spend } from "../effort";
import { List } from "../list";

/** Multiplications in a unit of work. */
const PRODUCTS_PER_WORK = 200;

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
      // A zero before each row lets `eliminateBlock` round an odd length up to whole vectors.
      this.origins.set(row, this.entryCount + 1 - this.firstOf(row));
      this.entryCount += width + 1;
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
      for (let column = first; column < top; column += 3) this.eliminateBlock(top, column);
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
      subtractMultiple(vector.start, own, value, this.firstOf(row), row);
    }
    spend((6.0 * this.entryCount) / PRODUCTS_PER_WORK);
  }

  private firstOf(row: i32): i32 {
    return 3 * this.firstBlock.at(row / 3);
  }

  /** The address of column 0 of a row. Only the columns that the row keeps may be used. */
  rowAt(row: i32): usize {
    return this.entries.start + 8 * this.origins.at(row);
  }

  /** Finds the factor's block at row `top` and column `left`. Its nine dot products share six loads at each step. */
  private eliminateBlock(top: i32, left: i32): void {
    const a = this.rowAt(top);
    const b = this.rowAt(top + 1);
    const c = this.rowAt(top + 2);
    const p = this.rowAt(left);
    const q = this.rowAt(left + 1);
    const r = this.rowAt(left + 2);
    const end: usize = 8 * left;
    const zero = f64x2.splat(0);
    let ap = zero;
    let aq = zero;
    let ar = zero;
    let bp = zero;
    let bq = zero;
    let br = zero;
    let cp = zero;
    let cq = zero;
    let cr = zero;
    const length = left - max(this.firstOf(top), this.firstOf(left));
    for (let at = end - 8 * (length + (length & 1)); at !== end; at += 16) {
      const fromP = v128.load(p + at);
      const fromQ = v128.load(q + at);
      const fromR = v128.load(r + at);
      const fromA = v128.load(a + at);
      ap = f64x2.add(ap, f64x2.mul(fromA, fromP));
      aq = f64x2.add(aq, f64x2.mul(fromA, fromQ));
      ar = f64x2.add(ar, f64x2.mul(fromA, fromR));
      const fromB = v128.load(b + at);
      bp = f64x2.add(bp, f64x2.mul(fromB, fromP));
      bq = f64x2.add(bq, f64x2.mul(fromB, fromQ));
      br = f64x2.add(br, f64x2.mul(fromB, fromR));
      const fromC = v128.load(c + at);
      cp = f64x2.add(cp, f64x2.mul(fromC, fromP));
      cq = f64x2.add(cq, f64x2.mul(fromC, fromQ));
      cr = f64x2.add(cr, f64x2.mul(fromC, fromR));
    }
    this.substitute(a + end, left, q + end, r + end, sumOf(ap), sumOf(aq), sumOf(ar));
    this.substitute(b + end, left, q + end, r + end, sumOf(bp), sumOf(bq), sumOf(br));
    this.substitute(c + end, left, q + end, r + end, sumOf(cp), sumOf(cq), sumOf(cr));
  }

  /** Solves three entries of a row against the diagonal block at `left`, whose lower rows are at `second` and `third`. */
  private substitute(entries: usize, left: i32, second: usize, third: usize, sumX: f64, sumY: f64, sumZ: f64): void {
    const x = (load<f64>(entries) - sumX) * this.inversePivots.at(left);
    const y = (load<f64>(entries, 8) - sumY - x * load<f64>(second)) * this.inversePivots.at(left + 1);
    const z =
      (load<f64>(entries, 16) - sumZ - x * load<f64>(third) - y * load<f64>(third, 8)) *
      this.inversePivots.at(left + 2);
    store<f64>(entries, x);
    store<f64>(entries, y, 8);
    store<f64>(entries, z, 16);
  }
}

function subtractMultiple(vector: usize, row: usize, factor: f64, first: i32, end: i32): void {
  const factors = f64x2.splat(factor);
  let k = first;
  for (; k + 1 < end; k += 2) {
    v128.store(vector + 8 * k, f64x2.sub(v128.load(vector + 8 * k), f64x2.mul(factors, v128.load(row + 8 * k))));
  }
  if (k < end) store<f64>(vector + 8 * k, load<f64>(vector + 8 * k) - factor * load<f64>(row + 8 * k));
}

function dot(a: usize, b: usize, first: i32, end: i32): f64 {
  let sums = f64x2.splat(0);
  let k = first;
  for (; k + 1 < end; k += 2) sums = f64x2.add(sums, f64x2.mul(v128.load(a + 8 * k), v128.load(b + 8 * k)));
  return sumOf(sums) + (k < end ? load<f64>(a + 8 * k) * load<f64>(b + 8 * k) : 0);
}
