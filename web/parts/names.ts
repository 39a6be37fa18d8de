import type { Compared } from "../../src/campaign/references.js";
import { keyParts } from "../../src/problem/problem.js";
import type { Site } from "../../src/server/results.js";
import type { PackingOrigin } from "../../src/store/store.js";

/** A problem's key, with the name of its container's file in place of a hash. */
export function problemName(key: string, containerFile?: string | null): string {
  return containerFile ? containerFile + key.slice(keyParts(key).container.length) : key;
}

/** A reference without a name is the file of `--against`. */
export function referenceNameOf({ reference, referenceName }: Compared, site?: Site): string | undefined {
  return reference ? (referenceName ?? site?.against?.file) : undefined;
}

/** What found a packing, apart from its campaign. */
export function originOf({ origin, source, restart }: PackingOrigin): string {
  return {
    restart: `restart ${restart}`,
    cut: "a restart cut short",
    derived: `derived from ${source}`,
    adopted: "taken from the table",
    import: `imported from ${source}`,
    scaled: `scaled from ${source}`,
    stack: "stacked by fit",
    bed: "a random bed of fit",
    varied: `found by fit, varying ${source}`,
  }[origin];
}

export function provenanceOf(find: PackingOrigin): string {
  return find.campaign === null ? originOf(find) : `${find.campaign}, ${originOf(find)}`;
}
