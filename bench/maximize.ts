// `--maximize` against a full grid of the same spacing.

import type { TableRow } from "../src/index.js";
import { packsweep } from "./command.js";
import { atMost, type Figure, show } from "./figure.js";
import { twoAtATime } from "./two-at-a-time.js";

/** The first grid has 8 steps. Seven halvings bring its spacing below the default tolerance. */
const STEPS = { first: 8, full: 8 * 2 ** 7 };

const STUDIES = [
  {
    what: "cylinders of volume 1, n = 20",
    range: [0.6, 1.4],
    flags: "--container cylinder:d={p},h={4/(pi*p^2)} --n 20",
  },
  { what: "boxes 1 × 1 × p, n = 12", range: [0.5, 2.1], flags: "--container box:1,1,{p} --n 12" },
  { what: "two sizes in a sphere, n = 10", range: [0.2, 1], flags: "--container sphere --sizes 1:50%,{p}:50% --n 10" },
];

const RESTARTS = 8;

export async function* measureMaximize(): AsyncGenerator<Figure> {
  const sweeps = STUDIES.flatMap(({ range: [from, to], flags }) => {
    const over = (steps: number): string =>
      `sweep --param p=${from}..${to}:${Number(((to - from) / steps).toPrecision(12))} ${flags} --restarts ${RESTARTS} --threads 1`;
    return [`${over(STEPS.first)} --maximize density`, over(STEPS.full)];
  });
  const tables = await twoAtATime(sweeps, async (line) => (await packsweep(line)).result);
  const bestOf = (rows: readonly TableRow[]): TableRow => rows.reduce((a, b) => (b.density > a.density ? b : a));
  for (const [i, { what }] of STUDIES.entries()) {
    const [maximized, full] = tables.slice(2 * i);
    const [found, best] = [bestOf(maximized), bestOf(full)];
    yield atMost(`${what}: ${maximized.length} problems ÷ ${full.length}`, maximized.length / full.length, 0.1);
    const places = `${show(found.density)} at ${found.params?.p}, against ${show(best.density)} at ${best.params?.p}`;
    yield atMost(`  shortfall in density, ${places}`, 1 - found.density / best.density, 1e-9);
  }
}
