// A table whose columns have meanings, and whose lengths are all in the first unit that it states.

import { quote } from "../../input/input-error.js";
import type { ReadAs, TableKind } from "../../options/read-as.js";
import { DecimalMarks } from "../text/decimal-marks.js";
import { type Line, parseNumber } from "../text/lines.js";
import { isQuantity } from "./cells.js";
import { type Column, Columns, nameOf } from "./columns.js";
import type { Layout, Row } from "./layout.js";
import { withoutTotals } from "./totals.js";
import { type Tag, type Unit, unitIn, wordsOf } from "./words.js";

/** A number, and the unit after it. */
const WITH_UNIT = /^(.*\d)\s*(\D{1,14})$/;

/** Two columns that say the same may differ by this share, if one has single precision. */
const SINGLE_PRECISION = 1e-6;

/** The number in a cell without its unit. A name such as "No. 4" has none. */
function numberOf(cell = ""): string {
  if (cell[0] > ">") return "";
  return cell.includes(" ") ? cell.split(" ")[0] : cell;
}

/** The value of a number's last digit. */
function lastDigitOf(text = ""): number {
  const [, decimals = "", exponent = "0"] = /^[^.,ed]*(?:[.,](\d*))?(?:[ed](.+))?/i.exec(text) ?? [];
  return 10 ** (Number(exponent) - decimals.length) || 0;
}

/** Without a decimal mark, the text suits a file with either. */
function withoutMark(value: number): string {
  const [digits, exponent] = Number(value.toPrecision(15)).toExponential().split("e");
  const [whole, decimals = ""] = digits.split(".");
  return `${whole}${decimals}e${Number(exponent) - decimals.length}`;
}

export class Table extends Columns {
  /** The first unit of length that the table states. */
  unit?: Unit;
  readonly #marks = new DecimalMarks();
  readonly #units = new Map<string, Unit | undefined>();
  readonly #unitColumn = this.with("unit")[0];
  #bare?: { readonly line: Line; readonly column: Column };
  #isMixed = false;

  constructor(
    readonly layout: Layout,
    kind: TableKind,
    readAs?: ReadAs,
  ) {
    const { source, titles, heading, first } = layout;
    super({ source, titles, kind, readAs, place: (heading ?? first?.[0])?.place ?? source });
  }

  /** Whether a title or comment above the table matches. */
  mentions(pattern: RegExp): boolean {
    return this.layout.above.some(({ text }) => pattern.test(text));
  }

  /** The same for a known word in any language. A word of one or two letters says nothing in a sentence. */
  speaksOf(tag: Tag): boolean {
    return this.layout.above.some(({ text }) => wordsOf(text.replace(/\b\w\w?\b/g, ""), "centers").tags.has(tag));
  }

  /**
   * The rows of data, of which the caller reads the columns `read`. With `isStrict`, a column that is not understood
   * may change the answer, so it must hold no numbers.
   */
  *rows(read: readonly Column[], isStrict = false): Generator<Row> {
    const twins = read.flatMap((column) => this.#twinsOf(column).map((twin) => [column, twin] as const));
    const hasUnknown = this.unknown.length > 0;
    this.unit ??= this.all.find(
      (column) => read.includes(column) && column.meaning !== "speed" && isLength(column) && column.words.unit,
    )?.words.unit;
    const indices = read.map(({ index }) => index);
    const decimals = read.filter(({ meaning }) => meaning !== "n" && meaning !== "count").map(({ index }) => index);
    for (const row of withoutTotals(this.layout.rows(), indices)) {
      const [line, cells] = row;
      if (hasUnknown && isStrict) this.refuseUnknown((column) => isQuantity(cells[column]));
      if (hasUnknown) this.refuseUnknown((column) => /^[µμumcn]m$/.test(cells[column]), "unit");
      for (const column of decimals) this.#marks.note(line, numberOf(cells[column]));
      for (const [column, twin] of twins) this.#checkTwin(row, column, twin);
      yield row;
    }
    this.#marks.check();
  }

  /** The text of a length in the table's unit. `text` is the cell, or a part of it. A speed is converted as a length. */
  lengthIn([line, cells]: Row, column: Column, text: string | undefined = cells[column.index]): string | undefined {
    if (!text) return text;
    const [, number, suffix] = ((text[text.length - 1] > "9" || text.endsWith('"')) && WITH_UNIT.exec(text)) || [];
    const own = suffix === undefined ? undefined : this.#unitOf(suffix);
    const named = this.#unitColumn && cells[this.#unitColumn.index];
    if (named && !this.#unitOf(named)) throw line.error(`${quote(named)} is not a known unit of length`);
    const unit = own ?? (named ? this.#unitOf(named) : column.words.unit);
    const plain = own ? number : text;
    this.unit ??= unit;
    if (!unit) this.#bare ??= { line, column };
    const isOther = unit !== undefined && unit.name !== this.unit?.name;
    this.#isMixed ||= isOther;
    if (this.#isMixed && this.#bare) {
      throw this.#bare.line.error(
        `${nameOf(this.#bare.column)} has no unit, and the table has several. Give every length its unit`,
      );
    }
    const value = isOther ? parseNumber(plain) : undefined;
    if (value === undefined || !unit || !this.unit) return plain;
    const factor = unit.meters / this.unit.meters;
    if (Number.isNaN(factor)) throw line.error(`${unit.name} cannot be converted to ${this.unit.name}. Use one unit`);
    return withoutMark(value * factor);
  }

  #unitOf(text: string): Unit | undefined {
    if (!this.#units.has(text)) this.#units.set(text, unitIn(text));
    return this.#units.get(text);
  }

  /** The other columns that say the same as this one. */
  #twinsOf(column: Column): Column[] {
    const { meaning = "ignore" } = column;
    const same = meaning === "radius" || meaning === "diameter" ? this.with("radius", "diameter") : this.with(meaning);
    return meaning.includes("-") || meaning === "ignore" ? [] : same.filter((other) => other !== column);
  }

  #checkTwin(row: Row, column: Column, twin: Column): void {
    const [a, b] = [column, twin].map((each) => {
      const [text, half] = [this.lengthIn(row, each), each.meaning === "diameter" ? 0.5 : 1];
      return { value: half * (parseNumber(text ?? "") ?? Number.NaN), error: (half * lastDigitOf(text)) / 2 };
    });
    // Whole numbers are more often exact than rounded.
    const slack = Math.min(a.error + b.error, 0.05 * Math.abs(a.value)) + SINGLE_PRECISION * Math.abs(a.value);
    if (!(Math.abs(a.value - b.value) > slack)) return;
    throw this.refusal(
      `${nameOf(column)} and ${nameOf(twin)} disagree on line ${row[0].number}`,
      [[twin, "ignore"]],
      [],
    );
  }
}

function isLength({ meaning = "ignore" }: Column): boolean {
  return !/^(n|count|grams|travel-time|(mass|number)-.*)$/.test(meaning);
}
