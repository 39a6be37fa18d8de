/** Each function of one argument: its value, and its derivative given the argument and that value. */
export const FUNCTIONS = {
  sqrt: { value: Math.sqrt, derivative: (_: number, root: number): number => 0.5 / root },
  exp: { value: Math.exp, derivative: (_: number, value: number): number => value },
  log: { value: Math.log, derivative: (argument: number): number => 1 / argument },
  sin: { value: Math.sin, derivative: Math.cos },
  cos: { value: Math.cos, derivative: (argument: number): number => -Math.sin(argument) },
  tanh: { value: Math.tanh, derivative: (_: number, value: number): number => 1 - value * value },
  abs: { value: Math.abs, derivative: Math.sign },
} as const;
export type FunctionName = keyof typeof FUNCTIONS;

/** Whole powers go by multiplication, which is quick and is rounded the same way on every platform. */
export function power(base: number, exponent: number): number {
  if (exponent !== (exponent | 0)) return base === 0 ? 0 ** exponent : Math.exp(exponent * Math.log(base));
  let result = 1;
  for (let bits = Math.abs(exponent), square = base; bits > 0; bits >>>= 1, square *= square) {
    if (bits & 1) result *= square;
  }
  return exponent < 0 ? 1 / result : result;
}

/** Rounding to this many digits hides the order in which constants were folded: 0.1 + 0.2 is 0.3. */
export const DIGITS = 15;

export function rounded(value: number): number {
  return Number(value.toPrecision(DIGITS)) + 0;
}
