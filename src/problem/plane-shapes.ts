import { directionAt } from "../geometry/angle.js";
import { boundsOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { COORDINATE_AXES } from "../geometry/transform.js";
import { negated, ORIGIN, scale, type Vector } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";
import { LIMITS } from "../input/limits.js";
import { type Shape, slab } from "./shape.js";

const [X, Y] = COORDINATE_AXES;

function rectangle(x: number, y: number): Container {
  const max = scale([x, y, 0], 0.5);
  return {
    key: x === 1 && y === 1 ? "square" : `rectangle:${x},${y}`,
    walls: [...slab(X, x), ...slab(Y, y)],
    bounds: { min: negated(max), max },
    volume: x * y,
    dimension: 2,
  };
}

/** The part of a circle on the positive side of each of `axes`. */
function circlePart(name: string, axes: readonly Vector[]): Shape {
  return {
    parameters: { r: 1 },
    example: `${name}:r=2`,
    build: (r) => {
      const low = (axis: Vector): number => (axes.includes(axis) ? 0 : -r);
      const cuts = axes.map((axis): Wall => ({ kind: "plane", normal: negated(axis), offset: 0 }));
      return {
        key: r === 1 ? name : `${name}:r=${r}`,
        walls: [{ kind: "sphere", center: ORIGIN, radius: r }, ...cuts],
        bounds: { min: [low(X), low(Y), 0], max: [r, r, 0] },
        volume: (Math.PI * r * r) / (1 << axes.length),
        dimension: 2,
      };
    },
  };
}

const CIRCLE = circlePart("circle", []);

function ellipse(a: number, b: number): Container {
  if (a === b) return CIRCLE.build(a);
  return {
    key: `ellipse:a=${a},b=${b}`,
    // The semi-axis along z is not the shortest, so the wall's nearest point to a point in the plane is in the plane.
    walls: [{ kind: "ellipsoid", center: ORIGIN, semiAxes: [a, b, Math.max(a, b)] }],
    bounds: { min: [-a, -b, 0], max: [a, b, 0] },
    volume: Math.PI * a * b,
    dimension: 2,
  };
}

const ANNULUS: Shape = {
  parameters: { inner: undefined, r: 1 },
  example: "annulus:inner=0.4",
  defect: (inner, r) => (inner < r ? undefined : `is empty: inner is ${inner}, and must be less than r, which is ${r}`),
  build: (inner, r) => {
    const circle = CIRCLE.build(r);
    return {
      ...circle,
      key: `annulus:inner=${inner}${r === 1 ? "" : `,r=${r}`}`,
      walls: [...circle.walls, { kind: "sphere", center: ORIGIN, radius: inner, obstacle: true }],
      volume: Math.PI * (r - inner) * (r + inner),
    };
  },
};

/** It stands on one side, and `r` is its circumradius. */
function regularPolygon(key: string, sides: number, r: number): Container {
  // The middles of the sides are at the even steps from the bottom, and the corners at the odd steps.
  const at = (step: number): Vector => directionAt(2 * step - sides, 4 * sides);
  const [cosine, sine] = directionAt(1, 2 * sides);
  return {
    key,
    walls: Array.from({ length: sides }, (_, side) => ({ kind: "plane", normal: at(2 * side), offset: r * cosine })),
    bounds: boundsOf(Array.from({ length: sides }, (_, side) => scale(at(2 * side + 1), r))),
    volume: sides * r * r * sine * cosine,
    dimension: 2,
  };
}

const POLYGON: Shape = {
  parameters: { sides: undefined, r: 1 },
  counts: ["sides"],
  example: "polygon:sides=8",
  defect: (sides) =>
    Number.isInteger(sides) && sides >= 3 && sides <= LIMITS.walls
      ? undefined
      : `must have a whole number of sides, from 3 to ${LIMITS.walls}`,
  build: (sides, r) => regularPolygon(`polygon:sides=${sides}${r === 1 ? "" : `,r=${r}`}`, sides, r),
};

/** The containers in the plane, by name. */
export const PLANE_SHAPES: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ["circle", CIRCLE],
  [
    "square",
    { parameters: { edge: 1 }, example: "square:edge=2", periodicAxes: "xy", build: (edge) => rectangle(edge, edge) },
  ],
  [
    "rectangle",
    { parameters: { x: undefined, y: undefined }, example: "rectangle:100,60", periodicAxes: "xy", build: rectangle },
  ],
  ["ellipse", { parameters: { a: 1, b: 1 }, example: "ellipse:a=2,b=1", build: ellipse }],
  ["annulus", ANNULUS],
  ["semicircle", circlePart("semicircle", [Y])],
  ["quadrant", circlePart("quadrant", [X, Y])],
  [
    "triangle",
    {
      parameters: { edge: 1 },
      example: "triangle:edge=2",
      build: (edge) => regularPolygon(edge === 1 ? "triangle" : `triangle:edge=${edge}`, 3, edge / Math.sqrt(3)),
    },
  ],
  ["polygon", POLYGON],
]);
