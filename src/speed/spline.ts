// A measured field between its nodes: the tricubic spline through the measurements, in the B-spline basis.
// It has two continuous derivatives, and reproduces linear and quadratic data exactly.

import type { FieldSpeed } from "./speed.js";

export interface Spline {
  /** One for each node, with one more layer on every side. Along x, then y, then z. */
  readonly coefficients: Float64Array;
  /** A spline overshoots beside a jump. Below this, half the least measurement, it is bent to stay positive. */
  readonly floor: number;
}

/** Replaces the `count` measurements that follow `line[0]` by coefficients, and fills in one more at each end. */
function fitLine(line: Float64Array, count: number, secondDifferences: Float64Array, pivots: Float64Array): void {
  // The spline's second differences solve a tridiagonal system, and are constant over the first and last cells.
  secondDifferences.fill(0);
  for (let i = 2; i < count; i++) {
    const inherited = i > 2 ? 1 / pivots[i - 1] : 0;
    pivots[i] = 4 + Number(i === 2) + Number(i === count - 1) - inherited;
    secondDifferences[i] = 6 * (line[i - 1] - 2 * line[i] + line[i + 1]) - inherited * secondDifferences[i - 1];
  }
  for (let i = count - 1; i >= 2; i--)
    secondDifferences[i] = (secondDifferences[i] - secondDifferences[i + 1]) / pivots[i];
  secondDifferences[1] = secondDifferences[2];
  secondDifferences[count] = secondDifferences[count - 1];
  for (let i = 1; i <= count; i++) line[i] -= secondDifferences[i] / 6;
  line[0] = secondDifferences[1] + 2 * line[1] - line[2];
  line[count + 1] = secondDifferences[count] + 2 * line[count] - line[count - 1];
}

function fitAxis(coefficients: Float64Array, count: number, stride: number): void {
  const [line, secondDifferences, pivots] = [0, 1, 2].map(() => new Float64Array(count + 2));
  for (let block = 0; block < coefficients.length; block += stride * line.length) {
    for (let first = block; first < block + stride; first++) {
      for (let i = 0; i < line.length; i++) line[i] = coefficients[first + i * stride];
      fitLine(line, count, secondDifferences, pivots);
      for (let i = 0; i < line.length; i++) coefficients[first + i * stride] = line[i];
    }
  }
}

function fitSpline({ counts: [countX, countY, countZ], values }: FieldSpeed): Spline {
  const row = countX + 2;
  const layer = row * (countY + 2);
  const coefficients = new Float64Array(layer * (countZ + 2));
  let least = Number.POSITIVE_INFINITY;
  for (let z = 1, node = 0; z <= countZ; z++) {
    for (let y = 1; y <= countY; y++) {
      for (let x = 1; x <= countX; x++, node++) {
        coefficients[z * layer + y * row + x] = values[node];
        if (values[node] > 0) least = Math.min(least, values[node]);
      }
    }
  }
  fitAxis(coefficients, countX, 1);
  fitAxis(coefficients, countY, row);
  fitAxis(coefficients, countZ, layer);
  return { coefficients, floor: least / 2 };
}

/** Every batch brings its own copy of the field, so the latest fit is kept by key. */
let latest: { key: string; spline: Spline } | undefined;

export function splineOf(field: FieldSpeed): Spline {
  if (latest?.key !== field.key) latest = { key: field.key, spline: fitSpline(field) };
  return latest.spline;
}

/** What becomes of a spline's value near its floor. It never decreases with the value. */
export function aboveFloor(value: number, floor: number): number {
  return value < floor ? floor * (floor / (2 * floor - value)) : value;
}

/**
 * Writes the four B-splines at a coordinate, then their derivatives, and returns the first one's index. That is the
 * index of the coordinate's cell, unless `chosenCell` names another.
 */
export function writeBasis(
  field: FieldSpeed,
  axis: number,
  coordinate: number,
  weights: Float64Array,
  chosenCell?: number,
): number {
  const step = field.steps[axis];
  const place = (coordinate - field.origin[axis]) / step;
  const cell = chosenCell ?? Math.max(0, Math.min(field.counts[axis] - 2, Math.floor(place)));
  const t = place - cell;
  const u = 1 - t;
  weights[0] = (u * u * u) / 6;
  weights[1] = 2 / 3 - t * t * (1 - t / 2);
  weights[2] = 2 / 3 - u * u * (1 - u / 2);
  weights[3] = (t * t * t) / 6;
  weights[4] = (-0.5 * u * u) / step;
  weights[5] = (t * (1.5 * t - 2)) / step;
  weights[6] = (u * (2 - 1.5 * u)) / step;
  weights[7] = (0.5 * t * t) / step;
  return cell;
}

type Sample = (x: number, y: number, z: number, blur?: number) => Float64Array;

/** The speed at a point, then its three derivatives. */
export function splineSampler(field: FieldSpeed): Sample {
  return field.isHeldAtEdges ? heldSampler(field) : extrapolatingSampler(field);
}

/** The crease at each face of the grid is rounded within the distance `blur`. */
function heldSampler(field: FieldSpeed): Sample {
  const sample = extrapolatingSampler(field);
  const slopes = new Float64Array(3);
  const held = (coordinate: number, axis: number, blur: number): number => {
    const low = field.origin[axis];
    const high = low + field.steps[axis] * (field.counts[axis] - 1);
    const [edge, side] = coordinate - low < high - coordinate ? [low, -1] : [high, 1];
    const beyond = side * (coordinate - edge);
    slopes[axis] = beyond <= -blur ? 1 : beyond >= blur ? 0 : (blur - beyond) / (2 * blur);
    return beyond <= -blur ? coordinate : edge - side * blur * slopes[axis] ** 2;
  };
  return (x, y, z, blur = 0) => {
    const jet = sample(held(x, 0, blur), held(y, 1, blur), held(z, 2, blur));
    for (let axis = 0; axis < 3; axis++) jet[axis + 1] *= slopes[axis];
    return jet;
  };
}

function extrapolatingSampler(field: FieldSpeed): Sample {
  const { coefficients: c, floor } = splineOf(field);
  const row = field.counts[0] + 2;
  const layer = row * (field.counts[1] + 2);
  const [wx, wy, wz] = [0, 1, 2].map(() => new Float64Array(8));
  const jet = new Float64Array(4);
  return (x, y, z) => {
    const corner =
      writeBasis(field, 0, x, wx) + row * writeBasis(field, 1, y, wy) + layer * writeBasis(field, 2, z, wz);
    let value = 0;
    let byX = 0;
    let byY = 0;
    let byZ = 0;
    for (let k = 0; k < 4; k++) {
      for (let j = 0; j < 4; j++) {
        const at = corner + k * layer + j * row;
        const onRow = wx[0] * c[at] + wx[1] * c[at + 1] + wx[2] * c[at + 2] + wx[3] * c[at + 3];
        value += wy[j] * wz[k] * onRow;
        byX += wy[j] * wz[k] * (wx[4] * c[at] + wx[5] * c[at + 1] + wx[6] * c[at + 2] + wx[7] * c[at + 3]);
        byY += wy[4 + j] * wz[k] * onRow;
        byZ += wy[j] * wz[4 + k] * onRow;
      }
    }
    const squeeze = value < floor ? floor / (2 * floor - value) : 1;
    jet[0] = aboveFloor(value, floor);
    jet[1] = byX * squeeze * squeeze;
    jet[2] = byY * squeeze * squeeze;
    // Rounding alone would lead a path out of the plane.
    jet[3] = field.dimension === 2 ? 0 : byZ * squeeze * squeeze;
    return jet;
  };
}
