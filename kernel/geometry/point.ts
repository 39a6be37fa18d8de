/** A place for a function to leave three numbers. Points are made once and reused: the kernel frees nothing. */
export class Point {
  x: f64 = 0;
  y: f64 = 0;
  z: f64 = 0;

  static of(x: f64, y: f64, z: f64): Point {
    const point = new Point();
    point.set(x, y, z);
    return point;
  }

  along(axis: i32): f64 {
    return axis === 0 ? this.x : axis === 1 ? this.y : this.z;
  }

  dot(x: f64, y: f64, z: f64): f64 {
    return this.x * x + this.y * y + this.z * z;
  }

  set(x: f64, y: f64, z: f64): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Becomes the unit vector along (x, y, z), or zero if there is none, and returns the length. */
  setDirection(x: f64, y: f64, z: f64): f64 {
    const length = sqrt(x * x + y * y + z * z);
    const inverse = length > 0 ? 1 / length : 0;
    this.set(x * inverse, y * inverse, z * inverse);
    return length;
  }

  addScaled(other: Point, factor: f64): void {
    this.set(this.x + factor * other.x, this.y + factor * other.y, this.z + factor * other.z);
  }
}
