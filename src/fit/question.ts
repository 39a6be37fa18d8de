// The three questions that `fit` answers.

import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import { checkMix } from "../problem/mix.js";
import { checkLeastCount } from "../problem/placement.js";
import { keyParts, type Problem, problemOf } from "../problem/problem.js";
import { relativeSizes } from "../problem/sizes.js";
import { type Spacing, spacingAt, spacingOf, statedSpacing } from "../problem/spacing.js";
import type { Fit, Outcome } from "./answer.js";
import { checkFixedFit } from "./fixed.js";
import { leastScale } from "./least-scale.js";
import { canHaveMix } from "./mix.js";
import { guessFor, mostBalls } from "./most-balls.js";
import { Search, type SearchOptions } from "./search.js";
import { leastValue, type Variable, variableOf } from "./vary.js";

/** Without `n` it asks for the most balls. With `n` it asks for the least value of `variable`, or else the least scale. */
export interface Question {
  readonly problem: Problem;
  /** The largest ball's. */
  readonly radius: number;
  readonly n?: number;
  readonly variable?: Variable;
}

interface Asked extends Pick<Question, "radius" | "n"> {
  /** The container as the user wrote it. */
  readonly spec: string;
  readonly vary?: string;
}

/** The problem with a gap and a clearance, which are real lengths beside balls of this radius. */
export function withSpacing(
  { container, sizes, walls, fixed }: Problem,
  lengths: Partial<Spacing>,
  radius: number,
): Problem {
  const spacing = spacingOf(lengths, radius);
  const excessive = (["gap", "clearance"] as const).find((name) => spacing && spacing[name] > LIMITS.sizeRatio);
  if (!excessive) return problemOf(container, undefined, sizes, spacing, { walls, fixed });
  throw new InputError(
    message`${field(excessive)} is more than the limit of ${LIMITS.sizeRatio} times the radius. Check that both have the same unit.`,
  );
}

/** Refuses a question that has no answer within the limits. */
export function questionOf(problem: Problem, { spec, radius, n, vary }: Asked): Question {
  const variable = vary === undefined ? undefined : variableOf(spec, problem, vary);
  if (variable && n === undefined) {
    throw new InputError(message`${field("vary")} sizes the container to the balls, so it needs ${field("n")}.`);
  }
  if (n === undefined) guessFor(problem, radius);
  else checkLeastCount(keyParts(problem.key), [n]);
  checkFixedFit(problem, radius);
  const { sizes } = problem;
  if (sizes && n !== undefined) checkMix(sizes, [n], canHaveMix);
  return { problem, radius, n, variable };
}

function solve(search: Search, { radius, n, variable }: Question): Promise<Outcome> {
  if (n === undefined) return mostBalls(search, radius);
  return variable ? leastValue(search, variable, n, radius) : leastScale(search, n, radius);
}

/** In a packing that falls short, the spacing has shrunk with the balls. This is the radius that keeps all of it. */
function withWholeSpacing({ problem, radius }: Question, { n, nextRadius }: Fit): number | undefined {
  if (nextRadius === undefined) return undefined;
  const { gap, clearance } = spacingAt(problem, radius - nextRadius);
  const kept = nextRadius - Math.max(gap / 2, clearance) / relativeSizes(problem.sizes, n + 1)[0];
  return kept > 0 ? kept : undefined;
}

export async function answer(question: Question, options: SearchOptions): Promise<Outcome> {
  const outcome = await solve(new Search(question.problem, options), question);
  const fit = { ...outcome.fit, ...statedSpacing(question.problem, question.radius) };
  if (question.problem.spacing) fit.nextRadius = withWholeSpacing(question, fit);
  // The balls may be slow to make, so they are not copied.
  return Object.assign(outcome, { fit });
}
