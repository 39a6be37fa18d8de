import { parseExpression } from "../expression/parse.js";
import type { Scope } from "../expression/tokens.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { canonicalSum, pieceOf } from "./canonical.js";
import { VARIABLES, type Variable } from "./program.js";
import type { FormulaSpeed, LinearSpeed } from "./speed.js";

const LABEL = /^\s*(?:f|v|c|speed)\s*(?:\([xyz,\s]*\))?\s*=/i;

const SCOPE: Scope = {
  subject: field("speed"),
  variables: VARIABLES,
  variablesIn: (word) => (/^[xyz]+$/i.test(word) ? [...word.toLowerCase()] : undefined),
};

/** The speed that an expression in x, y and z spells. Whether it is positive depends on the container. */
export function parseSpeed(source: string): LinearSpeed | FormulaSpeed {
  const sum = canonicalSum(parseExpression(source, SCOPE, LABEL.exec(source)?.[0].length));
  const { text: key, program } = pieceOf(sum);
  if (program.some(([, constant = 0]) => !Number.isFinite(constant))) {
    throw new InputError(
      message`${field("speed")} "${source}" has a part that is infinite or undefined everywhere, as 1/0 is.`,
    );
  }
  const axes = sum.terms.map(({ factors: [{ base, exponent }, ...others] }) =>
    exponent === 1 && others.length === 0 ? VARIABLES.indexOf(base.text as Variable) : -1,
  );
  if (axes.includes(-1)) return { kind: "formula", key, program };
  const along = (axis: number): number => sum.terms[axes.indexOf(axis)]?.coefficient ?? 0;
  return { kind: "linear", key, level: sum.constant, slope: [along(0), along(1), along(2)] };
}
