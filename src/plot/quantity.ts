import { standingOf } from "../campaign/references.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { type ComparedRow, hasDensity } from "../problem/results.js";
import { columnNamed } from "../rows/columns.js";

/** The numbers that an axis or a color bar shows. */
export interface Quantity<Row = ComparedRow> {
  readonly name: string;
  /** Absent for n and the parameters, whose names are symbols. */
  readonly title?: string;
  of(row: Row): number | undefined;
  /** Half the length of a row's error bar. */
  spreadOf?(row: Row): number | undefined;
}

/** What the names of the axes mean for one kind of rows. */
export interface Quantities<Row> {
  /** `option` is the option that gave the name. */
  named(rows: readonly Row[], name: string, option: string): Quantity<Row>;
  /** The result that is shown unless another is asked for: along `x`, or else as the colors of a heat map. */
  usualResult(rows: readonly Row[], x?: string): string;
}

const TITLES: ReadonlyMap<string, string> = new Map([
  ["radius", "Radius"],
  ["error", "Error of the radius"],
  ["freeRadius", "Radius of the free balls"],
  ["density", "Density"],
  ["coveringRadius", "Covering radius"],
  ["contacts", "Contacts"],
  ["wallContacts", "Contacts with walls"],
  ["loose", "Rattlers"],
  ["restarts", "Restarts"],
  ["hits", "Hits"],
  ["cpuSeconds", "CPU time (s)"],
  ["reference", "Reference radius"],
  ["gap", "Gap to the reference"],
]);

function quantityNamed(rows: readonly ComparedRow[], given: string, option: string): Quantity {
  const { name, value } = columnNamed(rows, given, option);
  const of = (row: ComparedRow): number | undefined => {
    // Rounding errors would fill the axis.
    if (name === "gap" && standingOf(row.gap) === "level") return 0;
    const number = value(row);
    return typeof number === "number" && Number.isFinite(number) ? number : undefined;
  };
  if (rows.some((row) => of(row) !== undefined)) return { name, title: TITLES.get(name), of };
  throw new InputError(
    message`${field(option)} is "${name}", and no row has a number for it. Choose another column, such as n, radius or density.`,
  );
}

export const CASE_QUANTITIES: Quantities<ComparedRow> = {
  named: quantityNamed,
  usualResult: (rows, x) => (x === "n" || !rows.every(hasDensity) ? "radius" : "density"),
};
