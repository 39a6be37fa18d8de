import { hexOf, type Palette, type Swatch } from "../colors.js";
import type { RodKey } from "../rods.js";
import type { BallPainter } from "./balls.js";
import { MARGIN } from "./page.js";
import { STEPS } from "./path.js";
import { textGroup } from "./text.js";

// In the SVG's units.
const LEAST_WIDTH = 96;
const INDENT = 16;
const ROW = 22;
const KEY_RADIUS = 8;
/** No line of text is wider than this for each of its characters. */
const CHARACTER_WIDTH = 7.6;

const FONT = 'font-size="15"';

/** A title, a small ball and a label for each color, and a line and a label for each kind of rod. */
export class Legend {
  readonly #rows: readonly (string | Swatch | RodKey)[];
  readonly width: number;
  readonly height: number;

  constructor(palette: Palette | undefined, rods: readonly RodKey[]) {
    this.#rows = [...(palette?.title ? [palette.title, ...palette.swatches] : []), ...rods];
    const longest = Math.max(0, ...this.#rows.map((row) => (typeof row === "string" ? 0 : row.label.length)));
    this.height = ROW * this.#rows.length;
    this.width = this.height && Math.max(LEAST_WIDTH, Math.ceil(INDENT + 3 * KEY_RADIUS + CHARACTER_WIDTH * longest));
  }

  elements(painter: BallPainter, left: number, top: number): string[] {
    const x = left + INDENT;
    const rows = this.#rows.flatMap((row, i) => {
      const y = top + ROW * (i + 0.5);
      if (typeof row === "string") return `<text x="${x}" y="${y + 4}">${row}</text>`;
      const key =
        "count" in row
          ? painter.paint({ middle: [(x + KEY_RADIUS) * STEPS, y * STEPS], radius: KEY_RADIUS * STEPS }, row)
          : [`<path stroke="${hexOf(row.color)}" stroke-width="3" d="M${x} ${y}h${2 * KEY_RADIUS}"/>`];
      return [...key, `<text x="${x + 3 * KEY_RADIUS}" y="${y + 5}">${row.label}</text>`];
    });
    return rows.length > 0 ? textGroup("legend", rows, FONT) : [];
  }
}

/** The room that lines of text under the picture take. */
export function sizeOfNotes(notes: readonly string[]): { width: number; height: number } {
  const longest = Math.max(0, ...notes.map((note) => note.length));
  return { width: Math.ceil(CHARACTER_WIDTH * longest) + 2 * MARGIN, height: ROW * notes.length };
}

export function noteElements(notes: readonly string[], left: number, top: number): string[] {
  const lines = notes.map((note, row) => `<text x="${left + MARGIN}" y="${top + ROW * row + 15}">${note}</text>`);
  return lines.length > 0 ? textGroup("notes", lines, FONT) : [];
}
