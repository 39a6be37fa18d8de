// The options that may name several problems: parameters, and lists of speeds and of sizes.

import * as v from "valibot";
import { InputError, quote } from "../input/input-error.js";
import { isFileName, maskExpressions } from "../parameters/template.js";
import { namesDistribution } from "./distribution.js";
import { describe } from "./schema.js";
import { parseSizes, type SizesChoice } from "./sizes.js";
import { mustBe, oneOrMore, optional, parsedBy, type Schema, text } from "./values.js";

const isValue = (given: unknown): given is string | number => typeof given === "string" || typeof given === "number";

function entriesOf(given: unknown): [string, unknown][] {
  if (Object.prototype.toString.call(given) === "[object Object]") return Object.entries(given as object);
  return [given].flat().map((item) => {
    const [, name, values] = (typeof item === "string" && /^([^=]*)=(.*)$/s.exec(item)) || [];
    if (name !== undefined) return [name, values];
    throw new InputError(`has ${describe(item)}. Give a name and its values, as in q=0.3..0.9:0.1.`);
  });
}

/** A map from names to values, or texts such as `q=0.3,0.5`. It gives each parameter's values as text. */
const params: Schema<Record<string, string>> = parsedBy(v.unknown(), (given) => {
  const parameters = new Map<string, string>();
  for (const [typed, values] of entriesOf(given)) {
    const name = typed.trim().normalize();
    const items = [values].flat();
    if (parameters.has(name)) throw new InputError(`gives ${name} twice. Join its values with commas.`);
    if (items.length === 0 || !items.every(isValue)) {
      throw new InputError(
        `gives ${name} no values. Give it a number, a range such as "0.3..0.9:0.1", or a list of those.`,
      );
    }
    const doubtful = items.length > 1 && items.find((item) => /^\d+,\d+$/.test(String(item)));
    if (doubtful)
      throw new InputError(`has ${describe(doubtful)}, which may be one value or two. Write a half as 0.5.`);
    parameters.set(name, items.join());
  }
  return Object.fromEntries(parameters);
});

const speeds: Schema<string[]> = v.pipe(oneOrMore(text), v.nonEmpty("is an empty list. Leave it out."));

function parsed(spec: string): SizesChoice | undefined {
  try {
    return parseSizes(spec);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether a text gives unequal balls by itself. With expressions in it, only its form can tell. */
function standsAlone(spec: string): boolean {
  const { masked } = maskExpressions(spec);
  if (isFileName(spec)) return true;
  return spec.includes("{") ? /,|\.\./.test(masked) || namesDistribution(spec) : parsed(spec)?.sizes !== undefined;
}

/** A list is either the parts of one problem's sizes, as [1, 1, 2.5] is, or the sizes of several problems. */
function problemsIn(items: readonly string[]): string[] {
  if (items.length === 1) return [...items];
  const doubtful = items.find((item) => /^\d+,\d+(:\d+)?$/.test(item));
  if (doubtful) throw new InputError(`has ${quote(doubtful)}, which may be one size or two. Write a half as 0.5.`);
  const joined = items.join();
  const hasList = items.some((item) => /[\d}%],[\d{]/.test(maskExpressions(item).masked));
  const isOne =
    !hasList &&
    (joined.includes("{")
      ? !items.some((item) => namesDistribution(item) || maskExpressions(item).masked.includes(","))
      : parsed(joined) !== undefined);
  if (!isOne) return hasList || items.some(standsAlone) ? [...items] : [joined];
  if (!items.every(standsAlone)) return [joined];
  throw new InputError(
    `may be one problem or ${items.length}. For one, write ${quote(joined)}. For several, put each in a list of its own, as in [["${items[0]}"], ["${items[1]}"]].`,
  );
}

/** It gives the sizes of each problem as text. A list inside the list is always one problem. */
const sizeLists: Schema<string[]> = parsedBy(
  v.pipe(
    oneOrMore(
      v.custom<string | number | (string | number)[]>(
        (given) => [given].flat().every(isValue),
        mustBe('sizes such as "1:30%,0.5:70%", a file, or a list of those'),
      ),
    ),
    v.nonEmpty("is an empty list. Leave it out."),
  ),
  (items) => (items.some(Array.isArray) ? items.map(String) : problemsIn(items.map(String))),
);

/** With a list of containers, these give a study: every container with every speed, all sizes and each combination. */
export const STUDY = { speed: optional(speeds), sizes: optional(sizeLists), params: optional(params) };
