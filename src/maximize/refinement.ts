// A pattern search from several local maxima at once, on a grid whose spacing is halved again and again.

import type { Parameter, Params } from "../parameters/parameters.js";

/**
 * A packing's density has many cusps, and the highest may lie beside a lower value of the first grid. So values are
 * added around this many local maxima, and around this many of the best values, which need not be local maxima.
 */
const CENTERS = { maxima: 4, best: 3 };
/** A center is dropped if it would stay below the best even after rising by this many times its fall to a neighbor. */
const LARGEST_RISE = 2;
/** Differences below this share of the score are rounding. */
const TIE = 1e-12;

/** For each parameter, an index into its first values. A fraction lies between two of them. */
type Point = readonly number[];

interface Scored {
  readonly point: Point;
  readonly score: number;
}

/** Values that must be solved before the search can go on. */
export interface Stage {
  readonly combinations: Params[];
  /** How often the spacing is still to be halved. */
  readonly halvingsLeft: number;
}

/**
 * Yields the first grid, and then the values to add. Each stage is answered with the scores of its combinations, in
 * order. The stages depend on the scores alone, so a campaign that is resumed goes through the same ones.
 */
export function* refine(parameters: readonly Parameter[], tolerance: number): Generator<Stage, void, number[]> {
  const halvings = parameters.map((parameter) => halvingsOf(parameter, tolerance));
  const last = Math.max(...halvings);
  const scored = new Map<string, Scored>();
  const neighborsOf = (point: Point, level: number): Point[] =>
    product(
      point.map((index, axis) => {
        const step = 2 ** -Math.min(level, halvings[axis]);
        return [index - step, index, index + step].filter((i) => i >= 0 && i <= parameters[axis].values.length - 1);
      }),
    );

  let points = product(parameters.map(({ values }) => [...values.keys()]));
  for (let level = 0; level <= last; ) {
    if (points.length > 0) {
      const scores = yield {
        combinations: points.map((point) => valuesAt(parameters, point)),
        halvingsLeft: last - level,
      };
      for (const [i, point] of points.entries()) scored.set(String(point), { point, score: scores[i] });
    }
    const ranked = [...scored.values()].sort((a, b) => b.score - a.score);
    const unsolvedAround = (centers: readonly Scored[]): Point[] => {
      const around = new Map(centers.flatMap(({ point }) => neighborsOf(point, level)).map((p) => [String(p), p]));
      return [...around].flatMap(([key, point]) => (scored.has(key) ? [] : [point]));
    };
    // The best may have moved along a ridge. It is followed at the same spacing, until it has all its neighbors.
    points = unsolvedAround(ranked.slice(0, 1));
    if (points.length > 0) continue;
    const centers = chooseCenters(ranked, ({ point }) =>
      neighborsOf(point, level).flatMap((neighbor) => scored.get(String(neighbor))?.score ?? []),
    );
    level++;
    points = unsolvedAround(centers);
  }
}

/** `scoresAround` gives the known scores of a value and its neighbors. */
function chooseCenters(ranked: readonly Scored[], scoresAround: (center: Scored) => number[]): Scored[] {
  const best = ranked[0].score;
  const promising = ranked.filter(
    (each) => each.score + LARGEST_RISE * (each.score - Math.min(...scoresAround(each))) > best * (1 + TIE),
  );
  const maxima = promising.filter((each) => each.score >= Math.max(...scoresAround(each)));
  return [ranked[0], ...maxima.slice(0, CENTERS.maxima), ...promising.slice(0, CENTERS.best)];
}

/** How often the widest step between the first values must be halved to fall below the tolerance. */
function halvingsOf({ values }: Parameter, tolerance: number): number {
  const limit = tolerance * (values[values.length - 1] - values[0]);
  const widest = values.slice(1).reduce((most, value, i) => Math.max(most, value - values[i]), 0);
  let halvings = 0;
  while (widest > 0 && widest / 2 ** halvings >= limit) halvings++;
  return halvings;
}

function valuesAt(parameters: readonly Parameter[], point: Point): Params {
  return Object.fromEntries(
    parameters.map(({ name, values }, axis) => {
      const below = Math.floor(point[axis]);
      if (below === point[axis]) return [name, values[below]];
      const value = values[below] + (point[axis] - below) * (values[below + 1] - values[below]);
      // Without the rounding error of the sum, the value is a short decimal.
      return [name, Number(value.toPrecision(14))];
    }),
  );
}

function product(lists: readonly (readonly number[])[]): Point[] {
  return lists.reduce<Point[]>((points, list) => points.flatMap((point) => list.map((item) => [...point, item])), [[]]);
}
