import { basename } from "node:path";
import type { Container } from "../../geometry/container.js";
import { PLANE } from "../../geometry/solids/figures.js";
import { InputError } from "../../input/input-error.js";
import { parseContainers } from "../../problem/container.js";
import { composeContainer } from "../../problem/custom/compose.js";
import { isCustomKey } from "../../problem/custom/identity.js";
import { isDrawingFile } from "../drawings/read.js";
import { pathFrom, readText } from "../text/decode.js";
import { parseDescription } from "./description.js";
import { PLANAR, readOutline } from "./drawing-file.js";
import { isMeshFile, containerPathOf as meshPathOf, readMesh } from "./mesh-file.js";
import { parseStoredContainer, STORED_ENDING } from "./stored.js";

/** The file in a spec such as `tank.stl`, `solid:cup.stl` or `planar:plot.wkt`. */
export function containerPathOf(spec: string): string {
  return meshPathOf(spec).replace(PLANAR, "");
}

export function isContainerFile(spec: string): boolean {
  return isMeshFile(spec) || isDrawingFile(spec) || /\.(ya?ml|json)$/i.test(spec);
}

function readContainer(spec: string, folder: string | undefined): Container {
  const path = pathFrom(folder, containerPathOf(spec));
  if (meshPathOf(spec) !== spec && !isMeshFile(spec)) {
    throw new InputError(`solid: is for a mesh, and ${path} is none. Write it before the mesh's name in that file.`);
  }
  if (PLANAR.test(spec) && !isDrawingFile(spec)) {
    throw new InputError(`planar: is for a drawing, and ${path} is none. Write it before the drawing's name.`);
  }
  if (path.endsWith(STORED_ENDING)) return parseStoredContainer(readText(path), path);
  const container = isMeshFile(spec)
    ? composeContainer([readMesh(spec, folder, false)], path)
    : isDrawingFile(spec)
      ? composeContainer([readOutline(spec, folder, false)], path, PLANE)
      : parseDescription(readText(path), path);
  return isCustomKey(container.key) ? { ...container, name: basename(path) } : container;
}

/** The containers that a name or a file gives: several where a parameter is a range. A path starts from `folder`. */
export function loadContainers(spec: string, folder?: string): Container[] {
  return isContainerFile(spec) ? [readContainer(spec, folder)] : parseContainers(spec);
}
