// Schemas for kinds of values. Each message continues a sentence that begins with the option's name.

import * as v from "valibot";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { parseDecimal } from "../input/number.js";
import { describe } from "./schema.js";

export type Schema<Output> = v.GenericSchema<unknown, Output>;

export function mustBe(expected: string): (issue: { readonly input: unknown }) => string {
  return ({ input }) => `is ${input === undefined ? "missing" : describe(input)}. It must be ${expected}.`;
}

export function optional<Output>(schema: Schema<Output>): Schema<Output | undefined> {
  return v.optional(schema);
}

/** One value or a list, as a repeatable flag gives. */
export function oneOrMore<Output>(schema: Schema<Output>): Schema<Output[]> {
  return v.pipe(
    v.unknown(),
    v.transform((given) => [given].flat()),
    v.array(schema),
  );
}

/** Passes a value on to a parser that throws `InputError`. */
export function parsedBy<Input, Output>(schema: Schema<Input>, parse: (value: Input) => Output): Schema<Output> {
  return v.pipe(
    schema,
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return parse(dataset.value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        addIssue({ message: error.reason });
        return NEVER;
      }
    }),
  );
}

export const text: Schema<string> = v.string(mustBe("a string"));

/** A string or a number, as it would be typed on the command line: 5 and "5" are the same. */
export function asText(expected: string): Schema<string> {
  return v.pipe(
    v.custom<string | number>((given) => typeof given === "string" || Number.isFinite(given), mustBe(expected)),
    v.transform(String),
  );
}

export const flag: Schema<boolean | undefined> = optional(v.boolean(mustBe("true or false")));

export function wholeNumber(least: number, most: number): Schema<number> {
  const expected = `a whole number from ${least} to ${most}`;
  // 1.000 may be one or a thousand.
  const numberIn = (given: string): number => (/\.\d{3}$/.test(given) ? undefined : parseDecimal(given)) ?? Number.NaN;
  const isAllowed = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return v.pipe(
    asText(expected),
    v.check((given) => isAllowed(numberIn(given)), mustBe(expected)),
    v.transform(numberIn),
  );
}

export const positiveNumber: Schema<number> = v.pipe(
  asText("a positive number"),
  v.check((given) => (parseDecimal(given) ?? 0) > 0, mustBe("a positive number")),
  v.transform((given) => Number(parseDecimal(given))),
);

/** One of some words, in any letter case. */
export function choice<const Word extends string>(words: readonly Word[]): Schema<Word> {
  return parsedBy(v.string(mustBe(`one of ${words.join(", ")}`)), (given) => {
    const word = words.find((known) => known.toLowerCase() === given.toLowerCase());
    if (word === undefined) throw new InputError(`is ${quote(given)}. ${didYouMean(given, words)}`);
    return word;
  });
}

export const path: Schema<string> = v.pipe(
  v.string(mustBe("the path of a file")),
  v.check((given) => !given.includes("\0"), "has a null character, which no path can have. Remove it."),
);

export const callback: Schema<((value: unknown) => void) | undefined> = optional(v.function(mustBe("a function")));

export const abortSignal: Schema<AbortSignal> = v.instance(AbortSignal, mustBe("an AbortSignal"));
