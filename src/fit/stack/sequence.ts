// Chooses the order of a stack's layers, by dynamic programming.

import type { Pattern } from "./layer.js";

/** Layers are mixed within this many diameters of the top. That is enough to use up any height that is left over. */
const MIXED_HEIGHT = 12;

/** Layers that nest: any of the patterns may lie `rise` above any other. The lowest layer is at `base`. */
export interface Stacking {
  readonly patterns: readonly Pattern[];
  readonly rise: number;
  readonly base: number;
}

/** A layer and all that is under it. */
export interface Stack {
  readonly pattern: Pattern;
  readonly w: number;
  /** The balls in this layer and in those under it. */
  readonly count: number;
  readonly below?: Stack;
}

/** A stack whose centers are made only if they are needed. */
export interface CountedStack {
  /** About how many balls it has. */
  readonly count: number;
  centers(most?: number): Float64Array;
}

export function fullest(stacks: readonly Stack[]): Stack | undefined {
  return stacks.reduce<Stack | undefined>((a, b) => (a && a.count >= b.count ? a : b), undefined);
}

function topOf({ region, orientation }: Pattern): number {
  return orientation.bounds.max[2] + region.slack / 2;
}

function layerCount({ patterns, rise, base }: Stacking): number {
  return Math.max(0, Math.floor((topOf(patterns[0]) - base) / rise) + 1);
}

function laid(pattern: Pattern, w: number, below?: Stack): Stack {
  return { pattern, w, below, count: (below?.count ?? 0) + pattern.count(w) };
}

/** The fullest stack of one stacking, if any layer fits. */
export function plainStack(stacking: Stacking): Stack | undefined {
  const { patterns, rise, base } = stacking;
  let tops: Stack[] = [];
  for (let layer = 0, layers = layerCount(stacking); layer < layers; layer++) {
    const under = tops;
    tops = patterns.map((pattern, i) => laid(pattern, base + layer * rise, fullest(under.toSpliced(i, 1))));
  }
  return fullest(tops);
}

/** The balls of `plainStack`. In a prism the two fullest patterns alternate, so the layers need not be visited. */
export function plainCount(stacking: Stacking): number {
  const layers = layerCount(stacking);
  if (layers === 0 || !stacking.patterns[0].orientation.isPrism) return plainStack(stacking)?.count ?? 0;
  const [most, next] = stacking.patterns.map((pattern) => pattern.count(stacking.base)).sort((a, b) => b - a);
  return Math.ceil(layers / 2) * most + Math.floor(layers / 2) * next;
}

/**
 * The fullest stack that changes between stackings of one orientation near its top. Layers that do not nest are a
 * diameter apart. A stack is dropped if a lower one with the same top pattern holds as many balls.
 */
export function mixedStack(stackings: readonly Stacking[], isLate: () => boolean): Stack | undefined {
  const [first] = stackings[0].patterns;
  const [diameter, top] = [2 * first.region.radius, topOf(first)];
  const stackingOf = new Map(stackings.flatMap((each) => each.patterns.map((pattern) => [pattern, each] as const)));
  /** In descending order of height. */
  const queue: Stack[] = [];
  const enqueue = (stack: Stack): void => void queue.splice(queue.findLastIndex(({ w }) => w > stack.w) + 1, 0, stack);
  for (const stacking of stackings) {
    for (let stack = plainStack(stacking); stack && stack.w > top - MIXED_HEIGHT * diameter; stack = stack.below) {
      enqueue(stack);
    }
    if (stacking.base <= top && stacking.base > top - MIXED_HEIGHT * diameter) {
      for (const pattern of stacking.patterns) enqueue(laid(pattern, stacking.base));
    }
  }

  const mostWith = new Map<Pattern, number>();
  let best = fullest(queue);
  let mostSoFar = 0;
  for (let stack = queue.pop(); stack && !isLate(); stack = queue.pop()) {
    const { pattern, w, count } = stack;
    if (count <= (mostWith.get(pattern) ?? 0)) continue;
    mostWith.set(pattern, count);
    if (!best || count > best.count) best = stack;
    const { patterns, rise } = stackingOf.get(pattern) as Stacking;
    if (w + rise <= top) for (const next of patterns) if (next !== pattern) enqueue(laid(next, w + rise, stack));
    if (count > mostSoFar && w + diameter <= top) {
      for (const next of stackingOf.keys()) enqueue(laid(next, w + diameter, stack));
    }
    mostSoFar = Math.max(mostSoFar, count);
  }
  return best;
}

/** x, y, z of each of the first `most` balls, from the lowest layer up. */
export function centersOf(stack: Stack | undefined, most = Infinity): Float64Array {
  const layers: Stack[] = [];
  for (let layer = stack; layer; layer = layer.below) layers.push(layer);
  const centers = new Float64Array(3 * Math.min(most, stack?.count ?? 0));
  let next = 0;
  for (const { pattern, w } of layers.reverse()) {
    if (next === centers.length) break;
    pattern.forEachSite(w, (site) => {
      if (next === centers.length) return;
      centers.set(site, next);
      next += 3;
    });
  }
  return centers.subarray(0, next);
}
