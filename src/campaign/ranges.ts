/** The restart indices from `first` up to, but without, `end`. */
export type Range = readonly [first: number, end: number];

/** A set of restart indices: ranges in ascending order, none empty, no two touching. */
export type Ranges = readonly Range[];

export function sizeOf(ranges: Ranges): number {
  return ranges.reduce((size, [first, end]) => size + end - first, 0);
}

export function union(a: readonly Range[], b: readonly Range[]): Ranges {
  const joined: [number, number][] = [];
  for (const [first, end] of [...a, ...b].sort((x, y) => x[0] - y[0])) {
    const last = joined.at(-1);
    if (last && first <= last[1]) last[1] = Math.max(last[1], end);
    else if (first < end) joined.push([first, end]);
  }
  return joined;
}

export function without(ranges: Ranges, [cutFirst, cutEnd]: Range): Ranges {
  if (cutFirst >= cutEnd) return ranges;
  return ranges
    .flatMap(([first, end]): Range[] => [
      [first, Math.min(end, cutFirst)],
      [Math.max(first, cutEnd), end],
    ])
    .filter(([first, end]) => first < end);
}

export function overlaps(ranges: Ranges, [otherFirst, otherEnd]: Range): boolean {
  return ranges.some(([first, end]) => Math.max(first, otherFirst) < Math.min(end, otherEnd));
}

/** The indices below `end` that `ranges` lacks. */
export function gapsOf(ranges: Ranges, end: number): Ranges {
  return ranges.reduce(without, [[0, end]]);
}

export function countBelow(ranges: Ranges, limit: number): number {
  return ranges.reduce((count, [first, end]) => count + Math.max(0, Math.min(end, limit) - first), 0);
}
