import { parseNumber } from "../text/lines.js";

/** A number with fewer digits, like 0.5 or 1, is taken to be exact and not rounded. */
const MIN_ROUNDED_DIGITS = 4;

/** OVITO also prints in single precision, so its numbers are rounded more than once. */
const SINGLE_ROUNDINGS = 4;

/** A number with fewer digits, without its last zeros, fits into single precision whatever program wrote it. */
const TELLING_DIGITS = 7;

/** Nearly every number has this form, and a file may have millions. The groups are its digits on each side of the point. */
const PLAIN = /^-?(?:0|([1-9]\d*))\.(\d+)$/;

/** How many significant digits a number has, and the power of ten of its last one. */
function digitsOf(number: string): { significant: number; lastPlace: number } {
  const plain = PLAIN.exec(number);
  if (plain) {
    const significant = plain[1] ? plain[1].length + plain[2].length : plain[2].replace(/^0+/, "").length;
    return { significant, lastPlace: -plain[2].length };
  }
  const [mantissa, exponent = "0"] = number.normalize("NFKC").replace(/[−–]/g, "-").split(/[ed]/i);
  return {
    significant: mantissa.replace(/\D/g, "").replace(/^0+/, "").length,
    lastPlace: Number(exponent) - (mantissa.split(/[.,]/)[1]?.length ?? 0),
  };
}

/**
 * Whether a number may come from single precision: it is such a number to its last place, or its decimals as a whole
 * number are, which is how OVITO prints.
 */
function fitsSingle(number: string, lastPlace: number): boolean {
  const value = parseNumber(number) ?? Number.NaN;
  const decimals = Number(/[.,](\d+)/.exec(number)?.[1]);
  const slack = 10 ** lastPlace / 2 + Number.EPSILON * Math.abs(value);
  return Math.abs(Math.fround(value) - value) <= slack || Math.fround(decimals) === decimals;
}

/** Tracks the digits of numbers that one program wrote. */
export class Digits {
  #most = 0;
  #finestPlace = Infinity;
  #highestPlace = -Infinity;
  #fitsSingle = true;
  #isTelling = false;

  note(number: string): void {
    const { significant, lastPlace } = digitsOf(number);
    if (significant === 0) return;
    // The zeros of a whole number such as 1000 do not show how many digits the program wrote.
    const zeros = lastPlace === 0 && !/[.,ed]/i.test(number) ? number.length - number.replace(/0+$/, "").length : 0;
    this.#most = Math.max(this.#most, significant - zeros);
    this.#finestPlace = Math.min(this.#finestPlace, lastPlace);
    this.#highestPlace = Math.max(this.#highestPlace, lastPlace + significant);
    this.#fitsSingle &&= fitsSingle(number, lastPlace);
    if (!this.#fitsSingle || this.#isTelling) return;
    this.#isTelling = digitsOf(number.replace(/0+(?=$|[ed])/i, "")).significant >= TELLING_DIGITS;
  }

  /** Whether a program held the numbers in single precision, and so printed more digits than they have. */
  get isSingle(): boolean {
    return this.#fitsSingle && this.#isTelling;
  }

  /**
   * The most by which the numbers can have been rounded. The program wrote a fixed number of decimals or of digits,
   * and may have dropped trailing zeros, so the longest number shows how many.
   */
  get rounding(): number {
    if (this.#most < MIN_ROUNDED_DIGITS) return 0;
    return 10 ** Math.max(this.#finestPlace, this.#highestPlace - this.#most) / 2;
  }
}

/** The most by which single precision rounds a number of up to this magnitude. */
export function singleRounding(magnitude: number): number {
  return magnitude > 0 ? 2 ** (Math.floor(Math.log2(magnitude)) - 24) : 0;
}

/** The most by which a program that works in single precision can have changed these numbers. */
export function singleErrorOf(rows: readonly (readonly number[])[]): number {
  const largest = rows.reduce((most, row) => row.reduce((inRow, value) => Math.max(inRow, Math.abs(value)), most), 0);
  return SINGLE_ROUNDINGS * singleRounding(largest);
}

export function roundingOf(numbers: readonly string[]): number {
  const digits = new Digits();
  for (const number of numbers) digits.note(number);
  return digits.rounding;
}
