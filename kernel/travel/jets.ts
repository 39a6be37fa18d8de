// A jet is a value and its derivatives by x, y and z: four doubles. A row is one jet for each point of a path.

export const JET_BYTES = 32;
export const MOST_POINTS = 64;
export const ROW_BYTES = MOST_POINTS * JET_BYTES;

@unmanaged
export class Jet {
  value: f64;
  byX: f64;
  byY: f64;
  byZ: f64;

  static at(row: usize, point: i32): Jet {
    return changetype<Jet>(row + JET_BYTES * point);
  }

  set(value: f64, byX: f64, byY: f64, byZ: f64): void {
    this.value = value;
    this.byX = byX;
    this.byY = byY;
    this.byZ = byZ;
  }

  /** Becomes a function of itself that has this value and derivative. */
  chain(value: f64, derivative: f64): void {
    this.set(value, derivative * this.byX, derivative * this.byY, derivative * this.byZ);
  }

  /** Becomes a function of itself and `other` that has this value and these partial derivatives. */
  combine(other: Jet, value: f64, byThis: f64, byOther: f64): void {
    this.value = value;
    this.byX = byThis * this.byX + byOther * other.byX;
    this.byY = byThis * this.byY + byOther * other.byY;
    this.byZ = byThis * this.byZ + byOther * other.byZ;
  }
}

/** The points at which the speed is wanted, three doubles each. */
const points = memory.data(MOST_POINTS * 24, 16);

export function placePoint(point: i32, x: f64, y: f64, z: f64): void {
  store<f64>(points + 24 * point, x);
  store<f64>(points + 24 * point, y, 8);
  store<f64>(points + 24 * point, z, 16);
}

export function coordinateOf(point: i32, axis: i32): f64 {
  return load<f64>(points + 24 * point + 8 * axis);
}
