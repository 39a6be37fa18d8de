import { InputError, quote } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import { mayBeThousands } from "../input/number.js";
import { checkRange, parseRange } from "../input/range.js";

/** The ball counts of `12`, `2..50`, `10..200:10`, or several joined by commas: ascending, each once. */
export function parseCounts(text: string, limit: number = LIMITS.balls): number[] {
  const subject = message`${field("n")} ${quote(text)}`;
  const isChosen = new Uint8Array(limit + 1);
  for (const part of new Set(text.split(/[,;]/))) {
    if (part.split(/\.\.|:/).some(mayBeThousands)) {
      throw new InputError(message`${subject} may have a separator of thousands. Write whole numbers without one.`);
    }
    const range = parseRange(part);
    if (!range || ![range.from, range.to, range.step].every(Number.isInteger)) {
      throw new InputError(
        message`${subject} is not a range of whole numbers. Write it like 12, 2..50, 10..200:10 or 5,8,13.`,
      );
    }
    const [least, most] = [Math.min(range.from, range.to), Math.max(range.from, range.to)];
    if (least < 1) throw new InputError(message`${subject} includes ${least}. A packing has at least 1 ball.`);
    if (most > limit) {
      throw new InputError(message`${subject} reaches ${most}. The limit is ${limit} balls in a packing.`);
    }
    checkRange(range, subject);
    for (let n = least; n <= most; n += range.step) isChosen[n] = 1;
  }
  const counts: number[] = [];
  for (let n = isChosen.indexOf(1); n >= 0; n = isChosen.indexOf(1, n + 1)) counts.push(n);
  return counts;
}
