// The layouts that only files of sizes have: one row of sizes, decimal commas in one column, and a sample in each row.

import type { ReadAs } from "../../../options/read-as.js";
import { cellsOf } from "../../text/fields.js";
import { parseNumber } from "../../text/lines.js";
import { DECIMAL_COMMA } from "../cells.js";
import { type Layout, layoutOf, type Row } from "../layout.js";
import { meaningOf } from "../meanings.js";
import { wordsOf } from "../words.js";

/** Sieves are also written "#10", which would begin a comment. */
const HASHED_SIEVE = /(?<=^|[,;|\t] ?)#(?=\d+( ?[,;|\t]| +\d))/gm;

const SIEVE_TAGS = ["sieve", "mesh", "opening", "passing", "retained", "oversize", "cumulative"] as const;

/** A heading with this many numbers at its end gives the sizes. */
const LEAST_WIDE = 3;

const isKnown = (title: string): boolean =>
  ![undefined, "ignore"].includes(meaningOf(wordsOf(title, "sizes"), "sizes"));

/** The heading of a sample that has only a name, if its values show what they are. */
function titleOfSample(values: readonly string[], labels: readonly string[]): string | undefined {
  const numbers = values.map((value) => parseNumber(value) ?? 0);
  const basis = labels.some((label) => /^number$/i.test(label)) ? "number" : "";
  if (labels.some((label) => /^(surface|area|length|intensity)/i.test(label))) return undefined;
  if (numbers.at(-1) === 100 && numbers.every((value, i) => !(value < numbers[i - 1])))
    return `${basis} % passing`.trim();
  // One value fewer than sizes: each lies between two of them.
  return values.at(-1) ? undefined : `${basis} % retained`.trim();
}

/** The table with the sizes in its heading and a sample in each row, turned so that each row has a size. */
function transposed(layout: Layout): Layout | undefined {
  if (layout.heading || !layout.first) return undefined;
  const [line] = layout.first;
  const cells = cellsOf(line.text);
  const end = cells.findLastIndex(Boolean) + 1;
  const start = cells.slice(0, end).findLastIndex((cell) => parseNumber(cell) === undefined) + 1;
  if (start === 0 || !cells[start - 1] || end - start < LEAST_WIDE) return undefined;
  const samples = [...layout.lines()].slice(1).map((each) => cellsOf(each.text));
  const names = samples.map((sample) => {
    const values = cells.slice(start, end).map((_, column) => sample[start + column] ?? "");
    return (samples.length === 1 && !isKnown(sample[0]) && titleOfSample(values, sample.slice(1, start))) || sample[0];
  });
  const rows = cells
    .slice(start, end)
    .map((size, column): Row => [line, [size, ...samples.map((sample) => sample[start + column] ?? "")]]);
  const titles = [start === 1 && isKnown(cells[0]) ? cells[0] : "size", ...names];
  return { ...layout, heading: line, titles, first: rows[0], rows: () => rows };
}

function asOneColumn(layout: Layout, rows: readonly Row[]): Layout {
  return { ...layout, titles: [""], first: rows[0], rows: () => rows };
}

/** Refuses rows such as 0,10 and 1,12, which may be decimals, or an index and a size. */
function refuseIndex(rows: readonly Row[], starts: readonly number[]): void {
  const countsFrom = (start: number): boolean => rows.every(([{ text }], i) => text.trim().startsWith(`${start + i},`));
  if (!starts.some((start) => rows.length > start + 1 && countsFrom(start))) return;
  const [[line]] = rows;
  throw line.error(
    `${line.quoted} may be one number, or an index and a size. Write decimal points, or head two columns "id,radius"`,
  );
}

export function sizeLayoutOf(saved: string, source: string, readAs?: ReadAs): Layout {
  const plain = layoutOf(saved, source, "sizes", { readAs });
  const isSieved = [...plain.titles, ...plain.above.map(({ text }) => text)].some((title) =>
    SIEVE_TAGS.some((tag) => wordsOf(title, "sizes").tags.has(tag)),
  );
  const layout = isSieved ? layoutOf(saved.replace(HASHED_SIEVE, "No."), source, "sizes", { readAs }) : plain;
  const { heading, titles, first } = layout;
  if (!first) return layout;
  if (heading) {
    if (titles.length === 1 && first[1][0].includes(",")) refuseIndex([...layout.rows()], [0, 1]);
    return layout;
  }
  const wide = transposed(layout);
  if (wide || titles[0]) return wide ?? layout;
  const lines = [...layout.lines()];
  if (lines.length === 1 && titles.length > 2)
    return asOneColumn(
      layout,
      first[1].map((size) => [first[0], [size]]),
    );
  // Two columns would have a comma in every row, and no zero before it.
  const hasCommas =
    lines.some(({ text }) => DECIMAL_COMMA.test(text)) && lines.some(({ text }) => /^\s*(\d+\s*$|0,)/.test(text));
  if (!hasCommas) return layout;
  const rows = lines.map((line): Row => [line, [line.text.trim()]]);
  refuseIndex(rows, [0]);
  return asOneColumn(layout, rows);
}
