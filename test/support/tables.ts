import type { TableRow } from "../../src/index.js";

/** The part of a table that is promised to the last bit. */
export function reproducible(rows: readonly TableRow[]) {
  return rows.map(({ cpuSeconds: _, ...row }) => row);
}
