import { DIGITS, FUNCTIONS, power } from "./functions.js";
import type { Tree } from "./parse.js";

/** A sum has no more decimal places than its largest term, so that 1 − 0.9999 is 0.0001. */
function sum(terms: readonly number[]): number {
  const total = terms.reduce((a, b) => a + b);
  const magnitudeOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));
  const lost = magnitudeOf(Math.max(...terms.map(Math.abs))) - magnitudeOf(total);
  return lost >= DIGITS ? 0 : lost > 0 ? Number(total.toPrecision(DIGITS - lost)) : total;
}

export function evaluate(tree: Tree, variables: Readonly<Record<string, number>>): number {
  const of = (operand: Tree): number => evaluate(operand, variables);
  switch (tree.kind) {
    case "number":
      return tree.value;
    case "variable":
      return variables[tree.name];
    case "sum":
      return sum(tree.operands.map(of));
    case "product":
      return tree.operands.map(of).reduce((a, b) => a * b);
    case "power":
      return power(of(tree.base), of(tree.exponent));
    case "call":
      return FUNCTIONS[tree.name].value(of(tree.argument));
    case "min":
    case "max":
      return Math[tree.kind](...tree.operands.map(of));
  }
}

/** The variables that an expression uses. */
export function variablesOf(tree: Tree): string[] {
  if (tree.kind === "variable") return [tree.name];
  if (tree.kind === "number") return [];
  if (tree.kind === "call") return variablesOf(tree.argument);
  return (tree.kind === "power" ? [tree.base, tree.exponent] : tree.operands).flatMap(variablesOf);
}
