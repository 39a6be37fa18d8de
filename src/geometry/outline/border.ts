// The third step: which side of each link is inside. An open or crossing outline has no such answer, and is refused.

import { InputError } from "../../input/input-error.js";
import { forEachNear } from "../mesh/tree.js";
import { add, length, normalized, scale, subtract, type Vector } from "../vector.js";
import type { Span } from "./curve.js";
import { type Figure, formatPoint, PAPER } from "./drawing.js";
import { fromEdge, reversedStroke, samplesOf, slopeAt } from "./edge.js";
import type { Link, Network } from "./network.js";
import type { Sheet, Trace } from "./traces.js";
import { type EdgeTree, forEachCrossed, treeOfEdges } from "./tree.js";

/** All paths that are not closed by themselves are one figure, whose lines have no direction. */
const LOOSE: Trace = { spans: [], place: "", figure: { paths: [], isStroked: true }, isClosed: false };

/** How often each trace winds around a point, where that is not zero. For `LOOSE`, only odd or even has a meaning. */
type Windings = Map<Trace, number>;

/** Links in a row, with no other at the corners between them. So the same figures lie beside all of them. */
interface Chain {
  /** Each has the sign 1 if it runs the same way as the first. */
  readonly signs: ReadonlyMap<Link, number>;
  readonly first: Link;
  /** Whether it stays within rounding of other lines. */
  readonly isSliver: boolean;
  readonly left: Windings;
  readonly right: Windings;
}

const isLoose = ({ loose }: Link): boolean => loose.length % 2 === 1;
const placeOf = ({ owners }: Link): string => owners[0].trace.place;

function refuseOpenEnds({ corners }: Network): void {
  const odd = [...corners]
    .map(([corner, links]) => ({ corner, links: links.filter(isLoose) }))
    .filter(({ links }) => links.length % 2 === 1);
  if (odd.length === 0) return;
  const { corner, links } = odd.find((each) => each.links.length === 1) ?? odd[0];
  const { place } = links[0].owners.filter(({ trace }) => !trace.isClosed)[0].trace;
  const advice = "delete or hide what is no part of the outline";
  if (links.length > 1)
    throw new InputError(
      `${place}: the outline branches at ${formatPoint(corner)}, where ${links.length} lines meet. To mend it, ${advice}.`,
    );
  const gapTo = (other: { corner: Vector }): number =>
    other.corner === corner ? Infinity : length(subtract(other.corner, corner));
  const nearest = odd.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a));
  throw new InputError(
    `${place}: the outline is open at ${formatPoint(corner)}. The nearest other end is ${Number(gapTo(nearest).toPrecision(3))} ` +
      `away, at ${formatPoint(nearest.corner)}. Close the gap, or ${advice}.`,
  );
}

export function crossingError(place: string, point: Vector): InputError {
  return new InputError(
    `${place}: the outline crosses itself at ${formatPoint(point)}. Trim the lines there, or unite the shapes that overlap.`,
  );
}

function wind(windings: Windings, link: Link, turns: number): Windings {
  const turn = (trace: Trace, total: number): unknown =>
    total === 0 ? windings.delete(trace) : windings.set(trace, total);
  for (const { trace, sign } of link.owners) if (trace.isClosed) turn(trace, (windings.get(trace) ?? 0) + sign * turns);
  if (isLoose(link)) turn(LOOSE, windings.has(LOOSE) ? 0 : 1);
  return windings;
}

function follow(first: Link, { corners }: Network): Map<Link, number> {
  const signs = new Map([[first, 1]]);
  for (const direction of [1, -1]) {
    let corner = direction > 0 ? first.to : first.from;
    for (let links = corners.get(corner); links?.length === 2; links = corners.get(corner)) {
      const next = links.find((link) => !signs.has(link));
      if (!next) break;
      signs.set(next, next.from === corner ? direction : -direction);
      corner = next.from === corner ? next.to : next.from;
    }
  }
  return signs;
}

function chainFrom(first: Link, network: Network, tree: EdgeTree<Link>, { rounding, allowance }: Sheet): Chain {
  const signs = follow(first, network);
  const clearance = (point: Vector, reach: number, isOther: (link: Link) => boolean): number => {
    let nearest = reach;
    forEachNear(tree, fromEdge, point, reach, (link, _offset, distance) => {
      allowance.takeComparisons(2);
      if (isOther(link)) nearest = distance;
      return nearest;
    });
    return nearest;
  };
  const isSliver = [...signs.keys()].every((link) =>
    samplesOf(link).every((point) => clearance(point, rounding, (other) => !signs.has(other)) < rounding),
  );
  const { point, room } = samplesOf(first)
    .map((sample) => ({ point: sample, room: clearance(sample, first.halfChord / 2, (other) => other !== first) }))
    .reduce((a, b) => (b.room > a.room ? b : a));
  const left: Windings = new Map();
  forEachCrossed(tree, add(point, scale(normalized(slopeAt(first, point)), room / 2)), (link, turns) => {
    allowance.takeComparisons(1 + link.owners.length);
    wind(left, link, turns);
  });
  return { signs, first, isSliver, left, right: wind(new Map(left), first, -1) };
}

/** Rounding can push a line through another that it should touch. Then one of the chains at the crossing is a sliver. */
function refuseCrossings({ corners, crossings }: Network, chainOf: ReadonlyMap<Link, Chain>): void {
  for (const corner of crossings) {
    const links = corners.get(corner) ?? [];
    if (links.length > 3 && !links.some((link) => chainOf.get(link)?.isSliver))
      throw crossingError(placeOf(links[0]), corner);
  }
}

/** Two paths also cross, at their corners, if one is partly inside and partly outside the other. */
function refuseOverlaps(chains: readonly Chain[]): void {
  const solid = chains.filter(({ isSliver }) => !isSliver);
  const closedOwners = ({ first }: Chain): Trace[] =>
    first.owners.map(({ trace }) => trace).filter(({ isClosed }) => isClosed);
  const around = new Map<Trace, Set<Trace>>();
  for (const chain of solid) {
    const both = [...chain.left.keys()].filter((other) => chain.right.has(other));
    for (const trace of closedOwners(chain)) {
      const known = around.get(trace) ?? new Set<Trace>();
      for (const other of both) known.add(other);
      around.set(trace, known);
    }
  }
  for (const chain of solid) {
    const { left, right, signs, first } = chain;
    for (const trace of closedOwners(chain)) {
      const isOutside = (other: Trace): boolean => other !== trace && !left.has(other) && !right.has(other);
      if (![...(around.get(trace) ?? [])].some(isOutside)) continue;
      const [last, sign] = [...signs].at(-1) ?? [first, 1];
      const ends = sign > 0 ? [last.to, last.from] : [last.from, last.to];
      const count = (end: Vector): number =>
        [...signs.keys()].filter(({ from, to }) => from === end || to === end).length;
      throw crossingError(trace.place, ends.find((end) => count(end) === 1) ?? ends[0]);
    }
  }
}

function isInside(windings: Windings, order: ReadonlyMap<Figure, number>): boolean {
  const turns = new Map<Figure, number>();
  for (const [{ figure }, count] of windings) turns.set(figure, (turns.get(figure) ?? 0) + count);
  const covering = [...turns]
    .filter(([{ isNonzero }, count]) => (isNonzero ? count : count % 2) !== 0)
    .map(([figure]) => figure);
  let [inside, color] = [false, PAPER];
  for (const { isStroked, fill = color } of covering.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0))) {
    if (isStroked || fill !== color) inside = !inside;
    color = fill;
  }
  return inside;
}

/** The links that have the inside on one side only, turned so that it is on their left. */
export function borderOf(network: Network, figures: readonly Figure[], sheet: Sheet): Span[] {
  refuseOpenEnds(network);
  const tree = treeOfEdges(network.links);
  const chainOf = new Map<Link, Chain>();
  // A chain's sides are found beside its longest link, where rounding matters least.
  for (const link of network.links.toSorted((a, b) => b.halfChord - a.halfChord)) {
    if (chainOf.has(link)) continue;
    const chain = chainFrom(link, network, tree, sheet);
    for (const member of chain.signs.keys()) chainOf.set(member, chain);
  }
  const chains = [...new Set(chainOf.values())];
  refuseCrossings(network, chainOf);
  refuseOverlaps(chains);
  const order = new Map(figures.map((figure, i) => [figure, i]));
  return chains.flatMap(({ signs, left, right }) => {
    const side = Number(isInside(left, order)) - Number(isInside(right, order));
    if (side === 0) return [];
    return Array.from(signs, ([link, sign]) => {
      const { from, to, bulge } = sign === side ? link : reversedStroke(link);
      return { from, to, bulge, spread: link.spread };
    });
  });
}
