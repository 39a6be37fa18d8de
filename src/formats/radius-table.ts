import { parse } from "csv-parse/sync";
import { InputError } from "../problem/input-error.js";
import { parseDecimal } from "../problem/number.js";
import { readText } from "./text.js";

interface Line {
  readonly number: number;
  readonly text: string;
}

/** Which field of a line holds what. */
interface Layout {
  readonly n: number;
  readonly radius: number;
}

/** A line of data has a field that is a number, and begins with no word. */
const STARTS_WITH_NUMBER = /^[\s"',;|]*[+-]?[.,]?\d[\d.,]*(?:[ed][+-]?\d+)?(?:[\s"',;|]|$)/i;
const BLANK = /^[\s"',;|]*$/;

/** Radius by n, from a file like Packomania's `radius.txt`, or the same as a spreadsheet saves it. */
export function readRadiusTable(path: string): Map<number, number> {
  return parseRadiusTable(readText(path), path);
}

/**
 * Each line has n and then the radius, or wherever a heading names the columns `n` and `radius`. Above the first of
 * them anything may stand; below it, only comments and blank lines.
 */
export function parseRadiusTable(content: string, source: string): Map<number, number> {
  const lines = content
    .split("\n")
    .map((text, i) => ({ number: i + 1, text: text.replace(/#.*/, "") }))
    .filter(({ text }) => !BLANK.test(text));
  const heading = lines.findIndex((line) => layoutOf(line));
  const start = heading >= 0 ? heading + 1 : lines.findIndex(({ text }) => STARTS_WITH_NUMBER.test(text));
  if (start < 0 || start === lines.length) {
    throw new InputError(`${source} has no radii. Each line should have n and then the radius, like "3 0.4641".`);
  }

  const layout = heading >= 0 ? layoutOf(lines[heading]) : undefined;
  const width = layout && fieldsOf(lines[heading].text).length;
  const radii = new Map<number, number>();
  for (const line of lines.slice(start)) {
    const complain = (defect: string): InputError => new InputError(`${source}, line ${line.number}: ${defect}.`);
    const [n, radius] = entryOf(fieldsOf(line.text), layout, width, complain);
    if ((radii.get(n) ?? radius) !== radius) throw complain(`n = ${n} has a second radius. Keep one of them`);
    radii.set(n, radius);
  }
  return radii;
}

function layoutOf({ text }: Line): Layout | undefined {
  if (!/radius/i.test(text)) return undefined;
  const names = fieldsOf(text).map((name) => name.toLowerCase());
  const layout = { n: names.indexOf("n"), radius: names.indexOf("radius") };
  return layout.n >= 0 && layout.radius >= 0 ? layout : undefined;
}

/** A comma separates fields only where nothing else does. Elsewhere it is a decimal comma. */
function fieldsOf(text: string): string[] {
  const spaced = /^\s*[^\s,]+\s+[^\s,]/.test(text);
  const delimiter = [";", "|", "\t"].find((mark) => text.trim().includes(mark)) ?? (spaced ? " " : ",");
  const line = delimiter === " " ? text.trim().replace(/\s+/g, " ") : text;
  const fields = line.includes('"') ? quotedFields(line, delimiter) : line.split(delimiter);
  return fields.map((field) => field.trim()).filter((field, i, all) => field !== "" || between(all, i));
}

/** Spreadsheets save empty columns at the sides. An empty field between others keeps its place. */
function between(fields: readonly string[], i: number): boolean {
  return fields.slice(0, i).some(Boolean) && fields.slice(i + 1).some(Boolean);
}

function quotedFields(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, trim: true, relax_quotes: true })[0];
  } catch {
    return [line];
  }
}

function entryOf(
  fields: readonly string[],
  layout: Layout | undefined,
  width = 2,
  complain: (defect: string) => InputError,
): [n: number, radius: number] {
  if (fields.length < 2) throw complain(`expected n and a radius, but found "${fields.join(" ").slice(0, 60)}"`);
  if (fields.length > width) {
    throw complain(
      `expected ${width} columns, but found ${fields.length}. ` +
        'Name the columns "n" and "radius" in a heading, and separate them by semicolons if numbers have decimal commas',
    );
  }
  const [nText = "", radiusText = ""] = [fields[layout?.n ?? 0], fields[layout?.radius ?? 1]];
  // 1.000 may be one or a thousand.
  if (!/^\d+([.,]0{1,2})?$/.test(nText) || Number.parseInt(nText, 10) < 1) {
    throw complain(`n is "${nText}". It must be a positive whole number, with no separator of thousands`);
  }
  const radius = parseDecimal(radiusText.replace(",", "."));
  if (radius === undefined || radius <= 0)
    throw complain(`the radius is "${radiusText}". It must be a positive number`);
  return [Number.parseInt(nText, 10), radius];
}
