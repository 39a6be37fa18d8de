import { allocate, List } from "../list";
import { Mesh } from "./mesh";
import { Piece } from "./piece";
import { Point } from "./point";
import { Triangle } from "./triangle";
import { inward, Wall } from "./wall";

/** The container is 128 to 256 cells long. A cell's index along an axis has ten bits. */
const CELLS_PER_UNIT: f64 = 128;
const FARTHEST_CELL: f64 = 511;
/** Half a cell's diagonal, rounded up. */
const CELL_RADIUS = 0.87 / CELLS_PER_UNIT;
const CACHE_BITS = 15;
const CELL_BYTES = 64;
const MOST_PIECES = 13;
/** A ray from this far off a triangle's middle shows which side is the inside. */
const PROBE_HEIGHT = 1e-9;
/** Pieces whose distances differ by less than this share their nearest point. */
const SAME_DISTANCE = 1e-14;
/** A smaller height above a triangle may have its sign from rounding. */
const LEAST_HEIGHT = 1e-15;

const near = new List<i32>();
const distances = new StaticArray<f64>(MOST_PIECES);
/** The direction from the nearest piece to the point. */
const away = new Point();
const normal = new Point();
const probe = new Point();

/** Follows `piece.distanceTo`. On the surface, either side will do: a step along the wrong one gives a clear point. */
function noteNearest(piece: Piece, distance: f64): void {
  if (distance === 0) piece.middleNormal(away);
  else away.set(inward.x, inward.y, inward.z);
}

/** What holds for every point of a small cube. */
@unmanaged
class Cell {
  /** Zero in a slot of the cache that has no cell yet. */
  key: u32;
  /** 1 inside the container, −1 outside, and 0 if the surface may cross the cell. */
  side: i32;
  /** How many pieces may be the nearest. Their indices follow, unless they are more than `MOST_PIECES`. */
  count: i32;

  addressOf(k: i32): usize {
    return changetype<usize>(this) + 12 + 4 * k;
  }
}

/** Stands for every cell that is too far away to have an index. */
const UNLISTED = changetype<Cell>(memory.data<i32>([0, 0, MOST_PIECES + 1]));

/**
 * A mesh or an outline as one wall with an inside and an outside. It confines centers: a soft packing has them beyond
 * the wall, where a single triangle or edge could not tell which way is back. A center stays in one cell for many
 * evaluations, so cells are cached. No result depends on what the cache holds.
 */
export class Surface extends Wall {
  private cache: usize = allocate(CELL_BYTES << CACHE_BITS);
  /** For each triangle, its normal towards the inside. It is zero until it is first needed. */
  private normals: List<f64> = new List<f64>();

  /** `index` counts the container's surfaces from 0. */
  constructor(
    private mesh: Mesh,
    readonly index: i32,
  ) {
    super();
    this.normals.reset(3 * mesh.pieces.length);
  }

  distanceTo(x: f64, y: f64, z: f64): f64 {
    const isListed = max(abs(x), max(abs(y), abs(z))) * CELLS_PER_UNIT < FARTHEST_CELL;
    const cell = isListed ? this.cellAt(x, y, z) : UNLISTED;
    const hasList = cell.count <= MOST_PIECES;
    const distance = hasList ? this.distanceIn(cell, x, y, z) : this.distanceToAll(x, y, z);
    let side = f64(cell.side);
    if (side === 0 && hasList) side = this.sideByNormals(cell, distance);
    if (side === 0) side = this.mesh.admits(x, y, z) ? 1 : -1;
    inward.set(side * away.x, side * away.y, side * away.z);
    return side * distance;
  }

  private distanceToAll(x: f64, y: f64, z: f64): f64 {
    this.mesh.distanceTo(x, y, z, Infinity);
    const piece = this.mesh.pieces[this.mesh.nearest];
    const distance = piece.distanceTo(x, y, z);
    noteNearest(piece, distance);
    return distance;
  }

  private distanceIn(cell: Cell, x: f64, y: f64, z: f64): f64 {
    let least = Infinity;
    for (let k = 0; k < cell.count; k++) {
      const piece = this.mesh.pieces[load<i32>(cell.addressOf(k))];
      const distance = piece.distanceTo(x, y, z);
      distances[k] = distance;
      if (distance < least) noteNearest(piece, distance);
      least = min(least, distance);
    }
    return least;
  }

  /**
   * After `distanceIn`: the point's side by the triangles around its nearest point, or 0 if they do not tell. At an edge
   * the sum of the two normals decides, and at a corner all must agree. That spares a ray, which is slow in a flat mesh.
   */
  private sideByNormals(cell: Cell, distance: f64): f64 {
    let count = 0;
    let above: f64 = 0;
    let below: f64 = 0;
    for (let k = 0; k < cell.count && !this.mesh.isOutline; k++) {
      if (distances[k] > distance + SAME_DISTANCE) continue;
      const height = distance * this.cosineWithNormal(load<i32>(cell.addressOf(k)));
      count++;
      if (height > LEAST_HEIGHT) above += height;
      if (height < -LEAST_HEIGHT) below -= height;
    }
    const isClear = abs(above - below) > LEAST_HEIGHT && (count <= 2 || min(above, below) === 0);
    return isClear ? copysign(1.0, above - below) : 0;
  }

  /** Of the angle between `away` and a triangle's normal towards the inside. */
  private cosineWithNormal(index: i32): f64 {
    const normals = this.normals;
    const at = 3 * index;
    if (normals.at(at) === 0 && normals.at(at + 1) === 0 && normals.at(at + 2) === 0) {
      const triangle = changetype<Triangle>(this.mesh.pieces[index]);
      triangle.middleNormal(normal);
      probe.set(triangle.corner.x, triangle.corner.y, triangle.corner.z);
      probe.addScaled(triangle.side, 1.0 / 3);
      probe.addScaled(triangle.otherSide, 1.0 / 3);
      probe.addScaled(normal, PROBE_HEIGHT);
      const side: f64 = this.mesh.admits(probe.x, probe.y, probe.z) ? 1 : -1;
      for (let axis = 0; axis < 3; axis++) normals.set(at + axis, side * normal.along(axis));
    }
    return away.dot(normals.at(at), normals.at(at + 1), normals.at(at + 2));
  }

  private cellAt(x: f64, y: f64, z: f64): Cell {
    const i = nearest(x * CELLS_PER_UNIT);
    const j = nearest(y * CELLS_PER_UNIT);
    const k = nearest(z * CELLS_PER_UNIT);
    const key = u32(((i32(i) + 512) << 20) | ((i32(j) + 512) << 10) | (i32(k) + 512));
    const cell = changetype<Cell>(this.cache + CELL_BYTES * ((key * 0x9e3779b1) >> (32 - CACHE_BITS)));
    if (cell.key !== key) this.survey(cell, i / CELLS_PER_UNIT, j / CELLS_PER_UNIT, k / CELLS_PER_UNIT);
    cell.key = key;
    return cell;
  }

  /** Fills in the cell whose middle is this point. */
  private survey(cell: Cell, x: f64, y: f64, z: f64): void {
    const mesh = this.mesh;
    const distance = mesh.distanceTo(x, y, z, Infinity);
    const reach = distance + 2 * CELL_RADIUS;
    cell.side = distance <= CELL_RADIUS ? 0 : mesh.admits(x, y, z) ? 1 : -1;
    cell.count = 0;
    near.length = 0;
    mesh.findNear(x, y, z, reach, near);
    for (let k = 0; k < near.length && cell.count <= MOST_PIECES; k++) {
      const index = near.at(k) - mesh.firstWall;
      if (mesh.pieces[index].distanceTo(x, y, z) > reach) continue;
      if (cell.count < MOST_PIECES) store<i32>(cell.addressOf(cell.count), index);
      cell.count++;
    }
  }
}
