import { field, message } from "../../input/message.js";
import { DATABASE, TEMPORAL } from "../fields.js";
import { schemaOf } from "../schema.js";
import { callback, flag, optional, path, text } from "../values.js";

export const STATUS = schemaOf({ ...DATABASE, name: optional(text) });

export const STOP = schemaOf({ ...DATABASE, ...TEMPORAL });

export const COPY = schemaOf(
  { ...DATABASE, to: path, merge: flag, prefix: optional(text) },
  ({ merge = false, prefix }) =>
    !merge &&
    prefix !== undefined &&
    message`${field("prefix")} names the campaigns of a merge. Add ${field("merge")}.`,
);

export const RENAME = schemaOf({ ...DATABASE });

export const DELETE = schemaOf(
  { ...DATABASE, keepBest: flag, yes: flag, confirm: optional(callback) },
  ({ keepBest = false, yes = false }) =>
    keepBest &&
    yes &&
    message`${field("keepBest")} keeps the best-known packings, and ${field("yes")} deletes them. Give only one.`,
);
