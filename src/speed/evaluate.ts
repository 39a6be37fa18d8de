import { FUNCTIONS, power } from "../expression/functions.js";
import { type Program, programOf } from "./program.js";
import type { Speed } from "./speed.js";
import { splineSampler } from "./spline.js";

/**
 * The speed at a point, then its derivatives by x, y and z. The array is reused by the next call.
 * The kinks of abs, min and max are smoothed within the distance `blur`.
 */
export type Sampler = (x: number, y: number, z: number, blur?: number) => Float64Array;

/** A value and its three derivatives. */
type Jet = Float64Array;

/** Makes `jet` a function of itself that has this value and derivative. */
function chain(jet: Jet, value: number, derivative: number): void {
  jet[0] = value;
  jet[1] *= derivative;
  jet[2] *= derivative;
  jet[3] *= derivative;
}

/** Makes `a` a function of `a` and `b` that has this value and these partial derivatives. */
function combine(a: Jet, b: Jet, value: number, byA: number, byB: number): void {
  a[0] = value;
  a[1] = byA * a[1] + byB * b[1];
  a[2] = byA * a[2] + byB * b[2];
  a[3] = byA * a[3] + byB * b[3];
}

function assign(jet: Jet, value: number, byX: number, byY: number, byZ: number): void {
  jet[0] = value;
  jet[1] = byX;
  jet[2] = byY;
  jet[3] = byZ;
}

/** Makes `jet` its absolute value, or a parabola within the distance `blur` of its zero. */
function smoothAbs(jet: Jet, blur: number): void {
  const width = blur * Math.sqrt(jet[1] * jet[1] + jet[2] * jet[2] + jet[3] * jet[3]);
  if (Math.abs(jet[0]) < width) chain(jet, ((jet[0] / width) * jet[0] + width) / 2, jet[0] / width);
  else chain(jet, Math.abs(jet[0]), Math.sign(jet[0]));
}

/** Makes `a` the greater of `a` and `b` if `sign` is 1, and the lesser if it is −1. */
function smoothMinMax(a: Jet, b: Jet, sign: number, blur: number): void {
  const difference = sign * (a[0] - b[0]);
  const width = blur * Math.sqrt((a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2 + (a[3] - b[3]) ** 2);
  if (Math.abs(difference) < width) {
    const share = (1 + difference / width) / 2;
    combine(a, b, b[0] + sign * width * share * share, share, 1 - share);
  } else if (!(difference >= 0)) {
    a.set(b);
    // If either operand is undefined, so is the result.
    if (Number.isNaN(difference)) a[0] = difference;
  }
}

const BINARY = {
  add: (a: Jet, b: Jet) => (): void => combine(a, b, a[0] + b[0], 1, 1),
  multiply: (a: Jet, b: Jet) => (): void => combine(a, b, a[0] * b[0], b[0], a[0]),
  power: (a: Jet, b: Jet) => (): void => {
    const value = power(a[0], b[0]);
    combine(a, b, value, (value * b[0]) / a[0], value * Math.log(a[0]));
  },
};

/** One closure for each step, bound to the places on the stack that it works on. */
function programSampler(program: Program): Sampler {
  const point = new Float64Array(3);
  const stack: Jet[] = [];
  let blur = 0;
  const actions = program.map(([operation, constant = 0]): (() => void) => {
    const top = stack[stack.length - 1];
    switch (operation) {
      case "constant":
      case "x":
      case "y":
      case "z": {
        const jet = new Float64Array(4);
        stack.push(jet);
        if (operation === "constant") return () => assign(jet, constant, 0, 0, 0);
        const axis = "xyz".indexOf(operation);
        return () => assign(jet, point[axis], Number(axis === 0), Number(axis === 1), Number(axis === 2));
      }
      case "plus":
        return () => chain(top, top[0] + constant, 1);
      case "times":
        return () => chain(top, top[0] * constant, constant);
      case "raise":
        if (constant === 2) return () => chain(top, top[0] * top[0], 2 * top[0]);
        return () => chain(top, power(top[0], constant), constant * power(top[0], constant - 1));
      case "abs":
        return () => smoothAbs(top, blur);
      case "min":
      case "max": {
        stack.pop();
        const below = stack[stack.length - 1];
        return () => smoothMinMax(below, top, operation === "max" ? 1 : -1, blur);
      }
      case "add":
      case "multiply":
      case "power":
        stack.pop();
        return BINARY[operation](stack[stack.length - 1], top);
      default: {
        const { value, derivative } = FUNCTIONS[operation];
        return () => {
          const result = value(top[0]);
          chain(top, result, derivative(top[0], result));
        };
      }
    }
  });
  return (x, y, z, rounding = 0) => {
    blur = rounding;
    point[0] = x;
    point[1] = y;
    point[2] = z;
    for (const action of actions) action();
    return stack[0];
  };
}

export function samplerOf(speed: Speed): Sampler {
  switch (speed.kind) {
    case "linear":
    case "formula":
      return programSampler(programOf(speed));
    case "field":
      return splineSampler(speed);
  }
}
