import { max } from "d3-array";
import { printable } from "../formats/text/printable.js";
import { escaped } from "../render/markup.js";
import { line, MARKER_RADIUS, marker, type Pen } from "./pens.js";
import { type Drawing, group, LINE_HEIGHT, MARGIN, text, widthOf } from "./svg.js";

export interface LegendEntry {
  readonly label: string;
  readonly pen: Pen;
  readonly hasLine: boolean;
  readonly marker?: "filled" | "open";
}

const KEY = 24;
const GAP = 4;
const COLUMN_GAP = 8;

/** A problem's key need have no spaces, so a line may end at any character. */
function wrapped(label: string, width: number): string[] {
  const lines = [""];
  for (const character of printable(label)) {
    if (widthOf(lines[lines.length - 1] + character) > width) lines.push("");
    lines[lines.length - 1] += character;
  }
  return lines;
}

/** The legend stands in columns below `top`, where it hides no data. */
export function legendOf(entries: readonly LegendEntry[], width: number, top: number): Drawing {
  if (entries.length === 0) return { height: top, elements: [] };
  const room = width - 2 * MARGIN;
  const labels = entries.map(({ label }) => wrapped(label, room - KEY - GAP));
  const pitch = KEY + GAP + Number(max(labels.flat(), widthOf)) + COLUMN_GAP;
  const columns = Math.max(1, Math.min(entries.length, Math.floor((room + COLUMN_GAP) / pitch)));
  const left = (width - columns * pitch + COLUMN_GAP) / 2;
  const elements: string[] = [];
  let y = top + LINE_HEIGHT / 2 + 1;
  for (const [i, { pen, hasLine, marker: kind }] of entries.entries()) {
    const x = left + (i % columns) * pitch;
    if (hasLine) elements.push(line([[0, KEY].map((dx) => [x + dx, y])], pen));
    if (kind) elements.push(marker([x + (hasLine ? KEY / 2 : KEY - MARKER_RADIUS), y], pen, kind === "open"));
    elements.push(...labels[i].map((part, row) => text(x + KEY + GAP, y + 2.8 + row * LINE_HEIGHT, escaped(part))));
    // A label of several lines is as wide as the page, so it has its row to itself.
    if ((i + 1) % columns === 0 || i === entries.length - 1) y += LINE_HEIGHT * labels[i].length;
  }
  return { height: y - LINE_HEIGHT / 2 + MARGIN, elements: [group("legend", elements)] };
}
