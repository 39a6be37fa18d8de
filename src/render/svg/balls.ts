import { type Color, hexOf, mixed, type Swatch } from "../colors.js";
import { formatSteps, type PagePoint, pathOf } from "./path.js";
import type { Silhouette } from "./silhouette.js";

const WHITE: Color = [255, 255, 255];
const SHADOW: Color = [8, 16, 48];

/** From the highlight to the rim: where each stop is, and how far it goes toward white or, if negative, shadow. */
const SHADING = [
  [0, 0.62],
  [0.16, 0.2],
  [0.48, -0.02],
  [0.82, -0.26],
  [1, -0.42],
];

/** Half the width of a ball's mark, as a fraction of its radius. */
const MARK = 0.17;

function toned(color: Color, tone: number): string {
  return hexOf(mixed(color, tone > 0 ? WHITE : SHADOW, Math.abs(tone)));
}

function circle([x, y]: PagePoint, radius: number, attributes: string): string {
  return `<circle cx="${formatSteps(x)}" cy="${formatSteps(y)}" r="${formatSteps(Math.round(radius))}"${attributes}/>`;
}

export function shapeElement({ middle, radius, loops }: Omit<Silhouette, "depth">, attributes = ""): string {
  return loops ? `<path d="${pathOf(loops)}"${attributes}/>` : circle(middle, radius, attributes);
}

function markElement(mark: Swatch["mark"], { middle, radius }: { middle: PagePoint; radius: number }): string {
  const paint = ' fill="#fff" stroke="none"';
  if (mark === "dot") return circle(middle, MARK * radius, paint);
  const half = Math.round(MARK * radius);
  const [x, y, side] = [middle[0] - half, middle[1] - half, 2 * half].map(formatSteps);
  return `<rect x="${x}" y="${y}" width="${side}" height="${side}"${paint}/>`;
}

export const RIM_COLOR = hexOf(SHADOW);

/** A thin outline separates a ball from one of the same color behind it, also in print. */
export const RIM = `stroke="${RIM_COLOR}" stroke-opacity="0.4" stroke-width="0.5" stroke-linejoin="round"`;

export function rodElement(silhouette: Silhouette, color: Color, shade: number): string {
  return shapeElement(silhouette, ` fill="${toned(color, -shade)}"`);
}

/** Draws shaded balls or flat discs, and keeps the gradients that they refer to. */
export class BallPainter {
  readonly #gradients = new Map<string, string>();

  constructor(private readonly isFlat: boolean) {}

  /** `shade` is the fraction by which the ball is darkened. */
  paint(silhouette: Omit<Silhouette, "depth">, { color, mark }: Swatch, shade = 0): string[] {
    const { section } = silhouette;
    const fill = this.isFlat ? hexOf(color) : `url(#${this.#gradientOf(mixed(color, SHADOW, shade))})`;
    const elements = [shapeElement(silhouette, ` fill="${fill}"`)];
    if (section?.length) {
      elements.push(`<path d="${pathOf(section)}" fill="${toned(color, 0.16)}"/>`);
    }
    if (!mark) return elements;
    // The middle of a ball that is cut may be gone, so its mark goes on the section, or on what is left.
    const dot = section ? dotOn((section.length > 0 ? section : (silhouette.loops ?? [])).flat()) : silhouette;
    return [...elements, markElement(mark, dot)];
  }

  definitions(): string[] {
    return [...this.#gradients.values()];
  }

  /** The id names the color, so it means the same in every figure on a page. */
  #gradientOf(color: Color): string {
    const id = `ball-${hexOf(color).slice(1)}`;
    if (this.#gradients.has(id)) return id;
    const stops = SHADING.map(([offset, tone]) => `<stop offset="${offset}" stop-color="${toned(color, tone)}"/>`);
    const place = 'cx="0.46" cy="0.45" r="0.565" fx="0.36" fy="0.32"';
    this.#gradients.set(id, `<radialGradient id="${id}" ${place}>${stops.join("")}</radialGradient>`);
    return id;
  }
}

/** The middle of an outline, and half its width. */
function dotOn(projected: readonly PagePoint[]): { middle: PagePoint; radius: number } {
  const [xs, ys] = [0, 1].map((axis) => projected.map((pagePoint) => pagePoint[axis]));
  const [x, y] = [xs, ys].map((values) => Math.round((Math.min(...values) + Math.max(...values)) / 2));
  return { middle: [x, y], radius: Math.min(Math.max(...xs) - x, Math.max(...ys) - y) };
}
