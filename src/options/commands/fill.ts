import * as v from "valibot";
import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import { parseDecimal } from "../../input/number.js";
import { CONTROL, PROBLEM, SETTINGS, SOLVING } from "../fields.js";
import { LENGTHS, oneSizeOf } from "../lengths.js";
import { schemaOf } from "../schema.js";
import { asText, mustBe, optional, type Schema, wholeNumber } from "../values.js";

const DENSITY = "a share between 0 and 1, such as 0.55";
const density: Schema<number> = v.pipe(
  asText(DENSITY),
  v.check((given) => (parseDecimal(given) ?? 0) > 0 && Number(parseDecimal(given)) < 1, mustBe(DENSITY)),
  v.transform((given) => Number(parseDecimal(given))),
);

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
