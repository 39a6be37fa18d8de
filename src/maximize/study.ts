// The values and problems of a study that is maximized.

import { loadContainers } from "../formats/containers/load.js";
import { problemsIn } from "../formats/problem-spec.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { describeParams, inCombination, type Parameter, type Params, parametersIn } from "../parameters/parameters.js";
import type { Combination } from "../parameters/rows.js";
import type { Problem } from "../problem/problem.js";
import { type Study, variantsOf } from "../problem/study.js";

/** The first grid of a study. It refuses a study that cannot be maximized. */
export function gridOf(study: Study | undefined, counts: readonly number[]): Parameter[] {
  const subject = field("maximize");
  if (counts.length > 1) {
    throw new InputError(
      message`${subject} takes one n, and this campaign has ${counts.length}. Run it once for each n.`,
    );
  }
  const variants = study ? variantsOf(study) : [];
  const parameters = parametersIn(variants);
  const varied = parameters.filter(({ values }) => values.length > 1).length;
  if (varied < 1 || varied > 2) {
    throw new InputError(
      message`${subject} takes one or two parameters with several values, and this campaign has ${varied}. Give each a range, as in ${field("params", "d=0.6..1.4:0.1")}.`,
    );
  }
  const combinations = parameters.reduce((count, { values }) => count * values.length, 1);
  if (
    variants.length !== combinations ||
    new Set(variants.map(({ params }) => describeParams(params))).size !== combinations
  ) {
    throw new InputError(
      message`${subject} needs one problem for each combination of the values. Give one container, one speed and one set of sizes, and ranges that do not depend on each other.`,
    );
  }
  return parameters;
}

/**
 * The problems at some values. A part that no parameter changes is taken from a `stored` problem of the campaign, so its
 * file need not exist any more.
 */
export function problemsAt(
  at: readonly Params[],
  study: Study,
  stored: Problem,
): { problems: Problem[]; combinations: Combination[] } {
  const grid = variantsOf(study);
  const varies = (part: "container" | "sizes"): boolean => grid.some((variant) => variant[part] !== grid[0][part]);
  const [containerVaries, sizesVary] = [varies("container"), varies("sizes")];
  const problems = variantsOf(study, { at }).map(({ params, container, speed, sizes }) =>
    inCombination(params, () => {
      const containers = containerVaries ? loadContainers(container) : [stored.container];
      const balls = {
        speed: stored.speed?.kind === "field" ? stored.speed : speed,
        sizes: sizesVary ? sizes : { sizes: stored.sizes },
        walls: stored.walls,
        fixed: stored.fixed,
      };
      return problemsIn(containers, balls).problems[0];
    }),
  );
  return {
    problems: [...new Map(problems.map((problem) => [problem.key, problem])).values()],
    combinations: problems.map(({ key }, i) => ({ params: at[i], problem: key })),
  };
}
