// Rows of a long run, with their gaps to published radii.

import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { TableRow } from "../src/index.js";
import { HIT_TOLERANCE } from "../src/problem/batch.js";
import { scratchPath, sum } from "./command.js";
import { type Figure, reported, show } from "./figure.js";
import type { BenchOptions } from "./published.js";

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

export function listed(what: string, rows: readonly Compared[]): Figure {
  return reported(
    what,
    rows.map((row) => `${row.problem} ${row.n} by ${show(Math.abs(row.gap))}`).join(", ") || "none",
  );
}

export function gapsByCount(rows: readonly Compared[]): Figure {
  return reported("  gap by n", rows.map(({ n, gap }) => `${n}: ${show(100 * gap, "%")}`).join(", "));
}
