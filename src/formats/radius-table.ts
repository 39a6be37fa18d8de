import { InputError } from "../problem/input-error.js";
import { cellsOf } from "./fields.js";
import { COMMENT, parseNumber } from "./lines.js";
import { readText } from "./text.js";

/** Which of a line's fields hold n and the radius, and how many fields it may have. */
interface Layout {
  readonly n: number;
  readonly radius: number;
  readonly width: number;
}

/** Radius by n, from a file like Packomania's `radius.txt`, or the same as a spreadsheet saves it. */
export function readRadiusTable(path: string): Map<number, number> {
  return parseRadiusTable(readText(path), path);
}

/**
 * Each line has n and then the radius, or has them where a heading names the columns `n` and `radius`. Above the
 * table any words may stand; within it, only comments and blank lines.
 */
export function parseRadiusTable(content: string, source: string): Map<number, number> {
  const radii = new Map<number, number>();
  let layout: Layout | undefined;
  for (const [index, line] of content.split("\n").entries()) {
    const fields = fieldsOf(line.replace(COMMENT, ""));
    if (fields.length === 0) continue;
    if (!layout) {
      const headed = headingLayout(fields);
      layout = headed ?? plainLayout(fields);
      if (headed || !layout) continue;
    }
    const complain = (defect: string): InputError => new InputError(`${source}, line ${index + 1}: ${defect}.`);
    const [n, radius] = entryOf(fields, layout, complain);
    if ((radii.get(n) ?? radius) !== radius) throw complain(`n = ${n} has a second radius. Keep one of them`);
    radii.set(n, radius);
  }
  if (radii.size > 0) return radii;
  throw new InputError(`${source} has no radii. Each line should have n and then the radius, like "3 0.4641".`);
}

function headingLayout(fields: readonly string[]): Layout | undefined {
  const names = fields.map((name) => name.toLowerCase());
  const layout = { n: names.indexOf("n"), radius: names.indexOf("radius"), width: fields.length };
  return layout.n >= 0 && layout.radius >= 0 ? layout : undefined;
}

/** The layout of a first line of data, which begins with a number, perhaps after a spreadsheet's empty columns. */
function plainLayout(fields: readonly string[]): Layout | undefined {
  const n = fields.findIndex((field) => field !== "");
  return parseNumber(fields[n]) === undefined ? undefined : { n, radius: n + 1, width: n + 2 };
}

/** Up to the last that is not empty. */
function fieldsOf(text: string): string[] {
  const cells = cellsOf(text);
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

function entryOf(fields: readonly string[], layout: Layout, complain: (defect: string) => Error): [number, number] {
  const [nText, radiusText] = [fields[layout.n], fields[layout.radius]];
  if (nText === undefined || radiusText === undefined) {
    throw complain(`expected n and a radius, but found "${fields.join(" ").slice(0, 60)}"`);
  }
  if (fields.length > layout.width) {
    throw complain(
      `expected ${layout.width} columns, but found ${fields.length}. Name the columns "n" and "radius" in a ` +
        "heading, and separate them by semicolons if numbers have decimal commas",
    );
  }
  const [n, radius] = [parseNumber(nText) ?? 0, parseNumber(radiusText) ?? 0];
  // 1.000 may be one or a thousand.
  if (!Number.isInteger(n) || n < 1 || /[.,]\d{3}$/.test(nText)) {
    throw complain(`n is "${nText}". It must be a positive whole number, with no separator of thousands`);
  }
  if (radius <= 0) throw complain(`the radius is "${radiusText}". It must be a positive number`);
  return [n, radius];
}
