// A container exactly as a database holds it. A description or a mesh would be normalized again as it is read, which may
// change the last bits of its walls and bounds, and with them the result of every restart.

import type { Container } from "../../geometry/container.js";
import { InputError } from "../../input/input-error.js";
import { customKey } from "../../problem/custom/identity.js";
import { digestOf } from "../../problem/digest.js";

export const STORED_ENDING = ".stored.json";

export function writeStoredContainer(container: Container): string {
  return `${JSON.stringify({ digest: digestOf(JSON.stringify(container)), container })}\n`;
}

/**
 * The bounds and the volume are not computed again, so a file that was edited is refused. The key is, because an archive
 * comes from someone else, and its walls must never pass for another problem's.
 */
export function parseStoredContainer(text: string, path: string): Container {
  try {
    const { digest, container } = JSON.parse(text);
    if (
      digest === digestOf(JSON.stringify(container)) &&
      container.key === customKey(container.walls, container.dimension)
    )
      return container;
  } catch {
    // The advice is the same for any damage.
  }
  throw new InputError(
    `${path} is not as \`archive\` wrote it. Restore it, or describe the container in a file whose name does not end in ${STORED_ENDING}.`,
  );
}
