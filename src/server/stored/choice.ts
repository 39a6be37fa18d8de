// What `storedProblemsOf` does for a command, but against the stored keys alone: a request must never open a file.

import { isContainerFile } from "../../formats/containers/load.js";
import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { countsWith } from "../../options/options.js";
import { parseSizes } from "../../options/sizes.js";
import { type Combination, distinctCombinations } from "../../parameters/rows.js";
import { parseContainers } from "../../problem/container.js";
import { isCustomKey } from "../../problem/custom/identity.js";
import { familiesOf } from "../../problem/family.js";
import { isFixedKey, wallsOf } from "../../problem/placement.js";
import { keyParts } from "../../problem/problem.js";
import { variantsOf } from "../../problem/study.js";
import { parseSpeed } from "../../speed/expression.js";
import type { ProblemOverview, TableFilter } from "../../store/store.js";
import type { ProblemQuery } from "../results.js";

const FILE_NAME = /\.(csv|tsv|txt)\s*$/i;

export interface Choice extends TableFilter {
  /** How many problems the query names, stored or not. Absent where that depends on what is stored. */
  readonly named?: number;
  /** The values of the ranges in its containers. */
  readonly combinations?: Combination[];
}

/** The stored problems and the values of n that a query names. */
export function choose(query: ProblemQuery, stored: readonly ProblemOverview[]): Choice {
  const { problem, family, container, speed, sizes, walls, fixed, n } = query;
  if (
    [problem, family, container ?? speed ?? sizes ?? walls ?? fixed].filter((given) => given !== undefined).length > 1
  ) {
    throw new InputError("Name problems in one way only: by problem, by family, or by container, speed and sizes.");
  }
  const keys = stored.map(({ key }) => key);
  const sized = sizes === undefined ? {} : parseSizes(notFile("sizes", sizes));
  const counts = countsWith(n, sized.count);
  if (problem !== undefined) return { problemKeys: [problem], counts, named: 1 };
  if (family !== undefined) {
    const members = familiesOf(keys);
    return { problemKeys: keys.filter((_, i) => members[i].family === family), counts };
  }
  if (!container && speed !== undefined)
    throw new InputError(message`${field("speed")} needs ${field("container")}, since a speed is defined in one.`);
  if (!container && (sizes ?? walls ?? fixed) === undefined) return { counts };
  if (fixed !== undefined && !isFixedKey(fixed)) {
    throw new InputError(
      message`${field("fixed")} must be the key of stored centers, since the server opens no file. It ends a key from /api/problems.`,
    );
  }
  const rules = [wallsOf(walls).walls && "walls centers", fixed && `fixed ${fixed}`].filter(Boolean).join("; ");

  const variants = container && variantsOf({ params: {}, container, speed: [], sizes: [] });
  const named = variants?.flatMap(({ container: spec, params }) =>
    keysOf(spec, stored).map((key) => ({ key, params })),
  );
  const containers = named && new Set(named.map(({ key }) => key));
  const speedKey = speed === undefined ? undefined : speedKeyOf(speed);
  const problemKeys = keys.filter((key) => {
    const parts = keyParts(key);
    const hasBalls = parts.speed === speedKey && parts.sizes === sized.sizes?.key && (parts.rules ?? "") === rules;
    return hasBalls && (containers?.has(parts.container) ?? true);
  });
  const problems = new Map(problemKeys.map((key) => [keyParts(key).container, key]));
  const combinations = named?.map(({ key, params }) => ({ params, problem: problems.get(key) ?? "" }));
  return { problemKeys, counts, named: containers?.size, combinations: distinctCombinations(combinations ?? []) };
}

/** The one case that a query names. It has no problem if none that is stored matches. */
export function chooseCase(query: ProblemQuery, stored: readonly ProblemOverview[]): { problem?: string; n: number } {
  const { problemKeys, counts, named } = choose(query, stored);
  if (named !== 1 || counts?.length !== 1) {
    throw new InputError("A packing needs one problem and one n, as in container=sphere&n=13.");
  }
  return { problem: problemKeys?.[0], n: counts[0] };
}

function notFile(name: string, spec: string): string {
  if (!FILE_NAME.test(spec)) return spec;
  throw new InputError(
    message`${field(name)} "${spec}" is a file, and the server opens none. Use a key from /api/problems.`,
  );
}

function speedKeyOf(spec: string): string | undefined {
  const key = spec.startsWith("field:") ? spec : parseSpeed(notFile("speed", spec)).key;
  return key === "1" ? undefined : key;
}

function keysOf(spec: string, stored: readonly ProblemOverview[]): string[] {
  if (isCustomKey(spec)) return [spec];
  if (!isContainerFile(spec)) return parseContainers(spec).map(({ key }) => key);
  const fromIt = stored.filter(({ containerFile }) => containerFile?.normalize() === spec.normalize());
  if (fromIt.length > 0) return fromIt.map(({ key }) => keyParts(key).container);
  throw new InputError(
    `No stored container came from a file named "${spec}", and the server opens none. Give a name without a folder, or a key.`,
  );
}
