import type { Vector } from "./vector.js";

/** Enough terms of both series for double precision, up to an eighth of a turn. */
const TERMS = 10;

/** The series of the cosine for `first` = 0, and of sin x / x for `first` = 1. */
function series(angle: number, first: 0 | 1): number {
  let sum = 1;
  for (let power = 2 * TERMS + first; power > 1; power -= 2) sum = 1 - (sum * angle * angle) / (power * (power - 1));
  return sum;
}

/**
 * The unit vector in the plane at `steps` / `stepsPerTurn` of a turn from the x axis. Unlike
 * `Math.cos`, it has the same bits on every platform, and mirror images along the axes are exact.
 */
export function directionAt(steps: number, stepsPerTurn: number): Vector {
  const quarters = Math.round((4 * steps) / stepsPerTurn);
  const rest = 4 * steps - quarters * stepsPerTurn;
  const angle = (rest / stepsPerTurn) * (Math.PI / 2);
  const diagonal = 2 * rest === -stepsPerTurn;
  let [x, y] = diagonal ? [Math.SQRT1_2, -Math.SQRT1_2] : [series(angle, 0), angle * series(angle, 1)];
  for (let turn = 0; turn < (quarters & 3); turn++) [x, y] = [-y, x];
  return [x + 0, y + 0, 0];
}
