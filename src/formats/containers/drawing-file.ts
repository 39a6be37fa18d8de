import type { Part } from "../../geometry/solids/part.js";
import { parseOutline } from "../drawings/read.js";
import { pathFrom, readBytes } from "../text/decode.js";

/** Before the name of a drawing, it says that the coordinates are lengths, even if they look like degrees. */
export const PLANAR = /^planar:\s*/i;

/** The outline that a spec such as `plot.wkt` or `planar:plot.wkt` names. Its path starts from `folder`. */
export function readOutline(spec: string, folder: string | undefined, obstacle: boolean): Part {
  const path = pathFrom(folder, spec.replace(PLANAR, ""));
  return parseOutline(readBytes(path), path, { obstacle, isPlanar: PLANAR.test(spec) });
}
