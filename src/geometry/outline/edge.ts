import { type Bounds, boundsOf } from "../bounds.js";
import { add, cross, dot, length, scale, subtract, type Vector } from "../vector.js";

/** A line or a circular arc in the plane z = 0. */
export interface Stroke {
  readonly from: Vector;
  readonly to: Vector;
  /** The tangent of a quarter of the angle that it turns through, counterclockwise. It is 0 for a line. */
  readonly bulge: number;
}

/**
 * A stroke of at most half a circle, in a frame of its own. The origin is its middle point, the apex, and its ends are at
 * (±`halfChord`, `rise`). No formula in this frame uses an arc's center, so each stays accurate however flat the arc is.
 */
export interface Edge extends Stroke {
  readonly apex: Vector;
  readonly tangent: Vector;
  /** To the left of the tangent. */
  readonly normal: Vector;
  readonly halfChord: number;
  readonly rise: number;
  /** Of the angle from the tangent at the apex to the tangent at the end. */
  readonly cosine: number;
  readonly sine: number;
  /** Positive if it turns left. */
  readonly curvature: number;
}

/** Below this bulge, an arc's area is that of a parabola to the last digit. */
const PARABOLIC = 1e-8;

const COMPASS: readonly Vector[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
];

export function leftOf([x, y]: Vector): Vector {
  return [-y, x, 0];
}

/** The point halfway along a stroke. */
export function apexOf({ from, to, bulge }: Stroke): Vector {
  return subtract(scale(add(from, to), 0.5), scale(leftOf(subtract(to, from)), bulge / 2));
}

export function edgeOf(stroke: Stroke): Edge {
  const { from, to, bulge } = stroke;
  const chord = subtract(to, from);
  const halfChord = length(chord) / 2;
  const tangent = scale(chord, 0.5 / halfChord);
  const [cosine, sine] = [(1 - bulge * bulge) / (1 + bulge * bulge), (2 * bulge) / (1 + bulge * bulge)];
  const [normal, rise, curvature] = [leftOf(tangent), bulge * halfChord, sine / halfChord];
  return { from, to, bulge, apex: apexOf(stroke), tangent, normal, halfChord, rise, cosine, sine, curvature };
}

export function reversedStroke({ from, to, bulge }: Stroke): Stroke {
  return { from: to, to: from, bulge: -bulge + 0 };
}

/** The bulge of each half of an arc. */
export function halvedBulge(bulge: number): number {
  return bulge / (1 + Math.sqrt(1 + bulge * bulge));
}

/** The ends of a stroke, and three points that are evenly spaced between them. */
export function samplesOf(stroke: Stroke): Vector[] {
  const [{ from, to }, apex, bulge] = [stroke, apexOf(stroke), halvedBulge(stroke.bulge)];
  return [apex, apexOf({ from, to: apex, bulge }), apexOf({ from: apex, to, bulge }), from, to];
}

/** The circle that an arc lies on, and the angle that it turns through, counterclockwise. */
export function circleOf({ from, to, bulge }: Stroke): { center: Vector; radius: number; sweep: number } {
  const chord = subtract(to, from);
  return {
    center: add(scale(add(from, to), 0.5), scale(leftOf(chord), (1 - bulge * bulge) / (4 * bulge))),
    radius: (length(chord) * (1 + bulge * bulge)) / (4 * Math.abs(bulge)),
    sweep: 4 * Math.atan(bulge),
  };
}

/** A point in the edge's frame. It is measured from the edge's start, which unlike the apex is not rounded. */
export function inFrame(edge: Edge, point: Vector): [u: number, v: number] {
  const offset = subtract(point, edge.from);
  return [dot(offset, edge.tangent) - edge.halfChord, dot(offset, edge.normal) + edge.rise];
}

/** Zero on the edge's line or circle, positive to its left, and near it twice the distance. */
export function levelAt({ curvature }: Edge, u: number, v: number): number {
  return 2 * v - curvature * (u * u + v * v);
}

/** Half the gradient of the level. On the edge it is the unit normal to the left. */
export function slopeAt(edge: Edge, point: Vector): Vector {
  const [u, v] = inFrame(edge, point);
  return add(scale(edge.tangent, -edge.curvature * u), scale(edge.normal, 1 - edge.curvature * v));
}

/** Whether the point of an edge that is nearest to a point in its frame is one of its ends. */
export function isBeyondEnds(edge: Edge, u: number, v: number): boolean {
  return (Math.abs(u) - edge.halfChord) * edge.cosine + (v - edge.rise) * edge.sine >= 0;
}

/** The vector to a point from the nearest point of an edge, in x and y. */
export function fromEdge(edge: Edge, point: Vector): Vector {
  const [u, v] = inFrame(edge, point);
  if (isBeyondEnds(edge, u, v)) {
    const end = u < 0 ? edge.from : edge.to;
    return [point[0] - end[0], point[1] - end[1], 0];
  }
  const left = slopeAt(edge, point);
  const size = length(left);
  return scale(size > 0 ? left : edge.normal, levelAt(edge, u, v) / (1 + size) / (size || 1));
}

/** The ends of an edge, and the points between them that reach farthest along an axis. */
export function extremesOf(edge: Edge): Vector[] {
  const points = [edge.from, edge.to];
  if (edge.bulge === 0) return points;
  const { center, radius } = circleOf(edge);
  for (const direction of COMPASS) {
    const outward = -Math.sign(edge.bulge) * dot(edge.normal, direction);
    if (outward > edge.cosine) points.push(add(center, scale(direction, radius)));
  }
  return points;
}

export function boundsOfEdges(edges: readonly Edge[]): Bounds {
  return boundsOf(edges.flatMap(extremesOf));
}

/** The area between an arc and its chord, by Archimedes' triangles. Unlike `Math.atan`, it has the same bits everywhere. */
function segmentArea(squaredHalfChord: number, bulge: number): number {
  const triangle = squaredHalfChord * bulge;
  if (Math.abs(bulge) < PARABOLIC) return (4 / 3) * triangle;
  return triangle + 2 * segmentArea((squaredHalfChord * (1 + bulge * bulge)) / 4, halvedBulge(bulge));
}

/** The area to the left of a closed loop: negative if it runs clockwise. */
export function areaOfLoop(loop: readonly Stroke[]): number {
  const origin = loop[0].from;
  return loop.reduce((sum, { from, to, bulge }) => {
    const chord = subtract(to, from);
    return sum + cross(subtract(from, origin), chord)[2] / 2 + segmentArea(dot(chord, chord) / 4, bulge);
  }, 0);
}

/**
 * How often the ray from a point along +x crosses an edge that runs upward, less how often one that runs downward. That is
 * the count for the chord, and one turn if the point is between the chord and the arc. A point on the chord, or level with
 * an end, counts as slightly to the right and above, so that no case is left to rounding.
 */
export function windingOf(edge: Edge, point: Vector): number {
  const { from, to, bulge } = edge;
  const chord = subtract(to, from);
  const isLeft = (cross(chord, subtract(point, from))[2] || -chord[1] || chord[0]) > 0;
  const crossesChord = from[1] > point[1] !== to[1] > point[1] && isLeft === chord[1] > 0;
  const isInSegment = isLeft !== bulge > 0 && bulge * levelAt(edge, ...inFrame(edge, point)) > 0;
  return (crossesChord ? Math.sign(chord[1]) : 0) + (isInSegment ? Math.sign(bulge) : 0);
}

/** The values of t, ascending, at which `from` + t × `heading` is on the circle of an arc. */
export function meetingsWithCircle(edge: Edge, from: Vector, heading: Vector): number[] {
  const { curvature } = edge;
  const [u, v] = inFrame(edge, from);
  const [du, dv] = [dot(heading, edge.tangent), dot(heading, edge.normal)];
  const [a, b, c] = [-curvature * (du * du + dv * dv), dv - curvature * (u * du + v * dv), levelAt(edge, u, v)];
  const root = Math.sqrt(b * b - a * c);
  if (!(root > 0)) return [];
  const sum = b > 0 ? -b - root : root - b;
  return [sum / a, c / sum].sort((first, second) => first - second);
}
