import * as v from "valibot";
import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import { parseDecimal } from "../../input/number.js";
import { CONTROL, PROBLEM, SETTINGS, SOLVING } from "../fields.js";
import { LENGTHS, oneSizeOf } from "../lengths.js";
import { schemaOf } from "../schema.js";
import { STUDY } from "../study.js";
import { asText, callback, choice, mustBe, optional, type Schema, wholeNumber } from "../values.js";

const DENSITY = "a share between 0 and 1, such as 0.55";
const density: Schema<number> = v.pipe(
  asText(DENSITY),
  v.check((given) => (parseDecimal(given) ?? 0) > 0 && Number(parseDecimal(given)) < 1, mustBe(DENSITY)),
  v.transform((given) => Number(parseDecimal(given))),
);

export const PROFILE_DIRECTIONS = ["radial", "x", "y", "z"] as const;
/** A profile goes by the distance from the container's axis, or by a coordinate. */
export type ProfileDirection = (typeof PROFILE_DIRECTIONS)[number];

export const FILL = schemaOf(
  {
    ...CONTROL,
    container: PROBLEM.container,
    ...LENGTHS,
    sizes: PROBLEM.sizes,
    readAs: PROBLEM.readAs,
    n: optional(wholeNumber(1, LIMITS.unstoredBalls)),
    density: optional(density),
    seed: SETTINGS.seed,
    profile: optional(choice(PROFILE_DIRECTIONS)),
    threads: SOLVING.threads,
    onProgress: SOLVING.onProgress,
  },
  ({ radius, diameter, sizes }) => oneSizeOf({ radius, diameter, sizes }),
  ({ n, density }) =>
    n !== undefined &&
    density !== undefined &&
    message`${field("n")} and ${field("density")} both give the number of balls. Keep one of them.`,
  ({ radius, diameter, sizes, n, gap }) =>
    (radius ?? diameter ?? sizes) === undefined &&
    (n === undefined || Boolean(gap)) &&
    message`A bed${gap ? " with a gap" : ""} needs the size of its balls. Add ${field("radius")} or ${field("sizes")}.`,
);

const number = optional(asText("a number, or an expression in braces"));

/** In an ensemble these may be expressions of the parameters. `FILL` checks their values for each combination. */
export const BED_NUMBERS = {
  radius: number,
  diameter: number,
  gap: number,
  clearance: number,
  n: number,
  density: number,
};

export const ENSEMBLE = schemaOf({
  ...FILL.fields,
  ...BED_NUMBERS,
  params: STUDY.params,
  realizations: optional(wholeNumber(1, LIMITS.cases)),
  onBed: callback,
});
