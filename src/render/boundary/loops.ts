// The boundary of a container in the plane: what is left of each wall's curves when the other walls have trimmed them.

import { least } from "d3-array";
import { magnitudeOf, middleOf, sidesOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { add, length, normalized, scale, subtract, type Vector } from "../../geometry/vector.js";
import type { Wall } from "../../geometry/wall.js";
import { wallDistance } from "../../geometry/wall-distance.js";
import { type Curve, type Loop, lengthOf, partOf, pointOn } from "./curves.js";
import { clipEdge } from "./face.js";
import { periodicFacesOf } from "./periodic.js";
import { curvesOf } from "./wall-curves.js";

/** Near another wall, a curve is examined in steps of this share of the container's size. */
const FINEST_STEP = 1e-4;
/** Shorter parts and gaps, as shares of that size, are due to rounding where two walls only touch. */
const LEAST_PART = 1e-6;
/** A point is on a wall if it is this near, as a share of the largest coordinate. */
const ROUNDING = 32 * Number.EPSILON;
const BISECTIONS = 50;

type Span = readonly [first: number, last: number];

class Trimmer {
  readonly #size: number;
  readonly #rounding: number;

  constructor(
    private readonly walls: readonly Wall[],
    { bounds }: Container,
  ) {
    this.#size = Math.max(...sidesOf(bounds));
    this.#rounding = ROUNDING * (magnitudeOf(bounds) + this.#size);
  }

  /** The parts of a curve of the wall `own` that bound the container. That is the curve itself if it is not trimmed. */
  partsOf(curve: Curve, own: number): Curve[] {
    let parts = [curve];
    for (const [other, wall] of this.walls.entries()) {
      if (other === own) continue;
      parts = parts.flatMap((part) =>
        wall.kind === "plane" && this.walls[own].kind === "plane"
          ? clipEdge([part.from, part.to], wall).map(([from, to]) => ({ ...part, from, to }))
          : this.#trim(part, own, other),
      );
    }
    return parts.filter((part) => part === curve || lengthOf(part) > LEAST_PART * this.#size);
  }

  #trim(curve: Curve, own: number, other: number): Curve[] {
    const negligible = (LEAST_PART * this.#size) / lengthOf(curve);
    const spans: [number, number][] = [];
    for (const [first, last] of this.#keptSpans(curve, own, other, [0, 1])) {
      const before = spans.at(-1);
      if (before && first - before[1] < negligible) before[1] = last;
      else spans.push([first < negligible ? 0 : first, last]);
    }
    return spans.map(([first, last]) => {
      const end = 1 - last < negligible ? 1 : last;
      return first === 0 && end === 1 ? curve : partOf(curve, first, end);
    });
  }

  #keptSpans(curve: Curve, own: number, other: number, [first, last]: Span): Span[] {
    const middle = (first + last) / 2;
    const half = (lengthOf(curve) * (last - first)) / 2;
    const distance = wallDistance(this.walls[other], pointOn(curve, middle));
    if (Math.abs(distance) > half + this.#rounding) return distance > 0 ? [[first, last]] : [];
    if (half > FINEST_STEP * this.#size) {
      const halves: Span[] = [
        [first, middle],
        [middle, last],
      ];
      return halves.flatMap((span) => this.#keptSpans(curve, own, other, span));
    }
    const isKept = (share: number): boolean => this.#isKept(curve, share, own, other);
    const startsKept = isKept(first);
    if (startsKept === isKept(last)) return startsKept ? [[first, last]] : [];
    let [before, after] = [first, last];
    for (let step = 0; step < BISECTIONS; step++) {
      const share = (before + after) / 2;
      if (isKept(share) === startsKept) before = share;
      else after = share;
    }
    return [startsKept ? [first, before] : [after, last]];
  }

  /** Where two walls coincide, the earlier one keeps its curve, provided that both have the balls on the same side. */
  #isKept(curve: Curve, share: number, own: number, other: number): boolean {
    const point = pointOn(curve, share);
    const distance = wallDistance(this.walls[other], point);
    if (Math.abs(distance) > this.#rounding || other < own) return distance > this.#rounding;
    const [x, y] = normalized(subtract(pointOn(curve, share + FINEST_STEP), pointOn(curve, share - FINEST_STEP)));
    return [1, -1].some((side) => {
      const beside = add(point, scale([-y, x, 0], side * LEAST_PART * this.#size));
      return [own, other].every((wall) => wallDistance(this.walls[wall], beside) > this.#rounding);
    });
  }
}

const startOf = (run: Loop): Vector => run[0].from;
const endOf = (run: Loop): Vector => run[run.length - 1].to;

/** Joins runs of curves into closed loops, each end to the nearest other end. */
function joined(runs: readonly Loop[]): Loop[] {
  const left = new Set(runs);
  const loops: Loop[] = [];
  for (let loop of left) {
    left.delete(loop);
    while (String(startOf(loop)) !== String(endOf(loop))) {
      const gapTo = (point: Vector): number => length(subtract(point, endOf(loop)));
      const gapOf = (run: Loop): number => Math.min(gapTo(startOf(run)), gapTo(endOf(run)));
      const next = least(left, gapOf);
      if (!next || gapTo(startOf(loop)) <= gapOf(next)) break;
      left.delete(next);
      const isBackward = gapTo(endOf(next)) < gapTo(startOf(next));
      loop = loop.concat(isBackward ? next.map((curve) => partOf(curve, 1, 0)).reverse() : next);
    }
    loops.push(loop);
  }
  return loops;
}

/** The boundary in the container's own coordinates. Lines and arcs are exact. */
export function boundaryLoopsOf(container: Container): Loop[] {
  const { bounds } = container;
  const walls = [...container.walls, ...periodicFacesOf(container)];
  const trimmer = new Trimmer(walls, container);
  const runs: Curve[][] = [];
  for (const [own, wall] of walls.entries()) {
    for (const loop of curvesOf(wall, middleOf(bounds), length(sidesOf(bounds)))) {
      let run: Curve[] = [];
      for (const part of loop.flatMap((curve) => trimmer.partsOf(curve, own))) {
        if (run.length === 0 || String(endOf(run)) !== String(part.from)) {
          run = [];
          runs.push(run);
        }
        run.push(own < container.walls.length ? part : { ...part, isOpen: true });
      }
    }
  }
  return joined(runs);
}
