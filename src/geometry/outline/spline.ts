import { type Bezier, between, bezierOf, type Control } from "./curve.js";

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
