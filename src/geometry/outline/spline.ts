import { add, length, normalized, scale, subtract, type Vector } from "../vector.js";
import { type Bezier, between, bezier, bezierOf, type Control } from "./curve.js";

/** Each pass of Gauss and Seidel at least halves the error of the tangents. */
const PASSES = 60;

/** The Bézier curves that a B-spline consists of. It has `degree` + 1 more knots than controls, and they ascend. */
export function beziersOfSpline(controls: readonly Control[], knots: readonly number[], degree: number): Bezier[] {
  const curves: Bezier[] = [];
  for (let span = degree; span < controls.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    // De Boor's algorithm, with the span's end for `ends` of its levels and its start for the others.
    const blossom = (ends: number): Control => {
      const row = controls.slice(span - degree, span + 1);
      for (let level = 1; level <= degree; level++) {
        const at = knots[level <= ends ? span + 1 : span];
        for (let i = degree; i >= level; i--) {
          const [low, high] = [knots[span - degree + i], knots[span + 1 + i - level]];
          row[i] = between(row[i - 1], row[i], (at - low) / (high - low));
        }
      }
      return row[degree];
    };
    curves.push(bezierOf(Array.from({ length: degree + 1 }, (_, ends) => blossom(ends))));
  }
  return curves;
}

/**
 * The cubic spline through distinct points, by the lengths of its chords, as AutoCAD draws it. An end without a given
 * tangent has no curvature. If it is closed, the last point repeats the first.
 */
export function beziersThrough(
  points: readonly Vector[],
  isClosed: boolean,
  endTangents: readonly (Vector | undefined)[],
): Bezier[] {
  const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
  const [lengths, slopes, last] = [chords.map(length), chords.map(normalized), chords.length];
  const tangents = [...slopes, slopes[last - 1]];
  const atEnd = (given: Vector | undefined, slope: Vector, next: Vector): Vector =>
    given ? normalized(given) : scale(subtract(scale(slope, 3), next), 0.5);
  const smooth = (before: number, after: number): Vector => {
    const pull = (chord: number, far: number): Vector => subtract(scale(slopes[chord], 3), tangents[far]);
    const sum = add(scale(pull(before, before), lengths[after]), scale(pull(after, after + 1), lengths[before]));
    return scale(sum, 0.5 / (lengths[before] + lengths[after]));
  };
  for (let pass = 0; pass < PASSES; pass++) {
    tangents[0] = isClosed ? smooth(last - 1, 0) : atEnd(endTangents[0], slopes[0], tangents[1]);
    for (let i = 1; i < last; i++) tangents[i] = smooth(i - 1, i);
    tangents[last] = isClosed ? tangents[0] : atEnd(endTangents[1], slopes[last - 1], tangents[last - 1]);
  }
  return lengths.map((size, i) =>
    bezier([
      points[i],
      add(points[i], scale(tangents[i], size / 3)),
      subtract(points[i + 1], scale(tangents[i + 1], size / 3)),
      points[i + 1],
    ]),
  );
}
