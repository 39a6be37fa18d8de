// The three questions that `fit` answers.

import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import type { Problem } from "../problem/problem.js";
import type { Outcome } from "./answer.js";
import { leastScale } from "./least-scale.js";
import { canHaveMix, mixFault } from "./mix.js";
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

/** Refuses a question that has no answer within the limits. */
export function questionOf(problem: Problem, { spec, radius, n, vary }: Asked): Question {
  const variable = vary === undefined ? undefined : variableOf(spec, problem, vary);
  if (variable && n === undefined) {
    throw new InputError(message`${field("vary")} sizes the container to the balls, so it needs ${field("n")}.`);
  }
  if (n === undefined) guessFor(problem, radius);
  if (problem.sizes && n !== undefined && !canHaveMix(problem.sizes, n)) {
    throw new InputError(
      message`${mixFault(problem.sizes, n)} Raise ${field("n")}, or list the balls in ${field("sizes")}.`,
    );
  }
  return { problem, radius, n, variable };
}

export function answer({ problem, radius, n, variable }: Question, options: SearchOptions): Promise<Outcome> {
  const search = new Search(problem, options);
  if (n === undefined) return mostBalls(search, radius);
  return variable ? leastValue(search, variable, n, radius) : leastScale(search, n, radius);
}
