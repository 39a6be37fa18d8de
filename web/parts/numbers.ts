// The site is in English, and a radius must paste into a program, so no number follows the browser's locale.

import { formatDuration } from "../../src/options/duration.js";
import { hasDensity } from "../../src/problem/results.js";

const WHOLE = new Intl.NumberFormat("en");
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function showCount(count: number | null): string {
  return count === null ? "unknown" : WHOLE.format(count);
}

export function showRoughly(value: number): string {
  return THREE_DIGITS.format(value);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${showCount(count)} ${count === 1 ? one : many}`;
}

export function showBytes(bytes: number): string {
  if (bytes < 1024) return counted(bytes, "byte");
  return bytes < 2 ** 20 ? `${showRoughly(bytes / 1024)} KiB` : `${showRoughly(bytes / 2 ** 20)} MiB`;
}

/** There is none where only the centers must be in the container. */
export function showDensity(density: number): string {
  return hasDensity({ density }) ? density.toFixed(6) : "–";
}

export function showCoveringRadius(radius: number | undefined): string {
  return radius?.toPrecision(6) ?? "–";
}

/** A time that has passed. A short one keeps its fraction of a second. */
export function showSpent(seconds: number): string {
  return seconds < 10 ? `${Number(seconds.toPrecision(2))}s` : formatDuration(Math.round(seconds));
}

/** Like 3.1×10⁻⁷. */
export function showSmall(value: number): string {
  const [digits, power] = value.toExponential(1).split("e");
  const raised = String(Number(power)).replace(/./g, (digit) => SUPERSCRIPTS[Number(digit)] ?? "⁻");
  return `${digits.replace("-", "−")}×10${raised}`;
}

/** A relative difference with its sign, in percent. */
export function showRelative(share: number): string {
  const percent = 100 * Math.abs(share);
  return `${share < 0 ? "−" : "+"}${percent < 1e-3 ? showSmall(percent) : Number(percent.toPrecision(2))}%`;
}
