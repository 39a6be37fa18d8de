import { LIMITS } from "../../input/limits.js";
import { namesDistribution } from "../../options/distribution.js";
import type { ReadAs } from "../../options/read-as.js";
import { choiceOf, parseRealSizes, type SizesChoice } from "../../options/sizes.js";
import type { RealSizes } from "../../problem/real-sizes.js";
import { pathFrom, readText } from "../text/decode.js";
import { fileExists } from "../text/source.js";
import { parseSizeTable, type Use } from "./sizes/table.js";

const SPEC = /^[\d\s.,;:%+\-−ed]*(n\s*)?$/i;

function isFile(spec: string, path: string): boolean {
  if (SPEC.test(spec) || (namesDistribution(spec) && spec.includes(":"))) return false;
  return fileExists(path) || /\.[a-z]{2,}$|^[^\d]*[/\\]/i.test(spec);
}

function load(spec: string, folder: string | undefined, use: Use): RealSizes {
  const path = pathFrom(folder, spec);
  return isFile(spec, path) ? parseSizeTable(readText(path), path, use) : parseRealSizes(spec, use.most);
}

/** The real radii that the `sizes` option gives, itself or in a file. A path starts from `folder`. */
export function loadRealSizes(spec: string, folder?: string, readAs?: ReadAs): RealSizes {
  return load(spec, folder, { most: LIMITS.unstoredBalls, isRelative: false, readAs });
}

/** The same as relative sizes, which may list at most `most` balls. */
export function loadSizes(
  spec: string | undefined,
  folder?: string,
  most: number = LIMITS.balls,
  readAs?: ReadAs,
): SizesChoice {
  return spec === undefined ? {} : choiceOf(load(spec, folder, { most, isRelative: true, readAs }));
}
