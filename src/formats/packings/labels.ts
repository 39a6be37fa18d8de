import { LIMITS } from "../../input/limits.js";
import { parseContainers } from "../../problem/container.js";
import { RAMP } from "../../problem/sizes.js";
import { printable } from "../text/printable.js";
import type { ExportedPacking } from "./exported.js";
import { reachesWalls } from "./reach.js";

/** The containers of published tables, which their files do not name. */
export const PUBLISHED_CONTAINERS = ["cube", "sphere", "square", "circle"];

export const LABELS = ["container", "containerFile", "speed", "sizes", "walls", "fixed"] as const;

/** What a file says about the problem that its packing solves. */
export type Labels = Partial<Record<Label, string>> & {
  /** The largest ball's radius under a speed, in a format that has no column for it. */
  readonly travelTime?: string;
  /** The file has no z, or says that its packing is in the plane. */
  readonly dimension?: 2;
};

type Label = (typeof LABELS)[number];

/** The labels that have a value. */
export function labelsFrom(textOf: (name: Label | "dimension") => string | null | undefined): Labels {
  const texts = Object.fromEntries(LABELS.map((name) => [name, textOf(name)]).filter(([, value]) => value));
  return textOf("dimension") === "2" ? { ...texts, dimension: 2 } : texts;
}

/** A packing's labels. A list of sizes that would be too long for a line is left out, since the radii give it too. */
export function labelsOf(packing: ExportedPacking): Labels {
  return labelsFrom((name) => {
    const text = packing[name]?.toString();
    return (text?.length ?? 0) > LIMITS.lineLength / 2 ? undefined : text;
  });
}

/**
 * The labels to add in a format that has no fields for them. There are none if the balls alone imply the problem. Such a
 * format shows the plane by having no z.
 */
export function neededLabels(packing: ExportedPacking): Labels {
  const { container, speed, sizes = RAMP.key, walls, fixed } = packing;
  const isImplied =
    !walls && !fixed && PUBLISHED_CONTAINERS.includes(container) && speed === null && sizes === RAMP.key;
  return isImplied && reachesWalls(parseContainers(container)[0], packing.centers, packing.radii, packing.radius)
    ? {}
    : labelsOf({ ...packing, dimension: undefined });
}

/** `name="value"` for each, on one line, as extended XYZ has them. */
export function writePairs(values: Readonly<Record<string, string | number | null | undefined>>): string[] {
  const formatValue = (value: string | number): string =>
    typeof value === "number" ? String(value) : `"${printable(value).replace(/["\\]/g, "\\$&")}"`;
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined || value === null ? [] : [`${name}=${formatValue(value)}`],
  );
}

const PAIR = /(?<!\w)(\w+)=(?:"((?:[^"\\]|\\.){0,1000000})"|([^\s"]*))/g;

/** The `name=value` pairs on a line, by their names in lower case. */
export function parsePairs(text: string): Map<string, string> {
  return new Map(
    [...text.matchAll(PAIR)].map(([, name, quoted, bare]) => [
      name.toLowerCase(),
      quoted?.replace(/\\(.)/g, "$1") ?? bare,
    ]),
  );
}

export function labelsIn(text: string): Labels {
  const pairs = parsePairs(text);
  const travelTime = pairs.get("traveltime");
  return { ...labelsFrom((name) => pairs.get(name.toLowerCase())), ...(travelTime && { travelTime }) };
}
