// A request from a table names its problems by their keys, because their files and options are no longer at hand.

import { checkCaseCount } from "../../campaign/campaign.js";
import { InputError, quote } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { IMPORT_REFERENCE } from "../../options/commands/files.js";
import { SWEEP } from "../../options/commands/run.js";
import { PROBLEM } from "../../options/fields.js";
import { parseField, parseOptions } from "../../options/schema.js";
import { oneOrMore, path, text } from "../../options/values.js";
import { checkMassMix } from "../../problem/mix.js";
import type { Problem } from "../../problem/problem.js";
import { checkSizesMatch } from "../../problem/sizes.js";
import { findProblems, studyOf, theOnly } from "../../resolve/problems.js";
import { checkGrid } from "../../speed/check.js";
import { defaultName } from "../campaign-name.js";
import { type ImportReferenceOptions, importReference, importReferenceFor } from "../references.js";
import type { RunResult } from "../run.js";
import { effortOf } from "../run-request.js";
import { type SweepOptions, settingsOf, startCampaign } from "../sweep.js";
import type { Options } from "./context.js";

/** `readAs` says how to read a file, which may be a reference. */
const NAMING_OPTIONS = [...Object.keys(PROBLEM).filter((name) => name !== "readAs"), "params", "file"];

async function storedProblems(given: unknown, options: Options, db: string | undefined): Promise<Problem[]> {
  const other = NAMING_OPTIONS.find((name) => options[name] !== undefined);
  if (other)
    throw new InputError(message`${field(other)} and ${field("problem")} both name the problem. Give only one.`);
  const keys = new Set(parseField("problem", oneOrMore(text), given));
  const problems = await findProblems(db, ({ key }) => keys.has(key), String);
  const missing = [...keys].find((wanted) => !problems.some(({ key }) => key === wanted));
  if (keys.size > 0 && missing === undefined) return problems;
  throw new InputError(
    message`${field("problem")} ${quote(missing ?? "")} is not stored. /api/problems lists the keys.`,
  );
}

export async function sweepStored(keys: unknown, given: SweepOptions): Promise<RunResult> {
  const options = parseOptions(SWEEP, given);
  const problems = await storedProblems(keys, options, options.db);
  const { n: counts, name, roundSize } = options;
  if (options.start)
    throw new InputError(message`${field("start")} needs ${field("container")} in place of ${field("problem")}.`);
  if (!counts) throw new InputError(message`A sweep needs ${field("n")}, as in ${field("n", "2..30")}.`);
  checkCaseCount(problems.length, counts.length);
  const settings = settingsOf({ ...options, speed: problems.find(({ speed }) => speed)?.speed });
  for (const { sizes, container } of problems) {
    checkSizesMatch(sizes, counts);
    checkMassMix(sizes, counts);
    if (settings.grid) checkGrid(settings.grid, container);
  }
  const naming = name === undefined ? defaultName({ problems, settings }, studyOf({}), counts) : { name };
  const campaign = { ...naming, problems, combinations: [], counts, settings, effort: effortOf(options), roundSize };
  return startCampaign([campaign], options);
}

export async function importOnRequest({ file, problem, ...options }: Options, db: string | undefined): Promise<object> {
  const source = parseField("file", path, file);
  const given = { ...options, db } as unknown as ImportReferenceOptions;
  if (problem === undefined) return importReference(source, given);
  const values = parseOptions(IMPORT_REFERENCE, given);
  return importReferenceFor(theOnly(await storedProblems(problem, options, db), "problem"), source, values);
}
