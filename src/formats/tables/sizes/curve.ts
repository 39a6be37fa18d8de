// A distribution from a table of sieves or size classes.

import type { Extent } from "../../../options/read-as.js";
import { END_SLACK } from "../../../problem/distributions/check.js";
import { roundForKey } from "../../../problem/distributions/distribution.js";
import type { Line } from "../../text/lines.js";
import type { Sizes } from "./cells.js";

/** A row of the table: its sizes, and the amount that belongs to them. */
export interface Measured extends Sizes {
  readonly line: Line;
  readonly amount: number;
}

/** The percentage that is finer than a size. */
export type Point = readonly [size: number, passing: number];

export function isCumulative(extent: string): boolean {
  return extent === "passing" || extent === "oversize";
}

/** Centers of classes count as evenly spaced if their steps agree to this share. */
const EVEN_STEPS = 0.01;

/** Classes meet halfway between their centers, on the scale on which the centers are evenly spaced. */
function aroundCenters(rows: readonly Measured[]): Measured[] {
  const centers = rows.map(({ at = 0 }) => at);
  if (centers.length < 2) throw rows[0].line.error("one center does not show how wide its class is. Give its bounds");
  const step = centers[1] - centers[0];
  const isEven = centers.every((center, i) => i === 0 || Math.abs(center - centers[i - 1] - step) <= EVEN_STEPS * step);
  const edge = (a: number, b: number, share: number): number =>
    roundForKey(isEven ? Math.max(0, a + share * (b - a)) : a * (b / a) ** share);
  const last = centers.length - 1;
  const edges = centers.map((center, i) =>
    i === 0 ? edge(center, centers[1], -0.5) : edge(centers[i - 1], center, 0.5),
  );
  edges.push(edge(centers[last - 1], centers[last], 1.5));
  return rows.map((row, i) => (row.at ? { ...row, low: edges[i], high: edges[i + 1] } : row));
}

/** A class that gives only one of its bounds reaches to the next class. The rows ascend. */
function passingOfClasses(rows: readonly Measured[], extent: Extent): Point[] {
  const bound = extent === "channel" ? "high" : "low";
  const classes = extent === "bin" ? aroundCenters(rows) : rows.map((row): Measured => ({ [bound]: row.at, ...row }));
  const total = classes.reduce((sum, { amount }) => sum + amount, 0);
  const points: Point[] = [];
  let [finer, reached] = [0, 0];
  for (const [i, { line, amount, low = reached, high = classes[i + 1]?.low }] of classes.entries()) {
    if (high === undefined && amount > 0) {
      throw line.error(
        "the coarsest class has no upper bound. Add a row with the size of the largest ball and the amount 0",
      );
    }
    if (low < reached || (high !== undefined && high <= low))
      throw line.error("this class overlaps another, or is given twice");
    if (low > reached) points.push([low, (100 * finer) / total]);
    finer += amount;
    if (high !== undefined) points.push([high, (100 * finer) / total]);
    reached = high ?? low;
  }
  return points;
}

/**
 * The curve of a table, ascending. Its amounts are percentages. What is
 * finer than the finest size is the class from half of that size up to it.
 */
export function curveOf(given: readonly Measured[], extent: Extent): { points: Point[]; pan?: Point } {
  const sizeOf = ({ at, low, high }: Sizes): number => at ?? ((low ?? 0) + (high ?? low ?? 0)) / 2;
  const rows = given.toSorted((a, b) => sizeOf(a) - sizeOf(b));
  const points = isCumulative(extent)
    ? rows.flatMap(({ at, low, high, amount }): Point[] => {
        const size = at ?? (extent === "passing" ? high : low);
        return size ? [[size, extent === "passing" ? amount : 100 - amount]] : [];
      })
    : passingOfClasses(rows, extent);
  const [finest, passing] = points[0] ?? [0, 0];
  return passing > END_SLACK ? { points: [[finest / 2, 0], ...points], pan: points[0] } : { points };
}
