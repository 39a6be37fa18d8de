// The parameters of the HTTP API.

import * as v from "valibot";
import { didYouMean, InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { counts, PROBLEM } from "./fields.js";
import { parseOptions, schemaOf, type ValuesOf } from "./schema.js";
import { optional, type Schema, text, wholeNumber } from "./values.js";

/** Each range may stand for thousands of values, so their number bounds the work that one request can ask for. */
const MOST_RANGES = 20;
const MOST_IMPROVEMENTS = 500;
const LARGEST_ID = 2 ** 31 - 1;

/** The parameters that a request may give more than once. */
const REPEATABLE: readonly string[] = ["container"];

const rangesIn = (given: string): number => given.split("..").length - 1;

const boundedCounts: Schema<number[]> = v.pipe(
  text,
  v.check(
    (given) => rangesIn(given) <= MOST_RANGES,
    ({ input }) => `has ${rangesIn(input)} ranges. The limit is ${MOST_RANGES} in a request.`,
  ),
  v.transform((given): unknown => given),
  counts,
);

const { container, speed, sizes, walls } = PROBLEM;
const CASES = {
  problem: optional(text),
  container,
  speed,
  sizes,
  walls,
  fixed: optional(text),
  n: optional(boundedCounts),
};

export const TABLE_QUERY = { ...CASES, family: optional(text), problemsOf: optional(text), campaign: optional(text) };

export const PACKING_QUERY = { ...CASES, id: optional(wholeNumber(1, LARGEST_ID)) };

export const IMPROVEMENTS_QUERY = { limit: optional(wholeNumber(1, MOST_IMPROVEMENTS)), campaign: optional(text) };

/** Validates the parameters of a request. An unknown one is an error, since it would filter nothing. */
export function parseQuery<Fields extends v.ObjectEntries>(fields: Fields, query: URLSearchParams): ValuesOf<Fields> {
  const known = Object.keys(fields);
  const given: Record<string, string | string[]> = {};
  for (const name of new Set(query.keys())) {
    if (!known.includes(name)) {
      const hint = known.length > 0 ? didYouMean(name, known) : "This route takes none.";
      throw new InputError(`There is no parameter "${name}". ${hint}`, { field: name });
    }
    const values = query.getAll(name);
    if (values.some((value) => value.trim() === "")) {
      throw new InputError(message`${field(name)} is empty. Give it a value, or leave it out.`);
    }
    if (values.length > 1 && !REPEATABLE.includes(name)) {
      throw new InputError(message`${field(name)} is given ${values.length} times. Give it once.`);
    }
    given[name] = values.length > 1 ? values : values[0];
  }
  return parseOptions<object, Fields>(schemaOf(fields), given);
}
