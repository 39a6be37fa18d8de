// Interval arithmetic in the mean value form. Plain intervals overestimate by the box's size wherever a variable occurs
// twice, as it does in the distance from an oblique line. With bounds on the gradient, they do so by its square.

import { FUNCTIONS, power } from "../../expression/functions.js";
import { type Bounds, middleOf, sidesOf } from "../../geometry/bounds.js";
import { length, scale, type Vector } from "../../geometry/vector.js";
import type { BinaryName } from "../program.js";
import { type Arithmetic, BINARY, hull, type Interval, raise, UNARY, type UnaryStep, unaryBound } from "./interval.js";

/** Bounds on a function over a box, and on its gradient. */
export interface Enclosure {
  readonly range: Interval;
  /** The value at the middle of the box. */
  readonly middle: number;
  /** The gradient is within the distance `spread` of this vector. */
  readonly gradient: Vector;
  readonly spread: number;
}

const ONE = hull(false, 1);
const ZERO = hull(false, 0);

/** The largest absolute value in an interval. */
export function largest({ low, high }: Interval): number {
  return Math.max(-low, high);
}

/** Bounds on the derivative of a step by its argument `a`. `range` bounds the step's value. */
export function unarySlope(step: UnaryStep, a: Interval, range: Interval): Interval {
  switch (step[0]) {
    case "plus":
      return ONE;
    case "times":
      return hull(false, step[1]);
    case "raise":
      return unaryBound(["times", step[1]], step[1] === 2 ? a : raise(a, step[1] - 1));
    case "sqrt":
      return hull(false, 0.5 / range.low, 0.5 / range.high);
    case "exp":
      return range;
    case "log":
      return raise(a, -1);
    case "sin":
      return UNARY.cos(a);
    case "cos":
      return unaryBound(["times", -1], UNARY.sin(a));
    case "tanh": {
      const { low, high } = UNARY.abs(a);
      return hull(false, Math.cosh(low) ** -2, Math.cosh(high) ** -2);
    }
    case "abs":
      return hull(false, a.low >= 0 ? 1 : -1, a.high <= 0 ? -1 : 1);
  }
}

/** Bounds on the derivatives of an operation by its two arguments. `range` bounds its value. */
export function binarySlopes(operation: BinaryName, a: Interval, b: Interval, range: Interval): [Interval, Interval] {
  switch (operation) {
    case "add":
      return [ONE, ONE];
    case "multiply":
      return [b, a];
    case "power":
      return [BINARY.multiply(range, BINARY.multiply(b, raise(a, -1))), BINARY.multiply(range, UNARY.log(a))];
    case "min":
    case "max":
      if (a.low < b.high && b.low < a.high) return [hull(false, 0, 1), hull(false, 0, 1)];
      return a.low >= b.high === (operation === "max") ? [ONE, ZERO] : [ZERO, ONE];
  }
}

function unaryValue(step: UnaryStep, a: number): number {
  if (step.length === 1) return FUNCTIONS[step[0]].value(a);
  return step[0] === "plus" ? a + step[1] : step[0] === "times" ? a * step[1] : power(a, step[1]);
}

const BINARY_VALUES: Readonly<Record<BinaryName, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  multiply: (a, b) => a * b,
  power,
  min: Math.min,
  max: Math.max,
};

/** The part that one argument adds to the spread of a gradient, by the chain rule. */
function spreadThrough(slope: Interval, { gradient, spread }: Enclosure): number {
  return largest(slope) * spread + 0.5 * (slope.high - slope.low) * length(gradient);
}

export class MeanValueArithmetic implements Arithmetic<Enclosure> {
  /** The distance from the middle of the box to its corners. */
  readonly radius: number;
  readonly #middle: Vector;
  readonly #halfSides: Vector;

  constructor(readonly box: Bounds) {
    this.#middle = middleOf(box);
    this.#halfSides = scale(sidesOf(box), 0.5);
    this.radius = length(this.#halfSides);
  }

  variable(axis: number): Enclosure {
    const range = hull(false, this.box.min[axis], this.box.max[axis]);
    const gradient: Vector = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
    return { range, middle: this.#middle[axis], gradient, spread: 0 };
  }

  constant(value: number): Enclosure {
    return { range: hull(false, value), middle: value, gradient: [0, 0, 0], spread: 0 };
  }

  unary(step: UnaryStep, a: Enclosure): Enclosure {
    const range = unaryBound(step, a.range);
    const slope = unarySlope(step, a.range, range);
    const gradient = scale(a.gradient, (slope.low + slope.high) / 2);
    return { range, middle: unaryValue(step, a.middle), gradient, spread: spreadThrough(slope, a) };
  }

  binary(operation: BinaryName, a: Enclosure, b: Enclosure): Enclosure {
    const plain = BINARY[operation](a.range, b.range);
    const [byA, byB] = binarySlopes(operation, a.range, b.range, plain);
    const [p, q] = [(byA.low + byA.high) / 2, (byB.low + byB.high) / 2];
    const x = p * a.gradient[0] + q * b.gradient[0];
    const y = p * a.gradient[1] + q * b.gradient[1];
    const z = p * a.gradient[2] + q * b.gradient[2];
    const spread = spreadThrough(byA, a) + spreadThrough(byB, b);
    const middle = BINARY_VALUES[operation](a.middle, b.middle);

    const half = this.#halfSides;
    const change = Math.abs(x) * half[0] + Math.abs(y) * half[1] + Math.abs(z) * half[2] + spread * this.radius;
    const range =
      plain.mayBeUndefined || !Number.isFinite(middle + change)
        ? plain
        : hull(false, Math.max(plain.low, middle - change), Math.min(plain.high, middle + change));
    return { range, middle, gradient: [x, y, z], spread };
  }
}
