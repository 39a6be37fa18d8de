import type { Coloring } from "./appearance.js";
import type { Scene } from "./scene.js";

/** Red, green and blue of sRGB, from 0 to 255. */
export type Color = readonly number[];

/** The balls of one color, as a legend lists them. */
export interface Swatch {
  readonly label: string;
  readonly color: Color;
  readonly count: number;
  /** A white sign in the middle, which tells these balls from the others without color. */
  readonly mark?: "dot" | "square";
}

export interface Palette {
  /** What the labels measure. Without it the colors mean nothing, and need no legend. */
  readonly title?: string;
  readonly swatches: readonly Swatch[];
  /** The index of each ball's swatch. */
  readonly swatchOf: readonly number[];
}

/**
 * The color scale. It darkens steadily from green to violet, so its order is clear in gray and with color blindness.
 */
const SCALE: readonly Color[] = [
  [206, 238, 176],
  [112, 210, 188],
  [62, 170, 218],
  [72, 116, 212],
  [116, 68, 176],
];
const PLAIN: Color = [74, 148, 216];
const RATTLER: Color = [244, 132, 52];
const FIXED: Color = [98, 104, 118];

const MAX_SWATCHES = 9;

/** In stops of the scale. */
const MAX_STEP = 1.5;

export function mixed(from: Color, to: Color, share: number): Color {
  return from.map((value, i) => value + (to[i] - value) * share);
}

export function hexOf(color: Color): string {
  return `#${color.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

/** One of `count` even steps along the scale. A few steps keep to its middle. */
function colorAt(step: number, count: number): Color {
  const last = SCALE.length - 1;
  const place = last / 2 + (step - (count - 1) / 2) * Math.min(MAX_STEP, last / (count - 1));
  const stop = Math.min(Math.floor(place), last - 1);
  return mixed(SCALE[stop], SCALE[stop + 1], place - stop);
}

/** A swatch for each value, or for equal ranges if there are many values. A ball without a value is a rattler. */
function graded(title: string, values: readonly (number | undefined)[]): Palette {
  const distinct = [...new Set(values)].filter((value) => value !== undefined).sort((a, b) => a - b);
  const [least, most] = [distinct[0], distinct[distinct.length - 1]];
  const rangeOf = (value: number): number =>
    distinct.length <= MAX_SWATCHES
      ? value
      : Math.min(Math.floor((MAX_SWATCHES * (value - least)) / (most - least)), MAX_SWATCHES - 1);
  const ranges = [...new Set(distinct.map(rangeOf))];
  const swatchOf = values.map((value) => (value === undefined ? ranges.length : ranges.indexOf(rangeOf(value))));
  const countOf = (swatch: number): number => swatchOf.filter((own) => own === swatch).length;

  const swatches = ranges.map((range, swatch): Swatch => {
    const members = distinct.filter((value) => rangeOf(value) === range);
    const label = members.length === 1 ? `${members[0]}` : `${members[0]}–${members.at(-1)}`;
    return { label, color: colorAt(swatch, ranges.length), count: countOf(swatch) };
  });
  const loose = countOf(ranges.length);
  if (loose > 0) swatches.push({ label: "rattler", color: RATTLER, count: loose, mark: "dot" });
  return { title, swatches, swatchOf };
}

function plainPalette({ contactCounts, fixed }: Scene): Palette {
  const free = contactCounts.slice(fixed);
  return { swatches: [{ label: "free", color: PLAIN, count: free.length }], swatchOf: free.map(() => 0) };
}

/** A slab does not show which balls are rattlers. */
function contactPalette({ contactCounts, fixed, slab }: Scene): Palette {
  return graded(
    "Contacts",
    contactCounts.slice(fixed).map((count) => (count > 0 || slab ? count : undefined)),
  );
}

function sizePalette({ balls, fixed }: Scene): Palette {
  const radii = balls.filter((_, i) => i % 4 === 3);
  const largest = radii.reduce((a, b) => Math.max(a, b));
  return graded(
    "Size, %",
    radii.slice(fixed).map((radius) => Number(((100 * radius) / largest).toPrecision(2))),
  );
}

/** The colors of the balls that are not fixed. */
function freePalette(scene: Scene, coloring: Coloring): Palette {
  switch (coloring) {
    case "plain":
      return plainPalette(scene);
    case "contacts":
      // If every ball is a rattler, marking them all would show nothing.
      return scene.facts.contacts === null ? plainPalette(scene) : contactPalette(scene);
    case "size":
      return sizePalette(scene);
  }
}

export function paletteOf(scene: Scene, coloring: Coloring): Palette {
  const free = freePalette(scene, coloring);
  const { fixed } = scene;
  if (!fixed) return free;
  return {
    title: free.title ?? "Centers",
    swatches: [...free.swatches, { label: "fixed", color: FIXED, count: fixed, mark: "square" }],
    swatchOf: [...Array(fixed).fill(free.swatches.length), ...free.swatchOf],
  };
}
