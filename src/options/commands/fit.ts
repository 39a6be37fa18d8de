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
  ({ fixed, n }) =>
    fixed !== undefined &&
    n !== undefined &&
    message`With ${field("n")}, a fit changes the container's size, and centers cannot be ${field("fixed")} in that. Leave out ${field("n")} to find how many balls fit, or use a sweep to find the largest radius.`,
  ({ walls, clearance }) =>
    walls === "centers" &&
    Boolean(clearance) &&
    message`${field("clearance")} keeps balls off the walls, and ${field("walls", "centers")} lets them cross. Leave one out.`,
  ({ vary, temporal }) =>
    vary !== undefined &&
    Boolean(temporal) &&
    message`${field("vary")} runs its short trials in this process, so it takes no ${field("temporal")}.`,
);
