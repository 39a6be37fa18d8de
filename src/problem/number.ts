const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/** A finite decimal number, with a Fortran exponent or a Unicode minus if need be. Anything else is `undefined`. */
export function parseDecimal(text: string): number | undefined {
  const plain = text.trim().replaceAll("−", "-");
  if (!DECIMAL.test(plain)) return undefined;
  const value = Number(plain.replace(/d/i, "e"));
  return Number.isFinite(value) ? value : undefined;
}
