// The rows of a field file, as a spreadsheet or a script saves them.

import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../problem/input-error.js";
import { parseDecimal } from "../problem/number.js";

/** One entry for each row of data. */
export interface Samples {
  /** x, y, z and speed. */
  readonly columns: readonly number[][];
  readonly lines: readonly number[];
}

/** What each column may be called. A unit may follow, as in `x (m)` or `speed [m/s]`. */
const HEADINGS = [["x"], ["y"], ["z"], ["speed", "velocity", "f", "v"]];
const UNIT = /\s*[([][^()[\]]*[)\]]$/;
const DELIMITERS = [";", "\t", "|", ",", " "];
/** The heading is looked for in this many lines. */
const MOST_TITLE_LINES = 200;

interface Heading {
  readonly line: number;
  readonly delimiter: string;
  readonly width: number;
  /** Which field holds x, y, z and the speed. */
  readonly fields: readonly number[];
}

function squeezed(text: string, delimiter: string): string {
  return delimiter === " " ? text.replace(/[^\S\n]+/g, " ").replace(/^ | $/gm, "") : text;
}

function findHeading(content: string, source: string): Heading {
  for (const [index, text] of content.split("\n", MOST_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = squeezed(text.replace(/^\s*#/, ""), delimiter).split(delimiter);
      const names = cells.map((cell) => cell.replace(/["']/g, "").trim().slice(0, 100).replace(UNIT, "").toLowerCase());
      const found = HEADINGS.map((known) => known.find((name) => names.includes(name)) ?? "?");
      if (found.includes("?")) continue;
      const repeated = found.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
      if (repeated) throw new InputError(`${source}, line ${index + 1}: two columns are named ${repeated}. Keep one.`);
      return { line: index + 1, delimiter, width: names.length, fields: found.map((name) => names.indexOf(name)) };
    }
  }
  throw new InputError(`${source} has no heading that names the columns x, y, z and speed. Add the line x,y,z,speed.`);
}

function recordsOf(body: string, { delimiter, line }: Heading, source: string): string[][] {
  try {
    return parse(squeezed(body, delimiter), { delimiter, relax_column_count: true, relax_quotes: true, trim: true });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${source}, line ${line + Number(error.lines)}: a quotation mark is out of place. Remove it.`);
  }
}

export function parseSamples(content: string, source: string): Samples {
  const heading = findHeading(content, source);
  const body = content.split("\n").slice(heading.line).join("\n");
  const columns: number[][] = HEADINGS.map(() => []);
  const lines: number[] = [];
  const firstLineWith = new Map<string, number>();
  for (const [index, record] of recordsOf(body, heading, source).entries()) {
    if (!record.some(Boolean) || record[0].startsWith("#")) continue;
    const line = heading.line + index + 1;
    const complain = (defect: string): InputError => new InputError(`${source}, line ${line}: ${defect}.`);
    if (record.slice(heading.width).some(Boolean)) {
      throw complain(
        `expected ${heading.width} columns, but found ${record.length}. With decimal commas, separate them by semicolons`,
      );
    }
    for (const [column, field] of heading.fields.entries()) {
      const text = record[field] ?? "";
      const value = parseDecimal(text.replace(",", "."));
      if (value === undefined) {
        throw complain(`${HEADINGS[column][0]} is ${text ? `"${text.slice(0, 40)}"` : "missing"}. It must be a number`);
      }
      for (const mark of ".,") if (text.includes(mark) && !firstLineWith.has(mark)) firstLineWith.set(mark, line);
      // Beside decimal points, 1,500 would be a number of thousands.
      if (firstLineWith.size > 1) {
        throw complain(
          `numbers have a point on line ${firstLineWith.get(".")} and a comma on line ${firstLineWith.get(",")}. ` +
            "Use one decimal mark, and no separator of thousands",
        );
      }
      columns[column].push(value + 0);
    }
    lines.push(line);
  }
  if (lines.length === 0) throw new InputError(`${source} has no rows below its heading. Give one for each node.`);
  return { columns, lines };
}
