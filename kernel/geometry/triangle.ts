import { allocate } from "../list";
import { Piece, SINGLE_MARGIN } from "./piece";
import { Point } from "./point";
import { inward } from "./wall";

/**
 * Five vectors: the centroid, with the radius of a disc about it that covers the triangle; the normal; the corner, with
 * side · otherSide; and each side, with its square.
 */
export const TRIANGLE_BYTES = 80;

/** One face of a mesh. */
export class Triangle extends Piece {
  /** The corners are `corner`, `corner + side` and `corner + otherSide`. */
  constructor(
    readonly corner: Point,
    readonly side: Point,
    readonly otherSide: Point,
  ) {
    super(allocate(TRIANGLE_BYTES));
    const x = (side.x + otherSide.x) / 3;
    const y = (side.y + otherSide.y) / 3;
    const z = (side.z + otherSide.z) / 3;
    let radius = product.setDirection(x, y, z);
    radius = max(radius, product.setDirection(side.x - x, side.y - y, side.z - z));
    radius = max(radius, product.setDirection(otherSide.x - x, otherSide.y - y, otherSide.z - z));
    product.set(corner.x + x, corner.y + y, corner.z + z);
    storeSingle(this.packed, product, radius);
    this.middleNormal(product);
    storeSingle(this.packed + 16, product, 0);
    storeSingle(this.packed + 32, corner, side.dot(otherSide.x, otherSide.y, otherSide.z));
    storeSingle(this.packed + 48, side, side.dot(side.x, side.y, side.z));
    storeSingle(this.packed + 64, otherSide, otherSide.dot(otherSide.x, otherSide.y, otherSide.z));
  }

  hullPoint(index: i32, point: Point): void {
    point.set(this.corner.x, this.corner.y, this.corner.z);
    if (index > 0) point.addScaled(index === 1 ? this.side : this.otherSide, 1);
  }

  middleNormal(normal: Point): void {
    cross(this.side, this.otherSide.x, this.otherSide.y, this.otherSide.z, normal);
    normal.setDirection(normal.x, normal.y, normal.z);
  }

  mayBeWithin(x: f32, y: f32, z: f32, reach: f32): bool {
    const packed = this.packed;
    const dx = x - load<f32>(packed, 0);
    const dy = y - load<f32>(packed, 4);
    const dz = z - load<f32>(packed, 8);
    const height = dx * load<f32>(packed, 16) + dy * load<f32>(packed, 20) + dz * load<f32>(packed, 24);
    const margin = reach + SINGLE_MARGIN;
    const spare = margin * margin - height * height;
    if (spare <= 0) return false;
    const across = sqrt(spare) + load<f32>(packed, 12);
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

  /** By the method of Möller and Trumbore. */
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

function storeSingle(address: usize, point: Point, last: f64): void {
  v128.store(address, f32x4(f32(point.x), f32(point.y), f32(point.z), f32(last)));
}

function cross(a: Point, x: f64, y: f64, z: f64, result: Point): void {
  result.set(a.y * z - a.z * y, a.z * x - a.x * z, a.x * y - a.y * x);
}

function clamp(share: f64): f64 {
  return share < 0 ? 0 : share > 1 ? 1 : share;
}
