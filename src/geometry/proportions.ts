import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { message, type Subject } from "../input/message.js";
import { type Bounds, magnitudeOf } from "./bounds.js";
import type { Container } from "./container.js";
import { Space } from "./space.js";

function rounded(value: number): number {
  return Number(value.toPrecision(7));
}

/** Refuses a container whose bounding box is past a limit. `subject` names it in the error. */
export function checkBounds(bounds: Bounds, subject: Subject, space = new Space({})): void {
  const sides = space.sidesOf(bounds);
  const [shortest, longest] = [Math.min(...sides), Math.max(...sides)];
  if (!(shortest > 0))
    throw new InputError(message`${subject} is flat: it has no ${space.words.volume} for ${space.words.ball}s.`);
  if (longest / shortest > LIMITS.aspectRatio) {
    throw new InputError(
      message`${subject} is ${rounded(longest / shortest)} times as long as it is thin. The limit is ${LIMITS.aspectRatio}.`,
    );
  }
  // A length may be a radius, or one part of a side.
  if (longest < LIMITS.shortestLength / 4 || longest > 4 * LIMITS.longestLength) {
    throw new InputError(
      message`${subject} is ${longest} long. The limit on a length is ${LIMITS.shortestLength} to ${LIMITS.longestLength}.`,
    );
  }
  if (magnitudeOf(bounds) / shortest > LIMITS.remoteness) {
    throw new InputError(
      message`${subject} is farther from the origin than the limit of ${LIMITS.remoteness} times its width. Move it nearer.`,
    );
  }
}

/** Refuses a container that is too long, too thin or too far away to pack. */
export function checkProportions(container: Container, subject: Subject): Container {
  const space = new Space(container);
  checkBounds(container.bounds, subject, space);
  const fill = space.sidesOf(container.bounds).reduce((share, side) => share / side, container.volume);
  if (!(fill >= LIMITS.leastFill)) {
    throw new InputError(
      message`${subject} is flat or too thin: it fills ${fill.toPrecision(2)} of its bounding box, and the limit is ${LIMITS.leastFill}. Make it thicker, or turn it to lie along the axes.`,
    );
  }
  return container;
}
