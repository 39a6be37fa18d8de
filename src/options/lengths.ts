// The real lengths of the balls of `fit` and `fill`, and of the room around them.

import * as v from "valibot";
import { field, type Message, message } from "../input/message.js";
import { parseDecimal } from "../input/number.js";
import { asText, mustBe, optional, positiveNumber, type Schema } from "./values.js";

/** The lengths that `fit` and `fill` take, in the container's unit. */
export interface LengthOptions {
  /** The radius of equal balls. With `sizes`, `fit` takes it as that of the largest ball. */
  readonly radius?: number | string;
  /** Twice the radius, in its place. */
  readonly diameter?: number | string;
  /** The least distance between the surfaces of two balls. */
  readonly gap?: number | string;
  /** The least distance between a ball's surface and a wall or an obstacle. */
  readonly clearance?: number | string;
}

type Lengths = { readonly [Name in keyof LengthOptions]?: number };

const DISTANCE = "a length of 0 or more";
const distance: Schema<number> = v.pipe(
  asText(DISTANCE),
  v.check((given) => (parseDecimal(given) ?? -1) >= 0, mustBe(DISTANCE)),
  v.transform((given) => Number(parseDecimal(given))),
);

export const LENGTHS = {
  radius: optional(positiveNumber),
  diameter: optional(positiveNumber),
  gap: optional(distance),
  clearance: optional(distance),
};

/** The radius, whichever way it was given. */
export function radiusOf({ radius, diameter }: Lengths): number | undefined {
  return diameter === undefined ? radius : diameter / 2;
}

/** Refuses two of the options that give the size of the balls. */
export function oneSizeOf(given: Readonly<Record<string, unknown>>): Message | false {
  const [first, second] = Object.keys(given).filter((name) => given[name] !== undefined);
  return (
    second !== undefined &&
    message`${field(first)} and ${field(second)} both give the size of the balls. Keep one of them.`
  );
}
