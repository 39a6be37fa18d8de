// The options that say where a problem's centers may be.

import * as v from "valibot";
import { WALL_KINDS } from "../problem/placement.js";
import { choice, mustBe, optional, type Schema } from "./values.js";

/** A file, the key of stored centers, or the centers themselves. */
export type FixedOption = string | readonly (readonly number[])[];

const isPoint = (given: unknown): boolean =>
  Array.isArray(given) && [2, 3].includes(given.length) && given.every(Number.isFinite);

const fixed: Schema<FixedOption> = v.custom<FixedOption>(
  (given) =>
    Array.isArray(given)
      ? given.length > 0 && given.every(isPoint)
      : typeof given === "string" && /^[^\0]+$/.test(given),
  mustBe("a file of centers, or a list of centers such as [[0, 0, 0.5]]"),
);

export const PLACEMENT = { walls: optional(choice(WALL_KINDS)), fixed: optional(fixed) };
