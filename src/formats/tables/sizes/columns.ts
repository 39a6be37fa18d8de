// Chooses the columns of a table of sizes, and refuses a table whose headings leave its meaning open.

import { BASES, type Basis, type Extent, type Meaning } from "../../../options/read-as.js";
import { parseNumber } from "../../text/lines.js";
import { type Column, nameOf } from "../columns.js";
import type { Row } from "../layout.js";
import type { Table } from "../table.js";
import { unitIn } from "../words.js";
import { isInterval, isMeshNumber, isPan, MESH_CELL } from "./cells.js";
import { isCumulative } from "./curve.js";

/** A report may say above its table what the percentages are of. */
const OTHER_BASIS =
  /\bby (number|count|area|intensity)\b|\b(number|intensity|area)[ -](based|weighted|distribution)|\b(distribution|bas(is|e)|type|weighting)\W+(number|count|area|surface|intensity)\b|\bq[012]\b/i;

/** Other series give the same numbers to other openings. */
const OTHER_SERIES = /\b(tyler|bss?|afnor)\b/i;

/** A longer table of shares is more likely a histogram than a list of exact sizes. */
const MOST_EXACT_SIZES = 10;

export interface Amounts {
  readonly column: Column;
  readonly basis: Basis;
  readonly extent: Extent | "count";
}

export interface SizeColumns {
  /** The sizes, or the lower and the upper bounds of classes. */
  readonly sizes: readonly Column[];
  /** Absent if each row is one ball. */
  readonly amounts?: Amounts;
}

/** The columns of amounts, from the one that says most. A report often has several that say the same. */
function amountsIn(table: Table): Amounts[] {
  const order = ["passing", "oversize", "retained", "channel", "bin", "share"] as const;
  const all = [
    ...table.with("count").map((column): Amounts => ({ column, basis: "number", extent: "count" })),
    ...order.flatMap((extent) =>
      BASES.flatMap((basis) => table.with(`${basis}-${extent}`).map((column) => ({ column, basis, extent }))),
    ),
  ];
  if (all.some(({ column }) => column.isStated)) return all.filter(({ column }) => column.isStated);
  // Beside the percentages retained, "cumulative" alone may be their running sum from either end.
  const hasRetained = all.some(({ column, extent }) => extent === "retained" && column.words.tags.has("percent"));
  return all.filter(({ column, extent }) => !hasRetained || extent !== "passing" || column.words.tags.has("passing"));
}

function bestOf(table: Table, all: readonly Amounts[]): Amounts | undefined {
  const rivals = all.filter(({ extent }) => extent === all[0].extent);
  const inPercent = rivals.filter(({ column }) => column.words.tags.has("percent"));
  const isOneBasis = rivals.every(({ basis }) => basis === rivals[0].basis);
  const [best, other] = isOneBasis && inPercent.length > 0 ? inPercent : rivals;
  if (!other) return best;
  const defect = `${nameOf(best.column)} and ${nameOf(other.column)} both say how much there is of each size`;
  throw table.refusal(defect, [[other.column, "ignore"]], []);
}

/** The bounds of the classes. Beside other sizes, bare "min" and "max" may be tolerances, or limits of the shares. */
function boundsIn(table: Table, amounts: Amounts | undefined): Column[] | undefined {
  const [[lower], [upper]] = [table.with("lower-diameter"), table.with("upper-diameter")];
  const [other] = table.with("radius", "diameter", "sieve", "size", "mesh");
  if (!lower || !upper) return undefined;
  if (!other || lower.isStated) return [lower, upper];
  if (!amounts) return undefined;
  const areSizes = lower.words.unit !== undefined || lower.words.tags.size > 1;
  if (areSizes && amounts.extent !== "count") return [lower, upper];
  if (!areSizes && (isCumulative(amounts.extent) || /^(sieve|mesh)$/.test(other.meaning ?? ""))) return undefined;
  const defect = `${nameOf(other)} gives exact sizes, but ${nameOf(lower)} and ${nameOf(upper)} give classes`;
  throw table.refusal(defect, [[other, "ignore"]], []);
}

function sizeColumnIn(table: Table): Column {
  const all = table.with("radius", "diameter", "sieve", "size", "mesh", "upper-diameter", "lower-diameter", "middle");
  // A column "Sieve" beside the sizes holds the sieves' names.
  const size = all.find(({ meaning, words }) => meaning !== "size" || !words.tags.has("sieve")) ?? all[0];
  for (const other of all) if (other !== size && other.words.tags.has("sieve")) other.meaning = "ignore";
  return size ?? table.require(table.unknown[0]?.words.tags.has("radius") ? "radius" : "diameter")[0];
}

/** What a share belongs to, where its own heading does not say, but the sizes do. */
function extentOfShare(size: Column, rows: readonly Row[]): Extent {
  const { tags } = size.words;
  if (size.meaning === "middle") return "bin";
  if (size.meaning === "upper-diameter") return "channel";
  const isSieves = ["sieve", "mesh", "lower-diameter"].includes(size.meaning ?? "") || tags.has("sieve");
  return isSieves || rows.some((row) => isPan(row) || isInterval(row[1][size.index])) ? "retained" : "share";
}

function refuseDoubts(table: Table, size: Column, { column, basis, extent }: Amounts, rows: readonly Row[]): void {
  const choices = (extents: readonly Extent[], bases: readonly Basis[] = [basis]): Meaning[] =>
    bases.flatMap((by) => extents.map((each) => `${by}-${each}` as const));
  const refuse = (defect: string, meanings: readonly Meaning[]): never => {
    throw table.refusal(`${nameOf(column)} ${defect}`, [[column, meanings[0]]], meanings);
  };
  if (extent === "count" || column.isStated) return;
  const amounts = rows.map(([, cells]) => parseNumber(cells[column.index]?.replace("%", "") ?? ""));
  const hasEmptyEnd = !amounts[0] || !amounts.at(-1);
  if (
    extent === "share" &&
    (hasEmptyEnd || rows.length > MOST_EXACT_SIZES || size.words.tags.has("class") || size.meaning === "size")
  ) {
    refuse(
      "may belong to classes that begin, end or are centered at each size, or to exact sizes",
      choices(["retained", "channel", "bin", "share"]),
    );
  }
  const hasBasis = (["mass", "grams", "number", "count"] as const).some((tag) => column.words.tags.has(tag));
  if (!hasBasis && (table.mentions(OTHER_BASIS) || /^freq/i.test(column.title.replace(/^cum\w*\W*/i, "")))) {
    refuse("may be by number or by mass", choices([extent], ["number", "mass"]));
  }
}

function checkSieves(table: Table, size: Column, { column, extent }: Amounts, all: readonly Row[]): void {
  const rows = all.filter((row) => !isPan(row) && /\d/.test(row[1][size.index]));
  const cells = rows.map(([, each]) => each[size.index]);
  const named = rows.find((_, i) => MESH_CELL.test(cells[i]));
  if ((named || size.meaning === "mesh") && table.mentions(OTHER_SERIES)) {
    throw all[0][0].error('only the mesh numbers of ASTM E11 are known. Give the openings in a column "opening"');
  }
  // Inches only name the wider sieves of the same series.
  if (named || size.meaning === "mesh") table.unit = size.words.unit ?? unitIn("mm");
  if (size.meaning === "mesh") return;
  if (named && cells.some((cell) => parseNumber(cell) !== undefined)) {
    throw named[0].error(
      "this row names a sieve by its number, but others have bare numbers. Give every length its unit",
    );
  }
  if (size.meaning !== "size" || size.words.unit || table.find("unit") >= 0 || !cells.every(isMeshNumber)) return;
  // A cumulative curve shows which way the sizes grow.
  const riseOf = ({ index }: Column): number =>
    Number.parseFloat(rows.at(-1)?.[1][index] ?? "") - Number.parseFloat(rows[0]?.[1][index]);
  const isReversed = riseOf(size) * riseOf(column) * (extent === "passing" ? 1 : -1) < 0;
  if (isCumulative(extent) ? isReversed : extent === "retained") {
    throw table.refusal(`${nameOf(size)} may hold mesh numbers or lengths`, [[size, "mesh"]], ["mesh", "diameter"]);
  }
}

export function chooseColumns(table: Table, rows: readonly Row[]): SizeColumns {
  const all = amountsIn(table);
  const sizes = boundsIn(table, all[0]) ?? [sizeColumnIn(table)];
  const [size] = sizes;
  const shareExtent = extentOfShare(size, rows);
  const isBound = /^(lower-diameter|upper-diameter|middle)$/.test(size.meaning ?? "");
  // A running sum reaches to the end of a class, which these sizes do not give.
  const lacksEnd = isBound && sizes.length === 1 && size.meaning !== "upper-diameter";
  let amounts = bestOf(
    table,
    all.filter(({ column, extent }) => !lacksEnd || column.isStated || !isCumulative(extent)),
  );
  const [grams, more] = table.with("grams");
  if (!amounts && grams && !more && shareExtent !== "share")
    amounts = { column: grams, basis: "mass", extent: "share" };
  if (!amounts) {
    // What is left of the amounts is refused as not understood.
    for (const column of [...table.with("grams"), ...all.map((each) => each.column)]) column.meaning = undefined;
    if (shareExtent === "share" || table.unknown.length > 0) return { sizes };
    throw table.refusal(
      `${nameOf(size)} gives classes of sizes, but no column says how much is in each`,
      [[size, "diameter"]],
      [],
    );
  }
  const { column, extent } = amounts;
  const isOpen = extent === "count" || (!column.isStated && (extent === "share" || (isBound && !isCumulative(extent))));
  if (isOpen && shareExtent !== "share") amounts = { ...amounts, extent: shareExtent };
  refuseDoubts(table, size, amounts, rows);
  checkSieves(table, size, amounts, rows);
  return { sizes, amounts };
}
