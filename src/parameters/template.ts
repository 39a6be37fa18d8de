import { evaluate, variablesOf } from "../expression/evaluate.js";
import { rounded } from "../expression/functions.js";
import { parseExpression, type Tree } from "../expression/parse.js";
import { InputError, quote } from "../input/input-error.js";
import { field, type Message, message } from "../input/message.js";
import type { Params } from "./parameters.js";

const BRACES = /\{([^{}]*)\}/g;

/** In JSON, the braces of an object are empty or have a quoted key inside. */
const BRACES_IN_JSON = /\{([^{}"]+)\}/g;

/** Braces that would give only some of a number's characters, as in `0.{k}`. In a speed, `2{a}` is a product. */
const PARTIAL_NUMBER = { speed: /\.\{|\d\.?e[+-]?\{/i, other: /(?:[\w}]|(?<!\.)\.)\{|\}(?:\w|\.(?!\.))/ };

/** Whether an option's value ends as a file's name does. No shape, formula or list of sizes ends so. */
export function isFileName(spec: string): boolean {
  return /\.[a-z]{2,}\s*$/i.test(spec);
}

/** Whether an option's value is the JSON of an object, as a program may give a container. */
export function isObjectSpec(spec: string): boolean {
  return spec.startsWith('{"');
}

/** Whether a value has any `{expression}`. */
export function hasExpression(spec: string): boolean {
  return spec.search(isObjectSpec(spec) ? BRACES_IN_JSON : /\{/) >= 0;
}

/** The text with a number in each pair of braces, which hides their commas from a parser of lists, and the way back. */
export function maskExpressions(text: string): { masked: string; unmask(part: string): string } {
  const hidden: string[] = [];
  const masked = text.replace(BRACES, (braces) => `{${hidden.push(braces) - 1}}`);
  return { masked, unmask: (part) => part.replace(BRACES, (_, index) => hidden[index]) };
}

/** The value of an option, in which each `{expression}` of the parameters stands for a number. */
export class Template {
  /** The parameters that it uses. */
  readonly names: readonly string[];
  readonly #subject: Message;
  /** The texts around the expressions. */
  readonly #texts: readonly string[];
  readonly #expressions: readonly { readonly source: string; readonly tree: Tree }[];
  readonly #isFormula: boolean;

  constructor(option: string, text: string, variables: readonly string[]) {
    const subject = message`${field(option)} ${quote(text)}`;
    const [isFile, isObject] = [isFileName(text), isObjectSpec(text)];
    // Without parameters, braces in a file's name are plain characters.
    const parts = isFile && variables.length === 0 ? [text] : text.split(isObject ? BRACES_IN_JSON : BRACES);
    this.#subject = subject;
    this.#isFormula = option === "speed" && !isFile;
    this.#texts = parts.filter((_, i) => i % 2 === 0);
    if (!isFile && !isObject && this.#texts.some((part) => /[{}]/.test(part))) {
      throw new InputError(
        message`${subject} has a brace that is unmatched, or inside other braces. Write it like {2*(a+1)}.`,
      );
    }
    if (!isFile && !isObject && PARTIAL_NUMBER[this.#isFormula ? "speed" : "other"].test(this.#texts.join("{}"))) {
      throw new InputError(message`${subject} has braces inside a number. Put all of the number in them, as in {2*a}.`);
    }
    const hint = variables.length === 0 ? message`Give its values, as in ${field("params", "NAME=1,2,3")}.` : undefined;
    const scope = { subject: message`In ${subject}, the expression`, variables, hint };
    this.#expressions = parts
      .filter((_, i) => i % 2 === 1)
      .map((source) => ({ source, tree: parseExpression(source.normalize(), scope) }));
    this.names = this.#expressions.flatMap(({ tree }) => variablesOf(tree));
  }

  fill(params: Params): string {
    const numbers = this.#expressions.map(({ source, tree }) => {
      const value = evaluate(tree, params);
      if (!Number.isFinite(value))
        throw new InputError(message`In ${this.#subject}, {${source}} is infinite or undefined.`);
      const number = tree.kind === "variable" ? value : rounded(value);
      // {a}^2 is the square of a, also if a is negative.
      return this.#isFormula ? `(${number})` : number;
    });
    return this.#texts.flatMap((text, i) => [text, numbers[i] ?? ""]).join("");
  }
}
