import { Point } from "./point";

/** Where `Wall.distanceTo` leaves the direction in which the distance grows fastest. */
export const inward = new Point();

export abstract class Wall {
  /** How far a point is from the wall; negative beyond it. Also sets `inward`. */
  abstract distanceTo(x: f64, y: f64, z: f64): f64;
}

/** Inside is where normal · point ≤ offset. */
export class Plane extends Wall {
  constructor(
    readonly normal: Point,
    readonly offset: f64,
  ) {
    super();
  }

  distanceTo(x: f64, y: f64, z: f64): f64 {
    const normal = this.normal;
    inward.set(-normal.x, -normal.y, -normal.z);
    return this.offset - normal.dot(x, y, z);
  }
}

/** Everything at `radius` from a segment: a sphere if the segment has no length, a cylinder if endless, else a capsule. */
export class RoundWall extends Wall {
  constructor(
    readonly center: Point,
    readonly axis: Point,
    readonly halfLength: f64,
    readonly radius: f64,
    /** 1 if the balls are inside, −1 for an obstacle. */
    readonly side: f64,
  ) {
    super();
  }

  distanceTo(x: f64, y: f64, z: f64): f64 {
    const axis = this.axis;
    const side = this.side;
    const dx = x - this.center.x;
    const dy = y - this.center.y;
    const dz = z - this.center.z;
    const along = max(-this.halfLength, min(this.halfLength, axis.dot(dx, dy, dz)));
    const towardsX = side * (along * axis.x - dx);
    const towardsY = side * (along * axis.y - dy);
    const towardsZ = side * (along * axis.z - dz);
    return side * (this.radius - inward.setDirection(towardsX, towardsY, towardsZ));
  }
}

/** An obstacle: a cylinder with flat ends. */
export class Rod extends Wall {
  constructor(
    readonly center: Point,
    readonly axis: Point,
    readonly halfLength: f64,
    readonly radius: f64,
  ) {
    super();
  }

  distanceTo(x: f64, y: f64, z: f64): f64 {
    const axis = this.axis;
    const dx = x - this.center.x;
    const dy = y - this.center.y;
    const dz = z - this.center.z;
    const along = axis.dot(dx, dy, dz);
    const pastSide = inward.setDirection(dx - along * axis.x, dy - along * axis.y, dz - along * axis.z) - this.radius;
    const pastEnd = abs(along) - this.halfLength;
    if (pastEnd <= 0 && pastSide >= pastEnd) return pastSide;

    const sideways = max(pastSide, 0);
    const endways = copysign(pastEnd, along);
    const length = inward.setDirection(
      sideways * inward.x + endways * axis.x,
      sideways * inward.y + endways * axis.y,
      sideways * inward.z + endways * axis.z,
    );
    return copysign(length, pastEnd);
  }
}

/** One side of an endless cone, which opens along `axis` at the half-angle with this sine and cosine. */
export class Cone extends Wall {
  constructor(
    readonly apex: Point,
    readonly axis: Point,
    readonly sine: f64,
    /** Negative for the far side: the line of the cone that lies across the axis from a point. */
    readonly cosine: f64,
  ) {
    super();
  }

  distanceTo(x: f64, y: f64, z: f64): f64 {
    const axis = this.axis;
    const dx = x - this.apex.x;
    const dy = y - this.apex.y;
    const dz = z - this.apex.z;
    const along = axis.dot(dx, dy, dz);
    const across = inward.setDirection(dx - along * axis.x, dy - along * axis.y, dz - along * axis.z);
    inward.set(-this.cosine * inward.x, -this.cosine * inward.y, -this.cosine * inward.z);
    inward.addScaled(axis, this.sine);
    return along * this.sine - across * this.cosine;
  }
}

/**
 * A ball on a wall's axis, or plane of symmetry, may touch it on both sides, and there the distance has a crease
 * that stalls the minimizer. This second wall mirrors the distance about the crease, so that the two overlaps add up
 * to a smooth energy. It is never nearer than the true wall, and so forbids nothing.
 */
export class FarSide extends Wall {
  private projection: Point = new Point();

  constructor(
    readonly wall: Wall,
    readonly center: Point,
    // The crease runs along these unit vectors. The second is zero for an axis.
    readonly first: Point,
    readonly second: Point,
  ) {
    super();
  }

  distanceTo(x: f64, y: f64, z: f64): f64 {
    const center = this.center;
    const point = this.projection;
    this.project(x - center.x, y - center.y, z - center.z);
    const onCrease = this.wall.distanceTo(center.x + point.x, center.y + point.y, center.z + point.z);
    this.project(inward.x, inward.y, inward.z);
    const distance = this.wall.distanceTo(x, y, z);
    inward.set(2 * point.x - inward.x, 2 * point.y - inward.y, 2 * point.z - inward.z);
    return 2 * onCrease - distance;
  }

  private project(x: f64, y: f64, z: f64): void {
    this.projection.set(0, 0, 0);
    this.projection.addScaled(this.first, this.first.dot(x, y, z));
    this.projection.addScaled(this.second, this.second.dot(x, y, z));
  }
}
