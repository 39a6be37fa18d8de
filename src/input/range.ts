import { InputError, quote } from "./input-error.js";
import { LIMITS } from "./limits.js";
import { message, type Subject } from "./message.js";
import { parseDecimal } from "./number.js";

interface Range {
  readonly from: number;
  readonly to: number;
  readonly step: number;
  /** False if the step was left out, and so is 1. */
  readonly hasStep: boolean;
}

/** `12`, `2..50` or `10..200:10`; `undefined` for anything else. */
export function parseRange(text: string): Range | undefined {
  const [span, stepText, ...extraSteps] = text.split(":");
  const [fromText, toText, ...extraEnds] = span.split("..");
  if (extraSteps.length + extraEnds.length > 0) return undefined;
  // In `1...3` the third dot could belong to either number.
  if (toText === undefined ? stepText !== undefined : toText.startsWith(".")) return undefined;
  const from = parseDecimal(fromText);
  const to = parseDecimal(toText ?? fromText);
  const step = parseDecimal(stepText ?? "1");
  if (from === undefined || to === undefined || step === undefined) return undefined;
  return { from, to, step, hasStep: stepText !== undefined };
}

/**
 * Numbers as whole multiples of one power of ten, and the way back. Sums of these are exact, so a range keeps its end,
 * and the third value of 0.1..0.5:0.1 is the very 0.3 that a user would type.
 */
function inDecimals(...values: number[]): { units: bigint[]; numberOf: (units: bigint) => number } {
  const decimals = values.map((value) => {
    const [mantissa, power] = value.toExponential().split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
  });
  const least = Math.min(...decimals.map(({ exponent }) => exponent));
  return {
    units: decimals.map(({ digits, exponent }) => digits * 10n ** BigInt(exponent - least)),
    numberOf: (units) => Number(`${units}e${least}`),
  };
}

/** A step that leads from one end to the other. */
function stepBetween(from: number, to: number): number {
  const { units, numberOf } = inDecimals(from, to);
  const span = units[1] - units[0];
  const parts = [10n, 9n, 8n, 7n, 6n, 5n, 4n, 3n, 2n].find((count) => span % count === 0n) ?? 1n;
  return numberOf(span / parts);
}

/**
 * Refuses a range that does not give what it seems to: one that runs backwards, has only its first value, or has no step
 * and misses its end. `otherWay` is a sentence that offers what else the user may have meant.
 */
export function checkRange({ from, to, step, hasStep }: Range, subject: Subject, otherWay = ""): void {
  if (to < from) throw new InputError(message`${subject} runs backwards, from ${from} to ${to}. Write ${to}..${from}.`);
  if (step <= 0) throw new InputError(message`${subject} has the step ${step}. A step must be positive.`);
  const [first, last, stride] = inDecimals(from, to, step).units;
  const span = last - first;
  if (span % stride === 0n || (hasStep && span > stride)) return;
  const fault = span < stride ? `gives only ${from}` : `does not reach ${to}`;
  const advice = `Give a step that reaches the end, as in ${from}..${to}:${stepBetween(from, to)}. ${otherWay}`;
  throw new InputError(message`${subject} ${fault}, in steps of ${step}. ${advice.trimEnd()}`);
}

/** The values of a number or a range such as `1..3:0.25`. `subject` names it in an error; see also `checkRange`. */
export function parseValues(text: string, subject: Subject, otherWay?: string): number[] {
  const range = parseRange(text);
  if (!range)
    throw new InputError(message`${subject} is ${quote(text)}, which is neither a number nor a range like 1..3:0.25.`);
  checkRange(range, subject, otherWay);
  const { units, numberOf } = inDecimals(range.from, range.to, range.step);
  const [first, last, stride] = units;
  const count = Number((last - first) / stride) + 1;
  if (count > LIMITS.cases) {
    throw new InputError(message`${subject} has ${count} values. The limit is ${LIMITS.cases} cases in a campaign.`);
  }
  const values = Array.from({ length: count }, (_, i) => numberOf(first + BigInt(i) * stride));
  if (values.every((value, i) => value !== values[i - 1])) return values;
  throw new InputError(message`${subject} has values that differ only after 16 digits. Give a larger step.`);
}

/** Whole numbers in ascending order as text, with evenly spaced runs written as ranges. */
export function formatCounts(counts: readonly number[]): string {
  const parts: string[] = [];
  for (let first = 0; first < counts.length; ) {
    const step = counts[first + 1] - counts[first];
    let last = first;
    while (last + 1 < counts.length && counts[last + 1] - counts[last] === step) last++;
    if (last - first < 2) last = first;
    parts.push(last === first ? `${counts[first]}` : `${counts[first]}..${counts[last]}${step > 1 ? `:${step}` : ""}`);
    first = last + 1;
  }
  return parts.join(",");
}
