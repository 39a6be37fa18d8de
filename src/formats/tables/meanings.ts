// What a column holds, from the words of its heading.

import type { Basis, Extent, Meaning, TableKind } from "../../options/read-as.js";
import type { Tag, Words } from "./words.js";

/** A heading may also say less than `readAs` can: a size that may be a radius or a diameter, or a sieve's. */
export type Understood = Meaning | "size" | "sieve" | "middle" | "grams";

const SIZE: readonly Tag[] = ["radius", "diameter", "size", "iso", "opening", "sieve", "mesh"];
const BOUND: readonly Tag[] = ["lower", "upper", "middle"];
const AMOUNT: readonly Tag[] = ["count", "amount", "number", "mass", "grams", "percent", "share"];
const EXTENT: readonly Tag[] = ["cumulative", "passing", "oversize", "retained", "channel"];

class Tags {
  constructor(private readonly tags: ReadonlySet<Tag>) {}

  has(...any: readonly Tag[]): boolean {
    return any.some((tag) => this.tags.has(tag));
  }

  only(...allowed: readonly Tag[]): boolean {
    return [...this.tags].every((tag) => allowed.includes(tag));
  }
}

function lengthOf(tags: Tags): Understood | undefined {
  if (tags.has("radius")) return tags.only("radius", "size") ? "radius" : undefined;
  return tags.has("diameter") && tags.only("diameter", "size") ? "diameter" : undefined;
}

function axisOf(tags: Tags): Understood | undefined {
  return (["x", "y", "z", "depth", "travel-time"] as const).find((axis) => tags.has(axis) && tags.only(axis));
}

function sizeOf(tags: Tags, hasUnit: boolean): Understood | undefined {
  if (tags.has("sieve", "mesh", "opening") && tags.only("sieve", "mesh", "opening", "size", "no", "number")) {
    if (tags.has("no", "number")) return "mesh";
    return hasUnit || tags.has("opening") ? "sieve" : tags.has("mesh") ? "mesh" : "size";
  }
  if (!tags.only("diameter", "size", "iso", "class", "channel", ...BOUND)) return lengthOf(tags);
  const bounds = BOUND.filter((bound) => tags.has(bound));
  if (bounds.length === 1)
    return tags.has("middle") ? "middle" : tags.has("lower") ? "lower-diameter" : "upper-diameter";
  if (tags.has("diameter")) return "diameter";
  return tags.has("size", "iso") || (hasUnit && tags.has("class", "channel")) ? "size" : undefined;
}

function extentOf(tags: Tags): Extent | undefined {
  if (tags.has("passing")) return tags.has("oversize", "retained") ? undefined : "passing";
  if (tags.has("oversize")) return "oversize";
  if (tags.has("cumulative")) return tags.has("retained") ? "oversize" : "passing";
  if (tags.has("retained")) return "retained";
  if (tags.has("channel")) return tags.has("percent") ? "channel" : undefined;
  return tags.has("percent", "share") ? "share" : undefined;
}

function amountOf(tags: Tags): Understood | undefined {
  if (!tags.only(...AMOUNT, ...EXTENT, "sieve")) return undefined;
  if (tags.has("count", "amount") && tags.only("count", "amount", "number")) return "count";
  const [isNumber, isMass] = [tags.has("count", "number"), tags.has("mass", "grams")];
  const extent = extentOf(tags);
  if (!extent) return isMass && tags.only("mass", "grams", "amount") ? "grams" : undefined;
  // Sieves and lasers measure mass. For any other share, the heading must say what it is a share of.
  if ((isNumber && isMass) || (extent === "share" && !isNumber && !isMass)) return undefined;
  // A running sum of grams does not show the whole, as a percentage does.
  const isGrams = tags.has("grams") || (isMass && tags.has("retained") && !tags.has("percent", "share"));
  if ((extent === "passing" || extent === "oversize") && isGrams) return undefined;
  const basis: Basis = isNumber ? "number" : "mass";
  return `${basis}-${extent}`;
}

const MEANING_IN: Readonly<Record<TableKind, (tags: Tags, words: Words) => Understood | undefined>> = {
  centers: (tags) =>
    axisOf(tags) ?? lengthOf(tags) ?? (tags.has("mass") && tags.only("mass", "grams") ? "ignore" : undefined),
  speeds: (tags) => axisOf(tags) ?? (tags.has("speed", "letter") && tags.only("speed", "letter") ? "speed" : undefined),
  depths: axisOf,
  places: axisOf,
  radii: (tags) => (tags.has("n") && tags.only("n", "no") ? "n" : lengthOf(tags) === "radius" ? "radius" : undefined),
  sizes: (tags, { unit, count }) =>
    // "Number" alone may be an index, but "number of balls" is none.
    tags.has("number", "no") && tags.only("number", "no") && count > 2
      ? "count"
      : (sizeOf(tags, !!unit) ?? amountOf(tags)),
};

/** The meaning of a heading, "ignore" if it is plainly something else, or nothing if it is not understood. */
export function meaningOf(words: Words, kind: TableKind): Understood | undefined {
  const tags = new Tags(words.tags);
  if (tags.has("statistic")) return "ignore";
  const mayMatter = tags.has(...SIZE.filter((tag) => tag !== "iso"), "count", "amount", "percent", "share", ...EXTENT);
  const isGroup =
    tags.has("group") && (kind !== "sizes" || (words.unknown === 0 && tags.only("group", "no", "number")));
  if ((tags.has("other") || isGroup) && !mayMatter) return "ignore";
  if (words.unknown > 0) return undefined;
  if (tags.has("unit") && tags.only("unit", "radius", "diameter", "size")) return "unit";
  return MEANING_IN[kind](tags, words);
}
