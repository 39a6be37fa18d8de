import { Space } from "../../geometry/space.js";
import { centerOf } from "../../geometry/vector.js";
import { digestOf } from "../../problem/digest.js";
import { fixedCount } from "../../problem/placement.js";
import { keyParts, type Problem } from "../../problem/problem.js";
import type { BestPacking } from "../../problem/results.js";
import { formatSizes, relativeSizes } from "../../problem/sizes.js";
import { statedSpacing } from "../../problem/spacing.js";
import { drawnRadiiOf } from "./drawn-radius.js";
import type { ExportedPacking } from "./exported.js";
import { PACKOMANIA_PREFIXES } from "./packomania.js";

/** A name that every file system allows, and that no other case has. */
export function fileNameOf({ key, container, speed, sizes }: Problem, n: number, format: string): string {
  const prefix = format === "pck" || format === "txt" ? PACKOMANIA_PREFIXES.get(key) : undefined;
  if (prefix) return `${prefix}${n}.${format}`;
  const tag = (name: string, text?: string): string[] =>
    text ? [name, /^[\w.,+]{1,30}$/.test(text) ? text : digestOf(text).slice(0, 8)] : [];
  const tags = [
    ...tag("speed", speed?.key),
    ...tag("sizes", sizes && formatSizes(sizes)),
    ...(keyParts(key).rules === "walls centers" ? ["centers"] : tag("rules", keyParts(key).rules)),
  ];
  return `${[container.key.replace(":", "_"), ...tags, n].join("-")}.${format}`;
}

/** A stored packing in the form that the writers take. */
export function exported(problem: Problem, packing: BestPacking): ExportedPacking {
  const { container, speed, sizes } = problem;
  const space = new Space(container);
  const n = packing.centers.length / 3;
  const { radius, freeRadius, error, density, coveringRadius, contacts, wallContacts, loose } = packing;
  const centers = Array.from({ length: n }, (_, ball) => centerOf(packing.centers, ball));
  const radii = Array.from(relativeSizes(sizes, n), (size) => size * radius);
  return {
    container: container.key,
    ...(container.name && { containerFile: container.name }),
    ...space.mark,
    bounds: container.bounds,
    ...(container.periods && { periodic: space.axisNames }),
    speed: speed?.key ?? null,
    ...(sizes && { sizes: formatSizes(sizes) }),
    ...statedSpacing(problem, radius),
    ...(problem.walls && { walls: problem.walls }),
    ...(problem.fixed && { fixed: fixedCount(problem) }),
    n,
    radius,
    ...(freeRadius && { freeRadius }),
    ...(speed && { travelTime: radius }),
    exact: error === null,
    ...(error !== null && { error }),
    density,
    ...(coveringRadius && { coveringRadius }),
    contacts,
    wallContacts,
    loose,
    centers,
    ...(sizes && { radii }),
    ...(speed && { drawnRadii: drawnRadiiOf(speed, centers, radii, space) }),
  };
}
