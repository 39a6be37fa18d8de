// The axes of a figure, with ticks in the problem's own coordinates.

import { greatest, pairs, range, ticks } from "d3-array";
import { type Bounds, boundsOf, cornersOfBounds } from "../../geometry/bounds.js";
import { AXIS_NAMES } from "../../geometry/space.js";
import { COORDINATE_AXES } from "../../geometry/transform.js";
import { add, dot, scale, type Vector } from "../../geometry/vector.js";
import { escaped } from "../markup.js";
import type { Frame } from "../scene.js";
import { type Box, commonPart, type Page } from "./page.js";
import { type PagePoint, pathOf, STEPS } from "./path.js";
import { centeredText, INK, textGroup, widthOf } from "./text.js";

// In the SVG's units.
const FONT_SIZE = 12;
const STAND_OFF = 5;
const TICK = 4;
const GAP = 3;
/** A shorter axis points nearly at the eye. */
const SHORTEST = 1;

const MOST_TICKS = 7;
/** An axis that leaves a cropped page ends at one of this many steps. */
const LINE_STEPS = 200;
/** A tick may be this share of its axis beyond the end, since a drawn sphere falls a little short of the true one. */
const SLACK = 2e-3;

type Direction = readonly [x: number, y: number];

interface Label extends Box {
  readonly text: string;
}

export interface Axes {
  readonly elements: readonly string[];
  /** What the page and the axes take together. */
  readonly extent: Box;
}

/** Coordinates in the millions keep every digit, since a reader takes positions from them. */
function showCoordinate(value: number): string {
  const size = Math.abs(value);
  const text = size >= 1e4 && size < 1e12 ? size.toLocaleString("en-US", { maximumFractionDigits: 9 }) : String(size);
  return value < 0 ? `−${text}` : text;
}

function moved([x, y]: PagePoint, [dx, dy]: Direction, distance: number): PagePoint {
  return [Math.round(x + dx * distance * STEPS), Math.round(y + dy * distance * STEPS)];
}

/** How much room a text takes along a direction. */
function depthOf(text: string, [dx, dy]: Direction): number {
  return Math.abs(dx) * widthOf(text, FONT_SIZE) + Math.abs(dy) * FONT_SIZE;
}

/** A text whose nearest point is `distance` from a place. */
function labelAt(text: string, place: PagePoint, outward: Direction, distance: number): Label {
  const [x, y] = moved(place, outward, distance + depthOf(text, outward) / 2).map((steps) => steps / STEPS);
  const half = widthOf(text, FONT_SIZE) / 2;
  return { text, left: x - half, right: x + half, top: y - FONT_SIZE / 2, bottom: y + FONT_SIZE / 2 };
}

function collide(a: Box, b: Box): boolean {
  return Math.max(a.left - b.right, b.left - a.right) < 2 * GAP && Math.max(a.top - b.bottom, b.top - a.bottom) < GAP;
}

/** If the view is along an axis, the box is cut down to the page, so that a zoomed picture keeps its axes. */
function visiblePart(box: Bounds, { basis, window }: Page): Bounds {
  if (![basis.right, basis.up].flat().every((part) => Math.abs(part - Math.round(part)) < 1e-9)) return box;
  const ends = [window.min, window.max].map(([x, y], end) =>
    add(add(scale(basis.right, x), scale(basis.up, y)), scale(basis.toward, end ? 1e9 : -1e9)),
  );
  return commonPart(box, boundsOf(ends));
}

function axisOn(page: Page, box: Bounds, { origin, unit }: Frame, axis: number, name: string) {
  const [dx, dy] = [dot(COORDINATE_AXES[axis], page.basis.right), -dot(COORDINATE_AXES[axis], page.basis.up)];
  const seen = Math.hypot(dx, dy);
  if (!((seen * (box.max[axis] - box.min[axis]) * page.scale) / STEPS >= SHORTEST)) return [];
  // It goes on the lowest of the box's four edges that run its way or, if they are upright, on the leftmost.
  const side = Math.abs(dx) > 0.05 * seen ? Math.sign(dx) : Math.sign(dy);
  const outward: Direction = [(-side * dy) / seen, (side * dx) / seen];
  const reachOf = ([x, y]: PagePoint): number => x * outward[0] + y * outward[1];
  const corner = greatest(cornersOfBounds(box), (point) => reachOf(page.project(point))) as Vector;
  const placeOf = (value: number): PagePoint => {
    const point = add(corner, scale(COORDINATE_AXES[axis], (value - origin[axis]) / unit - corner[axis]));
    return moved(page.project(point), outward, STAND_OFF);
  };

  const [least, most] = [box.min, box.max].map((end) => origin[axis] + unit * end[axis]);
  const slack = SLACK * (most - least);
  const decimals = 10 ** (2 - Math.floor(Math.log10(most - least)));
  const ends = [least, most].map((end) => Number((Math.round(end * decimals) / decimals).toPrecision(12)));
  const choices = [...range(MOST_TICKS, 0, -1).map((count) => ticks(least - slack, most + slack, count)), ends].map(
    (values) =>
      values.map((value) => {
        const place = placeOf(value);
        return { place, label: labelAt(showCoordinate(value), place, outward, TICK + GAP) };
      }),
  );
  const marks = choices.find((all) => all.length > 1 && pairs(all).every(([a, b]) => !collide(a.label, b.label))) ?? [];

  const isShown = (place: PagePoint): boolean => !page.isCropped || page.has(place, STAND_OFF * STEPS);
  const line = range(LINE_STEPS + 1)
    .map((step) => placeOf(least + (step * (most - least)) / LINE_STEPS))
    .filter(isShown);
  if (line.length < 2) return [];
  const shown = marks.filter(({ place }) => isShown(place));
  const title = marks.length > 0 ? name : `${name}: ${ends.map(showCoordinate).join(" to ")}`;
  // A tick that collides with the title would be left out.
  const clearance = Math.max(0, ...shown.map(({ label }) => depthOf(label.text, outward) + 2 * GAP + 1));
  return {
    lines: [[line[0], line[line.length - 1]], ...shown.map(({ place }) => [place, moved(place, outward, TICK)])],
    labels: [
      labelAt(title, line[line.length >> 1], outward, TICK + GAP + clearance),
      ...shown.map(({ label }) => label),
    ],
  };
}

/** Axes along a box, which is in scene coordinates. `unit` names the unit of length, if it is known. */
export function axesOn(page: Page, box: Bounds, frame: Frame, unit?: string): Axes {
  const visible = visiblePart(box, page);
  const axes = AXIS_NAMES.flatMap((name, axis) =>
    axisOn(page, visible, frame, axis, unit ? `${name} (${unit})` : name),
  );
  const labels: Label[] = [];
  // Two axes may have a tick at the corner that they share. The one with fewer ticks needs it more.
  for (const label of axes.toSorted((a, b) => a.labels.length - b.labels.length).flatMap((axis) => axis.labels)) {
    if (!labels.some((other) => collide(label, other))) labels.push(label);
  }
  const texts = labels.map(({ text, left, right, top, bottom }) =>
    centeredText(escaped(text), (left + right) / 2, (top + bottom) / 2, FONT_SIZE),
  );
  const lines = `<path fill="none" stroke="${INK}" stroke-width="0.8" d="${pathOf(axes.flatMap((axis) => axis.lines))}"/>`;
  const points = axes.flatMap((axis) => axis.lines.flat());
  const all = (side: keyof Box): number[] => [
    ...labels.map((label) => label[side]),
    ...points.map(([x, y]) => (side === "left" || side === "right" ? x : y) / STEPS),
  ];
  return {
    elements: textGroup("axes", [lines, ...texts], `font-size="${FONT_SIZE}" text-anchor="middle"`),
    extent: {
      left: Math.floor(Math.min(0, ...all("left"))) - GAP,
      top: Math.floor(Math.min(0, ...all("top"))),
      right: Math.ceil(Math.max(page.width, ...all("right"))) + GAP,
      bottom: Math.ceil(Math.max(page.height, ...all("bottom"))) + GAP,
    },
  };
}
