import { COMMENT, type Line, linesOf } from "../lines.js";
import { readText } from "../text.js";
import { type Claim, checkBallCount } from "./claim.js";
import { parseColumns } from "./columns.js";
import { isHeading, parseCsv } from "./csv.js";
import { isJson, parseJson } from "./json.js";
import { isPac, parsePac } from "./pac.js";
import { isXyz, parseXyz } from "./xyz.js";

/** Titles and headings take no more lines than this. */
const MOST_OTHER_LINES = 100;

/** A # in a quoted label begins no comment. */
const QUOTED_OR_COMMENT = new RegExp(`"[^"]{0,300}"|${COMMENT.source}`, "gs");

/** Reads coordinates in any format that is known, which it tells by the content. */
export function parsePacking(text: string, source: string): Claim {
  if (isJson(text)) return parseJson(text, source);
  if (isPac(text)) return parsePac(text, source);
  if (isXyz(text)) return parseXyz(text, source);
  const lines: Line[] = [];
  for (const line of linesOf(text, source, QUOTED_OR_COMMENT))
    checkBallCount(lines.push(line) - MOST_OTHER_LINES, line.place);
  const heading = lines.slice(0, MOST_OTHER_LINES).findIndex(isHeading);
  return heading >= 0 ? parseCsv(lines[heading], lines.slice(heading + 1)) : parseColumns(lines, source);
}

export function readPacking(path: string): Claim {
  return parsePacking(readText(path), path);
}
