import { extent, max, median, pairs } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";
import { HIT_TOLERANCE } from "../problem/batch.js";
import { escaped } from "../render/markup.js";
import type { Quantity } from "./quantity.js";
import { widthOf } from "./svg.js";

export interface Tick {
  /** From 0 at the start of the axis to 1 at its end. */
  readonly share: number;
  readonly label: string;
}

export interface Axis {
  /** Escaped markup. */
  readonly title: string;
  shareOf(value: number): number;
  /** Round values, few enough for their labels to stand side by side along `length`. */
  ticks(length?: number): Tick[];
}

export interface AxisOptions {
  /** The room beyond the outermost values, as a share of their range. */
  readonly padding?: number;
  readonly isLogarithmic?: boolean;
  /** Whether ticks stand only at whole numbers. By default they do if all the values are whole. */
  readonly areWhole?: boolean;
}

const MOST_TICKS = 6;
const LABEL_GAP = 5;

/** Values that crowd into the start of their range, as small n with a few large ones do, need a logarithmic axis. */
export function needsLogAxis(values: readonly number[]): boolean {
  const distinct = [...new Set(values)];
  return distinct.every((value) => value > 0) && Number(max(distinct)) >= 8 * Number(median(distinct));
}

export function axisOf(
  quantity: Pick<Quantity, "name" | "title">,
  values: readonly number[],
  options: AxisOptions = {},
): Axis {
  const { padding = 0, isLogarithmic = false, areWhole = values.every(Number.isInteger) } = options;
  let [least, most] = extent(values) as [number, number];
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (most - least <= HIT_TOLERANCE * size) {
    const room = areWhole ? 1 : 0.05 * size;
    [least, most] = [least - room, most + room];
  }
  const scale = (isLogarithmic ? scaleLog() : scaleLinear()).domain([least, most]);
  scale.domain([scale.invert(-padding), scale.invert(1 + padding)]);

  // Very large and very small numbers share a power of ten, which stands in the title.
  const power = isLogarithmic || size === 0 || (size >= 0.01 && size < 1e6) ? 0 : Math.floor(Math.log10(size));
  const scaled = isLogarithmic ? scale : scaleLinear().domain(scale.domain().map((end) => end / 10 ** power));
  const isWhole = areWhole && power === 0;
  const ticksFor = (count: number): Tick[] => {
    const format = scaled.tickFormat(count, isLogarithmic ? "~g" : "f");
    return scaled
      .ticks(count)
      .filter((value) => !isWhole || Number.isInteger(value))
      .map((value) => ({ share: scaled(value), label: isWhole && !isLogarithmic ? withMinus(value) : format(value) }));
  };
  const ticks = (length = Number.POSITIVE_INFINITY): Tick[] => {
    const fits = ([a, b]: Tick[]): boolean =>
      (b.share - a.share) * length >= (widthOf(a.label) + widthOf(b.label)) / 2 + LABEL_GAP;
    let count = MOST_TICKS;
    while (count > 1 && !pairs(ticksFor(count).filter(({ label }) => label)).every(fits)) count--;
    return ticksFor(count);
  };

  const name = quantity.title ?? `<tspan font-style="italic">${escaped(quantity.name)}</tspan>`;
  const factor = ` (×10<tspan dy="-3" font-size="6">${withMinus(power)}</tspan><tspan dy="3">)</tspan>`;
  return { title: power === 0 ? name : name + factor, shareOf: scale, ticks };
}

function withMinus(value: number): string {
  return String(value).replace("-", "−");
}
