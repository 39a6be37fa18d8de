import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { fixedCount, leastCount } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import { verifyRadius } from "../verify/radius.js";
import { wantedRadius } from "./construct.js";
import { fits } from "./plan.js";

/** Refuses a radius for which the fixed centers themselves have no room. */
export function checkFixedFit(problem: Problem, radius: number): void {
  if (!problem.fixed || fixedCount(problem) < leastCount(problem)) return;
  const { radius: allowed, tightest } = verifyRadius(problem, Float64Array.from(problem.fixed.centers));
  if (fits(allowed, wantedRadius(problem.container, radius))) return;
  const cause =
    tightest.kind === "pair"
      ? `centers ${tightest.balls[0] + 1} and ${tightest.balls[1] + 1} are too near each other`
      : `center ${tightest.ball + 1} is too near a wall`;
  throw new InputError(
    message`The balls of ${field("fixed")} do not fit: ${cause}. They allow a radius of ${Number(allowed.toPrecision(10))}, and not ${radius}.`,
  );
}
