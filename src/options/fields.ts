// Each option that several commands or front ends share, defined once.

import * as v from "valibot";
import { UNTIL_STATES } from "../campaign/effort.js";
import { MAXIMIZED_FIELDS } from "../campaign/objective.js";
import { type Only, SUBSET_NAMES } from "../campaign/selection.js";
import { InputError, quote } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { HIT_TOLERANCE, METHODS } from "../problem/batch.js";
import { containers } from "./container.js";
import { parseCounts } from "./counts.js";
import { parseDuration } from "./duration.js";
import { PLACEMENT } from "./placement.js";
import { ReadAs } from "./read-as.js";
import { parseField } from "./schema.js";
import { STUDY } from "./study.js";
import {
  abortSignal,
  asText,
  callback,
  choice,
  flag,
  mustBe,
  oneOrMore,
  optional,
  parsedBy,
  path,
  positiveNumber,
  type Schema,
  text,
  wholeNumber,
} from "./values.js";

/** A list of radii is the same as their text. */
const sizes: Schema<string> = v.pipe(
  oneOrMore(asText('sizes such as "1:30%,0.5:70%", a file, or a list of radii')),
  v.nonEmpty("is an empty list. Leave it out."),
  v.check(
    (items) => items.length === 1 || !items.some((item) => item.includes(",")),
    "is a list, so each item must be one size.",
  ),
  v.transform((items) => items.join()),
);

const readAs: Schema<ReadAs> = parsedBy(oneOrMore(text), (given) => new ReadAs(given.join(",")));

export const counts: Schema<number[]> = parsedBy(
  oneOrMore(asText('a number, a list or a range such as "2..50"')),
  (given) => parseCounts(given.join(",")),
);

/** In seconds. */
export const duration: Schema<number> = parsedBy(
  v.custom<string | number>(
    (given) => typeof given === "string" || typeof given === "number",
    mustBe('a number of seconds, or a duration such as "10m"'),
  ),
  parseDuration,
);

/** One seed. A range or a list looks like several, but would be the name of one. */
const seed: Schema<string> = v.pipe(
  asText("a number or a word"),
  v.trim(),
  v.nonEmpty("is empty. Give any number or word."),
  v.check(
    (given) => !/^-?\d+\s*(\.\.|[,;\s])[\d\s.,;:-]+$/.test(given),
    ({ input }) =>
      `is ${quote(input)}, but a command takes one seed. Run it once for each, with ${Number.parseInt(input, 10)} first.`,
  ),
);

/** The name that a user gives to a campaign or a reference. */
function nameOf(what: string): Schema<string> {
  return v.pipe(
    text,
    v.regex(/\S/, `is empty. Give the ${what} a name.`),
    v.maxLength(LIMITS.nameLength, ({ input }) => `has ${input.length} characters. The limit is ${LIMITS.nameLength}.`),
    v.regex(/^\P{Cc}*$/u, "has a line break or another control character. Remove it."),
  );
}

export const newCampaignName: Schema<string> = nameOf("campaign");

export const ownerName: Schema<string> = v.pipe(nameOf("owner"), v.trim());

export const referenceName: Schema<string> = v.pipe(nameOf("reference"), v.normalize());

const only: Schema<Only> = parsedBy(oneOrMore(asText('a word such as "behind", or a range of n')), (given) => {
  const typed = given.join(",").trim();
  return /^\d/.test(typed) ? parseField("only", counts, typed) : parseField("only", choice(SUBSET_NAMES), typed);
});

/** Radii are compared within this, so closer values of a parameter could not be told apart. */
const LEAST_TOLERANCE = HIT_TOLERANCE;

const TEMPORAL_PORT = 7233;

/** The address of a Temporal server as HOST:PORT. */
export function parseAddress(text: string): string {
  const [, host, port = TEMPORAL_PORT] = text.trim().match(/^([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?$/i) ?? [];
  if (host && Number(port) >= 1 && Number(port) <= 65_535) return `${host}:${port}`;
  // What comes before an @ may be a password.
  const shown = text.replace(/.*@/s, "…@");
  throw new InputError(`"${shown}" is not the address of a Temporal server. Give HOST:PORT, as in node1:7233.`);
}

/** HOST:PORT, or whether to use the server in Temporal's own settings. */
const temporal: Schema<string | boolean> = parsedBy(
  v.custom<string | boolean>(
    (given) => typeof given === "string" || typeof given === "boolean",
    mustBe('an address such as "node1:7233", or true'),
  ),
  (given) => (typeof given === "string" ? parseAddress(given) : given),
);

export const DATABASE = { db: optional(path) };

export const PROBLEM = {
  container: optional(containers),
  speed: optional(text),
  sizes: optional(sizes),
  ...PLACEMENT,
  readAs: optional(readAs),
};

export const COUNTS = { n: optional(counts) };

export const SETTINGS = { method: optional(choice(METHODS)), seed: optional(seed), grid: optional(positiveNumber) };

export const RESTARTS = { restarts: optional(wholeNumber(1, LIMITS.restarts)) };

/** The limits that end a run without a count of restarts. */
export const STOPPING = { time: optional(duration), untilHits: optional(wholeNumber(1, LIMITS.restarts)) };

export const ONLY = { only: optional(only) };

/** Which cases a run works on, and when each is done. */
export const AIM = {
  ...ONLY,
  until: optional(choice(UNTIL_STATES)),
  maximize: optional(choice(MAXIMIZED_FIELDS)),
  tolerance: optional(
    v.pipe(
      positiveNumber,
      v.check(
        (share) => share >= LEAST_TOLERANCE && share < 1,
        mustBe(`a share of the range, from ${LEAST_TOLERANCE} to below 1`),
      ),
    ),
  ),
};

/** How a campaign uses a fleet. */
export const SCHEDULING = {
  cpuTime: optional(duration),
  weight: optional(
    v.pipe(
      positiveNumber,
      v.check(
        (given) => given >= 1 / LIMITS.weight && given <= LIMITS.weight,
        mustBe(`from ${1 / LIMITS.weight} to ${LIMITS.weight}`),
      ),
    ),
  ),
  roundSize: optional(wholeNumber(1, LIMITS.restarts)),
};

export const TEMPORAL = { temporal: optional(temporal) };

/** How a caller stops a long command, and hears from it. */
export const CONTROL = { signal: optional(abortSignal), onNotice: callback };

/** What every command that solves takes. */
export const SOLVING = {
  ...DATABASE,
  ...STOPPING,
  ...TEMPORAL,
  ...CONTROL,
  fromBest: flag,
  threads: optional(wholeNumber(1, LIMITS.threads)),
  onProgress: callback,
};

/** The options that a campaign file can hold. Its keys are these in kebab case. */
export const CAMPAIGN = {
  ...PROBLEM,
  ...STUDY,
  ...COUNTS,
  name: optional(newCampaignName),
  ...SETTINGS,
  ...RESTARTS,
  ...STOPPING,
  ...AIM,
  ...SCHEDULING,
};

/** How a picture looks. The renderer reads the values, since it also reads them in the browser. */
export const LOOK = {
  view: optional(asText('two angles such as "32,20"')),
  color: optional(asText("a word")),
  cut: optional(asText('a plane such as "z=0.25"')),
};
