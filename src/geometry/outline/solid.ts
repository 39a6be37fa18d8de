// The last step from a drawing to an outline: its border is joined into loops, in a form that does not depend on the file.

import { InputError } from "../../input/input-error.js";
import { notify } from "../../input/notices.js";
import { magnitudeOf, sidesOf } from "../bounds.js";
import type { Solid } from "../solids/part.js";
import { compareVectors, cross, dot, length, subtract, type Vector } from "../vector.js";
import type { OutlineWall } from "../wall.js";
import { borderOf, crossingError } from "./border.js";
import type { Drawing } from "./drawing.js";
import { areaOfLoop, boundsOfEdges, circleOf, reversedStroke, type Stroke } from "./edge.js";
import { areaOfOutline, loopOfCircle, loopsOf, numbersOf } from "./loops.js";
import { networkOf } from "./network.js";
import { sheetOf, tracesOf } from "./traces.js";

const compareStrokes = (a: Stroke, b: Stroke): number =>
  compareVectors(a.from, b.from) || compareVectors(a.to, b.to) || a.bulge - b.bulge;

/** A walk that comes back to one of its corners has closed a loop. So no loop touches itself. */
function joinIntoLoops(strokes: readonly Stroke[], source: string): Stroke[][] {
  const leaving = new Map<Vector, Stroke[]>();
  for (const stroke of strokes.toSorted(compareStrokes))
    leaving.set(stroke.from, [...(leaving.get(stroke.from) ?? []), stroke]);
  const loops: Stroke[][] = [];
  for (const [start, unused] of leaving) {
    const [walk, steps] = [[] as Stroke[], new Map<Vector, number>()];
    for (let corner = start; walk.length > 0 || unused.length > 0; ) {
      const stroke = leaving.get(corner)?.pop();
      if (!stroke) throw crossingError(source, corner);
      steps.set(corner, walk.push(stroke) - 1);
      corner = stroke.to;
      if (!steps.has(corner)) continue;
      const loop = walk.splice(steps.get(corner) ?? 0);
      for (const { from } of loop) steps.delete(from);
      loops.push(loop);
    }
  }
  return loops;
}

function continuesLine(a: Stroke, b: Stroke): boolean {
  const [first, second] = [subtract(a.to, a.from), subtract(b.to, b.from)];
  return a.bulge === 0 && b.bulge === 0 && cross(first, second)[2] === 0 && dot(first, second) > 0;
}

/** A circle becomes two halves, however it was drawn. Other loops lose the corners within lines, and start at the least. */
function simplified(loop: readonly Stroke[], noise: number): Stroke[] {
  if (loop.every(({ bulge }) => bulge !== 0)) {
    const circles = loop.map(circleOf).sort((a, b) => Math.abs(b.sweep) - Math.abs(a.sweep));
    const [{ center, radius, sweep }] = circles;
    if (circles.every((other) => length(subtract(other.center, center)) + Math.abs(other.radius - radius) <= noise)) {
      const [lower, upper] = loopOfCircle(center, radius);
      return sweep > 0 ? [lower, upper] : [upper, lower].map(reversedStroke);
    }
  }
  const kept = loop.filter((stroke, i) => !continuesLine(loop.at(i - 1) ?? stroke, stroke));
  const strokes = kept.map((stroke, i) => ({ ...stroke, to: kept[(i + 1) % kept.length].from }));
  const first = strokes.indexOf(strokes.reduce((a, b) => (compareStrokes(b, a) < 0 ? b : a)));
  return [...strokes.slice(first), ...strokes.slice(0, first)];
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : noun.endsWith("ch") ? "es" : "s"}`;
const short = (value: number): number => Number(value.toPrecision(6));

const listOf = (ignored: Drawing["ignored"]): string =>
  Array.from(ignored, ([kind, count]) => counted(count, kind)).join(", ");

function reportReading({ source, unit, ignored }: Drawing, wall: OutlineWall, sides: Vector): void {
  const holes = loopsOf(wall).filter((loop) => areaOfLoop(loop) < 0).length;
  const shape = `${counted(wall.loops.length - holes, "piece")}${holes > 0 ? ` with ${counted(holes, "hole")}` : ""}`;
  const size = `${short(sides[0])} × ${short(sides[1])}`;
  const lengths = unit
    ? `${size} ${unit}. All lengths have this unit`
    : `${size}. It states no unit, so all lengths have that of its coordinates`;
  notify(`${source} is read as ${shape}, ${lengths}.`);
  if (ignored.size > 0) notify(`Ignored in ${source}: ${listOf(ignored)}.`);
}

/** The area that a drawing encloses. Where it has other curves than arcs, the balls get slightly less room than it gives. */
export function outlineSolid(drawing: Drawing, obstacle: boolean): Solid {
  const { source, figures } = drawing;
  const ignored = listOf(drawing.ignored);
  const empty = new InputError(
    `${source} has no outline: nothing that it shows encloses an area.${ignored && ` Ignored in it: ${ignored}.`}`,
  );
  if (!figures.some(({ paths }) => paths.some(({ curves }) => curves.length > 0))) throw empty;
  const sheet = sheetOf(drawing);
  const { traces, gaps } = tracesOf(drawing, sheet);
  if (traces.length === 0) throw empty;
  const border = borderOf(networkOf(traces, sheet), figures, sheet);
  if (border.length === 0) throw empty;

  // A larger bulge moves an edge to the right, which is outward.
  const strokes = border.map(({ from, to, bulge, spread }) => ({
    from,
    to,
    bulge: Math.max(-1, Math.min(1, obstacle ? bulge + spread : bulge - spread)),
  }));
  const noise = 16 * Number.EPSILON * magnitudeOf(sheet.bounds);
  const loops = joinIntoLoops(strokes, source)
    .map((loop) => simplified(loop, noise))
    .sort(([a], [b]) => compareStrokes(a, b));
  const wall: OutlineWall = { kind: "outline", loops: loops.map(numbersOf), ...(obstacle && { obstacle }) };
  const bounds = boundsOfEdges(loopsOf(wall).flat());

  reportReading(drawing, wall, sidesOf(bounds));
  if (gaps.length > 0) {
    const widest = gaps.reduce((a, b) => Math.max(a, b));
    notify(`${source} was repaired: closed ${counted(gaps.length, "gap")} of up to ${Number(widest.toPrecision(2))}.`);
  }
  if (border.some(({ from, to, spread }) => spread * length(subtract(to, from)) > sheet.samePoint)) {
    const error = Number(sheet.curveError.toPrecision(2));
    notify(`${source} has curves that are not circular. They are followed within ${error}, on the side of the balls.`);
  }
  return { walls: [wall], extent: { bounds, volume: areaOfOutline(wall) } };
}
