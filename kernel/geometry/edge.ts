import { allocate } from "../list";
import { Piece, SINGLE_MARGIN } from "./piece";
import { Point } from "./point";
import { inward } from "./wall";

/** Three vectors: the apex, 0 and the curvature; the tangent, `halfChord` and `rise`; the cosine and the sine. */
export const EDGE_BYTES = 48;

/**
 * A line or a circular arc of at most half a circle, the same at every z. In its own frame the origin is its middle point,
 * the apex, and its ends are at (±`halfChord`, `rise`). No formula uses the arc's center, so a line is an arc of curvature 0.
 */
export class Edge extends Piece {
  private tangent: Point = new Point();
  private halfChord: f64 = 0;
  private rise: f64 = 0;
  // Of the angle from the tangent at the apex to the tangent at the end.
  private cosine: f64 = 0;
  private sine: f64 = 0;
  private curvature: f64 = 0;

  /** `bulge` is the tangent of a quarter of the angle that it turns through, counterclockwise. */
  constructor(
    readonly start: Point,
    readonly end: Point,
    readonly bulge: f64,
  ) {
    super(allocate(EDGE_BYTES));
    const tangent = this.tangent;
    this.halfChord = tangent.setDirection(end.x - start.x, end.y - start.y, 0) / 2;
    this.rise = bulge * this.halfChord;
    this.cosine = (1 - bulge * bulge) / (1 + bulge * bulge);
    this.sine = (2 * bulge) / (1 + bulge * bulge);
    this.curvature = this.sine / this.halfChord;
    const x = (start.x + end.x) / 2 + this.rise * tangent.y;
    const y = (start.y + end.y) / 2 - this.rise * tangent.x;
    v128.store(this.packed, f32x4(f32(x), f32(y), 0, f32(this.curvature)));
    v128.store(this.packed, f32x4(f32(tangent.x), f32(tangent.y), f32(this.halfChord), f32(this.rise)), 16);
    v128.store(this.packed, f32x4(f32(this.cosine), f32(this.sine), 0, 0), 32);
  }

  hullPoint(index: i32, point: Point): void {
    const end = index & 1 ? this.end : this.start;
    const rise = index & 2 ? this.rise : 0;
    point.set(end.x + rise * this.tangent.y, end.y - rise * this.tangent.x, 0);
  }

  middleNormal(normal: Point): void {
    normal.set(-this.tangent.y, this.tangent.x, 0);
  }

  /** It measures to the rectangle around the edge. */
  mayBeWithin(x: f32, y: f32, _z: f32, reach: f32): bool {
    const packed = this.packed;
    const dx = x - load<f32>(packed, 0);
    const dy = y - load<f32>(packed, 4);
    const halfRise: f32 = 0.5 * load<f32>(packed, 28);
    const u = max<f32>(0, abs(dx * load<f32>(packed, 16) + dy * load<f32>(packed, 20)) - load<f32>(packed, 24));
    const v = max<f32>(0, abs(dy * load<f32>(packed, 16) - dx * load<f32>(packed, 20) - halfRise) - abs(halfRise));
    return u * u + v * v < (reach + SINGLE_MARGIN) * (reach + SINGLE_MARGIN);
  }

  distanceTo(x: f64, y: f64, _z: f64): f64 {
    const tangent = this.tangent;
    const u = this.along(x, y);
    const v = this.across(x, y);
    if ((abs(u) - this.halfChord) * this.cosine + (v - this.rise) * this.sine >= 0) {
      const end = u < 0 ? this.start : this.end;
      return inward.setDirection(x - end.x, y - end.y, 0);
    }
    const level = this.levelAt(u, v);
    const side = copysign(1.0, level);
    const leftU = -side * this.curvature * u;
    const leftV = side * (1 - this.curvature * v);
    const size = inward.setDirection(leftU * tangent.x - leftV * tangent.y, leftU * tangent.y + leftV * tangent.x, 0);
    return abs(level) / (1 + size);
  }

  /**
   * The ray of an outline is along +x. The count is odd if either the ray crosses the chord or the point is between the
   * chord and the arc. A point on the chord, or level with an end, counts as slightly to the right and above.
   */
  isCrossedBy(x: f64, y: f64, _z: f64, _ray: Point): bool {
    const start = this.start;
    const run = this.end.x - start.x;
    const climb = this.end.y - start.y;
    const side = run * (y - start.y) - climb * (x - start.x);
    const isLeft = (side !== 0 ? side : climb !== 0 ? -climb : run) > 0;
    const crossesChord = start.y > y !== this.end.y > y && isLeft === climb > 0;
    const isInSegment = isLeft !== this.bulge > 0 && this.bulge * this.levelAt(this.along(x, y), this.across(x, y)) > 0;
    return crossesChord !== isInSegment;
  }

  private along(x: f64, y: f64): f64 {
    return (x - this.start.x) * this.tangent.x + (y - this.start.y) * this.tangent.y - this.halfChord;
  }

  private across(x: f64, y: f64): f64 {
    return (y - this.start.y) * this.tangent.x - (x - this.start.x) * this.tangent.y + this.rise;
  }

  /** Zero on the line or circle, positive to its left, and near it twice the distance. */
  private levelAt(u: f64, v: f64): f64 {
    return 2 * v - this.curvature * (u * u + v * v);
  }
}
