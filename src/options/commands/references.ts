import { DATABASE, PROBLEM, referenceName } from "../fields.js";
import { schemaOf } from "../schema.js";

export const IMPORT_REFERENCE = schemaOf({ ...PROBLEM, ...DATABASE, reference: referenceName });

export const REFERENCES = schemaOf({ ...PROBLEM, ...DATABASE });
