// Interval arithmetic: bounds on a program's value over a box.

import { type FunctionName, power } from "../../expression/functions.js";
import type { Bounds } from "../../geometry/bounds.js";
import type { BinaryName, Program, Step } from "../program.js";

export interface Interval {
  /** The bounds hold wherever the value is defined. */
  readonly low: number;
  readonly high: number;
  readonly mayBeUndefined: boolean;
}

/** The smallest interval that holds two values. A NaN, such as 0 × ∞, makes it the whole real line. */
export function hull(mayBeUndefined: boolean, first: number, second = first): Interval {
  const low = Math.min(first, second);
  if (Number.isNaN(low)) return { low: -Infinity, high: Infinity, mayBeUndefined: true };
  return { low, high: Math.max(first, second), mayBeUndefined };
}

function monotone(a: Interval, f: (value: number) => number): Interval {
  return hull(a.mayBeUndefined, f(a.low), f(a.high));
}

/** The part of an interval that a root or a logarithm can take. */
function nonNegative({ low, high, mayBeUndefined }: Interval): Interval {
  return { low: Math.max(0, low), high: Math.max(0, high), mayBeUndefined: mayBeUndefined || low < 0 };
}

function magnitude(a: Interval): Interval {
  return a.low < 0 && a.high > 0 ? hull(a.mayBeUndefined, 0, Math.max(-a.low, a.high)) : monotone(a, Math.abs);
}

/** A sine or cosine, which has a maximum at `peak`. */
function wave(a: Interval, f: (angle: number) => number, peak: number): Interval {
  const passes = (angle: number): boolean =>
    Math.floor((a.high - angle) / (2 * Math.PI)) >= Math.ceil((a.low - angle) / (2 * Math.PI));
  const low = passes(peak + Math.PI) ? -1 : Math.min(f(a.low), f(a.high));
  return hull(a.mayBeUndefined, low, passes(peak) ? 1 : Math.max(f(a.low), f(a.high)));
}

export function raise(a: Interval, exponent: number): Interval {
  const raised = (value: number): number => power(value, exponent);
  if (!Number.isInteger(exponent)) return monotone(nonNegative(a), raised);
  if (exponent % 2 === 0) return monotone(magnitude(a), raised);
  return exponent < 0 && a.low < 0 && a.high >= 0 ? hull(true, -Infinity, Infinity) : monotone(a, raised);
}

export const UNARY: Readonly<Record<FunctionName, (a: Interval) => Interval>> = {
  sqrt: (a) => monotone(nonNegative(a), Math.sqrt),
  exp: (a) => monotone(a, Math.exp),
  log: (a) => monotone(nonNegative(a), Math.log),
  sin: (a) => wave(a, Math.sin, Math.PI / 2),
  cos: (a) => wave(a, Math.cos, 0),
  tanh: (a) => monotone(a, Math.tanh),
  abs: magnitude,
};

/** For a function whose extremes over a rectangle are at its corners. */
function corners(a: Interval, b: Interval, f: (first: number, second: number) => number): Interval {
  const [p, q, r, s] = [f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)];
  return hull(a.mayBeUndefined || b.mayBeUndefined, Math.min(p, q, r, s), Math.max(p, q, r, s));
}

export const BINARY: Readonly<Record<BinaryName, (a: Interval, b: Interval) => Interval>> = {
  add: (a, b) => corners(a, b, (first, second) => first + second),
  multiply: (a, b) => corners(a, b, (first, second) => first * second),
  power: (a, b) => corners(nonNegative(a), b, power),
  min: (a, b) => corners(a, b, Math.min),
  max: (a, b) => corners(a, b, Math.max),
};

/** The rules of one kind of number, such as intervals, for each kind of step in a program. */
export interface Arithmetic<Value> {
  variable(axis: number): Value;
  constant(value: number): Value;
  unary(step: UnaryStep, a: Value): Value;
  binary(operation: BinaryName, a: Value, b: Value): Value;
}

export type UnaryStep = readonly [FunctionName] | readonly ["plus" | "times" | "raise", number];

export function evaluate<Value>(program: Program, arithmetic: Arithmetic<Value>): Value {
  const stack: Value[] = [];
  const pop = (): Value => stack.pop() as Value;
  const resultOf = (step: Step): Value => {
    switch (step[0]) {
      case "x":
        return arithmetic.variable(0);
      case "y":
        return arithmetic.variable(1);
      case "z":
        return arithmetic.variable(2);
      case "constant":
        return arithmetic.constant(step[1]);
      case "add":
      case "multiply":
      case "power":
      case "min":
      case "max": {
        const second = pop();
        return arithmetic.binary(step[0], pop(), second);
      }
      default:
        return arithmetic.unary(step as UnaryStep, pop());
    }
  };
  for (const step of program) stack.push(resultOf(step));
  return pop();
}

export function unaryBound(step: UnaryStep, a: Interval): Interval {
  switch (step[0]) {
    case "plus":
      return hull(a.mayBeUndefined, a.low + step[1], a.high + step[1]);
    case "times":
      return hull(a.mayBeUndefined, a.low * step[1], a.high * step[1]);
    case "raise":
      return raise(a, step[1]);
    default:
      return UNARY[step[0]](a);
  }
}

export function boundOver(program: Program, box: Bounds): Interval {
  return evaluate(program, {
    variable: (axis) => hull(false, box.min[axis], box.max[axis]),
    constant: (value) => hull(false, value),
    unary: unaryBound,
    binary: (operation, a, b) => BINARY[operation](a, b),
  });
}
