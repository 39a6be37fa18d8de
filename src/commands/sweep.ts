import { dirname } from "node:path";
import { checkCaseCount, DEFAULT_SETTINGS } from "../campaign/campaign.js";
import { digestOfStarts, startsOf } from "../claims/starts.js";
import { AS_GIVEN, type Checked } from "../formats/problem-spec.js";
import { InputError, inFile } from "../input/input-error.js";
import { type FieldNaming, field, kebabCase, message } from "../input/message.js";
import { formatCounts } from "../input/range.js";
import { SWEEP } from "../options/commands/run.js";
import { type Counts, countsWith, type ReadingOptions, type StudyOptions } from "../options/options.js";
import type { PackingSource } from "../options/packing.js";
import { type Parsed, parseField, parseOptions } from "../options/schema.js";
import type { Method, Settings } from "../problem/batch.js";
import { checkMassMix } from "../problem/mix.js";
import type { Problem } from "../problem/problem.js";
import { variantsOf } from "../problem/study.js";
import { loadVariants, studyOf } from "../resolve/problems.js";
import { checkGrid } from "../speed/check.js";
import { withStore } from "../store/open.js";
import type { CampaignRequest } from "../store/store.js";
import type { VerifiedPacking } from "../verify/verified-packing.js";
import { defaultName } from "./campaign-name.js";
import { type RunResult, runCampaign } from "./run.js";
import {
  checkRun,
  effortOf,
  type RunOptions,
  runRequestOf,
  type SchedulingOptions,
  type Steps,
} from "./run-request.js";

/** The options of `sweep`. `container` and `n` are needed, here or in the campaign file. */
export interface SweepOptions extends Partial<StudyOptions>, ReadingOptions, RunOptions, SchedulingOptions {
  /** A campaign file, in YAML or JSON. The other options override it. */
  readonly file?: string;
  /** The numbers of balls. A list in `sizes` gives it too. */
  readonly n?: Counts;
  /** By default, "search". */
  readonly method?: Method;
  /** Any number or word. The same seed and restarts give the same table. */
  readonly seed?: string | number;
  /** The step of the wavefront's grid, under a speed. */
  readonly grid?: number | string;
  /** The campaign's name. By default it is made from the problem, n and the settings. */
  readonly name?: string;
  /**
   * Centers to start from, also if the database has better ones: anything that `verify` takes, or a list of those. By
   * default, n is their number.
   */
  readonly start?: PackingSource | readonly PackingSource[];
}

/** A campaign, and the packings that it begins with. */
type SweepRequest = CampaignRequest & { readonly starts?: readonly VerifiedPacking[] };

type SweepValues = Parsed<typeof SWEEP>;

/**
 * Searches for the densest packing of each case, and stores the results. It starts a campaign, or continues the one of
 * the same name.
 *
 * @param given - The problems, the values of n and the effort.
 * @returns The campaign's name and its table.
 * @throws `InputError` if an option or a file is invalid, or a campaign of this name has other settings. Nothing is
 * stored then.
 * @example
 * ```ts
 * const { rows } = await sweep({ container: "sphere", n: "2..30", restarts: 100 });
 * ```
 */
export function sweep(given: SweepOptions): Promise<RunResult> {
  return runSweep(given);
}

/** A sweep of a problem that has more to it than the options can say, such as the gap of a fit. */
export function sweepOf(problem: Problem, given: SweepOptions, steps?: Steps): Promise<RunResult> {
  return runSweep(given, { problems: [problem], combinations: [] }, steps);
}

async function runSweep(given: SweepOptions, replaced?: Partial<CampaignRequest>, steps?: Steps): Promise<RunResult> {
  const { options, checked } = await withCampaignFile(parseOptions(SWEEP, given), given);
  return startCampaign([{ ...(await campaignRequestOf(options, checked)), ...replaced }], options, steps);
}

/** The campaign's request has every problem. It is taken out of its list, so that its memory is free during the run. */
export async function startCampaign(asked: [SweepRequest], options: SweepValues, steps?: Steps): Promise<RunResult> {
  const request = { ...runRequestOf(options), steps };
  await checkRun(request, asked[0], options.db);
  const { starts = [] } = asked[0];
  return withStore(options.db, "create", async (store) => {
    const campaign = await store.openCampaign(asked.splice(0)[0]);
    if (starts.length > 0) await store.recordPackings(starts, campaign);
    return runCampaign(store, campaign, request);
  });
}

/** Adds the values of the campaign file that no option overrides. An error in one of them gives its line. */
async function withCampaignFile(
  options: SweepValues,
  given: Partial<Record<keyof SweepValues, unknown>>,
): Promise<{ options: SweepValues; checked: Checked }> {
  const path = options.file;
  if (path === undefined) return { options, checked: AS_GIVEN };
  // The YAML parser is slow to load, and most sweeps have no file.
  const { fields, placeOf } = (await import("../formats/campaign-file.js")).readCampaignFile(path);
  const names = (Object.keys(fields) as (keyof typeof fields)[]).filter(
    (name) => given[name] === undefined || name === "params",
  );
  const isFromFile = (name: string): boolean => names.some((each) => each === name && given[each] === undefined);
  const asKey: FieldNaming = ({ field }) => (isFromFile(field) ? kebabCase(field) : undefined);
  const checked: Checked = (name, read) => {
    if (!isFromFile(name)) return read();
    try {
      return read(dirname(path));
    } catch (error) {
      throw error instanceof InputError ? inFile(error, placeOf(name), asKey, name) : error;
    }
  };
  const values = names.map((name) => [name, checked(name, () => parseField(name, SWEEP.fields[name], fields[name]))]);
  const fromFile: Partial<SweepValues> = Object.fromEntries(values);
  // Each parameter is overridden by itself.
  return { options: { ...options, ...fromFile, params: { ...fromFile.params, ...options.params } }, checked };
}

/** The settings of a campaign, with the default of each that is not given. */
export function settingsOf(options: Pick<SweepValues, "method" | "seed" | "grid"> & { speed?: unknown }): Settings {
  const { method = DEFAULT_SETTINGS.method, seed = DEFAULT_SETTINGS.seed, grid, speed } = options;
  if (grid === undefined) return { method, seed };
  if (speed !== undefined) return { method, seed, grid };
  throw new InputError(message`${field("grid")} applies only under a speed. Give ${field("speed")}, or leave it out.`);
}

/** The campaign that a sweep's options ask for. It refuses them before anything is stored. */
export async function campaignRequestOf(options: SweepValues, checked: Checked): Promise<SweepRequest> {
  const { container, n, name } = options;
  if (container === undefined) throw missing("container", "sphere");
  const study = studyOf(options);
  const variants = variantsOf(study, { checked });
  // Building the problems of a long range takes seconds, so the cases are counted first.
  checkCaseCount(variants.length, n?.length ?? 1);
  const { problems, combinations, listed } = await loadVariants(variants, options, checked);
  const starts = options.start && (await startsOf(options.start, problems, options));
  options.readAs?.checkUsed();
  const started = starts && [...new Set(starts.map((start) => start.n))].sort((a, b) => a - b);
  const counts = checked("n", () => countsWith(n, listed)) ?? started;
  if (counts === undefined) throw missing("n", "2..30");
  if (started) checkStarts(started, counts, options);
  for (const sizes of new Set(problems.map((problem) => problem.sizes))) checkMassMix(sizes, counts);
  const settings = { ...checked("grid", () => settingsOf(options)), ...(starts && { start: digestOfStarts(starts) }) };
  const { grid } = settings;
  if (grid) for (const problem of problems) checked("grid", () => checkGrid(grid, problem.container));
  return {
    ...(name === undefined ? defaultName({ problems, settings }, study, counts) : { name }),
    study,
    problems,
    combinations,
    counts,
    settings,
    effort: effortOf(options),
    roundSize: options.roundSize,
    starts,
  };
}

/** Refuses starts of these numbers of balls, if the campaign would not use one of them. */
function checkStarts(started: readonly number[], counts: readonly number[], { method }: SweepValues): void {
  if (method === "billiard") {
    throw new InputError(
      message`${field("method", "billiard")} begins each restart at random, so it takes no ${field("start")}.`,
    );
  }
  const stray = started.find((n) => !counts.includes(n));
  if (stray === undefined) return;
  throw new InputError(
    message`${field("start")} has ${stray} balls, and ${field("n")} is ${formatCounts(counts)}. Add ${stray} to ${field("n")}.`,
  );
}

function missing(key: string, example: string): InputError {
  return new InputError(
    message`A sweep needs ${field(key)}, as in ${field(key, example)}, or "${key}" in a campaign file.`,
  );
}
