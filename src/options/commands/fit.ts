import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import { parseCounts } from "../counts.js";
import { PROBLEM, SETTINGS, SOLVING } from "../fields.js";
import { LENGTHS, oneSizeOf } from "../lengths.js";
import { schemaOf } from "../schema.js";
import { asText, flag, optional, parsedBy, text } from "../values.js";

export const FIT = schemaOf(
  {
    ...PROBLEM,
    ...SETTINGS,
    ...SOLVING,
    ...LENGTHS,
    n: optional(parsedBy(asText("a number of balls"), (given) => parseCounts(given, LIMITS.unstoredBalls))),
    vary: optional(text),
    withPacking: flag,
  },
  ({ radius, diameter }) => oneSizeOf({ radius, diameter }),
  ({ speed }) =>
    speed !== undefined && message`A fit measures Euclidean lengths, so it takes no ${field("speed")}. Use a sweep.`,
  ({ vary, temporal }) =>
    vary !== undefined &&
    Boolean(temporal) &&
    message`${field("vary")} runs its short trials in this process, so it takes no ${field("temporal")}.`,
);
