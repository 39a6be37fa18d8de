import { centerOf } from "../geometry/vector.js";
import { parseContainers } from "../problem/container.js";
import { isCustomKey } from "../problem/custom/identity.js";
import { keyParts, type Problem } from "../problem/problem.js";
import type { TableRow } from "../problem/results.js";
import { similarityOf } from "../problem/similar.js";
import type { Store } from "../store/store.js";
import { VerifiedPacking } from "../verify/verified-packing.js";

/**
 * Adds to a problem's table from those of the same named shape at other sizes. `choose` picks from one table's rows,
 * whose radii are already scaled.
 */
export async function adoptFromOtherScales(
  store: Store,
  problem: Problem,
  choose: (rows: TableRow[]) => TableRow[],
): Promise<void> {
  const packings: VerifiedPacking[] = [];
  for (const { key } of await store.readProblemNames()) {
    const { container } = keyParts(key);
    const hasSameBalls = key.slice(container.length) === problem.key.slice(problem.container.key.length);
    if (key === problem.key || !hasSameBalls || isCustomKey(container)) continue;
    const similarity = similarityOf(parseContainers(container)[0], problem.container);
    if (!similarity) continue;
    const rows = await store.readTable({ problemKeys: [key] });
    for (const { n } of choose(rows.map((row) => ({ ...row, radius: row.radius * similarity.factor })))) {
      const best = await store.readBestPacking(key, n);
      if (!best) continue;
      const centers = Array.from({ length: n }, (_, ball) => similarity.map(centerOf(best.centers, ball)));
      packings.push(new VerifiedPacking(problem, Float64Array.from(centers.flat()), { origin: "scaled", source: key }));
    }
  }
  if (packings.length > 0) await store.recordPackings(packings);
}
