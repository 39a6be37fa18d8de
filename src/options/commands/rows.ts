import * as v from "valibot";
import { COUNTS, DATABASE, LOOK, PROBLEM } from "../fields.js";
import { schemaOf } from "../schema.js";
import { STUDY } from "../study.js";
import { choice, flag, mustBe, optional, path, type Schema, text } from "../values.js";

export const TABLE = schemaOf({
  ...PROBLEM,
  ...STUDY,
  ...COUNTS,
  ...DATABASE,
  campaign: optional(text),
  against: optional(path),
});

export const EXPORT = schemaOf({ ...PROBLEM, ...STUDY, ...COUNTS, ...DATABASE });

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
