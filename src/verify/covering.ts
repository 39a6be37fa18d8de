// The covering radius: the largest distance from any point of a container to its nearest center. It is found by branch
// and bound. Cells are halved while they may hold a point that is farther away than the farthest so far.

import { middleOf, sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { movedInside } from "../geometry/inside.js";
import { Space } from "../geometry/space.js";
import { add, centerOf, length, scale, type Vector } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";
import { wallDistanceWithin } from "../geometry/wall-distance.js";

/** Down to cells of this share of the radius, all that may hold the farthest point are kept, up to a limit. */
const SURE_SIZE = 1e-4;
const LEAST_SIZE = 1e-11;
/** Only a whole surface of equally far points, as around the middle of a sphere, needs more cells than this. */
const MOST_CELLS = { least: 1000, perCenter: 30 };
/** Smaller cells only add digits, so the most promising will do. */
const MOST_SMALL_CELLS = 16;

interface Cell {
  readonly middle: Vector;
  /** No point of the cell is farther from its nearest center. */
  readonly bound: number;
  /** The bound, less how far the middle is outside. Where cells must be dropped, those with the least go first. */
  readonly promise: number;
  /** The centers that may be the nearest to one of its points. */
  readonly centers: readonly Vector[];
  /** The walls that may cross it. */
  readonly walls: readonly Wall[];
}

/** The distance from a center to the farthest corner of a box. */
function reachOf(center: Vector, middle: Vector, half: Vector): number {
  const x = Math.abs(center[0] - middle[0]) + half[0];
  const y = Math.abs(center[1] - middle[1]) + half[1];
  const z = Math.abs(center[2] - middle[2]) + half[2];
  return Math.sqrt(x * x + y * y + z * z);
}

function leastReach(centers: readonly Vector[], middle: Vector, half: Vector = [0, 0, 0]): number {
  let least = Infinity;
  for (const center of centers) least = Math.min(least, reachOf(center, middle, half));
  return least;
}

/** Each center, and in a periodic cell its images in the cells around. */
function imagesOf(container: Container, centers: Float64Array): Vector[] {
  const space = new Space(container);
  const reach = length(sidesOf(container.bounds)) / 2;
  return Array.from({ length: centers.length / 3 }, (_, ball) => space.wrap(centerOf(centers, ball))).flatMap(
    (center) => space.shiftsNearCell(center, reach).map((shift) => add(center, space.translation(shift))),
  );
}

/** The half sides of the next cells, and where those of one cell lie. Only long sides are halved. */
function halved(half: Vector): { half: Vector; offsets: Vector[] } {
  const isLong = half.map((side) => side > Math.max(...half) / 2);
  const [x, y, z] = half.map((side, axis) => (isLong[axis] ? side / 2 : side));
  const along = (side: number, axis: number): number[] => (isLong[axis] ? [-side, side] : [0]);
  const offsets = along(x, 0).flatMap((a) => along(y, 1).flatMap((b) => along(z, 2).map((c): Vector => [a, b, c])));
  return { half: [x, y, z], offsets };
}

/** In straight lines, also under a speed. Some point of the container is this far from every center. */
export function coveringRadiusOf(container: Container, centers: Float64Array): number {
  const images = imagesOf(container, centers);
  const mostCells = MOST_CELLS.least + (MOST_CELLS.perCenter * centers.length) / 3;
  let half = scale(sidesOf(container.bounds), 0.5);
  let cells: Cell[] = [
    { middle: middleOf(container.bounds), bound: Infinity, promise: Infinity, centers: images, walls: container.walls },
  ];
  let farthest = 0;

  const partOf = (cell: Cell, middle: Vector, size: number): Cell | undefined => {
    const bound = leastReach(cell.centers, middle, half);
    if (bound <= farthest) return undefined;
    const depths = cell.walls.map((wall) => wallDistanceWithin(wall, middle, size));
    const outside = depths.reduce((most, depth) => Math.max(most, -depth), 0);
    if (outside > size) return undefined;
    if (outside === 0) farthest = Math.max(farthest, leastReach(cell.centers, middle));
    const near = cell.centers.filter((center) => reachOf(center, middle, [0, 0, 0]) <= bound + size);
    return {
      middle,
      bound,
      promise: bound - outside,
      centers: near,
      walls: cell.walls.filter((_, wall) => depths[wall] <= size),
    };
  };

  for (let size = length(half); cells.length > 0 && size > LEAST_SIZE * farthest; ) {
    const next = halved(half);
    [half, size] = [next.half, length(next.half)];
    const parts = cells.flatMap((cell) =>
      next.offsets.flatMap((offset) => partOf(cell, add(cell.middle, offset), size) ?? []),
    );
    cells = parts
      .filter(({ bound }) => bound > farthest)
      .sort((a, b) => b.promise - a.promise)
      .slice(0, size > SURE_SIZE * farthest ? mostCells : MOST_SMALL_CELLS);
    // In a sharp corner, no cell may have its middle inside.
    if (cells[0]?.walls.length)
      farthest = Math.max(farthest, leastReach(images, movedInside(container, cells[0].middle)));
  }
  return farthest;
}
