// The sizes in the cells of a table: lengths, intervals, mesh numbers and the pan.

import { quote } from "../../../input/input-error.js";
import { parseNumber } from "../../text/lines.js";
import type { Column } from "../columns.js";
import type { Row } from "../layout.js";
import type { Table } from "../table.js";

/** The openings in millimeters of the numbered sieves of ASTM E11. */
const MESH_OPENINGS: ReadonlyMap<number, number> = new Map(
  (
    "3.5=5.6 4=4.75 5=4 6=3.35 7=2.8 8=2.36 10=2 12=1.7 14=1.4 16=1.18 18=1 20=0.85 25=0.71 30=0.6 35=0.5 40=0.425 " +
    "45=0.355 50=0.3 60=0.25 70=0.212 80=0.18 100=0.15 120=0.125 140=0.106 170=0.09 200=0.075 230=0.063 270=0.053 " +
    "325=0.045 400=0.038 450=0.032 500=0.025 635=0.02"
  )
    .split(" ")
    .map((sieve) => sieve.split("=").map(Number) as [number, number]),
);

/** As in "No. 4" and "200 mesh". */
export const MESH_CELL = /^(?:n[or°º]\.? ?|#(?=\d))(\S+)$|^(\S+) ?mesh$/i;

/** As in 3/8 and 1 1/2", which name the sieves that are too wide to have a number. */
const FRACTION = /^(?:(\d+)[ -])?(\d+)\/(\d+) ?(?:"|″|in\.?|inch)?$/i;

const PAN = /^(pan|bottom( pan)?|receiver|(sieb)?boden|(auffang)?schale|fond[o]?|fundo|поддон|дно)$/i;

/** As in "20-28", "20 to 28 µm" and "-28+20". */
const INTERVAL = /^[-−]?(\d[^\s+–-]*(?:(?<=e)-\d+)?(?: [^\d\s]+)??) ?(?:(?<!e)[-+]|[–—…]|\.\.+|to|bis) ?(\d.*)$/i;

/** As in "<2" and ">4". With sieves, "-2" has passed that sieve, and "+4" has stayed on it. */
const ONE_BOUND = /^(?:([<≤-])|([>≥+]))=? ?(.+)$/;

/** What a row says of its sizes: one size, or the bounds that it knows. A pan has the lower bound 0. */
export interface Sizes {
  readonly at?: number;
  readonly low?: number;
  readonly high?: number;
}

export function isMeshNumber(cell = ""): boolean {
  return MESH_OPENINGS.has(parseNumber(cell) ?? 0);
}

/** A length with its unit, from the name of a sieve. Other text stays as it is. */
function openingOf([line]: Row, column: Column, text: string): string {
  const [, whole = "0", above, below] = FRACTION.exec(text) ?? [];
  const isInches = above && (column.meaning === "mesh" || column.words.unit?.name === "in" || /\D$/.test(text));
  if (isInches) return `${Number(whole) + Number(above) / Number(below)} inch`;
  const [, before, after] = MESH_CELL.exec(text) ?? [];
  const mesh = parseNumber(before ?? after ?? (column.meaning === "mesh" ? text : ""));
  if (mesh === undefined) return text;
  const opening = MESH_OPENINGS.get(mesh);
  if (opening) return `${opening} mm`;
  throw line.error(`${quote(text)} is not the number of a sieve in ASTM E11. Give the openings in a column "opening"`);
}

/** The one size in a cell, or in `text`, which is a part of it. */
export function sizeIn(table: Table, row: Row, column: Column, text = row[1][column.index] ?? ""): number {
  const name = column.meaning === "radius" || column.meaning === "diameter" ? column.meaning : "size";
  return row[0].positiveNumberIn(table.lengthIn(row, column, openingOf(row, column, text)), `the ${name}`);
}

export function isPan([, cells]: Row): boolean {
  return cells.some((cell) => PAN.test(cell));
}

export function isInterval(cell = ""): boolean {
  return INTERVAL.test(cell) && !FRACTION.test(cell);
}

export function sizesIn(table: Table, row: Row, column: Column): Sizes {
  const cell = row[1][column.index] ?? "";
  const size = (text: string): number => (parseNumber(text) === 0 ? 0 : sizeIn(table, row, column, text));
  if (isPan(row) || parseNumber(cell) === 0) return { low: 0 };
  if (isInterval(cell)) {
    const [, from, to] = INTERVAL.exec(cell) ?? [];
    // The unit at the end is that of both bounds.
    const unit = /\d$/.test(from) && parseNumber(from) !== 0 ? (/[^\d]+$/.exec(to)?.[0] ?? "") : "";
    const bounds = [size(from + unit), size(to)];
    return { low: Math.min(...bounds), high: Math.max(...bounds) };
  }
  const [, below, above, rest = cell] = ONE_BOUND.exec(cell) ?? [];
  return below ? { low: 0, high: size(rest) } : above ? { low: size(rest) } : { at: size(cell) };
}
