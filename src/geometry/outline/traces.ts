// The first step from a drawing to an outline: curves become spans, gaps are closed, and what is drawn twice is kept once.

import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { type Bounds, boundsOf, magnitudeOf, sidesOf } from "../bounds.js";
import { forEachNear } from "../mesh/tree.js";
import { checkBounds } from "../proportions.js";
import { Space } from "../space.js";
import { length, subtract, type Vector } from "../vector.js";
import { type Curve, endsOf, pointsOf, type Span, spansOf } from "./curve.js";
import { Allowance, checkEdgeCount, type Drawing, type Figure } from "./drawing.js";
import { boundsOfEdges, edgeOf, fromEdge, samplesOf } from "./edge.js";
import { PointGrid } from "./point-grid.js";
import { type EdgeTree, treeOfEdges } from "./tree.js";

// These are shares of the drawing's size, which is the side of a square with the area of its bounding box.

/** Points that are this near each other are one point. */
const SAME_POINT = 1e-9;
/** A curve that is no circular arc is followed this closely. */
const CURVE_ERROR = 1e-6;
/** A gap or an overlap of this width is taken for rounding: a part of 20 mm that was saved with three decimals. */
const ROUNDING = 1e-4;

/** How many comparisons of points take as long as putting a span into a tree and finding it there. */
const TREE_WORK = 40;

/** A path of the drawing, as spans between welded corners. */
export interface Trace {
  readonly spans: readonly Span[];
  readonly place: string;
  readonly figure: Figure;
  readonly isClosed: boolean;
}

export interface Sheet {
  readonly source: string;
  readonly bounds: Bounds;
  readonly size: number;
  readonly allowance: Allowance;
  readonly corners: PointGrid;
  /** The lengths that `SAME_POINT`, `CURVE_ERROR` and `ROUNDING` come to. */
  readonly samePoint: number;
  readonly curveError: number;
  readonly rounding: number;
}

export function sheetOf({ source, figures }: Drawing): Sheet {
  const paths = figures.flatMap((figure) => figure.paths);
  checkEdgeCount(
    paths.reduce((count, { curves }) => count + curves.length, 0),
    source,
  );
  const points = paths.flatMap(({ curves, place }) => {
    const own = curves.flatMap(pointsOf);
    if (own.every(([x, y]) => Math.abs(x) + Math.abs(y) <= LIMITS.longestLength)) return own;
    throw new InputError(`${place}: a coordinate is beyond the limit on a length, which is ${LIMITS.longestLength}.`);
  });
  const bounds = boundsOf(points);
  checkBounds(bounds, source, new Space({ dimension: 2 }));
  const [width, height] = sidesOf(bounds);
  const size = Math.sqrt(width * height);
  const samePoint = SAME_POINT * size + 8 * Number.EPSILON * magnitudeOf(bounds);
  const curveError = Math.max(CURVE_ERROR * size, samePoint);
  const allowance = new Allowance(source);
  return {
    source,
    allowance,
    bounds,
    size,
    corners: new PointGrid(bounds, samePoint, allowance),
    samePoint,
    curveError,
    rounding: ROUNDING * size,
  };
}

const distance = (a: Vector, b: Vector): number => length(subtract(a, b));

function withCorners(spans: readonly Span[], corner: (point: Vector) => Vector): Span[] {
  return spans
    .map(({ from, to, bulge, spread }) => ({ from: corner(from), to: corner(to), bulge, spread }))
    .filter(({ from, to }) => from !== to);
}

/** The runs of curves that follow each other, apart from rounding. `gaps` gets the distances that are closed. */
function runsOf(curves: readonly Curve[], { samePoint, rounding }: Sheet, gaps: number[]): Curve[][] {
  const runs: Curve[][] = [];
  for (const [i, curve] of curves.entries()) {
    const gap = i === 0 ? Infinity : distance(endsOf([curves[i - 1]])[1], endsOf([curve])[0]);
    if (gap > rounding) runs.push([]);
    else if (gap > samePoint) gaps.push(gap);
    runs[runs.length - 1].push(curve);
  }
  return runs;
}

function flatten({ figures }: Drawing, sheet: Sheet, gaps: number[]): Trace[] {
  const { allowance, corners, curveError } = sheet;
  const spansIn = (curve: Curve): Span[] => {
    const spans = spansOf(curve, curveError);
    allowance.takeEdges(spans.length);
    return spans;
  };
  const traces = figures.flatMap((figure) =>
    figure.paths.flatMap(({ curves, place }) =>
      runsOf(curves, sheet, gaps).map((run) => ({ spans: run.flatMap(spansIn), place, figure })),
    ),
  );
  // A file states the ends of a line, while those of an arc are often computed. So the lines' corners are the ones kept.
  for (const { spans } of traces) {
    for (const { from, to, bulge } of spans) if (bulge === 0) for (const end of [from, to]) corners.weld(end);
  }
  return traces.flatMap(({ spans: drawn, place, figure }) => {
    const joined = drawn.map((span, i) => (i > 0 ? { ...span, from: drawn[i - 1].to } : span));
    const spans = withCorners(joined, (point) => corners.weld(point));
    return spans.length > 0 ? [{ spans, place, figure, isClosed: spans[0].from === spans[spans.length - 1].to }] : [];
  });
}

/** Moves each loose end onto the nearest end of a path, if only rounding is between them. `gaps` gets the distances. */
function closeGaps(traces: readonly Trace[], { bounds, rounding, allowance }: Sheet, gaps: number[]): Trace[] {
  /** For each end, the different spans that end there. A span that is drawn twice counts once. */
  const ways = new Map<Vector, Set<string>>();
  for (const { spans, isClosed } of traces) {
    if (isClosed) continue;
    for (const [end, span] of [spans[0], spans[spans.length - 1]].entries()) {
      const corner = end ? span.to : span.from;
      const way = end ? `${span.from} ${-span.bulge}` : `${span.to} ${span.bulge}`;
      ways.set(corner, (ways.get(corner) ?? new Set<string>()).add(way));
    }
  }
  const grid = new PointGrid(bounds, rounding, allowance);
  for (const end of ways.keys()) grid.add(end);
  const moves = new Map<Vector, Vector>();
  const moved = (point: Vector): Vector => {
    let last = point;
    for (let next = moves.get(last); next; next = moves.get(last)) last = next;
    return last;
  };
  for (const [end, { size }] of ways) {
    const other = size % 2 === 1 ? grid.nearest(end, (each) => each !== end) : undefined;
    if (!other || moved(other) === moved(end)) continue;
    // The point with fewer digits is more likely the one that was meant.
    const [kept, lost] = [moved(other), moved(end)].sort((a, b) => `${a}`.length - `${b}`.length);
    moves.set(lost, kept);
    gaps.push(distance(end, other));
  }
  return traces.flatMap((trace) => {
    const spans = trace.isClosed ? trace.spans : withCorners(trace.spans, moved);
    return spans.length > 0 ? [{ ...trace, spans, isClosed: spans[0].from === spans[spans.length - 1].to }] : [];
  });
}

function treeOfTraces(traces: readonly Trace[]): EdgeTree {
  return treeOfEdges(traces.flatMap(({ spans }) => spans.map(edgeOf)));
}

function liesOn(span: Span, tree: EdgeTree, rounding: number): boolean {
  return samplesOf(span).every((point) => {
    let found = false;
    forEachNear(tree, fromEdge, point, rounding, () => {
      found = true;
      return 0;
    });
    return found;
  });
}

/** Without the closed paths that repeat a line around the same area, and without loose spans that repeat closed paths. */
function withoutRepeats(traces: readonly Trace[], { bounds, rounding, allowance }: Sheet): Trace[] {
  const closed = traces.filter(({ isClosed }) => isClosed);
  const grid = new PointGrid(bounds, 2 * rounding, allowance);
  const lines = new Map<Vector, { readonly trace: Trace; readonly max: Vector }>();
  const covers = (a: Trace, b: Trace): boolean => {
    allowance.takeComparisons(TREE_WORK * a.spans.length);
    const tree = treeOfTraces([a]);
    return b.spans.every((span) => liesOn(span, tree, rounding));
  };
  const repeats = new Set<Trace>();
  for (const trace of closed.toSorted((a, b) => Number(b.figure.isStroked) - Number(a.figure.isStroked))) {
    const { min, max } = boundsOfEdges(trace.spans.map(edgeOf));
    const isRepeated = grid.nearest(min, (corner) => {
      const other = lines.get(corner);
      return (
        !!other && distance(other.max, max) <= 2 * rounding && covers(other.trace, trace) && covers(trace, other.trace)
      );
    });
    if (isRepeated) repeats.add(trace);
    else if (trace.figure.isStroked) {
      grid.add(min);
      lines.set(min, { trace, max });
    }
  }
  const kept = closed.filter((trace) => !repeats.has(trace));
  const loose = traces.filter(({ isClosed }) => !isClosed);
  if (kept.length === 0 || loose.length === 0) return [...kept, ...loose];
  const tree = treeOfTraces(kept);
  const isNew = (span: Span): boolean => !liesOn(span, tree, rounding);
  return [...kept, ...loose.filter(({ spans }) => spans.some(isNew))];
}

export function tracesOf(drawing: Drawing, sheet: Sheet): { traces: Trace[]; gaps: number[] } {
  const gaps: number[] = [];
  return { traces: withoutRepeats(closeGaps(flatten(drawing, sheet, gaps), sheet, gaps), sheet), gaps };
}
