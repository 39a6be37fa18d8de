// The box that holds a plot's data, with its two axes and its color bar.

import { max, range } from "d3-array";
import { interpolateViridis } from "d3-scale-chromatic";
import type { Axis, Tick } from "./axis.js";
import { type Box, FONT_SIZE, group, LINE_HEIGHT, MARGIN, rectangle, rounded, rule, text, widthOf } from "./svg.js";

const ASPECT = 0.64;
const TICK = 3;
const TITLE_GAP = 5;
const BAR_WIDTH = 8;
const BAR_GAP = 7;
const BAR_STEPS = 64;
/** From the middle of a digit down to its baseline. */
const HALF_DIGIT = 0.36 * FONT_SIZE;

export interface Frame {
  x(value: number): number;
  y(value: number): number;
  readonly box: Box;
  /** Where the title of the horizontal axis ends. */
  readonly bottom: number;
  readonly elements: string[];
}

/** Viridis, which keeps its order in gray and with color blindness. Its lightest part would vanish on white paper. */
export function colorAt(share: number): string {
  return interpolateViridis(0.93 * share);
}

/** The room that the ticks and the title of an upright axis take. */
function roomFor(axis: Axis): number {
  return TICK + 2 + (max(axis.ticks(), ({ label }) => widthOf(label)) ?? 0) + TITLE_GAP + FONT_SIZE + MARGIN;
}

export function frameOf(width: number, across: Axis, upward: Axis, colors?: Axis): Frame {
  const overhang = widthOf(across.ticks().at(-1)?.label ?? "") / 2 + MARGIN;
  const right = width - (colors ? BAR_GAP + BAR_WIDTH + roomFor(colors) : overhang);
  const top = MARGIN + HALF_DIGIT;
  const box = { left: roomFor(upward), top, right, bottom: top + ASPECT * width };
  const xAt = (share: number): number => box.left + share * (box.right - box.left);

  const ticks = across.ticks(box.right - box.left);
  const baseline = box.bottom + TICK + FONT_SIZE + 1;
  const horizontal = [
    rule(ticks.map((tick) => `M${rounded(xAt(tick.share))} ${rounded(box.bottom)}v${lengthOf(tick)}`).join("")),
    ...ticks.flatMap(({ share, label }) => (label ? text(xAt(share), baseline, label, "middle") : [])),
    text(xAt(0.5), baseline + LINE_HEIGHT, across.title, "middle"),
  ];
  const elements = [
    rule(rectangle(box)),
    group("x-axis", horizontal),
    group("y-axis", uprightAxis(upward, box, -1)),
    ...(colors ? [colorBar(colors, { ...box, left: right + BAR_GAP, right: right + BAR_GAP + BAR_WIDTH })] : []),
  ];
  return {
    x: (value) => xAt(across.shareOf(value)),
    y: (value) => yAt(box, upward.shareOf(value)),
    box,
    bottom: baseline + LINE_HEIGHT + MARGIN,
    elements,
  };
}

const lengthOf = ({ label }: Tick): number => (label ? TICK : TICK / 2);
const yAt = ({ top, bottom }: Box, share: number): number => bottom - share * (bottom - top);

/** On the left side of the box for -1, and on the right for 1. */
function uprightAxis(axis: Axis, box: Box, side: 1 | -1): string[] {
  const edge = side < 0 ? box.left : box.right;
  const ticks = axis.ticks();
  const labelOf = ({ share, label }: Tick): string =>
    text(edge + side * (TICK + 2), yAt(box, share) + HALF_DIGIT, label, side < 0 ? "end" : "start");
  const outside = edge + side * (roomFor(axis) - MARGIN);
  return [
    rule(ticks.map((tick) => `M${rounded(edge)} ${rounded(yAt(box, tick.share))}h${side * lengthOf(tick)}`).join("")),
    ...ticks.filter(({ label }) => label).map(labelOf),
    text(side < 0 ? outside + FONT_SIZE - 1 : outside - 1, yAt(box, 0.5), axis.title, "middle", true),
  ];
}

/** Each step reaches to the top and covers the one before, so that no viewer shows seams between them. */
function colorBar(axis: Axis, box: Box): string {
  const steps = range(BAR_STEPS).map((step) => {
    const path = rectangle({ ...box, bottom: yAt(box, step / BAR_STEPS) });
    return `<path d="${path}" fill="${colorAt((step + 0.5) / BAR_STEPS)}"/>`;
  });
  return group("color-bar", [...steps, rule(rectangle(box)), ...uprightAxis(axis, box, 1)]);
}
