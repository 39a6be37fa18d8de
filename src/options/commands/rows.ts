import * as v from "valibot";
import { COUNTS, DATABASE, LOOK, ONLY, PROBLEM } from "../fields.js";
import { schemaOf } from "../schema.js";
import { STUDY } from "../study.js";
import { choice, flag, mustBe, optional, path, type Schema, text } from "../values.js";

/** The options that choose rows. */
export const ROWS = {
  ...PROBLEM,
  ...STUDY,
  ...COUNTS,
  ...DATABASE,
  campaign: optional(text),
  against: optional(path),
  ...ONLY,
  sort: optional(text),
};

export const TABLE = schemaOf(ROWS);

export const EXPORT = schemaOf(ROWS);

export const EXPORT_FIGURE = schemaOf({
  ...EXPORT.fields,
  ...LOOK,
  format: optional(choice(["svg", "html"])),
  contacts: flag,
  legend: flag,
});

/** The first argument of `writePacking`. */
export const PACKING: Schema<unknown> = v.custom(
  (given) => v.is(v.object({ centers: v.array(v.array(v.number())), radius: v.number() }), given),
  mustBe("a packing with centers and a radius, as exportPacking returns"),
);
