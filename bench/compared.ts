// Rows of a long run, with their gaps to published radii.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { TableRow } from "../src/index.js";
import { HIT_TOLERANCE } from "../src/problem/batch.js";
import { MAIN, scratchPath, sum, timeCommand } from "./command.js";
import { type Figure, reported, show } from "./figure.js";
import type { BenchOptions, Published } from "./published.js";

export interface Compared extends TableRow {
  readonly gap: number;
}

export const isMissed = ({ gap }: Compared): boolean => gap > HIT_TOLERANCE;
export const isAbove = ({ gap }: Compared): boolean => gap < -HIT_TOLERANCE;
export const meanGap = (rows: readonly Compared[]): number => sum(rows.map(({ gap }) => gap)) / rows.length;
export const worstGap = (rows: readonly Compared[]): number => Math.max(...rows.map(({ gap }) => gap));

export function newDatabase({ keep }: BenchOptions, name: string): string {
  if (!keep) return scratchPath(`${name}.db`);
  mkdirSync(keep, { recursive: true });
  const path = join(keep, `${name}.db`);
  if (existsSync(path)) throw new Error(`${path} exists, and would give this run a head start. Use another folder.`);
  return path;
}

/** Lets `--until matched` end a case whose further time cannot change its match. The kernel never sees these radii. */
export async function storeReference(
  flags: string,
  db: string,
  published: Published,
  counts: readonly number[],
  main = MAIN,
): Promise<void> {
  const file = scratchPath("radius.txt");
  writeFileSync(file, counts.map((n) => `${n} ${published.get(n)}\n`).join(""));
  await timeCommand(["import", file, "--reference", "published", ...flags.split(" "), "--db", db], main);
}

export function listed(what: string, rows: readonly Compared[]): Figure {
  return reported(
    what,
    rows.map((row) => `${row.problem} ${row.n} by ${show(Math.abs(row.gap))}`).join(", ") || "none",
  );
}

export function gapsByCount(rows: readonly Compared[]): Figure {
  return reported("  gap by n", rows.map(({ n, gap }) => `${n}: ${show(100 * gap, "%")}`).join(", "));
}
