// The subpaths of each kind of shape, in its own coordinates.

import svgpath from "svgpath";
import {
  type Affine,
  arcAround,
  bezier,
  type Curve,
  composed,
  line,
  mapCurve,
  mapPoint,
  polyline,
  rotation,
  scaling,
  translation,
} from "../../../geometry/outline/curve.js";
import { compareVectors, length, ORIGIN, subtract, type Vector } from "../../../geometry/vector.js";
import { LIMITS } from "../../../input/limits.js";
import { countMatches } from "../../text/lines.js";
import type { Attributes } from "./attributes.js";

/** A chord that is this near a diameter is one. The center of such an arc would amplify the rounding of its ends. */
const DIAMETER = 1 - 1e-13;

const pointsIn = (numbers: readonly number[]): Vector[] =>
  Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1], 0]);

function arc(from: Vector, [rx, ry, degrees, isLarge, sweep, x, y]: readonly number[]): Curve[] {
  const to: Vector = [x, y, 0];
  if (rx === 0 || ry === 0 || compareVectors(from, to) === 0) return [line(from, to)];
  const [a, b] = [Math.abs(rx), Math.abs(ry)];
  const chord = mapPoint(composed(scaling(1 / a, 1 / b), rotation(-degrees % 360)), subtract(to, from));
  // The sine of half the angle, on the circle of radius 1 that the ellipse is an image of.
  const sine = length(chord) / 2;
  const small = sine >= DIAMETER ? 1 : sine / (1 + Math.sqrt((1 - sine) * (1 + sine)));
  const bulge = (sweep ? 1 : -1) * (isLarge ? 1 / small : small);
  if (a === b) return [{ from, to, bulge }];
  const map = composed(translation(from[0], from[1]), rotation(degrees % 360), scaling(a, b));
  return mapCurve(map, { from: ORIGIN, to: chord, bulge });
}

function subpathsOf(data: string, attributes: Attributes): Curve[][] {
  // A curve has at most seven numbers, so this finds a path past the limit before it is parsed.
  if (countMatches(data, /[\d.]+|z/gi, 8 * LIMITS.edges) > 8 * LIMITS.edges)
    throw attributes.error(`it has more than the limit of ${LIMITS.edges} lines and arcs. Simplify it`);
  const path = svgpath(data);
  if (path.err) throw attributes.error(`its path is not valid: ${path.err.replace("SvgPath: ", "")}`);
  const subpaths: Curve[][] = [];
  let [start, isOpen] = [ORIGIN, false];
  path
    .abs()
    .unshort()
    .iterate(([command, ...numbers], _index, x, y) => {
      const from: Vector = [x, y, 0];
      if (command === "M") {
        [[start], isOpen] = [pointsIn(numbers), false];
        return;
      }
      if (!isOpen) subpaths.push([]);
      const curves = subpaths[subpaths.length - 1];
      isOpen = command !== "Z";
      if (command === "Z") curves.push(line(from, start));
      else if (command === "H") curves.push(line(from, [Number(numbers[0]), y, 0]));
      else if (command === "V") curves.push(line(from, [x, Number(numbers[0]), 0]));
      else if (command === "L") curves.push(line(from, pointsIn(numbers)[0]));
      else if (command === "A") curves.push(...arc(from, numbers));
      else curves.push(bezier([from, ...pointsIn(numbers)]));
    });
  return subpaths;
}

/** Either radius stands for both. */
function radiiOf(attributes: Attributes): number[] {
  return [attributes.length("rx", attributes.length("ry")), attributes.length("ry", attributes.length("rx"))];
}

function oval(attributes: Attributes, [a, b]: readonly number[]): Curve[][] {
  const map: Affine = [a, 0, 0, b, attributes.length("cx"), attributes.length("cy")];
  return a > 0 && b > 0 ? [arcAround(ORIGIN, 1, 0, 360).flatMap((half) => mapCurve(map, half))] : [];
}

function rectangle(attributes: Attributes): Curve[][] {
  const [left, top, width, height] = ["x", "y", "width", "height"].map((name) => attributes.length(name));
  if (width === 0 || height === 0) return [];
  const radii = radiiOf(attributes);
  const [a, b] = radii.includes(0) ? [0, 0] : [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  const [right, bottom, corner] = [left + width, top + height, `A${a} ${b} 0 0 1`];
  return subpathsOf(
    `M${left + a} ${top} H${right - a} ${corner} ${right} ${top + b} V${bottom - b} ${corner} ${right - a} ${bottom} ` +
      `H${left + a} ${corner} ${left} ${bottom - b} V${top + b} ${corner} ${left + a} ${top}`,
    attributes,
  );
}

function corners(attributes: Attributes, isClosed: boolean): Curve[][] {
  const numbers = attributes.numbers("points");
  if (numbers.length % 2 === 1) throw attributes.error(`its points have ${numbers.length} numbers, so one lacks its y`);
  return [polyline(pointsIn(isClosed ? [...numbers, ...numbers.slice(0, 2)] : numbers))];
}

export const SHAPE_READERS = new Map<string, (attributes: Attributes) => Curve[][]>([
  ["path", (attributes) => subpathsOf(attributes.text("d") ?? "", attributes)],
  ["rect", rectangle],
  ["circle", (attributes) => oval(attributes, [attributes.length("r"), attributes.length("r")])],
  ["ellipse", (attributes) => oval(attributes, radiiOf(attributes))],
  ["line", (attributes) => [polyline(pointsIn(["x1", "y1", "x2", "y2"].map((name) => attributes.length(name))))]],
  ["polyline", (attributes) => corners(attributes, false)],
  ["polygon", (attributes) => corners(attributes, true)],
]);
