import * as v from "valibot";
import { DATABASE, PROBLEM } from "../fields.js";
import { schemaOf } from "../schema.js";
import { mustBe, path, type Schema } from "../values.js";

export const VERIFY = schemaOf({ ...PROBLEM, ...DATABASE });

export const IMPORT = schemaOf({ ...PROBLEM, ...DATABASE });

export const IMPORT_BUNDLED = schemaOf({ container: PROBLEM.container, ...DATABASE });

/** The first argument of `importPackings`. */
export const FILES: Schema<string[]> = v.array(path, mustBe("a list of paths"));
