import type { Part } from "../../geometry/solids/part.js";
import { parseOutline } from "../drawings/read.js";
import { pathFrom, readBytes } from "../text/decode.js";
import { containerPathOf, misplacedPrefix, prefixOf } from "./prefix.js";

/** The outline that a spec such as `plot.wkt` or `planar:plot.wkt` names. Its path starts from `folder`. */
export function readOutline(spec: string, folder: string | undefined, obstacle: boolean): Part {
  const [prefix, path] = [prefixOf(spec), pathFrom(folder, containerPathOf(spec))];
  if (prefix && prefix !== "planar") throw misplacedPrefix(spec);
  return parseOutline(readBytes(path), path, { obstacle, isPlanar: prefix === "planar" });
}
