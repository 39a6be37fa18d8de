// Packings in the unit cube with a thin fast channel or sheet planted beside them. The benchmark uses them too.

import fc from "fast-check";
import {
  add,
  cross,
  dot,
  length,
  normalized,
  perpendicularTo,
  scale,
  subtract,
  type Vector,
} from "../../src/geometry/vector.js";
import { type Problem, problemOf } from "../../src/problem/problem.js";
import { samplerOf } from "../../src/speed/evaluate.js";
import type { FieldSpeed } from "../../src/speed/speed.js";
import { problemWith } from "./speeds.js";

type SpeedAt = (point: Vector) => number;

export interface Planted {
  readonly problem: Problem;
  readonly centers: Float64Array;
  /** The radius that the planted path allows. The true radius is no larger. */
  readonly allowed: number;
}

const FIELD_NODES = 65;
/** The distance between the centers, if there are two. */
const APART = 0.4;
const QUADRATURE_POINTS = 4000;

/** A field that samples a function in the unit cube. */
export function sampledField(key: string, nodes: number, speedAt: SpeedAt): FieldSpeed {
  const places = Array.from({ length: nodes }, (_, k) => k / (nodes - 1) - 0.5);
  const values = places.flatMap((z) => places.flatMap((y) => places.map((x) => speedAt([x, y, z]))));
  const step = 1 / (nodes - 1);
  return {
    kind: "field",
    key,
    origin: [-0.5, -0.5, -0.5],
    steps: [step, step, step],
    counts: [nodes, nodes, nodes],
    values,
  };
}

function timeAlong(speedAt: SpeedAt, corners: readonly Vector[]): number {
  let time = 0;
  for (const [k, from] of corners.slice(0, -1).entries()) {
    const stride = scale(subtract(corners[k + 1], from), 1 / QUADRATURE_POINTS);
    for (let at = 0.5; at < QUADRATURE_POINTS; at++) time += length(stride) / speedAt(add(from, scale(stride, at)));
  }
  return time;
}

/** Evenly spread, where fast-check's own doubles crowd around zero. */
function between(low: number, high: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => low + ((high - low) * k) / 1e6);
}

const vector = (most: number): fc.Arbitrary<Vector> =>
  fc.tuple(between(-most, most), between(-most, most), between(-most, most));

const layout = fc.record({
  isSheet: fc.boolean(),
  isField: fc.noBias(fc.constantFrom(false, false, false, true)),
  isPair: fc.boolean(),
  middle: vector(0.03),
  along: fc.noBias(fc.oneof({ arbitrary: vector(1).map(normalized), weight: 4 }, fc.constant<Vector>([1, 0, 0]))),
  turn: between(0, 2 * Math.PI),
  offset: between(0.02, 0.07),
  peak: between(Math.log(2), Math.log(200)).map(Math.exp),
  width: between(Math.log(1e-7), Math.log(1e-2)).map(Math.exp),
});

/** One ball with a fast path to a wall, or two with a fast path between them. */
export const plantedPath: fc.Arbitrary<Planted> = layout.map((chosen) => {
  const { isSheet, isField, isPair, middle, along, turn, offset, peak } = chosen;
  const width = isField ? 0.7 / (FIELD_NODES - 1) : chosen.width;
  const side = perpendicularTo(along);
  const towards = add(scale(side, Math.cos(turn)), scale(cross(along, side), Math.sin(turn)));
  const foot = add(middle, scale(towards, offset));
  const normals = isSheet ? [towards] : [towards, cross(along, towards)];
  const terms = normals.map(
    (normal) => `((${normal[0]})x + (${normal[1]})y + (${normal[2]})z - (${dot(normal, foot)}))^2`,
  );
  const text = `1 + ${peak - 1} exp(-(${terms.join(" + ")})/${width ** 2})`;
  let speedAt: SpeedAt = (point) => {
    const squared = normals.reduce((sum, normal) => sum + dot(normal, subtract(point, foot)) ** 2, 0);
    return 1 + (peak - 1) * Math.exp(-squared / width ** 2);
  };
  let problem = problemWith("cube", text);
  if (isField) {
    const field = sampledField(text, FIELD_NODES, speedAt);
    const sample = samplerOf(field);
    problem = problemOf(problem.container, field);
    speedAt = (point) => sample(...point)[0];
  }

  // The path joins the channel at the critical angle, as a head wave does.
  const lead = offset / Math.sqrt(peak ** 2 - 1);
  const onAxis = (at: number): Vector => add(foot, scale(along, at));
  if (isPair) {
    const [first, second] = [-APART / 2, APART / 2].map((at) => add(middle, scale(along, at)));
    const time = timeAlong(speedAt, [first, onAxis(lead - APART / 2), onAxis(APART / 2 - lead), second]);
    return { problem, centers: Float64Array.of(...first, ...second), allowed: time / 2 };
  }
  const toWall = Math.min(...along.map((part, axis) => (0.5 - Math.sign(part) * foot[axis]) / Math.abs(part)));
  const allowed = timeAlong(speedAt, [middle, onAxis(lead), onAxis(toWall)]);
  return { problem, centers: Float64Array.from(middle), allowed };
});
