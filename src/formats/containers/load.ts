import type { Container } from "../../geometry/container.js";
import { PLANE } from "../../geometry/solids/figures.js";
import type { ReadAs } from "../../options/read-as.js";
import { isObjectSpec } from "../../parameters/template.js";
import { parseContainers } from "../../problem/container.js";
import { composeContainer } from "../../problem/custom/compose.js";
import { isCustomKey } from "../../problem/custom/identity.js";
import { isDrawingFile } from "../drawings/read.js";
import { pathFrom, readText } from "../text/decode.js";
import { parseDescription } from "./description.js";
import { readOutline } from "./drawing-file.js";
import { isMeshFile, readMesh } from "./mesh-file.js";
import { containerOfObject } from "./object.js";
import { containerNameOf, containerPathOf, misplacedPrefix, prefixOf } from "./prefix.js";
import { parseStoredContainer, STORED_ENDING } from "./stored.js";

export function isContainerFile(spec: string): boolean {
  return prefixOf(spec) !== undefined || isMeshFile(spec) || isDrawingFile(spec) || /\.(ya?ml|json)$/i.test(spec);
}

function readContainer(spec: string, folder: string | undefined, readAs: ReadAs | undefined): Container {
  const path = pathFrom(folder, containerPathOf(spec));
  if (isMeshFile(spec)) return composeContainer([readMesh(spec, folder, false, readAs).solid()], path);
  if (isDrawingFile(spec)) return composeContainer([readOutline(spec, folder, false)], path, PLANE);
  if (prefixOf(spec)) throw misplacedPrefix(spec);
  if (path.endsWith(STORED_ENDING)) return parseStoredContainer(readText(path), path);
  return parseDescription(readText(path), path, readAs);
}

/** The containers that a name, a file or an object gives: several where a parameter is a range. A path starts from `folder`. */
export function loadContainers(spec: string, folder?: string, readAs?: ReadAs): Container[] {
  if (isObjectSpec(spec)) {
    return [containerOfObject(spec, (file) => readContainer(file, undefined, readAs), folder, readAs)];
  }
  if (!isContainerFile(spec)) return parseContainers(spec);
  const container = readContainer(spec, folder, readAs);
  const isNamedByFile = isCustomKey(container.key) && !spec.endsWith(STORED_ENDING);
  return [isNamedByFile ? { ...container, name: containerNameOf(spec) } : container];
}
