import { keepingContainer } from "../claims/given.js";
import { type Fit, measured, type Outcome } from "../fit/answer.js";
import { DEFAULT_SECONDS } from "../fit/clock.js";
import { answer, type Question, questionOf, withSpacing } from "../fit/question.js";
import { exported } from "../formats/packings/stored.js";
import type { Checked } from "../formats/problem-spec.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { FIT } from "../options/commands/fit.js";
import { SWEEP } from "../options/commands/run.js";
import { type LengthOptions, radiusOf } from "../options/lengths.js";
import { countsWith, type ProblemOptions, type ReadingOptions } from "../options/options.js";
import { type Parsed, parseOptions } from "../options/schema.js";
import type { Settings } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import { problemsOf, theOnly } from "../resolve/problems.js";
import { withStore } from "../store/open.js";
import { fitName } from "./campaign-name.js";
import { checkCluster, type RunOptions, runRequestOf, type Steps } from "./run-request.js";
import { settingsOf, sweepOf } from "./sweep.js";

/** The options of `fit`. It needs `radius` or `diameter`. */
export interface FitOptions
  extends Omit<ProblemOptions, "speed">,
    LengthOptions,
    ReadingOptions,
    Omit<RunOptions, "restarts" | "detach"> {
  /** With it, or with `sizes` that list the balls, the container is sized to the balls. */
  readonly n?: number | string;
  /** The one parameter of a named container to make as small as possible, such as `h`. It needs the number of balls. */
  readonly vary?: string;
  /** Adds the balls to the answer, as `exportPacking` gives them. An answer that is not stored has them only there. */
  readonly withPacking?: boolean;
  /** Any number or word. */
  readonly seed?: string | number;
}

/** The question that a fit's options ask. It refuses them before anything is stored. */
export async function askedFit(
  values: Parsed<typeof FIT>,
  checked?: Checked,
): Promise<{ question: Question; settings: Settings }> {
  const { container, n, vary } = values;
  const radius = radiusOf(values);
  if (container === undefined) {
    throw new InputError(message`A fit needs ${field("container")}, as in ${field("container", "sphere:r=5")}.`);
  }
  if (radius === undefined) {
    throw new InputError(message`A fit needs the size of its balls. Add ${field("radius")} or ${field("diameter")}.`);
  }
  const { problems, listed } = await problemsOf({ ...values, container }, checked);
  values.readAs?.checkUsed();
  const problem = withSpacing(theOnly(problems, "container"), values, radius);
  const counts = countsWith(n, listed);
  const question = questionOf(problem, { spec: container[0], radius, n: counts && theOnly(counts, "n"), vary });
  return { question, settings: settingsOf(values) };
}

/** As `fit`, with the balls. `check` may refuse the problem before any work is done. */
export async function findFit(options: FitOptions, check?: (problem: Problem) => void): Promise<Outcome> {
  const values = parseOptions(FIT, options);
  const { question, settings } = await askedFit(values);
  const { problem } = question;
  check?.(problem);
  await checkCluster(runRequestOf(values));
  const name = fitName({ problems: [problem], settings });
  const shared = Object.fromEntries(Object.entries(options).filter(([option]) => option in SWEEP.fields));
  const steps: Steps = { effort: { seconds: values.time ?? DEFAULT_SECONDS, fromBest: true } };
  const stopper = new AbortController();
  const outcome = await answer(question, {
    ...values,
    settings,
    signal: AbortSignal.any([stopper.signal, ...(values.signal ? [values.signal] : [])]),
    isOnCluster: Boolean(values.temporal),
    async runCampaign(run) {
      const result = await sweepOf(problem, { ...shared, name, fromBest: true, ...run }, steps);
      if (result.stoppedBy) stopper.abort();
      return result;
    },
  });
  const { latest } = steps;
  if (latest) await withStore(values.db, "write", (store) => store.endSteps(latest));
  return outcome;
}

/**
 * Finds the most balls of a radius that fit in a container or, given n, the smallest container of that shape for them,
 * or with `vary` the least value of one of its parameters. The answer is a bound, since a better packing may exist.
 *
 * @param options - The container, the radius, and optionally n and a time limit.
 * @returns The number of balls or the scale, and the problem under which the packing is stored.
 * @throws `InputError` if an option is invalid, or more balls would fit than the limit allows.
 * @example
 * ```ts
 * const { n } = await fit({ container: "sphere:r=5", radius: 1, time: "10s" });
 * ```
 */
export async function fit(options: FitOptions): Promise<Fit> {
  return resultOfFit(await findFit(options), options);
}

export function resultOfFit({ fit, balls }: Outcome, { withPacking }: Pick<FitOptions, "withPacking">): Fit {
  return balls && withPacking
    ? { ...fit, packing: keepingContainer(exported(balls.problem, measured(balls)), balls.problem.container) }
    : fit;
}
