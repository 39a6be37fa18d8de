// Other people's tables. They are not in the repository, and only the benchmark's comparisons ever see them.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../src/formats/text/decode.js";
import type { TableRow } from "../src/index.js";
import { isHit } from "../src/problem/batch.js";

export interface BenchOptions {
  readonly spheropack?: string;
  /** The folder of a built checkout of an earlier release. */
  readonly baseline?: string;
  /** The folder of published tables. */
  readonly records: string;
  /** The executable of Lai, Hao, Xiao and Glover's solver. */
  readonly peer?: string;
  /** The time for each sweep or case against published tables, in place of the usual. */
  readonly seconds?: number;
  /** How many seeds a suite takes, if it repeats its runs. */
  readonly runs?: number;
  readonly firstSeed?: number;
  /** Whether the last stage of `records` runs only the cases that are still missed. */
  readonly onlyMissed?: boolean;
  /** How many faults the soak causes. */
  readonly faults?: number;
  /** The folder of a site's depths, speed profile and installed sensors. */
  readonly site?: string;
  /** A suite of the plane takes only one of each so many cases. */
  readonly every?: number;
  /** Whether a suite of the plane, or one against the peer, runs one case at a time. */
  readonly oneCore?: boolean;
  /** A folder to keep the long runs in. */
  readonly keep?: string;
}

export type Published = ReadonlyMap<number, number>;

/** The second column of a table by its first, which is n. */
export function readPublished({ records }: BenchOptions, file: string): Published {
  const path = join(records, file);
  if (!existsSync(path)) throw new Error(`${path} is missing. docs/benchmarks.md says where the tables come from.`);
  const rows = readText(path).matchAll(/^\s*(\d+)\s+(\S+)/gm);
  return new Map([...rows].map(([, n, value]) => [Number(n), Number(value)]));
}

/** For each n, the larger of Packomania's radius and any later record. */
export function readRecords(options: BenchOptions, container: string): Published {
  const records = new Map(readPublished(options, `${container}-radius.txt`));
  for (const [n, radius] of readPublished(options, `${container}-later-records.tsv`)) {
    records.set(n, Math.max(radius, records.get(n) ?? 0));
  }
  return records;
}

/** Müller gives the container's radius for balls of radii 1..n. This is the largest ball's radius in the unit sphere. */
export function readUnequalBaseline(options: BenchOptions): Published {
  return new Map([...readPublished(options, "sphere-radii-1-to-n.tsv")].map(([n, radius]) => [n, n / radius]));
}

/** How far a radius is below the published one, relatively. */
export function gapOf({ n, radius }: Pick<TableRow, "n" | "radius">, published: Published): number {
  return 1 - radius / (published.get(n) ?? Number.NaN);
}

export function isMatched({ n, radius }: Pick<TableRow, "n" | "radius">, published: Published): boolean {
  return isHit(radius, published.get(n) ?? Number.NaN);
}
