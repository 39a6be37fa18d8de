// A canonical form for expressions: a sorted sum of products, with like terms and constants merged. Products of sums
// are not expanded.

import { FUNCTIONS, power, rounded } from "../expression/functions.js";
import type { Tree } from "../expression/parse.js";
import type { Program, Step, Variable } from "./program.js";

/** A piece of an expression, both to print and to run. */
export interface Piece {
  readonly text: string;
  readonly program: Program;
}

interface Factor {
  /** Its text needs no further parentheses. */
  readonly base: Piece;
  readonly exponent: number;
}

export interface Term {
  readonly coefficient: number;
  readonly factors: readonly Factor[];
}

export interface Sum {
  readonly terms: readonly Term[];
  readonly constant: number;
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function constant(value: number): Sum {
  return { terms: [], constant: rounded(value) };
}

function isConstant(sum: Sum): boolean {
  return sum.terms.length === 0;
}

function single(base: Piece, exponent = 1): Sum {
  return { terms: [{ coefficient: 1, factors: [{ base, exponent }] }], constant: 0 };
}

/** The operands' programs, with `step` folding them into one. */
function folded(programs: readonly Program[], step: Step): Step[] {
  return programs.flatMap((program, i) => (i === 0 ? program : [...program, step]));
}

function termText({ coefficient, factors }: Term): string {
  const size = Math.abs(coefficient);
  const text = factors.map(({ base, exponent }) => {
    const powered = Math.abs(exponent) === 1 ? base.text : `${base.text}^${Math.abs(exponent)}`;
    return exponent < 0 ? `/${powered}` : `*${powered}`;
  });
  return `${size}${text.join("")}`.replace(/^1\*/, "");
}

function termProgram({ coefficient, factors }: Term): Program {
  const powers = factors.map(
    ({ base, exponent }): Program => (exponent === 1 ? base.program : [...base.program, ["raise", exponent]]),
  );
  const product = folded(powers, ["multiply"]);
  return coefficient === 1 ? product : [...product, ["times", coefficient]];
}

export function pieceOf(sum: Sum): Piece {
  if (isConstant(sum)) return { text: `${sum.constant}`, program: [["constant", sum.constant]] };
  const shown = sum.constant === 0 ? sum.terms : [...sum.terms, { coefficient: sum.constant, factors: [] }];
  const text = shown.map((term) => `${term.coefficient < 0 ? " - " : " + "}${termText(term)}`).join("");
  const program = folded(sum.terms.map(termProgram), ["add"]);
  if (sum.constant !== 0) program.push(["plus", sum.constant]);
  return { text: text.replace(/^ \+ /, "").replace(/^ - /, "-"), program };
}

/** The sum in parentheses, where it needs them as a factor or as part of a power. */
function parenthesized(sum: Sum): Piece {
  const piece = pieceOf(sum);
  const [first] = sum.terms;
  const isBare = first ? piece.text === first.factors[0].base.text : sum.constant >= 0;
  return isBare ? piece : { ...piece, text: `(${piece.text})` };
}

function add(sums: readonly Sum[]): Sum {
  const like = new Map<string, Term>();
  for (const { coefficient, factors } of sums.flatMap((sum) => sum.terms)) {
    const text = termText({ coefficient: 1, factors });
    like.set(text, { coefficient: coefficient + (like.get(text)?.coefficient ?? 0), factors });
  }
  const terms = [...like]
    .sort(([a], [b]) => compare(a, b))
    .map(([, term]) => ({ ...term, coefficient: rounded(term.coefficient) }))
    .filter(({ coefficient }) => coefficient !== 0);
  return { terms, constant: rounded(sums.reduce((total, sum) => total + sum.constant, 0)) };
}

function scaled(sum: Sum, factor: number): Sum {
  const terms = sum.terms.map((term) => ({ ...term, coefficient: factor * term.coefficient }));
  return add([{ terms, constant: factor * sum.constant }]);
}

/** Powers of one base merge only if that keeps the points where they are undefined: x·x does, but not x/x. */
function mergePowers(factors: readonly Factor[]): Factor[] {
  const merged: Factor[] = [];
  const isDivisor = ({ exponent }: Factor): number => Number(exponent < 0);
  const order = (a: Factor, b: Factor): number => isDivisor(a) - isDivisor(b) || compare(a.base.text, b.base.text);
  for (const factor of factors.toSorted((a, b) => order(a, b) || a.exponent - b.exponent)) {
    const isWhole = Number.isInteger(factor.exponent);
    const like = merged.findIndex((other) => isWhole && Number.isInteger(other.exponent) && order(other, factor) === 0);
    if (like < 0) merged.push(factor);
    else merged[like] = { base: factor.base, exponent: merged[like].exponent + factor.exponent };
  }
  return merged.sort((a, b) => order(a, b) || a.exponent - b.exponent);
}

function asTerm(sum: Sum): Term {
  return (sum.terms.length === 1 && sum.constant === 0 ? sum : single(parenthesized(sum))).terms[0];
}

function multiply(sums: readonly Sum[]): Sum {
  const number = sums.filter(isConstant).reduce((product, sum) => product * sum.constant, 1);
  const varying = sums.filter((sum) => !isConstant(sum));
  if (varying.length <= 1) return varying.length === 0 ? constant(number) : scaled(varying[0], number);
  const terms = varying.map(asTerm);
  const coefficient = terms.reduce((product, term) => product * term.coefficient, number);
  return add([{ terms: [{ coefficient, factors: mergePowers(terms.flatMap((term) => term.factors)) }], constant: 0 }]);
}

/** A whole power is distributed over the factors of a term, if that keeps the points where they are undefined. */
function raiseToConstant(base: Sum, exponent: number): Sum {
  const { coefficient, factors } = asTerm(base);
  const canDistribute = (factor: Factor): boolean =>
    (factor.exponent > 0 || exponent > 0) && (exponent === -1 || Number.isInteger(factor.exponent));
  if (!Number.isInteger(exponent) || !factors.every(canDistribute)) return single(parenthesized(base), exponent);
  const raised = factors.map((factor) => ({ ...factor, exponent: factor.exponent * exponent }));
  return add([{ terms: [{ coefficient: power(coefficient, exponent), factors: raised }], constant: 0 }]);
}

function raise(base: Sum, exponent: Sum): Sum {
  if (!isConstant(exponent)) {
    if (isConstant(base) && base.constant === rounded(Math.E)) return apply("exp", exponent);
    const [lower, upper] = [parenthesized(base), parenthesized(exponent)];
    return single({ text: `(${lower.text}^${upper.text})`, program: [...lower.program, ...upper.program, ["power"]] });
  }
  if (isConstant(base)) return constant(power(base.constant, exponent.constant));
  if (exponent.constant === 0 || exponent.constant === 1) return exponent.constant === 0 ? constant(1) : base;
  if (Math.abs(exponent.constant) === 0.5) return raise(apply("sqrt", base), constant(2 * exponent.constant));
  return raiseToConstant(base, exponent.constant);
}

function apply(name: keyof typeof FUNCTIONS, argument: Sum): Sum {
  if (isConstant(argument)) return constant(FUNCTIONS[name].value(argument.constant));
  const { text, program } = pieceOf(argument);
  return single({ text: `${name}(${text})`, program: [...program, [name]] });
}

function extreme(name: "min" | "max", sums: readonly Sum[]): Sum {
  if (sums.every(isConstant)) return constant(Math[name](...sums.map((sum) => sum.constant)));
  if (sums.length === 1) return sums[0];
  const pieces = sums.map(pieceOf).sort((a, b) => compare(a.text, b.text));
  const programs = pieces.map(({ program }) => program);
  return single({ text: `${name}(${pieces.map(({ text }) => text).join(", ")})`, program: folded(programs, [name]) });
}

export function canonicalSum(tree: Tree): Sum {
  switch (tree.kind) {
    case "number":
      return constant(tree.value);
    case "variable":
      return single({ text: tree.name, program: [[tree.name as Variable]] });
    case "sum":
      return add(tree.operands.map(canonicalSum));
    case "product":
      return multiply(tree.operands.map(canonicalSum));
    case "power":
      return raise(canonicalSum(tree.base), canonicalSum(tree.exponent));
    case "call":
      return apply(tree.name, canonicalSum(tree.argument));
    case "min":
    case "max":
      return extreme(tree.kind, tree.operands.map(canonicalSum));
  }
}
