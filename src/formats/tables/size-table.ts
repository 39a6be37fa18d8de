// A file of sizes: a list of balls, a mix, or a distribution as a laboratory reports it.

import { InputError } from "../../input/input-error.js";
import { notify } from "../../input/notices.js";
import type { ReadAs } from "../../options/read-as.js";
import { listedSizes } from "../../options/sizes.js";
import { checkDistribution, checkTotal } from "../../problem/distributions/check.js";
import { roundForKey, type Share } from "../../problem/distributions/distribution.js";
import { percentileOf } from "../../problem/distributions/quantiles.js";
import { countOf, type RealSizes } from "../../problem/real-sizes.js";
import { type Column, nameOf } from "./columns.js";
import type { Row } from "./layout.js";
import { isPan, sizeIn, sizesIn } from "./size-cells.js";
import { type Amounts, chooseColumns, type SizeColumns } from "./size-columns.js";
import { curveOf, type Measured } from "./size-curve.js";
import { sizeLayoutOf } from "./size-layout.js";
import { Table } from "./table.js";

/** What the sizes are for. */
export interface Use {
  /** The most balls that they may list. */
  readonly most: number;
  /** Only their proportions matter, so radii and diameters serve alike. */
  readonly isRelative: boolean;
  readonly readAs?: ReadAs;
}

const shown = (value: number): number => Number(value.toPrecision(4));

class SizeTable {
  readonly #rows: Row[] = [];
  readonly #columns: SizeColumns;
  readonly #read: Column[];
  /** A radius over a size in the table. */
  readonly #factor: number;
  #pan = "";

  constructor(
    private readonly table: Table,
    private readonly use: Use,
  ) {
    for (const row of table.layout.rows()) {
      // One row may be the totals.
      if (this.#rows.push(row) > use.most + 1) throw row[0].error(`the limit is ${use.most} balls in a packing`);
    }
    this.#columns = chooseColumns(table, this.#rows);
    const { sizes, amounts } = this.#columns;
    const [size] = sizes;
    const isExact = !amounts || amounts.extent === "count" || amounts.extent === "share";
    // Sieves and instruments give diameters.
    const isOpen = size.meaning === "size" && isExact;
    this.#factor = size.meaning === "radius" || isOpen ? 1 : 0.5;
    this.#read = amounts ? [...sizes, amounts.column] : [...sizes];
    this.#rows = [...table.rows(this.#read, isExact)];
    if (isOpen && !use.isRelative) {
      throw table.refusal(
        `${nameOf(size)} may be a radius or a diameter`,
        [[size, "diameter"]],
        ["radius", "diameter"],
      );
    }
  }

  read(): RealSizes {
    const { amounts } = this.#columns;
    const sizes =
      !amounts || amounts.extent === "count"
        ? this.#list()
        : this.#distribution({ ...amounts, extent: amounts.extent });
    const titles = this.#read.filter(({ title }) => title).map(({ title }) => `"${title}"`);
    const origin =
      titles.length > 0 ? ` in the ${titles.length > 1 ? "columns" : "column"} ${titles.join(" and ")}` : "";
    const ignored = this.table.titlesBesides(this.#read);
    const rest = ignored.length > 0 ? ` Ignored: ${ignored.join(", ")}.` : "";
    notify(`${this.table.heading.source}: read ${this.#describe(sizes, origin)}${this.#pan}${rest}`);
    return sizes;
  }

  #list(): RealSizes {
    const { sizes, amounts } = this.#columns;
    const { source } = this.table.heading;
    const grades = this.#rows.flatMap((row) => {
      const amount = amounts ? row[0].wholeNumberIn(row[1][amounts.column.index], "the count") : 1;
      return amount === 0 ? [] : [{ radius: this.#factor * sizeIn(this.table, row, sizes[0]), amount }];
    });
    if (grades.length === 0) throw noSizes(source);
    return listedSizes(grades, source, this.use.most);
  }

  #measured({ column, extent }: Amounts): Measured[] {
    const [size, upper] = this.#columns.sizes;
    return this.#rows.flatMap((row, i): Measured[] => {
      const [line, cells] = row;
      if (isPan(row) && (extent === "passing" || extent === "oversize")) return [];
      // The size at one end of the table only bounds its neighbor's class.
      const isEnd = (i === 0 || i === this.#rows.length - 1) && (extent === "retained" || extent === "channel");
      const text = cells[column.index]?.replace(/\s*%$/, "");
      const amount =
        isEnd && /^[-–]?$/.test(text ?? "") && !isPan(row) && !upper ? 0 : line.numberIn(text, "the share");
      if (amount < 0) throw line.error(`the share is ${amount}. It cannot be negative`);
      if (extent === "share") return [{ line, amount, at: sizeIn(this.table, row, size) }];
      const sizes = sizesIn(this.table, row, size);
      if (!upper) return [{ line, amount, ...sizes }];
      const high = cells[upper.index] ? sizeIn(this.table, row, upper) : undefined;
      return [{ line, amount, low: sizes.at ?? sizes.low, high }];
    });
  }

  #distribution(amounts: Amounts & { readonly extent: Exclude<Amounts["extent"], "count"> }): RealSizes {
    const { column, basis, extent } = amounts;
    const { source } = this.table.heading;
    const given = this.#measured(amounts);
    if (!given.some(({ amount }) => amount > 0)) throw noSizes(source);
    // Shares may be percentages, or fractions of 1.
    const isCumulative = extent === "passing" || extent === "oversize";
    const whole = given.reduce((sum, { amount }) => (isCumulative ? Math.max(sum, amount) : sum + amount), 0);
    const rows = given.map((row) => ({ ...row, amount: row.amount * (whole < 2 ? 100 : 1) }));
    // Percentages that fall short of 100 have lost a class, such as the pan.
    const isShare = column.words.tags.has("percent") || column.words.tags.has("share");
    if (isShare && !isCumulative)
      checkTotal(
        rows.map(({ amount }) => amount),
        source,
      );
    const shareOf = (size: number, percent: number): Share => ({
      radius: this.#factor * size,
      percent: roundForKey(percent),
    });
    if (extent === "share") {
      const shares = rows.map(({ at = 0, amount }) =>
        shareOf(at, isShare ? amount : (100 * amount) / (whole < 2 ? 100 * whole : whole)),
      );
      if (basis === "mass")
        return { kind: "distribution", distribution: checkDistribution({ kind: "mass", shares }, source) };
      return {
        kind: "mix",
        grades: shares.filter(({ percent }) => percent > 0).map(({ radius, percent }) => ({ radius, amount: percent })),
      };
    }
    const { points, pan } = curveOf(rows, extent, source);
    if (pan)
      this.#pan = ` The finest ${shown(pan[1])}% are the class from ${shown(pan[0] / 2)} to ${this.#length(pan[0])}.`;
    const shares = points.map(([size, percent]) => shareOf(size, percent));
    return { kind: "distribution", distribution: checkDistribution({ kind: "sieve", by: basis, shares }, source) };
  }

  #length(value: number): string {
    return `${shown(value)}${this.table.unit ? ` ${this.table.unit.name}` : ""}`;
  }

  /** As in `3 balls, with diameters from 10 to 20`. */
  #describe(sizes: RealSizes, origin: string): string {
    const distribution =
      sizes.kind === "distribution" && "shares" in sizes.distribution ? sizes.distribution : undefined;
    const classes: readonly { radius: number }[] = "grades" in sizes ? sizes.grades : (distribution?.shares ?? []);
    const values = Float64Array.from(classes, ({ radius }) => radius / this.#factor).sort();
    const count = countOf(sizes);
    const what =
      count === undefined
        ? `a distribution by ${this.#columns.amounts?.basis}`
        : `${count} ${count === 1 ? "ball" : "balls"}`;
    const measure = this.#factor < 1 ? "diameters" : this.#columns.sizes[0].meaning === "size" ? "sizes" : "radii";
    const range = `${what}, with ${measure} from ${shown(values[0])} to ${this.#length(values[values.length - 1])}${origin}.`;
    if (!distribution || measure === "sizes") return range;
    const percentiles = [10, 50, 90].map(
      (percent) => `D${percent} = ${this.#length(2 * percentileOf(distribution, percent))}`,
    );
    return `${range} ${percentiles.join(", ")}.`;
  }
}

function noSizes(source: string): InputError {
  return new InputError(`${source} has no sizes. It should have one radius on each line.`);
}

export function parseSizeTable(text: string, source: string, use: Use): RealSizes {
  const layout = sizeLayoutOf(text, source, use.readAs);
  if (!layout.first) throw noSizes(source);
  const table = new Table(layout, "sizes", use.readAs);
  table.assume([table.mentionsDiameters ? "size" : "radius"]);
  return new SizeTable(table, use).read();
}
