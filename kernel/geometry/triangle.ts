import { Point } from "./point";
import { inward, Wall } from "./wall";

/** One face of a mesh. It has no inside: the distance to it is never negative. */
export class Triangle extends Wall {
  // A disc about the centroid that covers the triangle, in single precision, for `mayBeWithin`.
  centroidX: f32;
  centroidY: f32;
  centroidZ: f32;
  discRadius: f32;
  normalX: f32;
  normalY: f32;
  normalZ: f32;

  /** The corners are `corner`, `corner + side` and `corner + otherSide`. */
  constructor(
    readonly corner: Point,
    readonly side: Point,
    readonly otherSide: Point,
  ) {
    super();
    const x = (side.x + otherSide.x) / 3;
    const y = (side.y + otherSide.y) / 3;
    const z = (side.z + otherSide.z) / 3;
    this.centroidX = f32(corner.x + x);
    this.centroidY = f32(corner.y + y);
    this.centroidZ = f32(corner.z + z);
    let radius = inward.setDirection(x, y, z);
    radius = max(radius, inward.setDirection(side.x - x, side.y - y, side.z - z));
    radius = max(radius, inward.setDirection(otherSide.x - x, otherSide.y - y, otherSide.z - z));
    this.discRadius = f32(radius);
    cross(side, otherSide.x, otherSide.y, otherSide.z, inward);
    inward.setDirection(inward.x, inward.y, inward.z);
    this.normalX = f32(inward.x);
    this.normalY = f32(inward.y);
    this.normalZ = f32(inward.z);
  }

  /** A quick test that is true whenever the distance is under `reach`, and seldom otherwise. */
  mayBeWithin(x: f32, y: f32, z: f32, reach: f32): bool {
    const dx = x - this.centroidX;
    const dy = y - this.centroidY;
    const dz = z - this.centroidZ;
    const height = dx * this.normalX + dy * this.normalY + dz * this.normalZ;
    const margin = reach + 1e-6;
    const spare = margin * margin - height * height;
    if (spare <= 0) return false;
    const across = sqrt(spare) + this.discRadius;
    return dx * dx + dy * dy + dz * dz - height * height < across * across;
  }

  /** Finds the nearest point as `corner + u × side + v × otherSide`: on the face, an edge or a corner. */
  distanceTo(x: f64, y: f64, z: f64): f64 {
    const a = this.side;
    const b = this.otherSide;
    const dx = x - this.corner.x;
    const dy = y - this.corner.y;
    const dz = z - this.corner.z;
    const aa = a.dot(a.x, a.y, a.z);
    const ab = a.dot(b.x, b.y, b.z);
    const bb = b.dot(b.x, b.y, b.z);
    const ad = a.dot(dx, dy, dz);
    const bd = b.dot(dx, dy, dz);
    const determinant = aa * bb - ab * ab;
    let u = bb * ad - ab * bd;
    let v = aa * bd - ab * ad;
    if (u >= 0 && v >= 0 && u + v < determinant) {
      u /= determinant;
      v /= determinant;
    } else if (v < 0 && (ad > 0 || u >= 0) && (ad < aa || u + v < determinant)) {
      u = clamp(ad / aa);
      v = 0;
    } else if (u < 0 && (bd < bb || u + v < determinant)) {
      u = 0;
      v = clamp(bd / bb);
    } else {
      v = clamp((bd - ad + aa - ab) / (aa - 2 * ab + bb));
      u = 1 - v;
    }
    return inward.setDirection(dx - u * a.x - v * b.x, dy - u * a.y - v * b.y, dz - u * a.z - v * b.z);
  }

  /** Whether the ray from a point along `ray` passes through the triangle (Möller and Trumbore). */
  isCrossedBy(x: f64, y: f64, z: f64, ray: Point): bool {
    const dx = x - this.corner.x;
    const dy = y - this.corner.y;
    const dz = z - this.corner.z;
    cross(ray, this.otherSide.x, this.otherSide.y, this.otherSide.z, product);
    const inverse = 1 / product.dot(this.side.x, this.side.y, this.side.z);
    const u = inverse * product.dot(dx, dy, dz);
    if (!(u >= 0 && u <= 1)) return false;
    cross(this.side, -dx, -dy, -dz, product);
    const v = inverse * product.dot(ray.x, ray.y, ray.z);
    return v >= 0 && u + v <= 1 && inverse * product.dot(this.otherSide.x, this.otherSide.y, this.otherSide.z) > 0;
  }
}

const product = new Point();

function cross(a: Point, x: f64, y: f64, z: f64, result: Point): void {
  result.set(a.y * z - a.z * y, a.z * x - a.x * z, a.x * y - a.y * x);
}

function clamp(share: f64): f64 {
  return share < 0 ? 0 : share > 1 ? 1 : share;
}
