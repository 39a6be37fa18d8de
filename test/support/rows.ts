import type { ComparedRow } from "../../src/index.js";

/** A row of a table that no search has made. */
export function rowOf(problem: string, n: number, radius: number, more: Partial<ComparedRow> = {}): ComparedRow {
  const structure = { contacts: null, wallContacts: null, loose: null };
  const evidence = { restarts: 8, hits: 4, settled: true, cpuSeconds: 1 };
  return { problem, containerFile: null, n, radius, error: null, density: 0.5, ...structure, ...evidence, ...more };
}

/** Cylinders of each diameter and height. The radius is 100 n + 10 d + h, so that it tells which row it is from. */
export function cans(counts: number[], heights: number[], diameters = [1]): ComparedRow[] {
  return diameters.flatMap((d) =>
    heights.flatMap((h) =>
      counts.map((n) =>
        rowOf(`cylinder:d=${d},h=${h}`, n, 100 * n + 10 * d + h, {
          params: diameters.length > 1 ? { d, h } : { h },
          density: 1 / (d + h),
        }),
      ),
    ),
  );
}
