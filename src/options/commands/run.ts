import { field, message } from "../../input/message.js";
import { AIM, CAMPAIGN, COUNTS, RESTARTS, SCHEDULING, SOLVING } from "../fields.js";
import { packingSources } from "../packing.js";
import { type Rule, schemaOf, type ValuesOf } from "../schema.js";
import { callback, flag, optional, path } from "../values.js";

const RUN = { ...SOLVING, ...RESTARTS, ...AIM, ...SCHEDULING, detach: flag, onStart: callback };

/** The validated options that `sweep` and `resume` share. */
export type RunValues = ValuesOf<typeof RUN>;

const RUN_RULES: Rule<RunValues>[] = [
  ({ detach = false, temporal }) =>
    detach && !temporal && message`${field("detach")} leaves a run to a cluster, so it needs ${field("temporal")}.`,
  ({ detach = false, threads }) =>
    detach &&
    threads !== undefined &&
    message`${field("detach")} leaves nothing running here, so it takes no ${field("threads")}. Give them to a worker.`,
];

export const SWEEP = schemaOf(
  { ...CAMPAIGN, ...RUN, file: optional(path), start: optional(packingSources) },
  ...RUN_RULES,
);

export const RESUME = schemaOf({ ...COUNTS, ...RUN }, ...RUN_RULES);
