/** One line of the benchmark's report. */
export interface Figure {
  readonly what: string;
  readonly measured: string;
  readonly target: string;
  readonly met: boolean;
}

export function atMost(what: string, value: number, limit: number, unit = ""): Figure {
  return { what, measured: show(value, unit), target: `at most ${show(limit, unit)}`, met: value <= limit };
}

export function atLeast(what: string, value: number, limit: number, unit = ""): Figure {
  return { what, measured: show(value, unit), target: `at least ${show(limit, unit)}`, met: value >= limit };
}

/** A figure that has no target. */
export function reported(what: string, measured: string): Figure {
  return { what, measured, target: "", met: true };
}

export function show(value: number, unit = ""): string {
  if (Number.isInteger(value)) return `${value}${unit}`;
  return `${Math.abs(value) < 1e-3 ? value.toExponential(1) : Number(value.toPrecision(3))}${unit}`;
}
