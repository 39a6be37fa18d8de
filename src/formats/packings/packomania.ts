// The names of Packomania's files, and its format for downloads. That is read as rows of numbers.

import { basename } from "node:path";
import { AXIS_NAMES } from "../../geometry/space.js";
import { coordinateLines, sizeColumnsOf } from "./ball-lines.js";
import type { ExportedPacking } from "./exported.js";
import { labelsOf, neededLabels, writePairs } from "./labels.js";

/** Packomania names a file by the prefix of its table and by n. These are the tables, by the problem's key. */
export const PACKOMANIA_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["sphere", "ssp"],
  ["cube", "scu"],
  ["circle", "cci"],
  ["square", "csq"],
  ["circle; sizes 1..n", "ccin"],
]);

/** The container in the plane that a file's name gives, as `cci12.txt` does. A few discs can fit either. */
export function planeContainerOf(path: string): string | undefined {
  const prefix = /^([a-z]+)\d+\.(txt|pck)$/i.exec(basename(path))?.[1].toLowerCase();
  const key = [...PACKOMANIA_PREFIXES].find(([, each]) => each === prefix)?.[0];
  return /^(circle|square)/.exec(key ?? "")?.[0];
}

/** Rows of an index and a center. Unless that is all that a published table has, comments and a radius say the rest. */
export function writeTxt(packing: ExportedPacking): string {
  const isBare = packing.dimension === 2 && !packing.radii && Object.keys(neededLabels(packing)).length === 0;
  const sizes = isBare ? [] : sizeColumnsOf(packing);
  const heading = ["index", ...AXIS_NAMES.slice(0, packing.dimension), ...sizes.map(({ name }) => name)];
  const comments = isBare ? "" : `# ${writePairs(labelsOf(packing)).join(" ")}\n# ${heading.join(" ")}\n`;
  const lineOf = (center: readonly number[], _: number, ball: number): string =>
    [ball + 1, ...center, ...sizes.map(({ of }) => of(ball))].join(" ");
  return comments + coordinateLines(packing, lineOf);
}
