import { Point } from "./point";

/** A rotation or reflection about the origin: a 3 × 3 matrix, row by row. */
export class Isometry {
  private entries: StaticArray<f64> = new StaticArray<f64>(9);

  /** Sends axis `k` to the axis `(k × stride + shift) mod 3`, reversed if bit `k` of `flips` is set. */
  permuteAxes(shift: i32, stride: i32, flips: i32): Isometry {
    this.entries.fill(0);
    for (let k = 0; k < 3; k++) this.entries[3 * ((k * stride + shift) % 3) + k] = flips & (1 << k) ? -1 : 1;
    return this;
  }

  /** Turns about the z axis, and reflects in the plane z = 0 if `flipsZ`. */
  turnAboutZ(angle: f64, flipsZ: bool): Isometry {
    this.permuteAxes(0, 1, flipsZ ? 4 : 0);
    this.entries[0] = this.entries[4] = Math.cos(angle);
    this.entries[3] = Math.sin(angle);
    this.entries[1] = -this.entries[3];
    return this;
  }

  /** Becomes `second` after `first`, and must be neither. */
  compose(second: Isometry, first: Isometry): Isometry {
    for (let k = 0; k < 9; k++) {
      const row = k - (k % 3);
      let sum: f64 = 0;
      for (let j = 0; j < 3; j++) sum += second.entries[row + j] * first.entries[3 * j + (k % 3)];
      this.entries[k] = sum;
    }
    return this;
  }

  equals(other: Isometry): bool {
    for (let k = 0; k < 9; k++) if (abs(this.entries[k] - other.entries[k]) > 1e-9) return false;
    return true;
  }

  apply(point: Point, image: Point): void {
    const m = this.entries;
    image.set(point.dot(m[0], m[1], m[2]), point.dot(m[3], m[4], m[5]), point.dot(m[6], m[7], m[8]));
  }
}
