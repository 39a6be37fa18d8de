import { InputError, quote } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message, type Subject } from "../input/message.js";
import { DECIMAL_COMMAS, itemsOf, mayBeThousands, parseDecimal } from "../input/number.js";
import { parseValues } from "../input/range.js";
import { checkTotal } from "../problem/distributions/check.js";
import { countOf, proportionsOf, type RealSizes } from "../problem/real-sizes.js";
import type { Grade, Sizes } from "../problem/sizes.js";
import { namesDistribution, parseDistribution } from "./distribution.js";

/** What the `sizes` option says. */
export interface SizesChoice {
  /** Absent if the balls are equal. */
  readonly sizes?: Sizes;
  /** How many balls it lists. A mix, a distribution and `1..n` leave that open. */
  readonly count?: number;
}

const LEAST_PERCENT = 1e-4;

const EXAMPLES = "Write it like 1..10, 1..n, 1,1,2.5, 1:8,2:3 (counts), 1:30%,0.5:70% (a mix) or uniform:min=1,max=2.";

/** So many balls of each radius, and at most `most` in all. `subject` names them in an error. */
export function listedSizes(grades: readonly Grade[], subject: Subject, most: number): RealSizes {
  if (grades.reduce((sum, { amount }) => sum + amount, 0) > most) throw tooMany(subject, most);
  return { kind: "list", grades };
}

function tooMany(subject: Subject, most: number): InputError {
  return new InputError(message`${subject} lists more than the limit of ${most} balls in a packing.`);
}

/** What a problem keeps of the sizes. */
export function choiceOf(sizes: RealSizes): SizesChoice {
  return { sizes: proportionsOf(sizes), count: countOf(sizes) };
}

function checkRadius(radius: number | undefined, item: string, subject: Subject): number {
  if (radius === undefined)
    throw new InputError(message`${subject} has ${quote(item)}, which is not a size. ${EXAMPLES}`);
  if (radius <= 0) throw new InputError(message`${subject} has the radius ${radius}. A radius must be positive.`);
  return radius;
}

function listedGrades(item: string, subject: Subject): Grade[] {
  if (item.includes("..")) {
    const [min, max] = item.split(/\.\.|:/);
    const spread = `For any radii between the two, write uniform:min=${min},max=${max}.`;
    return parseValues(item, subject, spread).map((radius) => ({
      radius: checkRadius(radius, item, subject),
      amount: 1,
    }));
  }
  const [size, ...count] = item.split(":");
  const radius = checkRadius(parseDecimal(size), item, subject);
  const amount = count.length === 0 ? 1 : parseDecimal(count.join(":"));
  if (amount === undefined || !Number.isInteger(amount) || amount < 1 || count.some(mayBeThousands)) {
    throw new InputError(
      message`${subject} has ${quote(item)}. After a colon comes a whole number of balls, or a share like 30%.`,
    );
  }
  return [{ radius, amount }];
}

function mixedGrade(item: string, subject: Subject): Grade {
  const [size, ...share] = item.split(":");
  const amount = item.endsWith("%") ? parseDecimal(share.join(":").slice(0, -1)) : undefined;
  if (amount === undefined || (amount !== 0 && amount < LEAST_PERCENT)) {
    throw new InputError(
      message`${subject} has ${quote(item)}. Each size of a mix needs a share of at least ${LEAST_PERCENT}%, as in 1:30%,0.5:70%.`,
    );
  }
  return { radius: checkRadius(parseDecimal(size), item, subject), amount };
}

/** Reads `1..n`, a distribution, a mix of `radius:percent%`, or a list of radii, ranges and `radius:count`. */
export function parseRealSizes(text: string, most: number): RealSizes {
  if (/^\s*1\s*\.\.\s*n\s*$/i.test(text)) return { kind: "ramp" };
  const subject = message`${field("sizes")} ${quote(text)}`;
  if (namesDistribution(text)) return { kind: "distribution", distribution: parseDistribution(text, subject) };
  const items = itemsOf(text);
  if (!text.includes(";") && /(^|\s)\d+,\d/.test(text) && /,\s/.test(text)) {
    throw new InputError(message`${subject} has commas with and without a space after them. ${DECIMAL_COMMAS}`);
  }
  if (items.length > most) throw tooMany(subject, most);
  if (text.includes("%")) {
    const grades = items.map((item) => mixedGrade(item, subject)).filter(({ amount }) => amount > 0);
    checkTotal(
      grades.map(({ amount }) => amount),
      subject,
    );
    return { kind: "mix", grades };
  }
  const grades: Grade[] = [];
  for (const item of items) {
    const more = listedGrades(item, subject);
    if (grades.length + more.length > most) throw tooMany(subject, most);
    for (const grade of more) grades.push(grade);
  }
  return listedSizes(grades, subject, most);
}

/** The same as relative sizes, for a campaign. */
export function parseSizes(text: string): SizesChoice {
  return choiceOf(parseRealSizes(text, LIMITS.balls));
}
