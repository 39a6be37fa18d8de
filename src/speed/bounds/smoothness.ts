// Whether a formula has any feature in a box that a lattice would step over. A bump of height a and width w has a sixth
// derivative of about a / w⁶, so a bound on that derivative shows a thin bump even if it is very low. The bounds come
// from Cauchy's method of majorants: each step of the formula carries a bound on each of its Taylor coefficients.

import type { Bounds } from "../../geometry/bounds.js";
import { length } from "../../geometry/vector.js";
import type { BinaryName, Program } from "../program.js";
import { type Arithmetic, evaluate, type Interval, raise, UNARY, type UnaryStep } from "./interval.js";
import { binarySlopes, type Enclosure, largest, MeanValueArithmetic, unarySlope } from "./mean-value.js";

const ORDER = 6;
/** The largest sixth Taylor coefficient, with the step as the unit of length, over the speed. */
const MAX_SIXTH = 1.4;
/** The largest change of slope at a crease, times the step, over the speed. */
const MAX_CREASE = 1;
/**
 * A wave, a step made with tanh, and the peak of exp(−|x|) have far lower bounds than a Gaussian of the same width.
 * These factors on the argument make them reach the limit together.
 */
const WAVE_FACTOR = 3;
const TANH_FACTOR = 1.7;
const PEAK_FACTOR = 5;
/** Each derivative of tanh is at most this multiple of the first. */
const TANH_DERIVATIVES = [0, 1, 2, 4, 8, 16, 60];
/** A root's argument counts as near zero if its least value is below this share of its greatest. */
const NEAR_ZERO = 0.25;
/** A function may turn back within a box if its curvature can change its slope by this share. */
const TURNING_SHARE = 0.8;

/** A speed may fall to zero just beyond a wall. So in a box below a step it counts as at least this share of its top. */
const SMALL_BOX_SHARE = 0.25;

/** The creases that abs, min, max and sqrt make in a box, each measured by its change of slope. */
interface Creases {
  readonly count: number;
  readonly convex: number;
  readonly concave: number;
}

interface Majorant {
  readonly enclosure: Enclosure;
  /** Entry k bounds the k-th derivative over k!, in any direction, away from the creases. Entry 0 is zero. */
  readonly series: readonly number[];
  readonly creases: Creases;
}

const NO_CREASES: Creases = { count: 0, convex: 0, concave: 0 };
const ZEROS: readonly number[] = Array(ORDER + 1).fill(0);

/** A product in which zero beats infinity: a term that is absent stays absent. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function combination(a: readonly number[], byA: number, b: readonly number[], byB: number): number[] {
  return a.map((term, k) => times(term, byA) + times(b[k], byB));
}

function product(a: readonly number[], b: readonly number[]): number[] {
  const result = ZEROS.slice();
  for (let i = 1; i < ORDER; i++) for (let j = 1; i + j <= ORDER; j++) result[i + j] += times(a[i], b[j]);
  return result;
}

function joined(a: Creases, b: Creases): Creases {
  return { count: a.count + b.count, convex: a.convex + b.convex, concave: a.concave + b.concave };
}

/** The creases that an argument passes on to a function with this slope. A falling function turns them over. */
function passedOn({ count, convex, concave }: Creases, slope: Interval): Creases {
  const [rise, fall] = [Math.max(0, slope.high), Math.max(0, -slope.low)];
  if (count === 0 || rise + fall === 0) return NO_CREASES;
  return {
    count,
    convex: times(rise, convex) + times(fall, concave),
    concave: times(rise, concave) + times(fall, convex),
  };
}

function powerDerivative(a: Interval, exponent: number, order: number): number {
  let factor = 1;
  for (let k = 0; k < order; k++) factor *= Math.abs(exponent - k);
  return times(factor, largest(raise(UNARY.abs(a), exponent - order)));
}

/** A bound on the second or a higher derivative of a step, over its argument. */
function higherDerivative(step: UnaryStep, { enclosure, creases }: Majorant, slope: Interval, order: number): number {
  const a = enclosure.range;
  switch (step[0]) {
    case "plus":
    case "times":
    case "abs":
      return 0;
    case "raise":
      return powerDerivative(a, step[1], order);
    case "sqrt":
      return powerDerivative(a, 0.5, order);
    case "log":
      return powerDerivative(a, -1, order - 1);
    case "exp":
      return slope.high * (creases.count > 0 ? PEAK_FACTOR : 1) ** order;
    case "sin":
    case "cos":
      return WAVE_FACTOR ** order;
    case "tanh":
      return slope.high * TANH_DERIVATIVES[order] * TANH_FACTOR ** order;
  }
}

function majorantOf(enclosure: Enclosure, series: number[], creases: Creases): Majorant {
  const steepest = length(enclosure.gradient) + enclosure.spread;
  if (steepest < series[1]) series[1] = steepest;
  return { enclosure, series, creases };
}

class MajorantArithmetic implements Arithmetic<Majorant> {
  readonly #enclosures: MeanValueArithmetic;

  constructor(
    box: Bounds,
    readonly latticeStep: number,
  ) {
    this.#enclosures = new MeanValueArithmetic(box);
  }

  variable(axis: number): Majorant {
    return { enclosure: this.#enclosures.variable(axis), series: ZEROS.with(1, 1), creases: NO_CREASES };
  }

  constant(value: number): Majorant {
    return { enclosure: this.#enclosures.constant(value), series: ZEROS, creases: NO_CREASES };
  }

  unary(step: UnaryStep, a: Majorant): Majorant {
    const enclosure = this.#enclosures.unary(step, a.enclosure);
    const { range } = a.enclosure;
    const exponent = step[0] === "sqrt" ? 0.5 : step[0] === "raise" ? step[1] : 0;
    const isQuadratic = a.creases.count === 0 && a.series.every((term, k) => k <= 2 || term === 0);
    if (exponent >= 0.5 && exponent % 1 === 0.5 && isQuadratic && range.low < NEAR_ZERO * range.high) {
      if (exponent === 0.5) return this.#cone(enclosure, a);
      return this.unary(["raise", 2 * exponent], this.unary(["sqrt"], a));
    }

    const slope = unarySlope(step, range, enclosure.range);
    let series = combination(a.series, largest(slope), ZEROS, 0);
    const isLinear = step[0] === "plus" || step[0] === "times";
    for (let order = 2, factorial = 2, raised = a.series; order <= ORDER && !isLinear; factorial *= ++order) {
      raised = product(raised, a.series);
      series = combination(series, 1, raised, higherDerivative(step, a, slope, order) / factorial);
    }
    const own = step[0] === "abs" && slope.low < slope.high ? this.#crease(a, 2, "convex") : NO_CREASES;
    return majorantOf(enclosure, series, joined(own, passedOn(a.creases, slope)));
  }

  binary(operation: BinaryName, a: Majorant, b: Majorant): Majorant {
    if (operation === "power") return this.unary(["exp"], this.binary("multiply", this.unary(["log"], a), b));
    const enclosure = this.#enclosures.binary(operation, a.enclosure, b.enclosure);
    const [byA, byB] = binarySlopes(operation, a.enclosure.range, b.enclosure.range, enclosure.range);
    let series = combination(a.series, largest(byA), b.series, largest(byB));
    let creases = joined(passedOn(a.creases, byA), passedOn(b.creases, byB));
    if (operation === "multiply") series = combination(series, 1, product(a.series, b.series), 1);
    else if (operation !== "add" && byA.low < byA.high) {
      const difference = this.binary("add", a, this.unary(["times", -1], b));
      creases = joined(creases, this.#crease(difference, 1, operation === "max" ? "convex" : "concave"));
    }
    return majorantOf(enclosure, series, creases);
  }

  /** The crease where `a` is zero. If `a` may turn back, it may be zero twice, with a bump between. */
  #crease({ series }: Majorant, factor: number, kind: "convex" | "concave"): Creases {
    const change = factor * series[1];
    const mayTurn = 2 * series[2] * this.#enclosures.radius > TURNING_SHARE * series[1];
    return mayTurn ? { count: 2, convex: change, concave: change } : { ...NO_CREASES, count: 1, [kind]: change };
  }

  /** The root of a quadratic near its zero: the tip of a cone, or the end of the root's domain. */
  #cone(enclosure: Enclosure, { series, enclosure: { range } }: Majorant): Majorant {
    const isEnd = range.mayBeUndefined || range.low < 0;
    const slope = Math.sqrt(series[2]) + (isEnd ? Math.sqrt(series[1] / this.latticeStep) / 2 : 0);
    const creases = { ...NO_CREASES, count: 1, [isEnd ? "concave" : "convex"]: 2 * slope };
    return { enclosure, series: ZEROS.with(1, slope), creases };
  }
}

/**
 * `smooth` if a lattice with this step sees every feature of a formula in a box. `folded` if the box has both convex and
 * concave creases, which may form a bump of any width. Otherwise `unknown`: the bounds over a smaller box may be better.
 */
export function smoothnessOver(program: Program, box: Bounds, step: number): "smooth" | "folded" | "unknown" {
  const { enclosure, series, creases } = evaluate(program, new MajorantArithmetic(box, step));
  if (creases.count > 1 && creases.convex > 0 && creases.concave > 0) return "folded";
  const { low, high } = enclosure.range;
  const isSmall = box.max[0] - box.min[0] < step;
  const speed = Math.max(0, low, isSmall && high < Infinity ? SMALL_BOX_SHARE * high : 0);
  const isSmooth =
    series[ORDER] * step ** ORDER <= MAX_SIXTH * speed &&
    Math.max(creases.convex, creases.concave) * step <= MAX_CREASE * speed;
  return isSmooth ? "smooth" : "unknown";
}
