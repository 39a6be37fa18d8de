import * as v from "valibot";
import { field, message } from "../../input/message.js";
import { COUNTS, DATABASE, LOOK, ONLY, PROBLEM } from "../fields.js";
import { packingSource } from "../packing.js";
import { schemaOf } from "../schema.js";
import { STUDY } from "../study.js";
import { choice, flag, mustBe, oneOrMore, optional, path, positiveNumber, type Schema, text } from "../values.js";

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

const MOST_COLUMNS = 50;

const names: Schema<string[]> = v.pipe(
  oneOrMore(text),
  v.transform((given) => given.flatMap((each) => each.split(/[\s,]+/)).filter((name) => name !== "")),
  v.nonEmpty("is empty. Give names such as n,radius,density."),
  v.maxLength(MOST_COLUMNS, `has more than ${MOST_COLUMNS} names. Give fewer.`),
);

/** The options that choose a table's columns. */
export const LAYOUT = { columns: optional(names), pivot: optional(text) };

export const TABLE = schemaOf({ ...ROWS, ...LAYOUT });

export const PLOT = schemaOf(
  {
    ...ROWS,
    beds: optional(
      v.custom<string | object>(
        (given) => v.is(path, given) || (typeof given === "object" && given !== null),
        mustBe("the path of a file or a folder, or what fill returns"),
      ),
    ),
    x: optional(text),
    y: optional(text),
    z: optional(text),
    width: optional(
      v.pipe(
        positiveNumber,
        v.check((width) => width >= 60 && width <= 300, mustBe("a number of millimeters from 60 to 300")),
      ),
    ),
  },
  ({ beds, ...others }) => {
    const given = Object.entries(others).find(([name, value]) => name in ROWS && value !== undefined);
    return (
      beds !== undefined &&
      given !== undefined &&
      message`${field("beds")} gives all the rows, so it takes no ${field(given[0])}.`
    );
  },
);

export const COMPARE = schemaOf(DATABASE);

export const ARCHIVE = schemaOf({ ...ROWS, out: path });

export const EXPORT = schemaOf(ROWS);

export const EXPORT_FIGURE = schemaOf(
  {
    ...EXPORT.fields,
    ...LOOK,
    format: optional(choice(["svg", "html", "dxf"])),
    contacts: flag,
    axes: flag,
    labels: flag,
    legend: flag,
    packing: optional(packingSource),
  },
  ({ packing, n, campaign, against, only, sort, params }) => {
    const given = Object.entries({ n, campaign, against, only, sort, params }).find(([, value]) => value !== undefined);
    return (
      packing !== undefined &&
      given !== undefined &&
      message`${field(given[0])} chooses stored packings, so it does not go with ${field("packing")}.`
    );
  },
);

/** The first argument of `writePacking`. */
export const PACKING: Schema<unknown> = v.custom(
  (given) => v.is(v.object({ centers: v.array(v.array(v.number())), radius: v.number() }), given),
  mustBe("a packing with centers and a radius, as exportPacking returns"),
);
