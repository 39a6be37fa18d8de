import * as v from "valibot";
import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import { parseDecimal } from "../../input/number.js";
import { CONTROL, PROBLEM, SETTINGS, SOLVING } from "../fields.js";
import { schemaOf } from "../schema.js";
import { asText, mustBe, optional, positiveNumber, type Schema, wholeNumber } from "../values.js";

const DENSITY = "a share between 0 and 1, such as 0.55";
const density: Schema<number> = v.pipe(
  asText(DENSITY),
  v.check((given) => (parseDecimal(given) ?? 0) > 0 && Number(parseDecimal(given)) < 1, mustBe(DENSITY)),
  v.transform((given) => Number(parseDecimal(given))),
);

const GAP = "a length of 0 or more";
const gap: Schema<number> = v.pipe(
  asText(GAP),
  v.check((given) => (parseDecimal(given) ?? -1) >= 0, mustBe(GAP)),
  v.transform((given) => Number(parseDecimal(given))),
);

export const FILL = schemaOf(
  {
    ...CONTROL,
    container: PROBLEM.container,
    radius: optional(positiveNumber),
    sizes: PROBLEM.sizes,
    readAs: PROBLEM.readAs,
    n: optional(wholeNumber(1, LIMITS.unstoredBalls)),
    density: optional(density),
    gap: optional(gap),
    seed: SETTINGS.seed,
    onProgress: SOLVING.onProgress,
  },
  ({ radius, sizes }) =>
    radius !== undefined &&
    sizes !== undefined &&
    message`${field("radius")} and ${field("sizes")} both give the size of the balls. Keep one of them.`,
  ({ n, density }) =>
    n !== undefined &&
    density !== undefined &&
    message`${field("n")} and ${field("density")} both give the number of balls. Keep one of them.`,
  ({ radius, sizes, n, gap }) =>
    (radius ?? sizes) === undefined &&
    (n === undefined || Boolean(gap)) &&
    message`A bed${gap ? " with a gap" : ""} needs the size of its balls. Add ${field("radius")} or ${field("sizes")}.`,
);
