// A closed surface of triangles, indexed by a tree of bounding boxes.

import { List, Selection } from "../list";
import { Point } from "./point";
import { Triangle } from "./triangle";

const LEAF_TRIANGLES = 6;
/** Covers the rounding of boxes to single precision. */
const BOX_MARGIN: f32 = 1e-6;
/** A direction that no edge of a mesh is likely to meet exactly. */
const RAY = Point.of(0.99861782933251, 0.042233719384719, 0.031287741029385);

function vectorOf(x: f64, y: f64, z: f64): v128 {
  return f32x4(f32(x), f32(y), f32(z), 0);
}

/** Orders triangles by their centroids along one axis. */
class Halving extends Selection {
  constructor(
    private triangles: Triangle[],
    private axis: i32,
  ) {
    super();
  }

  protected keyOf(index: i32): f64 {
    return this.triangles[index].centroidAlong(this.axis);
  }

  protected swap(a: i32, b: i32): void {
    const triangle = this.triangles[a];
    this.triangles[a] = this.triangles[b];
    this.triangles[b] = triangle;
  }
}

/** The triangles from `first` up to `end`. Boxes are stored depth first: a box's children follow it. */
class Box {
  low: v128 = f32x4(Infinity, Infinity, Infinity, 0);
  high: v128 = f32x4(-Infinity, -Infinity, -Infinity, 0);
  /** The next box that is not inside this one. */
  skip: i32 = 0;

  constructor(
    readonly first: i32,
    readonly end: i32,
  ) {}

  get isLeaf(): bool {
    return this.end - this.first <= LEAF_TRIANGLES;
  }

  cover(x: f64, y: f64, z: f64): void {
    const margin = f32x4(BOX_MARGIN, BOX_MARGIN, BOX_MARGIN, 0);
    this.low = f32x4.pmin(this.low, f32x4.sub(vectorOf(x, y, z), margin));
    this.high = f32x4.pmax(this.high, f32x4.add(vectorOf(x, y, z), margin));
  }

  squaredDistanceTo(point: v128): f32 {
    const offset = f32x4.sub(point, f32x4.pmin(f32x4.pmax(point, this.low), this.high));
    const squares = f32x4.mul(offset, offset);
    return f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2);
  }

  /** `inverse` holds the reciprocals of a direction that is positive along every axis. */
  isMetByRay(point: v128, inverse: v128): bool {
    const enter = f32x4.mul(f32x4.sub(this.low, point), inverse);
    const leave = f32x4.mul(f32x4.sub(this.high, point), inverse);
    const latest = max(f32x4.extract_lane(enter, 0), max(f32x4.extract_lane(enter, 1), f32x4.extract_lane(enter, 2)));
    return !v128.any_true(f32x4.lt(leave, f32x4(max(latest, 0), max(latest, 0), max(latest, 0), 0)));
  }
}

export class Mesh {
  private boxes: Box[] = [];

  /** Puts `triangles` in the order of the tree. Triangle k is then the container's wall `firstWall + k`. */
  constructor(
    readonly triangles: Triangle[],
    readonly firstWall: i32,
    readonly isObstacle: bool,
  ) {
    this.split(0, triangles.length);
  }

  /** Appends the wall number of every triangle within `reach` of a point, and of a few just beyond. */
  findNear(x: f64, y: f64, z: f64, reach: f64, found: List<i32>): void {
    const point = vectorOf(x, y, z);
    const boxes = this.boxes;
    for (let index = 0; index < boxes.length; ) {
      const box = boxes[index];
      if (box.squaredDistanceTo(point) > f32(reach * reach)) {
        index = box.skip;
        continue;
      }
      index++;
      if (!box.isLeaf) continue;
      for (let k = box.first; k < box.end; k++) {
        if (this.triangles[k].mayBeWithin(f32(x), f32(y), f32(z), f32(reach))) found.push(this.firstWall + k);
      }
    }
  }

  /** The distance from a point to the surface, or `limit` if that is less. */
  distanceTo(x: f64, y: f64, z: f64, limit: f64, index: i32 = 0): f64 {
    const box = this.boxes[index];
    const point = vectorOf(x, y, z);
    if (box.squaredDistanceTo(point) > f32(limit * limit)) return limit;
    let nearest = limit;
    if (box.isLeaf) {
      for (let k = box.first; k < box.end; k++) nearest = min(nearest, this.triangles[k].distanceTo(x, y, z));
      return nearest;
    }
    const left = index + 1;
    const right = this.boxes[left].skip;
    const isLeftNearer = this.boxes[left].squaredDistanceTo(point) < this.boxes[right].squaredDistanceTo(point);
    nearest = this.distanceTo(x, y, z, nearest, isLeftNearer ? left : right);
    return this.distanceTo(x, y, z, nearest, isLeftNearer ? right : left);
  }

  /** Whether a point is on the balls' side of the surface, by the number of times that a ray from it crosses. */
  admits(x: f64, y: f64, z: f64): bool {
    const point = vectorOf(x, y, z);
    const inverse = vectorOf(1 / RAY.x, 1 / RAY.y, 1 / RAY.z);
    let isAdmitted = this.isObstacle;
    for (let index = 0; index < this.boxes.length; ) {
      const box = this.boxes[index];
      if (!box.isMetByRay(point, inverse)) {
        index = box.skip;
        continue;
      }
      index++;
      if (!box.isLeaf) continue;
      for (let k = box.first; k < box.end; k++)
        if (this.triangles[k].isCrossedBy(x, y, z, RAY)) isAdmitted = !isAdmitted;
    }
    return isAdmitted;
  }

  /** Makes the box for some triangles and, below it, boxes for the halves on either side of their median. */
  private split(first: i32, end: i32): void {
    const box = new Box(first, end);
    this.boxes.push(box);
    for (let k = first; k < end; k++) {
      const triangle = this.triangles[k];
      const corner = triangle.corner;
      box.cover(corner.x, corner.y, corner.z);
      box.cover(corner.x + triangle.side.x, corner.y + triangle.side.y, corner.z + triangle.side.z);
      box.cover(corner.x + triangle.otherSide.x, corner.y + triangle.otherSide.y, corner.z + triangle.otherSide.z);
    }
    if (!box.isLeaf) {
      const sides = f32x4.sub(box.high, box.low);
      const x = f32x4.extract_lane(sides, 0);
      const y = f32x4.extract_lane(sides, 1);
      const z = f32x4.extract_lane(sides, 2);
      const middle = (first + end) >> 1;
      new Halving(this.triangles, x >= y && x >= z ? 0 : y >= z ? 1 : 2).select(first, end - 1, middle);
      this.split(first, middle);
      this.split(middle, end);
    }
    box.skip = this.boxes.length;
  }
}
