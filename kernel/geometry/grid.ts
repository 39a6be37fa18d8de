// Finds the pairs of spheres that come near each other, through a grid of cells, in time linear in their number.

import { ballCount, paddedCount } from "../balls";
import { List } from "../list";
import { halfSides } from "./container";

/** Up to this many balls, one cell scanned four balls at a time is quicker than sorting them into many. */
const ONE_CELL_BALLS = 160;
/** Covers the rounding of single-precision coordinates in a container about 2 long. */
const ROUNDING_MARGIN: f32 = 5e-7;

/** Pair k joins the balls `pairFirst.at(k)` and `pairSecond.at(k)`. */
export const pairFirst = new List<u32>();
export const pairSecond = new List<u32>();

/** Cell c holds the slots from `cellStart.at(c)` up to `cellStart.at(c + 1)`. Cells run along x, then y, then z. */
const cellStart = new List<i32>();
const cellOfBall = new List<i32>();
/** Five rows, by slot: x, y, z, radius with half the gap, and the ball's index. */
const sorted = new List<f32>();
let rowBytes: usize = 0;
let cellsX = 1;
let cellsY = 1;
let cellsZ = 1;

/** For each four-bit mask, the byte shuffle that moves the chosen lanes to the front. */
const COMPACT = memory.data(256, 16);
for (let mask = 0; mask < 16; mask++) {
  let filled = 0;
  for (let lane = 0; lane < 4; lane++) {
    if (mask & (1 << lane)) store<u32>(COMPACT + 16 * mask + 4 * filled++, 0x03020100 + 0x04040404 * lane);
  }
}

function cellsAlong(halfSide: f64, width: f64): i32 {
  return i32(max(1.0, min(f64(ballCount), (2 * halfSide) / width)));
}

/** Cells are at least `width` wide, and wider where there would otherwise be many more cells than balls. */
function chooseCells(width: f64): void {
  for (let side = ballCount <= ONE_CELL_BALLS ? Infinity : width; ; side *= 1.25) {
    cellsX = cellsAlong(halfSides.x, side);
    cellsY = cellsAlong(halfSides.y, side);
    cellsZ = cellsAlong(halfSides.z, side);
    if (f64(cellsX) * f64(cellsY) * f64(cellsZ) <= 4.0 * f64(ballCount)) return;
  }
}

function cellAlong(coordinate: f32, halfSide: f64, cells: i32): i32 {
  return max(0, min(cells - 1, i32((f64(coordinate) / halfSide + 1) * 0.5 * f64(cells))));
}

/** A counting sort of the spheres by cell. */
function sortIntoCells(centers: usize, radii: usize, halfGap: f32): void {
  const row = usize(paddedCount) * 4;
  const cells = cellsX * cellsY * cellsZ;
  cellStart.reset(cells + 2);
  cellOfBall.reserve(ballCount);
  for (let ball = 0; ball < ballCount; ball++) {
    const at = centers + 4 * ball;
    let cell = 0;
    if (cells > 1) {
      cell = cellAlong(load<f32>(at + 2 * row), halfSides.z, cellsZ);
      cell = cell * cellsY + cellAlong(load<f32>(at + row), halfSides.y, cellsY);
      cell = cell * cellsX + cellAlong(load<f32>(at), halfSides.x, cellsX);
    }
    cellOfBall.set(ball, cell);
    cellStart.set(cell + 2, cellStart.at(cell + 2) + 1);
  }
  for (let cell = 2; cell <= cells; cell++) cellStart.set(cell, cellStart.at(cell) + cellStart.at(cell - 1));

  rowBytes = row + 16;
  sorted.reserve(5 * (paddedCount + 4));
  for (let ball = 0; ball < ballCount; ball++) {
    const next = cellOfBall.at(ball) + 1;
    const slot = cellStart.at(next);
    cellStart.set(next, slot + 1);
    const from = centers + 4 * ball;
    const to = sorted.start + 4 * slot;
    store<f32>(to, load<f32>(from));
    store<f32>(to + rowBytes, load<f32>(from + row));
    store<f32>(to + 2 * rowBytes, load<f32>(from + 2 * row));
    store<f32>(to + 3 * rowBytes, max<f32>(0, load<f32>(radii + 4 * ball)) + halfGap);
    store<u32>(to + 4 * rowBytes, ball);
  }
}

/** Pairs the sphere in `slot` with each that it reaches in the slots from `from` up to `to`. */
function scan(slot: i32, from: i32, to: i32): void {
  let count = pairFirst.length;
  pairFirst.reserve(count + to - from + 4);
  pairSecond.reserve(count + to - from + 4);
  const firsts = pairFirst.start;
  const seconds = pairSecond.start;
  const row = rowBytes;
  const xs = sorted.start;
  const own = xs + 4 * slot;
  const x = v128.load32_splat(own);
  const y = v128.load32_splat(own + row);
  const z = v128.load32_splat(own + 2 * row);
  const radius = v128.load32_splat(own + 3 * row);
  const ball = v128.load32_splat(own + 4 * row);
  for (let other = from; other < to; other += 4) {
    const at = xs + 4 * other;
    const dx = f32x4.sub(x, v128.load(at));
    const dy = f32x4.sub(y, v128.load(at + row));
    const dz = f32x4.sub(z, v128.load(at + 2 * row));
    const reach = f32x4.add(radius, v128.load(at + 3 * row));
    const squared = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
    const near = i32x4.bitmask(f32x4.lt(squared, f32x4.mul(reach, reach))) & ((1 << min(4, to - other)) - 1);
    v128.store(firsts + 4 * count, ball);
    v128.store(seconds + 4 * count, i8x16.swizzle(v128.load(at + 4 * row), v128.load(COMPACT + 16 * near)));
    count += popcnt(near);
  }
  pairFirst.length = count;
  pairSecond.length = count;
}

/** Scans a cell's own row onwards and the four rows after it, which meets each pair of neighboring cells once. */
function scanCell(x: i32, y: i32, z: i32): void {
  const row = (z * cellsY + y) * cellsX;
  const left = max(x - 1, 0);
  const right = min(x + 2, cellsX);
  for (let slot = cellStart.at(row + x); slot < cellStart.at(row + x + 1); slot++) {
    scan(slot, slot + 1, cellStart.at(row + right));
    if (y + 1 < cellsY) scan(slot, cellStart.at(row + cellsX + left), cellStart.at(row + cellsX + right));
    if (z + 1 === cellsZ) continue;
    for (let otherY = max(y - 1, 0); otherY < min(y + 2, cellsY); otherY++) {
      const above = ((z + 1) * cellsY + otherY) * cellsX;
      scan(slot, cellStart.at(above + left), cellStart.at(above + right));
    }
  }
}

export function largestOf(radii: usize): f32 {
  let largest: f32 = 0;
  for (let ball = 0; ball < ballCount; ball++) largest = max(largest, load<f32>(radii + 4 * ball));
  return largest;
}

/** Lists the pairs of spheres less than `gap` apart. `centers` is rows of x, y and z, and all are single precision. */
export function findPairs(centers: usize, radii: usize, gap: f32): void {
  const halfGap: f32 = 0.5 * gap + ROUNDING_MARGIN;
  chooseCells(2 * f64(largestOf(radii) + halfGap));
  sortIntoCells(centers, radii, halfGap);

  pairFirst.length = 0;
  pairSecond.length = 0;
  for (let z = 0; z < cellsZ; z++) {
    for (let y = 0; y < cellsY; y++) {
      for (let x = 0; x < cellsX; x++) scanCell(x, y, z);
    }
  }
}

export function firstOf(pair: i32): i32 {
  return i32(pairFirst.at(pair));
}

export function secondOf(pair: i32): i32 {
  return i32(pairSecond.at(pair));
}

/** The balls in the order of the cells, as of the latest `findPairs`. */
export function ballInSlot(slot: i32): i32 {
  return load<i32>(sorted.start + 4 * rowBytes + 4 * slot);
}
