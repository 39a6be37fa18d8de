/** A gray that shows on white paper and on a dark slide. */
export const INK = "#6b7482";

/** The width and height of a digit, as shares of the font's size. Most letters are narrower. */
const DIGIT = { width: 0.56, height: 0.72 };

export function widthOf(text: string, size: number): number {
  return DIGIT.width * size * text.length;
}

export function group(id: string, elements: readonly string[], ...attributes: string[]): string[] {
  return [`<g ${[`id="${id}"`, ...attributes].join(" ")}>`, ...elements, "</g>"];
}

export function textGroup(id: string, elements: readonly string[], attributes: string): string[] {
  return group(id, elements, `font-family="Helvetica, Arial, sans-serif" fill="${INK}"`, attributes);
}

/** A text around a point, for a group that anchors text at its middle. `markup` is already escaped. */
export function centeredText(markup: string, x: number, y: number, size: number, attributes = ""): string {
  const [left, baseline] = [x, y + (DIGIT.height * size) / 2].map((value) => Number(value.toFixed(2)));
  return `<text x="${left}" y="${baseline}"${attributes}>${markup}</text>`;
}
