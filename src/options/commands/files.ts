import * as v from "valibot";
import { field, message } from "../../input/message.js";
import { DATABASE, PROBLEM } from "../fields.js";
import { schemaOf } from "../schema.js";
import { flag, mustBe, path, type Schema } from "../values.js";

export const VERIFY = schemaOf(
  { ...PROBLEM, ...DATABASE, rescale: flag },
  ({ rescale, container }) =>
    Boolean(rescale) && !container && message`${field("rescale")} needs ${field("container")}, to scale the file to.`,
);

export const VERIFY_DATABASE = schemaOf(DATABASE);

export const IMPORT = schemaOf({ ...PROBLEM, ...DATABASE });

export const IMPORT_BUNDLED = schemaOf({ container: PROBLEM.container, ...DATABASE });

/** The first argument of `importPackings`. */
export const FILES: Schema<string[]> = v.array(path, mustBe("a list of paths"));
