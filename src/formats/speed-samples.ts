// The rows of a field file, as a spreadsheet or a script saves them.

import { InputError } from "../problem/input-error.js";
import { cellsOf } from "./fields.js";
import { linesOf } from "./lines.js";

/** One entry for each row of data. */
export interface Samples {
  /** x, y, z and speed. */
  readonly columns: readonly number[][];
  readonly lines: readonly number[];
}

/** What each column may be called. */
const HEADINGS = [["x"], ["y"], ["z"], ["speed", "velocity", "f", "v"]];
/** As in `x (m)` or `speed [m/s]`. */
const UNIT = / ?[([][^()[\]]*[)\]]/g;
/** A spreadsheet's `#DIV/0!` or `#N/A` is no comment. */
const COMMENT = /#(?![A-Z][A-Z/\d]{1,8}[!?]|N\/A).*/s;
/** The heading is looked for in this many lines. */
const MOST_TITLE_LINES = 200;

interface Heading {
  readonly line: number;
  readonly width: number;
  /** Which cell holds x, y, z and the speed. */
  readonly cells: readonly number[];
}

function findHeading(content: string, source: string): Heading {
  // NumPy saves the heading as a comment.
  for (const line of linesOf(content, source, /^\s*#\s*/)) {
    if (line.number > MOST_TITLE_LINES) break;
    const names = cellsOf(line.text.replace(UNIT, "").toLowerCase());
    const found = HEADINGS.flatMap((known) => known.find((name) => names.includes(name)) ?? []);
    if (found.length < HEADINGS.length) continue;
    const repeated = found.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
    if (repeated) throw line.error(`two columns are named ${repeated}. Keep one`);
    return { line: line.number, width: names.length, cells: found.map((name) => names.indexOf(name)) };
  }
  throw new InputError(`${source} has no heading that names the columns x, y, z and speed. Add the line x,y,z,speed.`);
}

export function parseSamples(content: string, source: string): Samples {
  const heading = findHeading(content, source);
  const columns: number[][] = HEADINGS.map(() => []);
  const lines: number[] = [];
  const lineWithMark = new Map<string, number>();
  for (const line of linesOf(content, source, COMMENT)) {
    if (line.number <= heading.line) continue;
    const cells = cellsOf(line.text);
    if (cells.slice(heading.width).some(Boolean)) {
      throw line.error(
        `expected ${heading.width} columns, but found ${cells.length}. With decimal commas, separate them by semicolons`,
      );
    }
    for (const [column, cell] of heading.cells.entries()) {
      // Adding zero turns −0 into 0, which is what JSON would store.
      columns[column].push(line.numberIn(cells[cell], HEADINGS[column][0]) + 0);
      for (const mark of ".,") if (cells[cell].includes(mark)) lineWithMark.set(mark, line.number);
    }
    // Beside decimal points, 1,500 would be a number of thousands.
    if (lineWithMark.size > 1) {
      throw line.error(
        `numbers have a point on line ${lineWithMark.get(".")} and a comma on line ${lineWithMark.get(",")}. ` +
          "Use one decimal mark, and no separator of thousands",
      );
    }
    lines.push(line.number);
  }
  if (lines.length === 0) throw new InputError(`${source} has no rows below its heading. Give one for each node.`);
  return { columns, lines };
}
