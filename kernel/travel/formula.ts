// A stack machine for a speed formula and its gradient. Each step runs over all the points of a path at once,
// so that finding out what the step is costs little.

import { List } from "../list";
import { coordinateOf, Jet, ROW_BYTES } from "./jets";

/** In the order of `OPERATIONS` in `src/solver/speed.ts`: by how many operands each takes. */
enum Operation {
  X,
  Y,
  Z,
  Constant,
  Plus,
  Times,
  Raise,
  Sqrt,
  Abs,
  Exp,
  Log,
  Sin,
  Cos,
  Tanh,
  Add,
  Multiply,
  Min,
  Max,
  Power,
}

/** The cost at one point, in units of work, of an arithmetic step and of a transcendental one. */
const CHEAP_STEP = 0.1;
const COSTLY_STEP = 0.7;

const operations = new List<Operation>();
const constants = new List<f64>();
const stack = new List<u8>();
/** The formula's length for one of the kernel's. */
let unit: f64 = 1;
/** The cost of the formula at one point, in units of work. */
export let formulaWork: f64 = 0;

export function setFormulaUnit(length: f64): void {
  unit = length;
}

/** The constant of X, Y or Z is the formula's coordinate at the kernel's origin. */
export function addFormulaStep(operation: i32, constant: f64): void {
  operations.push(operation);
  constants.push(constant);
  if (operation <= Operation.Constant) stack.reset(stack.length + ROW_BYTES);
  const isTranscendental = (operation >= Operation.Exp && operation <= Operation.Tanh) || operation === Operation.Power;
  formulaWork += isTranscendental ? COSTLY_STEP : CHEAP_STEP;
}

function power(base: f64, exponent: f64): f64 {
  if (exponent !== f64(i32(exponent))) return Math.pow(base, exponent);
  let result: f64 = 1;
  for (let bits = u32(abs(exponent)), square = base; bits > 0; bits >>= 1, square *= square) {
    if (bits & 1) result *= square;
  }
  return exponent < 0 ? 1 / result : result;
}

function fill(operation: Operation, constant: f64, row: usize, count: i32): void {
  const byX = operation === Operation.X ? unit : 0;
  const byY = operation === Operation.Y ? unit : 0;
  const byZ = operation === Operation.Z ? unit : 0;
  for (let point = 0; point < count; point++) {
    const value = operation === Operation.Constant ? constant : constant + unit * coordinateOf(point, operation);
    Jet.at(row, point).set(value, byX, byY, byZ);
  }
}

function applyFunction(operation: Operation, constant: f64, jet: Jet): void {
  const a = jet.value;
  if (operation === Operation.Raise) jet.chain(power(a, constant), constant * power(a, constant - 1));
  else if (operation === Operation.Sqrt) jet.chain(sqrt(a), 0.5 / sqrt(a));
  else if (operation === Operation.Abs) jet.chain(abs(a), Math.sign(a));
  else if (operation === Operation.Log) jet.chain(Math.log(a), 1 / a);
  else if (operation === Operation.Sin || operation === Operation.Cos) {
    NativeMath.sincos(a);
    if (operation === Operation.Sin) jet.chain(NativeMath.sincos_sin, NativeMath.sincos_cos);
    else jet.chain(NativeMath.sincos_cos, -NativeMath.sincos_sin);
  } else {
    const value = operation === Operation.Exp ? Math.exp(a) : Math.tanh(a);
    jet.chain(value, operation === Operation.Exp ? value : 1 - value * value);
  }
}

function applyUnary(operation: Operation, constant: f64, row: usize, count: i32): void {
  for (let point = 0; point < count; point++) {
    const jet = Jet.at(row, point);
    if (operation === Operation.Plus) jet.value += constant;
    else if (operation === Operation.Times) jet.chain(jet.value * constant, constant);
    else if (operation === Operation.Raise && constant === 2) jet.chain(jet.value * jet.value, 2 * jet.value);
    else applyFunction(operation, constant, jet);
  }
}

function applyBinary(operation: Operation, row: usize, count: i32): void {
  for (let point = 0; point < count; point++) {
    const a = Jet.at(row, point);
    const b = Jet.at(row + ROW_BYTES, point);
    if (operation === Operation.Add) a.combine(b, a.value + b.value, 1, 1);
    else if (operation === Operation.Multiply) a.combine(b, a.value * b.value, b.value, a.value);
    else if (operation === Operation.Power) {
      const value = power(a.value, b.value);
      a.combine(b, value, (value * b.value) / a.value, value * Math.log(a.value));
    } else if (operation === Operation.Min ? b.value < a.value : b.value > a.value) {
      a.set(b.value, b.byX, b.byY, b.byZ);
    }
  }
}

/** Returns the row of the formula's jets at the first `count` points. */
export function runFormula(count: i32): usize {
  let top = stack.start - ROW_BYTES;
  for (let step = 0; step < operations.length; step++) {
    const operation = operations.at(step);
    if (operation <= Operation.Constant) {
      top += ROW_BYTES;
      fill(operation, constants.at(step), top, count);
    } else if (operation < Operation.Add) {
      applyUnary(operation, constants.at(step), top, count);
    } else {
      top -= ROW_BYTES;
      applyBinary(operation, top, count);
    }
  }
  return top;
}
