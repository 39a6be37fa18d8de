import type { Container } from "../geometry/container.js";
import { COORDINATE_AXES } from "../geometry/transform.js";
import { negated, ORIGIN, scale, type Vector } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";
import { PLANE_SHAPES } from "./plane-shapes.js";
import { PLATONIC_SOLIDS } from "./platonic.js";
import { type Shape, slab } from "./shape.js";

const [X, Y, Z] = COORDINATE_AXES;

function box(x: number, y: number, z: number): Container {
  const max = scale([x, y, z], 0.5);
  return {
    key: x === 1 && y === 1 && z === 1 ? "cube" : `box:${x},${y},${z}`,
    walls: [...slab(X, x), ...slab(Y, y), ...slab(Z, z)],
    bounds: { min: negated(max), max },
    volume: x * y * z,
  };
}

function cylinder(d: number, h: number): Container {
  const max = scale([d, d, h], 0.5);
  return {
    key: `cylinder:d=${d},h=${h}`,
    walls: [{ kind: "cylinder", center: ORIGIN, axis: Z, radius: d / 2 }, ...slab(Z, h)],
    bounds: { min: negated(max), max },
    volume: (Math.PI / 4) * d * d * h,
  };
}

/** The part of a sphere on the positive side of each of `axes`. */
function spherePart(name: string, axes: readonly Vector[]): Shape {
  return {
    parameters: { r: 1 },
    example: `${name}:r=2`,
    build: (r) => {
      const low = (axis: Vector): number => (axes.includes(axis) ? 0 : -r);
      const cuts = axes.map((axis): Wall => ({ kind: "plane", normal: negated(axis), offset: 0 }));
      return {
        key: r === 1 ? name : `${name}:r=${r}`,
        walls: [{ kind: "sphere", center: ORIGIN, radius: r }, ...cuts],
        bounds: { min: [low(X), low(Y), low(Z)], max: [r, r, r] },
        volume: ((4 / 3) * Math.PI * r * r * r) / (1 << axes.length),
      };
    },
  };
}

const SPHERE = spherePart("sphere", []);

function ellipsoid(a: number, b: number, c: number): Container {
  if (a === b && b === c) return SPHERE.build(a);
  const semiAxes: Vector = [a, b, c];
  return {
    key: `ellipsoid:a=${a},b=${b},c=${c}`,
    walls: [{ kind: "ellipsoid", center: ORIGIN, semiAxes }],
    bounds: { min: negated(semiAxes), max: semiAxes },
    volume: (4 / 3) * Math.PI * a * b * c,
  };
}

/** It stands on its base. */
function cone(d: number, h: number): Container {
  const max = scale([d, d, h], 0.5);
  return {
    key: `cone:d=${d},h=${h}`,
    walls: [
      { kind: "cone", apex: [0, 0, h / 2], axis: negated(Z), slope: d / 2 / h },
      { kind: "plane", normal: negated(Z), offset: h / 2 },
    ],
    bounds: { min: negated(max), max },
    volume: (Math.PI / 12) * d * d * h,
  };
}

/** `h` is the length of the straight part, between the two caps. */
function capsule(d: number, h: number): Container {
  const max = scale([d, d, h + d], 0.5);
  return {
    key: `capsule:d=${d},h=${h}`,
    walls: [{ kind: "capsule", center: ORIGIN, axis: Z, radius: d / 2, halfLength: h / 2 }],
    bounds: { min: negated(max), max },
    volume: Math.PI * d * d * (h / 4 + d / 6),
  };
}

const SHELL: Shape = {
  parameters: { inner: undefined, r: 1 },
  example: "shell:inner=0.4",
  defect: (inner, r) => (inner < r ? undefined : `is empty: inner is ${inner}, and must be less than r, which is ${r}`),
  build: (inner, r) => {
    const { walls, bounds } = SPHERE.build(r);
    return {
      key: `shell:inner=${inner}${r === 1 ? "" : `,r=${r}`}`,
      walls: [...walls, { kind: "sphere", center: ORIGIN, radius: inner, obstacle: true }],
      bounds,
      volume: (4 / 3) * Math.PI * (r - inner) * (r * r + r * inner + inner * inner),
    };
  },
};

export const SHAPES: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ["sphere", SPHERE],
  [
    "cube",
    { parameters: { edge: 1 }, example: "cube:edge=2", periodicAxes: "xyz", build: (edge) => box(edge, edge, edge) },
  ],
  [
    "box",
    {
      parameters: { x: undefined, y: undefined, z: undefined },
      example: "box:80,100,60",
      periodicAxes: "xyz",
      build: box,
    },
  ],
  ["cylinder", { parameters: { d: 1, h: 1 }, example: "cylinder:d=1,h=2", periodicAxes: "z", build: cylinder }],
  ["octant", spherePart("octant", [X, Y, Z])],
  ["hemisphere", spherePart("hemisphere", [Z])],
  ["shell", SHELL],
  ["ellipsoid", { parameters: { a: 1, b: 1, c: 1 }, example: "ellipsoid:a=2,b=1.5,c=1", build: ellipsoid }],
  ["cone", { parameters: { d: 1, h: 1 }, example: "cone:d=1,h=2", build: cone }],
  ["capsule", { parameters: { d: 1, h: 1 }, example: "capsule:d=1,h=2", build: capsule }],
  ...PLATONIC_SOLIDS,
  ...PLANE_SHAPES,
]);

/** The dimension of the container that a spec names. That of a container from a file is not known. */
export function dimensionOf(spec: string): 2 | 3 | undefined {
  const name = spec.split(":")[0].trim().toLowerCase();
  return PLANE_SHAPES.has(name) ? 2 : SHAPES.has(name) ? 3 : undefined;
}
