import jsep from "jsep";
import type { FunctionName } from "./functions.js";
import { GROUP, type Scope, tokenize, VARIABLE } from "./tokens.js";

/** An expression as it was written. A difference is a sum with a factor −1, and a quotient a power −1. */
export type Tree =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "sum" | "product" | "min" | "max"; readonly operands: readonly Tree[] }
  | { readonly kind: "power"; readonly base: Tree; readonly exponent: Tree }
  | { readonly kind: "call"; readonly name: FunctionName; readonly argument: Tree };

const MINUS_ONE: Tree = { kind: "number", value: -1 };

/** Nested sums become one sum, and likewise products, so that how they were grouped does not matter. */
function joined(kind: "sum" | "product" | "min" | "max", ...parts: Tree[]): Tree {
  return { kind, operands: parts.flatMap((part) => (part.kind === kind ? part.operands : [part])) };
}

function signed(operator: string, operand: Tree): Tree {
  return operator === "-" ? joined("product", MINUS_ONE, operand) : operand;
}

/** The parser binds a sign more tightly than a power, but −x² is −(x²). */
function raised(base: jsep.Expression, exponent: Tree): Tree {
  if (base.type !== "UnaryExpression") return { kind: "power", base: treeOf(base), exponent };
  const { operator, argument } = base as jsep.UnaryExpression;
  return signed(operator, raised(argument, exponent));
}

function binary({ operator, left, right }: jsep.BinaryExpression): Tree {
  const second = treeOf(right);
  if (operator === "**") return raised(left, second);
  if (operator === "*") return joined("product", treeOf(left), second);
  if (operator === "/") return joined("product", treeOf(left), { kind: "power", base: second, exponent: MINUS_ONE });
  return joined("sum", treeOf(left), signed(operator, second));
}

function call({ callee, arguments: given }: jsep.CallExpression): Tree {
  const { name } = callee as jsep.Identifier;
  const operands = given.map(treeOf);
  if (name === "min" || name === "max") return joined(name, ...operands);
  return name === GROUP ? operands[0] : { kind: "call", name: name as FunctionName, argument: operands[0] };
}

function named({ name }: jsep.Identifier): Tree {
  if (name === "pi" || name === "e") return { kind: "number", value: name === "pi" ? Math.PI : Math.E };
  return { kind: "variable", name: name.slice(VARIABLE.length) };
}

function treeOf(expression: jsep.Expression): Tree {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case "Literal":
      return { kind: "number", value: Number(node.value) };
    case "Identifier":
      return named(node);
    case "UnaryExpression":
      return signed(node.operator, treeOf(node.argument));
    case "BinaryExpression":
      return binary(node);
    case "CallExpression":
      return call(node);
    default:
      throw new Error(`The tokens of an expression parsed as a ${node.type}.`);
  }
}

/** The expression begins at `start`, which may be after a label. */
export function parseExpression(source: string, scope: Scope, start = 0): Tree {
  const strict = tokenize(source, scope, start).map(({ text }) => text);
  return treeOf(jsep(strict.join(" ")));
}
