// Expressions as people type them, rewritten in the strict form that the parser takes.

import { didYouMean, InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { message, type Subject } from "../input/message.js";
import { FUNCTIONS } from "./functions.js";

/** Where an expression stands, and which variables it may use. */
export interface Scope {
  /** What a message calls the expression, such as its option. */
  readonly subject: Subject;
  readonly variables: readonly string[];
  /** What to say about an unknown name, in place of the nearest known one. */
  readonly hint?: Subject;
  /** The variables that a word stands for, if it is not spelled exactly as one of them. */
  variablesIn?(word: string): readonly string[] | undefined;
}

export interface Token {
  readonly kind: "number" | "value" | "function" | "operator" | "(" | ")" | ",";
  readonly text: string;
  /** Where it was typed, counting from 0. */
  readonly position: number;
}

/** A function that returns its argument. It stands before plain parentheses, which the parser would drop. */
export const GROUP = "group";

/** It begins the token of a variable, so that the parser takes no variable for a word of JavaScript. */
export const VARIABLE = "$";

const CONSTANTS: readonly string[] = ["pi", "e"];
const CALLABLE: readonly string[] = [...Object.keys(FUNCTIONS), "min", "max"];
const LEXEME = /(?:\d+\.?\d*|\.\d+)(?:e[+−-]?\d+)?|(?:[^\P{L}π]|_)(?:[^\P{L}π]|[_\d])*|\*\*|\S/giu;
const SPELLINGS: ReadonlyMap<string, readonly string[]> = new Map([
  ["^", ["**"]],
  ["²", ["**", "2"]],
  ["³", ["**", "3"]],
  ["–", ["-"]],
  ["×", ["*"]],
  ["·", ["*"]],
  ["⋅", ["*"]],
  ["÷", ["/"]],
  ["π", ["pi"]],
  ["√", ["sqrt"]],
  ["ln", ["log"]],
]);

/** The words that no variable can have as its name, in any letter case. */
export const BUILT_IN_NAMES: readonly string[] = [...CONSTANTS, ...CALLABLE, "ln"];

type SyntaxFault = (position: number, defect: string, remedy: Subject) => InputError;

function kindOf(text: string): Token["kind"] | undefined {
  if (text === "(" || text === ")" || text === ",") return text;
  if (/^\.?\d/.test(text)) return "number";
  if (/^(\*\*|[-+*/])$/.test(text)) return "operator";
  if (CONSTANTS.includes(text)) return "value";
  return CALLABLE.includes(text) ? "function" : undefined;
}

function* typedTokens(source: string, scope: Scope, fault: SyntaxFault): Generator<Token> {
  for (const { 0: typed, index: position } of source.matchAll(LEXEME)) {
    const variables = scope.variables.includes(typed) ? [typed] : scope.variablesIn?.(typed);
    if (variables) {
      for (const name of variables) yield { kind: "value", text: VARIABLE + name, position };
      continue;
    }
    const word = typed.toLowerCase().replace("−", "-");
    for (const text of SPELLINGS.get(word) ?? [word]) {
      const kind = kindOf(text);
      if (kind) yield { kind, text, position };
      else if (/^[\p{L}_]/u.test(text)) {
        const known = [...scope.variables, ...CONSTANTS, ...CALLABLE];
        throw fault(position, `the unknown name "${typed}"`, scope.hint ?? didYouMean(typed, known));
      } else throw fault(position, `a stray "${text}"`, "The operators are + - * / ^ and round parentheses.");
    }
  }
}

function endsOperand(token: Token | undefined): boolean {
  return token?.kind === "number" || token?.kind === "value" || token?.kind === ")";
}

/** Where the operand that ends `tokens` begins. */
function startOfLastOperand(tokens: readonly Token[]): number {
  let start = tokens.length - 1;
  for (let open = 0; ; start--) {
    if (tokens[start].kind === ")") open++;
    if (tokens[start].kind === "(") open--;
    if (open === 0) return tokens[start].kind === "(" ? start - 1 : start;
  }
}

/** The `*` that is understood in `2x`, unless it could be read two ways. */
function impliedProduct(tokens: readonly Token[], next: Token, fault: SyntaxFault): Token {
  if (next.kind === "number") throw fault(next.position, "no operator", "Put one before the number.");
  if (tokens[startOfLastOperand(tokens) - 1]?.text === "/") {
    throw fault(next.position, "an ambiguous product", "Write 1/(2x) or (1/2)x rather than 1/2x.");
  }
  return { kind: "operator", text: "*", position: next.position };
}

/** The tokens of an expression, with every name known, every product explicit and every parenthesis matched. */
export function tokenize(source: string, scope: Scope, start = 0): Token[] {
  const { subject } = scope;
  const fault: SyntaxFault = (position, defect, remedy) =>
    new InputError(message`${subject} "${source}" has ${defect} at position ${position + 1}. ${remedy}`);
  if (source.length > LIMITS.expressionLength) {
    throw new InputError(message`${subject} has ${source.length} characters. The limit is ${LIMITS.expressionLength}.`);
  }
  const tokens: Token[] = [];
  const openCalls: Token[] = [];
  for (const token of typedTokens(source.slice(start).padStart(source.length), scope, fault)) {
    const { kind, text, position } = token;
    const previous = tokens.at(-1);
    const needsOperand = kind === ")" || kind === "," || (kind === "operator" && text !== "-" && text !== "+");
    if (previous?.kind === "function" && kind !== "(") {
      throw fault(position, `no "(" after ${previous.text}`, `Write ${previous.text}(x).`);
    }
    if (needsOperand && !endsOperand(previous)) {
      throw fault(position, "a missing value", "Put a number, a name or a parenthesis there.");
    }
    if (!needsOperand && kind !== "operator" && endsOperand(previous)) {
      tokens.push(impliedProduct(tokens, token, fault));
    }
    if (kind === "(") {
      if (previous?.kind !== "function") tokens.push({ kind: "function", text: GROUP, position });
      if (openCalls.push(tokens[tokens.length - 1]) > LIMITS.expressionDepth) {
        throw fault(position, "too deep a nesting", `The limit is ${LIMITS.expressionDepth}.`);
      }
    }
    if (kind === ")" && !openCalls.pop()) throw fault(position, 'an unmatched ")"', "Remove it.");
    if (kind === "," && !["min", "max"].includes(openCalls.at(-1)?.text ?? "")) {
      throw fault(position, "a comma", "Only min and max take several values, and a half is 0.5.");
    }
    tokens.push(token);
  }
  if (!endsOperand(tokens.at(-1))) {
    throw fault(
      source.length,
      "a missing value",
      `Give a whole expression, such as "${[...scope.variables.slice(0, 2), 1].join(" + ")}".`,
    );
  }
  const [unclosed] = openCalls;
  if (unclosed) throw fault(unclosed.position, 'an unclosed "("', 'Add its ")".');
  return tokens;
}
