// The curves of a drawing, before they become the lines and arcs of an outline.

import { directionAt } from "../angle.js";
import { type Bounds, boundsOf } from "../bounds.js";
import { add, cross, dot, length, scale, subtract, type Vector } from "../vector.js";
import { apexOf, edgeOf, extremesOf, halvedBulge, leftOf, type Stroke } from "./edge.js";

/** A rational Bézier curve. Its weights are positive. */
export interface Bezier {
  readonly points: readonly Vector[];
  readonly weights: readonly number[];
}

/** Here a stroke may be more than half a circle. */
export type Curve = Stroke | Bezier;

/** The map (x, y) → (a x + c y + e, b x + d y + f), in the order of SVG's `matrix`. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];

export function line(from: Vector, to: Vector): Stroke {
  return { from, to, bulge: 0 };
}

export function polyline(points: readonly Vector[]): Stroke[] {
  return points.slice(1).map((to, i) => line(points[i], to));
}

export function bezier(points: readonly Vector[]): Bezier {
  return { points, weights: points.map(() => 1) };
}

export function pointsOf(curve: Curve): readonly Vector[] {
  return "points" in curve ? curve.points : [curve.from, apexOf(curve), curve.to];
}

/** Where a row of curves starts and ends. */
export function endsOf(curves: readonly Curve[]): [start: Vector, end: Vector] {
  const last = pointsOf(curves[curves.length - 1]);
  return [pointsOf(curves[0])[0], last[last.length - 1]];
}

/** A box around curves. It is tight around lines and arcs, and nearly so around the others. */
export function boundsOfCurves(curves: readonly Curve[]): Bounds {
  return boundsOf(
    curves.flatMap((curve) =>
      "points" in curve
        ? halvesOf(curve).flatMap(halvesOf).flatMap(pointsOf)
        : partsOfArc(curve, 1).flatMap((arc) => extremesOf(edgeOf(arc))),
    ),
  );
}

/** The arc that starts at the angle `start` and turns counterclockwise through `sweep`, both in degrees. */
export function arcAround(center: Vector, radius: number, start: number, sweep: number): Stroke[] {
  // The ends of a nearly full circle are too close to fix its center.
  const parts = Math.abs(sweep) > 180 ? 2 : 1;
  const at = (part: number): Vector => add(center, scale(directionAt(start + (sweep * part) / parts, 360), radius));
  const [cosine, sine] = directionAt(sweep / parts, 4 * 360);
  return Array.from({ length: parts }, (_, part) => ({ from: at(part), to: at(part + 1), bulge: sine / cosine }));
}

/** The arc from the first point through the second to the third. If it ends at its start, the second point is opposite. */
export function arcThrough(from: Vector, through: Vector, to: Vector): Stroke[] {
  const [before, after] = [subtract(through, from), subtract(to, through)];
  const [sine, cosine] = [cross(before, after)[2], dot(before, after)];
  if (length(subtract(to, from)) === 0)
    return [
      { from, to: through, bulge: 1 },
      { from: through, to, bulge: 1 },
    ];
  if (sine === 0) return polyline([from, through, to]);
  // The turn at the second point is half of the arc's angle.
  const size = length([sine, cosine, 0]);
  return [{ from, to, bulge: cosine > 0 ? sine / (size + cosine) : (size - cosine) / sine }];
}

/** An arc in equal parts whose bulges are at most `most`. */
export function partsOfArc(arc: Stroke, most: number): Stroke[] {
  if (!(Math.abs(arc.bulge) > most && Number.isFinite(arc.bulge))) return [arc];
  const [apex, bulge] = [apexOf(arc), halvedBulge(arc.bulge)];
  return [
    ...partsOfArc({ from: arc.from, to: apex, bulge }, most),
    ...partsOfArc({ from: apex, to: arc.to, bulge }, most),
  ];
}

export function translation(x: number, y: number): Affine {
  return [1, 0, 0, 1, x, y];
}

export function scaling(x: number, y: number): Affine {
  return [x, 0, 0, y, 0, 0];
}

export function rotation(degrees: number): Affine {
  const [cosine, sine] = directionAt(degrees, 360);
  return [cosine, sine, -sine, cosine, 0, 0];
}

export function mapPoint([a, b, c, d, e, f]: Affine, [x, y]: Vector): Vector {
  return [a * x + c * y + e, b * x + d * y + f, 0];
}

/** The map that applies the last of these first. */
export function composed(...maps: readonly Affine[]): Affine {
  return maps.reduce((outer, [a, b, c, d, e, f]) => {
    const [p, q, r, s] = outer;
    const [x, y] = mapPoint(outer, [e, f, 0]);
    return [p * a + r * b, q * a + s * b, p * c + r * d, q * c + s * d, x, y];
  });
}

/** The same arc, of less than half a circle, with the point where its end tangents meet as the control point. */
function conicOf({ from, to, bulge }: Stroke): Bezier {
  const corner = subtract(scale(add(from, to), 0.5), scale(leftOf(subtract(to, from)), bulge / (1 - bulge * bulge)));
  return { points: [from, corner, to], weights: [1, (1 - bulge * bulge) / (1 + bulge * bulge), 1] };
}

/** The image of a curve. An arc stays one unless the map stretches it. */
export function mapCurve(map: Affine, curve: Curve): Curve[] {
  if ("points" in curve) return [{ ...curve, points: curve.points.map((point) => mapPoint(map, point)) }];
  const [a, b, c, d] = map;
  const side = Math.sign(a * d - b * c);
  const keepsCircles =
    Math.abs(a - side * d) + Math.abs(b + side * c) <= 8 * Number.EPSILON * (Math.abs(a) + Math.abs(b));
  if (curve.bulge !== 0 && !keepsCircles) return partsOfArc(curve, 0.5).flatMap((arc) => mapCurve(map, conicOf(arc)));
  return [{ from: mapPoint(map, curve.from), to: mapPoint(map, curve.to), bulge: side * curve.bulge }];
}

/** A point with its weight. */
export type Control = readonly [point: Vector, weight: number];

/** The control at `share` of the way from one to another, in homogeneous coordinates. */
export function between([a, aWeight]: Control, [b, bWeight]: Control, share: number): Control {
  const weight = aWeight + share * (bWeight - aWeight);
  return [share === 1 ? b : add(a, scale(subtract(b, a), (share * bWeight) / weight)), weight];
}

export function bezierOf(controls: readonly Control[]): Bezier {
  return { points: controls.map(([point]) => point), weights: controls.map(([, weight]) => weight) };
}

/** De Casteljau's algorithm. */
function halvesOf({ points, weights }: Bezier): Bezier[] {
  const [first, second]: Control[][] = [[], []];
  for (let row = points.map((point, i): Control => [point, weights[i]]); row.length > 0; ) {
    const above = row;
    first.push(above[0]);
    second.unshift(above[above.length - 1]);
    row = above.slice(1).map((control, i) => between(above[i], control, 0.5));
  }
  return [bezierOf(first), bezierOf(second)];
}

/**
 * The bulges of two arcs between the curve's ends that enclose it, if there are such arcs of less than half a circle.
 * The arc through a point P has tan(half its angle) = (P − from) × (P − to) / (P − from) · (P − to). Along the curve both
 * products are polynomials, and their ratio is within the ratios of their Bernstein coefficients.
 */
function enclosingBulges({ points, weights }: Bezier): [least: number, most: number] | undefined {
  const degree = points.length - 1;
  const binomials = [1];
  for (let i = 0; i < degree; i++) binomials.push((binomials[i] * (degree - i)) / (i + 1));
  const [fromStart, fromEnd] = [points[0], points[degree]].map((end) =>
    points.map((point, i) => scale(subtract(point, end), weights[i] * binomials[i])),
  );
  const bulges: number[] = [];
  for (let power = 1; power < 2 * degree; power++) {
    let [sine, cosine] = [0, 0];
    for (let i = Math.max(0, power - degree); i <= Math.min(power, degree); i++) {
      sine -= cross(fromStart[i], fromEnd[power - i])[2];
      cosine -= dot(fromStart[i], fromEnd[power - i]);
    }
    if (cosine > 0) bulges.push(sine / (cosine + length([sine, cosine, 0])));
    else if (cosine !== 0 || sine !== 0) return undefined;
  }
  return bulges.length > 0 ? [Math.min(...bulges), Math.max(...bulges)] : undefined;
}

/** A stroke of at most half a circle. The true curve is between the arcs whose bulges are `spread` less and more. */
export interface Span extends Stroke {
  readonly spread: number;
}

/** A part of a curve that is this much smaller than the tolerance, as at a cusp, becomes a line. */
const SPECK = 1e-3;

/** The spans of a curve, each of which leaves it a band at most `tolerance` wide. */
export function spansOf(curve: Curve, tolerance: number): Span[] {
  if (!("points" in curve)) return partsOfArc(curve, 1).map(({ from, to, bulge }) => ({ from, to, bulge, spread: 0 }));
  const { points } = curve;
  const [from, to] = [points[0], points[points.length - 1]];
  const [least, most] = enclosingBulges(curve) ?? [-Infinity, Infinity];
  if (((most - least) * length(subtract(to, from))) / 2 <= tolerance)
    return [{ from, to, bulge: (least + most) / 2, spread: (most - least) / 2 }];
  const speck = Math.max(SPECK * tolerance, 4 * Number.EPSILON * length(from));
  if (!points.some((point) => length(subtract(point, from)) > speck)) return [{ from, to, bulge: 0, spread: 0 }];
  return halvesOf(curve).flatMap((half) => spansOf(half, tolerance));
}
