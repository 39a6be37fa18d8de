/** The relative radii of unequal balls. */
export interface Sizes {
  /** The canonical spelling: equal sizes have equal keys. */
  readonly key: string;
  readonly list: readonly number[];
}

/** Each ball's radius over the largest ball's, in the order of the centers. */
export function relativeSizes(sizes: Sizes | undefined, n: number): Float64Array {
  const list = sizes?.list.slice(0, n) ?? Array<number>(n).fill(1);
  const largest = list.reduce((a, b) => Math.max(a, b));
  return Float64Array.from(list, (size) => size / largest);
}
