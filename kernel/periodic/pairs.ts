// Finds the pairs of near balls in a periodic cell. In a small cell two balls can form several pairs, one for each image,
// and a ball can pair with itself. So each pair also has the shift, in periods, of its second ball's image.

import { ballCount, norm, Packing, paddedCount } from "../balls";
import { spend } from "../effort";
import { sumLanes } from "../energy/lanes";
import { halfSides } from "../geometry/container";
import { firstOf, largestOf, pairFirst, pairSecond, secondOf } from "../geometry/grid";
import { List } from "../list";
import { space } from "../space";

/** Covers the rounding of single-precision coordinates within a few periods of the cell. */
const ROUNDING_MARGIN: f32 = 2e-6;
/** Only soft balls that are far too large reach beyond this many periods, and their nearer images push them back. */
const FARTHEST_SHIFT = 3;
/** The work for a ball, beyond that of a search between walls. */
const EXTRA_WORK = 6;

/** Four single-precision numbers for each pair: its shift along x, y and z, and zero. */
export const pairShifts = new List<v128>();

/** The grid's cells along one axis. Indices past either end of a periodic axis stand for images of cells. */
class GridAxis {
  cells: i32 = 1;
  /** How many cells on each side of a ball's own may hold its neighbors. */
  range: i32 = 1;
  private halfSide: f64 = 0;

  constructor(private axis: i32) {}

  divide(width: f64, reach: f64): void {
    this.halfSide = halfSides.along(this.axis);
    this.cells = i32(max(1.0, min(f64(ballCount), (2 * this.halfSide) / width)));
    const period = space.periodOf(this.axis);
    this.range = period > 0 ? i32(max(1.0, min(f64(FARTHEST_SHIFT), ceil(reach / period)))) : 1;
  }

  cellOf(coordinate: f64): i32 {
    return max(0, min(this.cells - 1, i32((coordinate / this.halfSide + 1) * 0.5 * this.cells)));
  }

  firstNear(cell: i32): i32 {
    return space.periodOf(this.axis) > 0 ? cell - this.range : max(0, cell - 1);
  }

  lastNear(cell: i32): i32 {
    return space.periodOf(this.axis) > 0 ? cell + this.range : min(this.cells - 1, cell + 1);
  }

  shiftOf(index: i32): i32 {
    return index >= 0 && index < this.cells ? 0 : i32(floor(f64(index) / this.cells));
  }
}

const alongX = new GridAxis(0);
const alongY = new GridAxis(1);
const alongZ = new GridAxis(2);
/** Cell c holds the slots from `cellStart.at(c)` up to `cellStart.at(c + 1)`. Cells run along x, then y, then z. */
const cellStart = new List<i32>();
const cellOfBall = new List<i32>();
const ballOfSlot = new List<i32>();
/** By slot: the center's image in the cell, and the radius with half the gap. */
const spheres = new List<v128>();
/** By ball: the periods from that image to the center. */
const turns = new List<v128>();

export function periodLanes(): v128 {
  return f32x4(f32(space.periodOf(0)), f32(space.periodOf(1)), f32(space.periodOf(2)), 0);
}

function chooseCells(reach: f64): void {
  for (let width = max(1e-6, reach); ; width *= 1.25) {
    alongX.divide(width, reach);
    alongY.divide(width, reach);
    alongZ.divide(width, reach);
    if (!(f64(alongX.cells) * alongY.cells * alongZ.cells > 4.0 * ballCount)) return;
  }
}

function sphereOf(centers: usize, ball: i32, radius: f32): v128 {
  const at = centers + 4 * ball;
  const center = f32x4(load<f32>(at), load<f32>(at + 4 * paddedCount), load<f32>(at + 8 * paddedCount), radius);
  return f32x4.sub(center, f32x4.mul(turns.at(ball), periodLanes()));
}

/** A counting sort of the spheres by cell. */
function sortIntoCells(centers: usize, radii: usize, halfGap: f32): void {
  const cells = alongX.cells * alongY.cells * alongZ.cells;
  cellStart.reset(cells + 2);
  cellOfBall.reserve(ballCount);
  ballOfSlot.reserve(ballCount);
  spheres.reserve(ballCount);
  turns.reserve(ballCount);
  for (let ball = 0; ball < ballCount; ball++) {
    const at = centers + 4 * ball;
    const y = space.turnsOf(load<f32>(at + 4 * paddedCount), 1);
    const z = space.turnsOf(load<f32>(at + 8 * paddedCount), 2);
    turns.set(ball, f32x4(f32(space.turnsOf(load<f32>(at), 0)), f32(y), f32(z), 0));
    const sphere = sphereOf(centers, ball, 0);
    const row =
      alongZ.cellOf(f32x4.extract_lane(sphere, 2)) * alongY.cells + alongY.cellOf(f32x4.extract_lane(sphere, 1));
    const cell = row * alongX.cells + alongX.cellOf(f32x4.extract_lane(sphere, 0));
    cellOfBall.set(ball, cell);
    cellStart.set(cell + 2, cellStart.at(cell + 2) + 1);
  }
  for (let cell = 2; cell <= cells; cell++) cellStart.set(cell, cellStart.at(cell) + cellStart.at(cell - 1));
  for (let ball = 0; ball < ballCount; ball++) {
    const next = cellOfBall.at(ball) + 1;
    const slot = cellStart.at(next);
    cellStart.set(next, slot + 1);
    ballOfSlot.set(slot, ball);
    spheres.set(slot, sphereOf(centers, ball, max<f32>(0, load<f32>(radii + 4 * ball)) + halfGap));
  }
}

/** The lower ball comes first, so that a pair is the same in every list that has it. */
function addPair(a: i32, b: i32, cellShift: v128): void {
  const shift = f32x4.add(cellShift, f32x4.sub(turns.at(a), turns.at(b)));
  pairFirst.push(min(a, b));
  pairSecond.push(max(a, b));
  pairShifts.push(a <= b ? shift : f32x4.neg(shift));
}

/** Pairs the spheres of `cell` with the images, `shift` periods away, of those in the slots from `from` up to `to`. */
function scan(cell: i32, from: i32, to: i32, shift: v128, isOwnRun: bool): void {
  const translation = f32x4.mul(shift, periodLanes());
  const signs = f32x4(1, 1, 1, -1);
  for (let slot = cellStart.at(cell), end = cellStart.at(cell + 1); slot < end; slot++) {
    const own = f32x4.mul(f32x4.sub(spheres.at(slot), translation), signs);
    for (let other = isOwnRun ? slot + 1 : from; other < to; other++) {
      // The first three lanes are the offset, and the last is minus the sum of the radii.
      const separation = f32x4.sub(own, spheres.at(other));
      const squares = f32x4.mul(f32x4.mul(separation, separation), signs);
      if (sumLanes(squares) < 0) addPair(ballOfSlot.at(slot), ballOfSlot.at(other), shift);
    }
  }
}

/** Scans the cells from `first` to `last` of one row, in runs that share a shift. */
function scanRow(cell: i32, first: i32, last: i32, y: i32, z: i32, isOwnRow: bool): void {
  const shiftY = alongY.shiftOf(y);
  const shiftZ = alongZ.shiftOf(z);
  const row = ((z - shiftZ * alongZ.cells) * alongY.cells + y - shiftY * alongY.cells) * alongX.cells;
  for (let x = first; x <= last; ) {
    const shiftX = alongX.shiftOf(x);
    const origin = row - shiftX * alongX.cells;
    const end = min(last + 1, (shiftX + 1) * alongX.cells);
    const shift = f32x4(f32(shiftX), f32(shiftY), f32(shiftZ), 0);
    scan(cell, cellStart.at(origin + x), cellStart.at(origin + end), shift, isOwnRow && x === first);
    x = end;
  }
}

/** Scans the cells and images of cells that come after a cell, which meets each pair of near ones once. */
function scanCell(x: i32, y: i32, z: i32): void {
  const cell = (z * alongY.cells + y) * alongX.cells + x;
  if (cellStart.at(cell) === cellStart.at(cell + 1)) return;
  for (let otherZ = z; otherZ <= alongZ.lastNear(z); otherZ++) {
    for (let otherY = otherZ === z ? y : alongY.firstNear(y); otherY <= alongY.lastNear(y); otherY++) {
      const isOwnRow = otherZ === z && otherY === y;
      scanRow(cell, isOwnRow ? x : alongX.firstNear(x), alongX.lastNear(x), otherY, otherZ, isOwnRow);
    }
  }
}

/** As `findPairs`, and also fills `pairShifts`. The centers need not be in the cell. */
export function findPeriodicPairs(centers: usize, radii: usize, gap: f32): void {
  const halfGap: f32 = 0.5 * gap + ROUNDING_MARGIN;
  chooseCells(2 * f64(largestOf(radii) + halfGap));
  sortIntoCells(centers, radii, halfGap);

  pairFirst.length = 0;
  pairSecond.length = 0;
  pairShifts.length = 0;
  for (let z = 0; z < alongZ.cells; z++) {
    for (let y = 0; y < alongY.cells; y++) {
      for (let x = 0; x < alongX.cells; x++) scanCell(x, y, z);
    }
  }
  spend(EXTRA_WORK * ballCount);
}

function shiftAlong(pair: i32, axis: i32): f32 {
  return load<f32>(pairShifts.start + 16 * pair + 4 * axis);
}

/** The distance along an axis from a pair's second ball to its image. Along an axis with walls it is zero. */
export function translationOf(pair: i32, axis: i32): f64 {
  const period = space.periodOf(axis);
  return period > 0 ? f64(shiftAlong(pair, axis)) * period : 0;
}

/** One coordinate of the vector to a pair's first ball from the image of its second. */
export function offsetOf(packing: Packing, pair: i32, axis: i32): f64 {
  return packing.coordinate(firstOf(pair), axis) - packing.coordinate(secondOf(pair), axis) - translationOf(pair, axis);
}

export function pairDistance(packing: Packing, pair: i32): f64 {
  return norm(offsetOf(packing, pair, 0), offsetOf(packing, pair, 1), offsetOf(packing, pair, 2));
}

/** A number that tells a pair from every other with the same lower ball. It is negative in a periodic cell. */
export function partnerOf(pair: i32): i32 {
  if (!space.isPeriodic) return max(firstOf(pair), secondOf(pair));
  let key = secondOf(pair);
  // The shifts of one ball's listed images differ by at most twice `FARTHEST_SHIFT`, so three bits tell them apart.
  for (let axis = 0; axis < 3; axis++) key = 8 * key + (i32(shiftAlong(pair, axis)) & 7);
  return -1 - key;
}
