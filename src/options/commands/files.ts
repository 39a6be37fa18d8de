import * as v from "valibot";
import { InputError, quote } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { itemsOf, parseDecimal } from "../../input/number.js";
import { DATABASE, PROBLEM, referenceName } from "../fields.js";
import { type GivenPacking, packingSource } from "../packing.js";
import { schemaOf } from "../schema.js";
import { asText, flag, mustBe, optional, parsedBy, type Schema } from "../values.js";

const shift: Schema<number[]> = parsedBy(asText('three lengths such as "-2,-2,0"'), (text): number[] => {
  const lengths = itemsOf(text).map(parseDecimal);
  if ([2, 3].includes(lengths.length) && lengths.every((each) => each !== undefined)) return lengths;
  throw new InputError(`is ${quote(text)}. Give three lengths, such as -2,-2,0, or two in the plane.`);
});

const CLAIM = { ...PROBLEM, ...DATABASE, shift: optional(shift) };

export const VERIFY = schemaOf(
  { ...CLAIM, rescale: flag },
  ({ rescale, container }) =>
    Boolean(rescale) && !container && message`${field("rescale")} needs ${field("container")}, to scale the file to.`,
);

export const VERIFY_DATABASE = schemaOf(DATABASE);

export const IMPORT = schemaOf(CLAIM);

export const IMPORT_BUNDLED = schemaOf({ container: PROBLEM.container, ...DATABASE });

/** The first argument of `importPackings`. */
export const FILES: Schema<(string | GivenPacking)[]> = v.array(packingSource, mustBe("a list of paths or packings"));

export const IMPORT_REFERENCE = schemaOf({ ...PROBLEM, ...DATABASE, reference: referenceName });

export const REFERENCES = schemaOf({ ...PROBLEM, ...DATABASE });
