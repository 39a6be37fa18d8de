// Writes the bundled tables from results databases. See docs/tables.md.

import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import {
  BUNDLED_CONTAINERS,
  type BundledPacking,
  centersFile,
  readBundledTable,
  writeBundledTable,
} from "../src/formats/bundled-tables.js";
import { readPacking } from "../src/formats/packings/read.js";
import { InputError } from "../src/input/input-error.js";
import { formatCounts } from "../src/input/range.js";
import { isHit } from "../src/problem/batch.js";
import { parseContainers } from "../src/problem/container.js";
import { problemOf } from "../src/problem/problem.js";
import { checkIntact, withStore } from "../src/store/open.js";
import type { Store } from "../src/store/store.js";
import { verifyRadius } from "../src/verify/radius.js";

const COUNTS = Array.from({ length: 200 }, (_, i) => i + 1);
const EXAMPLES = fileURLToPath(new URL("../examples/packings", import.meta.url));
const countOf = ({ centers }: BundledPacking): number => centers.length / 3;

/** A restart may have begun from an import of any n, so one import disqualifies the whole database. */
async function refuseImports(store: Store): Promise<void> {
  for (const row of await store.readTable({})) {
    const imported = (await store.readHistory(row)).find(({ origin }) => origin === "import");
    if (!imported) continue;
    throw new InputError(
      `${store.path} has an imported packing: ${row.problem}, n = ${row.n}, from ${imported.source}. ` +
        "The tables hold only what packsweep found by itself. Give databases that have no imports.",
    );
  }
}

async function readPackings(store: Store, container: string): Promise<BundledPacking[]> {
  const problem = await store.readProblem(container);
  const packings: BundledPacking[] = [];
  for (const n of COUNTS) {
    const best = await store.readBestPacking(container, n);
    if (!problem || !best) continue;
    checkIntact(problem, best);
    packings.push({ radius: verifyRadius(problem, best.centers).radius, centers: best.centers });
  }
  return packings;
}

/** packsweep found these by itself too. */
function readExamples(container: string): BundledPacking[] {
  const problem = problemOf(parseContainers(container)[0]);
  return COUNTS.map((n) => join(EXAMPLES, `${container}-${n}.xyz`))
    .filter((path) => existsSync(path))
    .map((path) => Float64Array.from(readPacking(path).centers.flat()))
    .map((centers) => ({ radius: verifyRadius(problem, centers).radius, centers }));
}

/** The best packing of each n, in ascending order. Of two with one radius it takes the first. */
function bestOfEach(packings: readonly BundledPacking[]): BundledPacking[] {
  const byRadius = packings.toSorted((a, b) => b.radius - a.radius);
  return COUNTS.flatMap((n) => byRadius.find((packing) => countOf(packing) === n) ?? []);
}

function report(container: string, table: readonly BundledPacking[]): void {
  const missing = COUNTS.filter((n) => !table.some((packing) => countOf(packing) === n));
  const gaps = missing.length > 0 ? `Missing: n = ${formatCounts(missing)}.` : "None is missing.";
  console.error(`${container}: ${table.length} of ${COUNTS.length} packings. ${gaps}`);
  const weak = table.filter(({ radius }, i) => table.slice(i + 1).some((larger) => !isHit(radius, larger.radius)));
  if (weak.length === 0) return;
  const counts = formatCounts(weak.map(countOf));
  console.error(`${container}: a packing of more balls has a larger radius than that of n = ${counts}.`);
}

async function writeTables(
  databases: readonly string[],
  { out, examples }: { out: string; examples?: boolean },
): Promise<void> {
  for (const db of databases) await withStore(db, "read", refuseImports);
  const tables = new Map<string, BundledPacking[]>();
  for (const container of BUNDLED_CONTAINERS) {
    const found = existsSync(join(out, centersFile(container))) ? readBundledTable(out, container) : [];
    if (examples) found.push(...readExamples(container));
    for (const db of databases) found.push(...(await withStore(db, "read", (store) => readPackings(store, container))));
    if (found.length > 0) tables.set(container, bestOfEach(found));
  }

  mkdirSync(out, { recursive: true });
  for (const [container, table] of tables) {
    writeBundledTable(out, container, table);
    report(container, table);
  }
}

try {
  await new Command("npm run tables --")
    .argument("[databases...]", "results databases that have no imported packings")
    .option("--out <folder>", "where to write the tables", fileURLToPath(new URL("../tables", import.meta.url)))
    .option("--examples", "also take the packings of examples/packings")
    .action(writeTables)
    .parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
