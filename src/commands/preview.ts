// Checks the options of a form as its command would, without running it.

import type { Checked } from "../formats/problem-spec.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { InputError, textOf } from "../input/input-error.js";
import { FIT } from "../options/commands/fit.js";
import { SWEEP } from "../options/commands/run.js";
import { parseField, parseOptions } from "../options/schema.js";
import { variantsOf } from "../problem/study.js";
import { drawContainer } from "../render/draw-container.js";
import { loadVariants, studyOf } from "../resolve/problems.js";
import type { FieldError, FormCommand, Preview } from "../server/forms.js";
import { askedFit } from "./fit.js";
import { checkRun, runRequestOf } from "./run-request.js";
import { campaignRequestOf } from "./sweep.js";

type Options = Readonly<Record<string, unknown>>;
type Accepted = Pick<Preview, "campaign"> & { readonly container: Container };

/** An error in reading an option's value belongs to that option, even if its message names only a file. */
const blamingField: Checked = (field, read) => {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && !error.field ? new InputError(textOf(error), { field }) : error;
  }
};

async function checkSweep(options: Options): Promise<Accepted> {
  const values = parseOptions(SWEEP, options as object);
  const request = await campaignRequestOf(values, blamingField);
  // Whether a cluster answers is for the start to find out.
  await checkRun({ ...runRequestOf(values), cluster: undefined }, request, values.db);
  const { name, problems, counts } = request;
  const campaign = { name, problems: problems.length, cases: problems.length * counts.length };
  return { container: problems[0].container, campaign };
}

async function checkFit(options: Options): Promise<Accepted> {
  const { question } = await askedFit(parseOptions(FIT, options as object), blamingField);
  return { container: question.problem.container };
}

const FORMS = { sweep: { fields: SWEEP.fields, check: checkSweep }, fit: { fields: FIT.fields, check: checkFit } };

/** The first container, whatever is wrong with the other options. */
async function firstContainer({ container, params, db, readAs }: Options): Promise<Container> {
  const values = parseOptions(SWEEP, { container, params, db, readAs });
  // A parameter that only the sizes or the speed use would be refused.
  const words: string[] = String(String(values.container).match(/\{.*?\}/g)).split(/[^\p{L}\d_]+/u);
  const used = Object.entries(values.params ?? {}).filter(([name]) => words.includes(name));
  const study = studyOf({ container: values.container, params: Object.fromEntries(used) });
  const first = variantsOf(study, { checked: blamingField }).slice(0, 1);
  return (await loadVariants(first, values, blamingField)).problems[0].container;
}

/** The result of some work, unless its input is wrong. Then the error is added to the list. */
async function attempt<T>(errors: FieldError[], work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { field, message } = error;
    if (!errors.some((known) => known.error === message || (field && known.field === field)))
      errors.push({ field, error: message });
    return undefined;
  }
}

export async function preview(command: FormCommand, options: Options): Promise<Preview> {
  const { fields, check } = FORMS[command];
  const errors: FieldError[] = [];
  for (const [name, schema] of Object.entries(fields))
    await attempt(errors, () => parseField(name, schema, options[name]));
  const accepted = errors.length === 0 ? await attempt(errors, () => check(options)) : undefined;
  const hasContainer = options.container !== undefined && !errors.some(({ field }) => field === "container");
  const container =
    accepted?.container ?? (hasContainer ? await attempt(errors, () => firstContainer(options)) : undefined);
  if (!container) return { errors };
  const { key, name = key, volume, unit } = container;
  const { dimension } = new Space(container);
  return {
    errors,
    container: { name, dimension, volume, unit, svg: drawContainer(container) },
    campaign: accepted?.campaign,
  };
}
