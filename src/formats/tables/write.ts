import { stringify } from "csv-stringify/sync";
import { type Params, parametersIn } from "../../parameters/parameters.js";
import { latexText } from "../latex.js";
import { printable } from "../text/printable.js";

export const TABLE_FORMATS = ["text", "csv", "json", "markdown", "latex"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface Column<Row> {
  /** Its heading in CSV, which is its field's name in JSON. */
  readonly name: string;
  /** Its heading for people, if that is not its name. */
  readonly title?: string;
  value(row: Row): string | number | boolean | null | undefined;
  /** How people read its numbers. CSV and JSON keep every digit. */
  show?(value: number): string;
  /** What people read where it has no value. By default, nothing. */
  readonly missing?: string;
  /** The column is left out unless this holds. */
  when?(rows: readonly Row[]): boolean;
}

/** The columns, with one for each parameter that the rows have. Those stand before `n`, or else first. */
export function withParameterColumns<Row extends { readonly params?: Params }>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): Column<Row>[] {
  const added = parametersIn(rows).map(
    ({ name }): Column<Row> => ({
      name,
      value: ({ params = {} }) => (Object.hasOwn(params, name) ? params[name] : null),
    }),
  );
  return columns.toSpliced(
    Math.max(
      0,
      columns.findIndex(({ name }) => name === "n"),
    ),
    0,
    ...added,
  );
}

/** A table as people read it: the headings, then the rows. */
interface Grid {
  readonly lines: readonly (readonly string[])[];
  readonly numeric: readonly boolean[];
}

/** JSON is the rows as they are, whatever the columns. */
export function writeTable<Row>(rows: readonly Row[], all: readonly Column<Row>[], format: TableFormat): string {
  const columns = all.filter((column) => column.when?.(rows) ?? true);
  switch (format) {
    case "json":
      return writeJsonList(rows);
    case "csv": {
      const records = rows.map((row) => columns.map((column) => column.value(row)));
      return writeCsv([columns.map(({ name }) => name), ...records]);
    }
    case "text":
    case "markdown":
    case "latex":
      return `${{ text, markdown, latex }[format](gridOf(rows, columns)).join("\n")}\n`;
  }
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(records: (string | number | boolean | null | undefined)[][]): string {
  const number = (value: number): { value: string; escape_formulas: boolean } => ({
    value: String(value),
    escape_formulas: false,
  });
  // Where the semicolon is the separator, a formula could begin after one.
  const string = (value: string): string => printable(value).replace(/;(?=["=+@-])/g, ";'");
  return stringify(records, { escape_formulas: true, cast: { number, string, boolean: String } });
}

function writeJsonList(rows: readonly unknown[]): string {
  return rows.length === 0 ? "[]\n" : `[\n${rows.map((row) => `  ${printable(JSON.stringify(row))}`).join(",\n")}\n]\n`;
}

function gridOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Grid {
  const cell = (row: Row, column: Column<Row>): string => {
    const value = column.value(row) ?? column.missing ?? "";
    if (typeof value === "boolean") return value ? "yes" : "no";
    return typeof value === "number" ? (column.show ?? String)(value) : printable(value);
  };
  return {
    lines: [
      columns.map(({ name, title }) => printable(title ?? name)),
      ...rows.map((row) => columns.map((column) => cell(row, column))),
    ],
    numeric: columns.map((column) => rows.some((row) => typeof column.value(row) === "number")),
  };
}

/** Escapes each cell and pads it to its column's width, numbers to the right. */
function align({ lines, numeric }: Grid, escapeCell: (cell: string) => string = String): string[][] {
  const escaped = lines.map((cells) => cells.map(escapeCell));
  const widths = numeric.map((_, i) => escaped.reduce((width, cells) => Math.max(width, cells[i].length), 3));
  return escaped.map((cells) =>
    cells.map((cell, i) => (numeric[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))),
  );
}

function text(grid: Grid): string[] {
  return align(grid).map((cells) => cells.join("  ").trimEnd());
}

function markdown(grid: Grid): string[] {
  const [head, ...body] = align(grid, (cell) => cell.replace(/[\\`*_[\]<>|&~$]/g, "\\$&"));
  const rule = head.map(({ length }, i) => (grid.numeric[i] ? `${"-".repeat(length - 1)}:` : "-".repeat(length)));
  return [head, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`);
}

function latex(grid: Grid): string[] {
  const [head, ...body] = align(grid, latexText).map((cells) => `${cells.join(" & ")} \\\\`);
  const alignments = grid.numeric.map((numeric) => (numeric ? "r" : "l")).join("");
  return [`\\begin{tabular}{${alignments}}`, "\\hline", head, "\\hline", ...body, "\\hline", "\\end{tabular}"];
}
