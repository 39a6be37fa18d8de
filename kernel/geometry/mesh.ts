// A closed surface of triangles, or the edges of an outline, indexed by a tree of bounding boxes.

import { List, Selection } from "../list";
import { Piece, SINGLE_MARGIN } from "./piece";
import { Point } from "./point";

const LEAF_PIECES = 6;
/** A direction that no edge of a mesh is likely to meet exactly. */
const RAY = Point.of(0.99861782933251, 0.042233719384719, 0.031287741029385);
/** An outline's ray is along +x. This stands for the reciprocal of 0, and unlike infinity it can be multiplied by 0. */
const ALONG_X = f32x4(1, 1e30, 1e30, 0);

const corner = new Point();

function vectorOf(x: f64, y: f64, z: f64): v128 {
  return f32x4(f32(x), f32(y), f32(z), 0);
}

/** Orders pieces by their middles along one axis. */
class Halving extends Selection {
  constructor(
    private pieces: Piece[],
    private axis: i32,
  ) {
    super();
  }

  protected keyOf(index: i32): f64 {
    return this.pieces[index].middleAlong(this.axis);
  }

  protected swap(a: i32, b: i32): void {
    const piece = this.pieces[a];
    this.pieces[a] = this.pieces[b];
    this.pieces[b] = piece;
  }
}

/** The pieces from `first` up to `end`. Boxes are stored depth first: a box's children follow it. */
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
    return this.end - this.first <= LEAF_PIECES;
  }

  cover(x: f64, y: f64, z: f64): void {
    const margin = f32x4(SINGLE_MARGIN, SINGLE_MARGIN, SINGLE_MARGIN, 0);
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
  /** The index of the piece that the latest `distanceTo` measured to, if any was within its limit. */
  nearest: i32 = 0;
  private boxes: Box[] = [];

  /** Puts `pieces` in the order of the tree. Piece k is then the container's wall `firstWall + k`. */
  constructor(
    readonly pieces: Piece[],
    readonly firstWall: i32,
    readonly isObstacle: bool,
    /** An outline is the same at every z, so its boxes and the points that are tested against them lie at z = 0. */
    readonly isOutline: bool,
  ) {
    this.split(0, pieces.length);
  }

  /** The cost of `admits` and `distanceTo`, in units of work. An outline's grows with the depth of its tree. */
  get depthWork(): f64 {
    return this.isOutline ? 32 - clz(this.pieces.length) : 40;
  }

  /** Appends the wall number of every piece within `reach` of a point, and of a few just beyond. */
  findNear(x: f64, y: f64, z: f64, reach: f64, found: List<i32>): void {
    const point = vectorOf(x, y, this.isOutline ? 0 : z);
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
        if (this.pieces[k].mayBeWithin(f32(x), f32(y), f32(z), f32(reach))) found.push(this.firstWall + k);
      }
    }
  }

  /** The distance from a point to the surface, or `limit` if that is less. */
  distanceTo(x: f64, y: f64, z: f64, limit: f64, index: i32 = 0): f64 {
    const box = this.boxes[index];
    const point = vectorOf(x, y, this.isOutline ? 0 : z);
    if (box.squaredDistanceTo(point) > f32(limit * limit)) return limit;
    let nearest = limit;
    if (box.isLeaf) {
      for (let k = box.first; k < box.end; k++) {
        const distance = this.pieces[k].distanceTo(x, y, z);
        if (!(distance >= nearest)) this.nearest = k;
        nearest = min(nearest, distance);
      }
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
    const point = vectorOf(x, y, this.isOutline ? 0 : z);
    const inverse = this.isOutline ? ALONG_X : vectorOf(1 / RAY.x, 1 / RAY.y, 1 / RAY.z);
    let isAdmitted = this.isObstacle;
    for (let index = 0; index < this.boxes.length; ) {
      const box = this.boxes[index];
      if (!box.isMetByRay(point, inverse)) {
        index = box.skip;
        continue;
      }
      index++;
      if (!box.isLeaf) continue;
      for (let k = box.first; k < box.end; k++) if (this.pieces[k].isCrossedBy(x, y, z, RAY)) isAdmitted = !isAdmitted;
    }
    return isAdmitted;
  }

  /** Makes the box for some pieces and, below it, boxes for the halves on either side of their median. */
  private split(first: i32, end: i32): void {
    const box = new Box(first, end);
    this.boxes.push(box);
    for (let k = first; k < end; k++) {
      for (let index = 0; index < 4; index++) {
        this.pieces[k].hullPoint(index, corner);
        box.cover(corner.x, corner.y, corner.z);
      }
    }
    if (!box.isLeaf) {
      const sides = f32x4.sub(box.high, box.low);
      const x = f32x4.extract_lane(sides, 0);
      const y = f32x4.extract_lane(sides, 1);
      const z = f32x4.extract_lane(sides, 2);
      const middle = (first + end) >> 1;
      new Halving(this.pieces, x >= y && x >= z ? 0 : y >= z ? 1 : 2).select(first, end - 1, middle);
      this.split(first, middle);
      this.split(middle, end);
    }
    box.skip = this.boxes.length;
  }
}
