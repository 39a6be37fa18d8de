// The second step: spans are cut wherever they meet, so that the links between the cuts share nothing but their ends.

import { areNear } from "../mesh/box-tree.js";
import { add, cross, dot, length, normalized, scale, subtract, type Vector } from "../vector.js";
import type { Span } from "./curve.js";
import { checkEdgeCount } from "./drawing.js";
import {
  boundsOfEdges,
  type Edge,
  edgeOf,
  fromEdge,
  inFrame,
  isBeyondEnds,
  leftOf,
  levelAt,
  meetingsWithCircle,
  slopeAt,
} from "./edge.js";
import type { Sheet, Trace } from "./traces.js";
import { forEachEdge, treeOfEdges } from "./tree.js";

/** Two arcs between the same corners are different lines if their bulges differ by more than this, however small they are. */
const SAME_BULGE = 0.01;

/** Curvatures that differ by less than this share are those of one line. So are all that are flatter than this over the drawing. */
const SAME_CURVATURE = 0.05;

/** How many comparisons of points take as long as testing two edges for a crossing. */
const CROSSING_TEST = 10;

export interface Link extends Edge, Span {
  /** The traces that run along it: forward for a sign of 1, and backward for −1. */
  readonly owners: { readonly trace: Trace; readonly sign: number }[];
  /**
   * The curvatures of the different open traces along it. A line that is drawn twice has one entry. The two sides of a cusp
   * have two, where they are too close to tell apart.
   */
  readonly loose: number[];
}

export interface Network {
  readonly links: readonly Link[];
  /** The links that end at each corner. */
  readonly corners: ReadonlyMap<Vector, readonly Link[]>;
  /** The corners at which two spans pass through each other. */
  readonly crossings: ReadonlySet<Vector>;
}

function linkOf(span: Span, trace: Trace): Link {
  return Object.assign(edgeOf(span), { spread: span.spread, owners: [{ trace, sign: 1 }], loose: [] });
}

/** The points that the lines or circles of two edges have in common, unless those are the same. */
function commonPoints(a: Edge, b: Edge, samePoint: number): Vector[] {
  const level = (edge: Edge, point: Vector): number => levelAt(edge, ...inFrame(edge, point));
  const liesAlong = (edge: Edge, { from, apex, to }: Edge): boolean =>
    [from, apex, to].every((point) => Math.abs(level(edge, point)) <= 2 * samePoint);
  if (liesAlong(a, b) || liesAlong(b, a)) return [];
  if (Math.abs(a.curvature) < Math.abs(b.curvature)) return commonPoints(b, a, samePoint);
  if (a.curvature === 0) {
    const along = cross(subtract(b.from, a.from), b.tangent)[2] / cross(a.tangent, b.tangent)[2];
    return Number.isFinite(along) ? [add(a.from, scale(a.tangent, along))] : [];
  }
  // This combination of the two levels is linear, and is zero on the line through both points.
  const share = b.curvature / a.curvature;
  const slope = subtract(slopeAt(b, a.from), scale(slopeAt(a, a.from), share));
  const from = subtract(a.from, scale(slope, level(b, a.from) / (2 * dot(slope, slope))));
  return meetingsWithCircle(a, from, leftOf(slope)).map((along) => add(from, scale(leftOf(slope), along)));
}

/** The parts of an edge between points that lie on it. */
function partsOf(link: Link, cuts: Iterable<Vector>): Link[] {
  const stops = [link.from, ...[...cuts].sort((a, b) => inFrame(link, a)[0] - inFrame(link, b)[0]), link.to];
  return stops.slice(1).map((to, i) => {
    const from = stops[i];
    const sine = (link.curvature * length(subtract(to, from))) / 2;
    const cosine = length(add(normalized(slopeAt(link, from)), normalized(slopeAt(link, to)))) / 2;
    const bulge = Math.max(-1, Math.min(1, sine / (1 + cosine)));
    return linkOf({ from, to, bulge, spread: link.spread }, link.owners[0].trace);
  });
}

function cutWhereTheyMeet(links: readonly Link[], sheet: Sheet, crossings: Set<Vector>): Link[] {
  const { source, corners, samePoint, allowance } = sheet;
  const boxed = links.map((link, index) => Object.assign(link, { index, box: boundsOfEdges([link]) }));
  const tree = treeOfEdges(boxed);
  const cuts = new Map<Link, Set<Vector>>();
  let cutCount = 0;
  const isWithin = (link: Link, point: Vector): boolean =>
    point !== link.from &&
    point !== link.to &&
    !isBeyondEnds(link, ...inFrame(link, point)) &&
    length(fromEdge(link, point)) <= 2 * samePoint;
  const cut = (link: Link, point: Vector): void => {
    if (!isWithin(link, point) || cuts.get(link)?.has(point)) return;
    cuts.set(link, (cuts.get(link) ?? new Set<Vector>()).add(point));
    checkEdgeCount(++cutCount / 2, source);
  };
  for (const a of boxed) {
    forEachEdge(
      tree,
      (box) => {
        allowance.takeComparisons(1);
        return areNear(box, a.box, 2 * samePoint);
      },
      (b) => {
        if (b.index <= a.index || !areNear(a.box, b.box, 2 * samePoint)) return;
        allowance.takeComparisons(CROSSING_TEST);
        for (const end of [a.from, a.to]) cut(b, end);
        for (const end of [b.from, b.to]) cut(a, end);
        for (const point of commonPoints(a, b, samePoint)) {
          if (!isWithin(a, point) || !isWithin(b, point)) continue;
          const corner = corners.weld(point);
          if (isWithin(a, corner) && isWithin(b, corner)) crossings.add(corner);
          for (const link of [a, b]) cut(link, corner);
        }
      },
    );
  }
  return links.flatMap((link) => {
    const own = cuts.get(link);
    return own ? partsOf(link, own) : [link];
  });
}

export function networkOf(traces: readonly Trace[], sheet: Sheet): Network {
  const crossings = new Set<Vector>();
  const whole = traces.flatMap((trace) => trace.spans.map((span) => linkOf(span, trace)));
  const corners = new Map<Vector, Link[]>();
  const links: Link[] = [];
  for (const link of cutWhereTheyMeet(whole, sheet, crossings)) {
    const signOf = (other: Link): number => (other.from === link.from ? 1 : -1);
    const most = Math.min(SAME_BULGE, sheet.rounding / link.halfChord);
    const same = corners
      .get(link.from)
      ?.find(
        (other) =>
          [other.from, other.to].includes(link.to) && Math.abs(signOf(other) * other.bulge - link.bulge) <= most,
      );
    const [{ trace }] = link.owners;
    const { loose } = same ?? link;
    const curvature = signOf(same ?? link) * link.curvature;
    const slack = SAME_CURVATURE * (Math.abs(curvature) + 1 / sheet.size);
    if (!trace.isClosed && loose.every((other) => Math.abs(other - curvature) > slack)) loose.push(curvature);
    if (same) {
      same.owners.push({ trace, sign: signOf(same) });
      continue;
    }
    links.push(link);
    for (const end of [link.from, link.to]) corners.set(end, [...(corners.get(end) ?? []), link]);
  }
  return { links, corners, crossings };
}
