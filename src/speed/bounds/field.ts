// Bounds on a measured field over a box, and whether a lattice sees all of its features there.

import type { Bounds } from "../../geometry/bounds.js";
import type { FieldSpeed } from "../speed.js";
import { aboveFloor, splineOf, writeBasis } from "../spline.js";
import { hull, type Interval } from "./interval.js";

/** The largest sixth derivative, with the lattice's step as the unit of length, over the speed. */
const MAX_SIXTH = 10;
/**
 * Below this second derivative, in the same units, the time between two near balls is convex in the path. So noise that
 * stays below it, such as the rounding of the measurements, makes no second geodesic.
 */
const MAX_SECOND = 0.07;

/** The first and the last cell that a box meets along an axis. */
function cellsAlong({ origin, steps, counts }: FieldSpeed, { min, max }: Bounds, axis: number): number[] {
  return [min[axis], max[axis]].map((end) =>
    Math.max(0, Math.min(counts[axis] - 2, Math.floor((end - origin[axis]) / steps[axis]))),
  );
}

/** One Bézier control point along an axis, as weights on the four B-splines of a cell. */
interface ControlPoint {
  readonly cell: number;
  readonly weights: readonly number[];
}

const basis = new Float64Array(8);

function controlPoints(field: FieldSpeed, box: Bounds, axis: number): ControlPoint[] {
  const [first, last] = cellsAlong(field, box, axis);
  const startOf = (cell: number): number => field.origin[axis] + cell * field.steps[axis];
  const points: ControlPoint[] = [];
  for (let cell = first; cell <= last; cell++) {
    const from = cell === first ? box.min[axis] : startOf(cell);
    const to = cell === last ? box.max[axis] : startOf(cell + 1);
    for (const [end, third] of [
      [from, (to - from) / 3],
      [to, (from - to) / 3],
    ]) {
      writeBasis(field, axis, end, basis, cell);
      points.push({ cell, weights: [basis[0], basis[1], basis[2], basis[3]] });
      points.push({ cell, weights: [0, 1, 2, 3].map((k) => basis[k] + third * basis[4 + k]) });
    }
  }
  return points;
}

function weighted(weights: readonly number[], values: ArrayLike<number>, at: number, stride: number): number {
  return (
    weights[0] * values[at] +
    weights[1] * values[at + stride] +
    weights[2] * values[at + 2 * stride] +
    weights[3] * values[at + 3 * stride]
  );
}

/** A polynomial lies between the least and the greatest of its Bézier control points. */
export function fieldRange(field: FieldSpeed, box: Bounds): Interval {
  const { coefficients, floor } = splineOf(field);
  const row = field.counts[0] + 2;
  const layer = row * (field.counts[1] + 2);
  const [alongX, alongY, alongZ] = [0, 1, 2].map((axis) => controlPoints(field, box, axis));
  const [firstY, firstZ] = [alongY[0].cell, alongZ[0].cell];
  const [countY, countZ] = [alongY, alongZ].map((points) => points[points.length - 1].cell - points[0].cell + 4);
  const plane: number[] = [];
  const line: number[] = [];
  let [low, high] = [Infinity, -Infinity];
  for (const x of alongX) {
    for (let k = 0; k < countZ; k++) {
      for (let j = 0; j < countY; j++) {
        plane[k * countY + j] = weighted(
          x.weights,
          coefficients,
          (firstZ + k) * layer + (firstY + j) * row + x.cell,
          1,
        );
      }
    }
    for (const y of alongY) {
      for (let k = 0; k < countZ; k++) line[k] = weighted(y.weights, plane, k * countY + y.cell - firstY, 1);
      for (const z of alongZ) {
        const value = weighted(z.weights, line, z.cell - firstZ, 1);
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  return hull(false, aboveFloor(low, floor), aboveFloor(high, floor));
}

/** By second differences, which are continued to the faces as the spline continues them. */
function laplacian({ counts, steps }: FieldSpeed, values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(values.length);
  for (let axis = 0, stride = 1; axis < 3; stride *= counts[axis++]) {
    for (let node = 0; node < values.length && counts[axis] > 2; node++) {
      const index = Math.floor(node / stride) % counts[axis];
      const at = node + stride * (Number(index === 0) - Number(index === counts[axis] - 1));
      result[node] += (values[at - stride] - 2 * values[at] + values[at + stride]) / steps[axis] ** 2;
    }
  }
  return result;
}

/** For each node, the longest step that resolves the field there. It is kept for the latest field, as its spline is. */
let latest: { key: string; longestSteps: Float64Array } | undefined;

function longestStepsOf(field: FieldSpeed): Float64Array {
  if (latest?.key === field.key) return latest.longestSteps;
  const { floor } = splineOf(field);
  const second = laplacian(field, field.values);
  const longestSteps = laplacian(field, laplacian(field, second)).map((sixth, node) => {
    const speed = Math.max(floor, field.values[node]);
    return Math.max(
      ((MAX_SIXTH * speed) / Math.abs(sixth)) ** (1 / 6),
      Math.sqrt((MAX_SECOND * speed) / Math.abs(second[node])),
    );
  });
  latest = { key: field.key, longestSteps };
  return longestSteps;
}

export function isFieldSmooth(field: FieldSpeed, box: Bounds, step: number): boolean {
  const longestSteps = longestStepsOf(field);
  const [countX, countY] = field.counts;
  const [alongX, alongY, alongZ] = [0, 1, 2].map((axis) => cellsAlong(field, box, axis));
  for (let z = alongZ[0]; z <= alongZ[1] + 1; z++) {
    for (let y = alongY[0]; y <= alongY[1] + 1; y++) {
      for (let x = alongX[0]; x <= alongX[1] + 1; x++) {
        if (longestSteps[x + countX * (y + countY * z)] < step) return false;
      }
    }
  }
  return true;
}
