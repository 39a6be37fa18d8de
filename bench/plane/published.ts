// The published radii of discs.

import { join } from "node:path";
import { readText } from "../../src/formats/text/decode.js";
import { type BenchOptions, type Published, readPublished, readRecords } from "../published.js";

/** The tables are not monotonic, so the record for n is the best radius at n or any larger n. */
export function readDiscRecords(options: BenchOptions, container: string): Published {
  const listed =
    container === "circle" ? readRecords(options, container) : readPublished(options, `${container}-radius.txt`);
  const records = new Map<number, number>();
  let best = 0;
  for (const [n, radius] of [...listed].sort(([a], [b]) => b - a)) {
    best = Math.max(best, radius);
    records.set(n, best);
  }
  return records;
}

/** The table has the container's radius for discs of radii 1..n. This is the largest disc's radius in the unit circle. */
export function readUnequalDiscs(options: BenchOptions): Published {
  return new Map([...readPublished(options, "circle-radii-1-to-n.tsv")].map(([n, radius]) => [n, n / radius]));
}

export interface PolygonCase {
  readonly name: string;
  readonly file: string;
  readonly n: number;
  readonly published: Published;
}

/** The radii have ten decimals, so the true one may be less by this much. */
const ROUNDING = 5e-11;

export function readPolygonCases({ records }: BenchOptions): PolygonCase[] {
  const folder = join(records, "polygons");
  return [...readText(join(folder, "radius.tsv")).matchAll(/^(\w+)\t(\d+)\t(\S+)/gm)].map(([, name, n, radius]) => ({
    name,
    file: join(folder, `${name}.wkt`),
    n: Number(n),
    published: new Map([[Number(n), Number(radius) - ROUNDING]]),
  }));
}
