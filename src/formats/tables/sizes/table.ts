// A file of sizes: a list of balls, a mix, or a distribution as a laboratory reports it.

import { InputError, quote } from "../../../input/input-error.js";
import { notify } from "../../../input/notices.js";
import type { Extent, ReadAs } from "../../../options/read-as.js";
import { listedSizes } from "../../../options/sizes.js";
import { checkDistribution, checkTotal } from "../../../problem/distributions/check.js";
import { roundForKey, type Share } from "../../../problem/distributions/distribution.js";
import { percentileOf } from "../../../problem/distributions/quantiles.js";
import { countOf, type RealSizes } from "../../../problem/real-sizes.js";
import { nameOf } from "../columns.js";
import type { Row } from "../layout.js";
import { Table } from "../table.js";
import { isPan, sizeIn, sizesIn } from "./cells.js";
import { type Amounts, chooseColumns, type SizeColumns } from "./columns.js";
import { curveOf, isCumulative, type Measured } from "./curve.js";
import { sizeLayoutOf } from "./layout.js";

/** What the sizes are for. */
export interface Use {
  /** The most balls that they may list. */
  readonly most: number;
  /** Only their proportions matter, so radii and diameters serve alike. */
  readonly isRelative: boolean;
  readonly readAs?: ReadAs;
}

interface SizeTable extends SizeColumns {
  readonly table: Table;
  readonly rows: readonly Row[];
  /** A radius over a size in the table. */
  readonly factor: number;
}

function noSizes({ layout }: Table): InputError {
  return new InputError(`${layout.source} has no sizes. It should have one radius on each line.`);
}

function shown(value: number, table?: Table): string {
  return `${Number(value.toPrecision(4))}${table?.unit ? ` ${table.unit.name}` : ""}`;
}

function listOf({ table, rows, sizes, amounts, factor }: SizeTable, most: number): RealSizes {
  const grades = rows.flatMap((row) => {
    const amount = amounts ? row[0].wholeNumberIn(row[1][amounts.column.index], "the count") : 1;
    return amount === 0 ? [] : [{ radius: factor * sizeIn(table, row, sizes[0]), amount }];
  });
  if (grades.length === 0) throw noSizes(table);
  return listedSizes(grades, table.layout.source, most);
}

function measuredIn({ table, rows, sizes: [size, upper] }: SizeTable, { column, extent }: Amounts): Measured[] {
  return rows.flatMap((row, i): Measured[] => {
    const [line, cells] = row;
    if (isPan(row) && isCumulative(extent)) return [];
    const text = (cells[column.index] ?? "").replace(extent === "retained" ? /\s*[%g]$/ : /\s*%$/, "");
    const sizes = extent === "share" ? { at: sizeIn(table, row, size) } : sizesIn(table, row, size);
    // A size at one end of the table may only bound its neighbor's class.
    const isBound = (i === 0 || i === rows.length - 1) && sizes.at && !upper && /^(retained|channel)$/.test(extent);
    const amount = isBound && /^[-–]?$/.test(text) ? 0 : line.numberIn(text, "the share");
    if (amount < 0) throw line.error(`the share is ${amount}. It cannot be negative`);
    if (!upper) return [{ line, amount, ...sizes }];
    const high = cells[upper.index] ? sizeIn(table, row, upper) : undefined;
    return [{ line, amount, low: sizes.at ?? sizes.low, high }];
  });
}

/** The rows with their amounts as percentages. They may be fractions of 1, or for classes be in any unit. */
function percentagesIn(sizeTable: SizeTable, amounts: Amounts): Measured[] {
  const { column, extent } = amounts;
  const rows = measuredIn(sizeTable, amounts);
  const whole = rows.reduce((sum, { amount }) => (isCumulative(extent) ? Math.max(sum, amount) : sum + amount), 0);
  if (whole === 0) throw noSizes(sizeTable.table);
  const { tags } = column.words;
  const isShare = tags.has("percent") || tags.has("share") || sizeTable.rows[0][1][column.index]?.endsWith("%");
  const factor = isShare || isCumulative(extent) ? (whole < 2 ? 100 : 1) : 100 / whole;
  // Percentages that fall short of 100 have lost a class, such as the pan.
  if (!isCumulative(extent)) checkTotal([factor * whole], sizeTable.table.layout.source);
  return rows.map((row) => ({ ...row, amount: factor * row.amount }));
}

function distributionOf(sizeTable: SizeTable, amounts: Amounts, extent: Extent): RealSizes {
  const { table, factor } = sizeTable;
  const { source } = table.layout;
  const rows = percentagesIn(sizeTable, amounts);
  const shareOf = (size = 0, percent = 0): Share => ({ radius: factor * size, percent: roundForKey(percent) });
  if (extent !== "share") {
    const { points, pan } = curveOf(rows, extent);
    if (points.length === 0) throw noSizes(table);
    if (pan)
      notify(
        `${source}: the finest ${shown(pan[1])}% are the class from ${shown(pan[0] / 2)} to ${shown(pan[0], table)}.`,
      );
    const shares = points.map((point) => shareOf(...point));
    return {
      kind: "distribution",
      distribution: checkDistribution({ kind: "sieve", by: amounts.basis, shares }, source),
    };
  }
  const shares = rows.map(({ at, amount }) => shareOf(at, amount));
  if (amounts.basis === "mass")
    return { kind: "distribution", distribution: checkDistribution({ kind: "mass", shares }, source) };
  return {
    kind: "mix",
    grades: shares.flatMap(({ radius, percent }) => (percent > 0 ? { radius, amount: percent } : [])),
  };
}

/** Says what was read, as in `3 balls, with diameters from 10 to 20`. A distribution also has D10, D50 and D90. */
function describe(read: RealSizes, { table, sizes, amounts, factor }: SizeTable): string {
  const distribution = read.kind === "distribution" && "shares" in read.distribution ? read.distribution : undefined;
  const classes: readonly { radius: number }[] = "grades" in read ? read.grades : (distribution?.shares ?? []);
  const values = Float64Array.from(classes, ({ radius }) => radius / factor).sort();
  const count = countOf(read);
  const what = count === undefined ? `a distribution by ${amounts?.basis}` : `${count} ball${count === 1 ? "" : "s"}`;
  const measure = factor < 1 ? "diameters" : sizes[0].meaning === "size" ? "sizes" : "radii";
  const columns = amounts ? [...sizes, amounts.column] : sizes;
  const titles = columns.flatMap(({ title }) => (title ? quote(title) : []));
  const origin = titles.length > 0 ? ` in the column${titles.length > 1 ? "s" : ""} ${titles.join(" and ")}` : "";
  const sentences = [
    `${what}, with ${measure} from ${shown(values[0])} to ${shown(values[values.length - 1], table)}${origin}`,
  ];
  if (distribution && measure !== "sizes") {
    sentences.push([10, 50, 90].map((p) => `D${p} = ${shown(2 * percentileOf(distribution, p), table)}`).join(", "));
  }
  const ignored = table.titlesBesides(columns);
  if (ignored.length > 0) sentences.push(`Ignored: ${ignored.join(", ")}`);
  return `${table.layout.source}: read ${sentences.join(". ")}.`;
}

export function parseSizeTable(text: string, source: string, { most, isRelative, readAs }: Use): RealSizes {
  const table = new Table(sizeLayoutOf(text, source, readAs), "sizes", readAs);
  const all: Row[] = [];
  // One row may be the totals.
  for (const row of table.layout.rows()) {
    if (all.push(row) > most + 1) throw row[0].error(`the limit is ${most} balls in a packing`);
  }
  if (all.length === 0) throw noSizes(table);
  const isNamedOtherwise = table.speaksOf("diameter") || (table.speaksOf("size") && !table.speaksOf("radius"));
  table.assume([isNamedOtherwise ? "size" : "radius"]);

  const { sizes, amounts } = chooseColumns(table, all);
  const extent = amounts?.extent ?? "count";
  const isExact = extent === "count" || extent === "share";
  const rows = [...table.rows(amounts ? [...sizes, amounts.column] : sizes, isExact)];
  // The sizes of sieves and of instruments are diameters.
  const [size] = sizes;
  const isOpen = size.meaning === "size" && isExact;
  if (isOpen && !isRelative) {
    throw table.refusal(`${nameOf(size)} may be a radius or a diameter`, [[size, "diameter"]], ["radius", "diameter"]);
  }
  const sizeTable = { table, rows, sizes, amounts, factor: size.meaning === "radius" || isOpen ? 1 : 0.5 };
  const read = amounts && extent !== "count" ? distributionOf(sizeTable, amounts, extent) : listOf(sizeTable, most);
  notify(describe(read, sizeTable));
  return read;
}
