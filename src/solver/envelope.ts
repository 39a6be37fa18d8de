// The kernel only samples a speed, so it would step over a thin fast channel and put balls across it. Such a speed is
// replaced by its envelope, in which each thin feature is as wide as a cell of a grid. The verifier uses the true speed.

import { cornersOfBounds, sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { add, ORIGIN, scale, type Vector } from "../geometry/vector.js";
import { cubeAround, isResolved, speedRange, wholeOf } from "../speed/bounds/bounds.js";
import { samplerOf } from "../speed/evaluate.js";
import type { FieldSpeed, Speed } from "../speed/speed.js";
import type { Spline } from "../speed/spline.js";

/** The step, over the edge of a cube with one ball's share of the container. The verifier's geodesics end near it. */
const RELATIVE_STEP = 0.03;
const MOST_NODES = 400_000;
/** A thin feature gets at most this multiple of the median speed. Its bound may be infinite. */
const MOST_CONTRAST = 100;

const OCTANTS = cornersOfBounds({ min: ORIGIN, max: [1, 1, 1] });

export type Grid = Pick<FieldSpeed, "origin" | "steps" | "counts">;

/** The envelope of a speed for n balls, or `undefined` if the speed has no feature that is thin beside them. */
export function envelopeOf(speed: Speed, container: Container, n: number): (Grid & Spline) | undefined {
  const space = new Space(container);
  const resolvingStep = RELATIVE_STEP * space.lengthFactor(container.volume / n);
  if (isResolved(speed, wholeOf(container), resolvingStep)) return undefined;

  const [x, y, z] = sidesOf(container.bounds);
  const step = Math.max(
    resolvingStep,
    space.lengthFactor(space.sidesOf(container.bounds).reduce((a, b) => a * b) / MOST_NODES),
  );
  const counts: Vector = [Math.ceil(x / step) + 1, Math.ceil(y / step) + 1, Math.ceil(z / step) + 1];
  const origin = container.bounds.min;
  const sample = samplerOf(speed);
  const isPlane = space.dimension === 2;
  const [row, rows, layers = 1] = space.coordinates(counts).map((count) => count + 2);
  const indicesOf = (node: number): Vector => [
    node % row,
    Math.floor(node / row) % rows,
    Math.floor(node / (row * rows)),
  ];
  // The grid has one more layer of nodes on every side.
  const pointAt = ([i, j, k]: Vector): Vector => add(origin, scale([i - 1, j - 1, isPlane ? 0 : k - 1], step));
  const samples = new Float64Array(row * rows * layers).map((_, node) => sample(...pointAt(indicesOf(node)))[0]);
  const isValid = (value: number): boolean => value > 0 && value < Infinity;
  const sorted = samples.filter(isValid).sort();
  const [least, most] = [sorted[0], MOST_CONTRAST * sorted[sorted.length >> 1]];

  // The speeds are the B-splines' coefficients, since a spline through them would oscillate beside a channel. Beyond the
  // walls a speed may be anything.
  const coefficients = samples.map((value) => (isValid(value) ? value : least));
  const widen = (corner: Vector, side: number): void => {
    const center = pointAt(add(corner, scale([1, 1, 1], (side - 1) / 2)));
    if (corner[0] >= row || corner[1] >= rows || corner[2] >= layers) return;
    if (isResolved(speed, { container, center, radius: (Math.sqrt(3) / 2) * side * step }, resolvingStep)) return;
    if (side > 1) {
      for (const octant of OCTANTS) widen(add(corner, scale(octant, side / 2)), side / 2);
      return;
    }
    const node = corner[0] + row * (corner[1] + rows * corner[2]);
    const { high } = speedRange(speed, cubeAround(center, step));
    coefficients[node] = Math.max(least, Math.min(most, high));
  };
  widen(ORIGIN, 2 ** Math.ceil(Math.log2(Math.max(row, rows, layers))));
  const grid = { origin, steps: [step, step, step], floor: least / 2 } as const;
  if (!isPlane) return { ...grid, counts, coefficients };
  // A spline with two nodes along z has four layers. They are equal, so it does not change along z.
  const repeated = new Float64Array(4 * coefficients.length).map((_, node) => coefficients[node % coefficients.length]);
  return { ...grid, counts: [counts[0], counts[1], 2], coefficients: repeated };
}
