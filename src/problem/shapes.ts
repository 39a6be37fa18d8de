import type { Container } from "./problem.js";
import { negated, ORIGIN, scale, type Vector } from "./vector.js";
import type { Wall } from "./wall.js";

/** A family of containers that has a name on the command line. */
export interface Shape {
  /** Each parameter's name and default, in the order in which values may be given without names. */
  readonly parameters: Readonly<Record<string, number | undefined>>;
  readonly example: string;
  build(...values: number[]): Container;
}

const X: Vector = [1, 0, 0];
const Y: Vector = [0, 1, 0];
const Z: Vector = [0, 0, 1];

/** The two planes across `axis` that are `width` apart, either side of the origin. */
function slab(axis: Vector, width: number): Wall[] {
  return [axis, negated(axis)].map((normal) => ({ kind: "plane", normal, offset: width / 2 }));
}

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

export const SHAPES: ReadonlyMap<string, Shape> = new Map([
  ["sphere", spherePart("sphere", [])],
  ["cube", { parameters: { edge: 1 }, example: "cube:edge=2", build: (edge) => box(edge, edge, edge) }],
  ["box", { parameters: { x: undefined, y: undefined, z: undefined }, example: "box:80,100,60", build: box }],
  ["cylinder", { parameters: { d: 1, h: 1 }, example: "cylinder:d=1,h=2", build: cylinder }],
  ["octant", spherePart("octant", [X, Y, Z])],
  ["hemisphere", spherePart("hemisphere", [Z])],
]);
