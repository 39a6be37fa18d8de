import { Point } from "./point";

export enum WallKind {
  Plane = 0,
  Sphere = 1,
  Cylinder = 2,
}

/** Where `Wall.distanceTo` leaves the direction in which the distance grows fastest. */
export const inward = new Point();

export class Wall {
  constructor(
    readonly kind: WallKind,
    // The center of a sphere, or a point on the axis of a cylinder.
    readonly x: f64,
    readonly y: f64,
    readonly z: f64,
    // The outward normal of a plane, or the axis of a cylinder.
    readonly axisX: f64,
    readonly axisY: f64,
    readonly axisZ: f64,
    /** The offset of a plane along its normal, or a radius. */
    readonly extent: f64,
  ) {}

  /** How far inside the wall a point lies; negative beyond it. Also sets `inward`. */
  distanceTo(x: f64, y: f64, z: f64): f64 {
    const dx = x - this.x;
    const dy = y - this.y;
    const dz = z - this.z;
    if (this.kind === WallKind.Sphere) return this.extent - inward.setDirection(-dx, -dy, -dz);
    const along = dx * this.axisX + dy * this.axisY + dz * this.axisZ;
    if (this.kind === WallKind.Plane) {
      inward.set(-this.axisX, -this.axisY, -this.axisZ);
      return this.extent - along;
    }
    return this.extent - inward.setDirection(along * this.axisX - dx, along * this.axisY - dy, along * this.axisZ - dz);
  }
}
