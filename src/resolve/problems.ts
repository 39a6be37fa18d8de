import { existsSync } from "node:fs";
import { basename } from "node:path";
import { checkCaseCount, listKeys } from "../campaign/campaign.js";
import { isContainerFile, loadContainers } from "../formats/containers/load.js";
import { AS_GIVEN, type BallSpec, type Checked, type ProblemChoice, problemsIn } from "../formats/problem-spec.js";
import { pathFrom } from "../formats/text/decode.js";
import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { notify } from "../input/notices.js";
import type { DatabaseOptions, ProblemOptions } from "../options/options.js";
import type { Reading } from "../options/read-as.js";
import { isCustomKey } from "../problem/custom/identity.js";
import { keyParts, type Problem } from "../problem/problem.js";
import { databaseName } from "../store/location.js";
import { readIfExists } from "../store/open.js";
import type { ProblemName } from "../store/store.js";

/** One of the stored problems that `matches` for each value of `keyOf`. There need be no database. */
export async function findProblems(
  db: string | undefined,
  matches: (name: ProblemName) => boolean,
  keyOf = (key: string): string | undefined => keyParts(key).container,
): Promise<Problem[]> {
  const found = await readIfExists(db, async (store) => {
    const keys = new Map((await store.readProblemNames()).filter(matches).map(({ key }) => [keyOf(key), key]));
    const problems = await Promise.all([...keys.values()].map((key) => store.readProblem(key)));
    return problems.filter((problem) => problem !== undefined);
  });
  return found ?? [];
}

export async function findContainer(db: string | undefined, wanted: string): Promise<Container | undefined> {
  return (await findProblems(db, ({ key }) => keyParts(key).container === wanted))[0]?.container;
}

/** The speed and sizes. If the speed is the key of a measured field, that field is read from the database. */
export async function withStoredSpeed({
  speed,
  sizes,
  db,
  readAs,
}: Partial<ProblemOptions> & DatabaseOptions & Reading): Promise<BallSpec> {
  if (!speed?.startsWith("field:")) return { speed, sizes, readAs };
  const [stored] = await findProblems(
    db,
    ({ key }) => keyParts(key).speed === speed,
    () => speed,
  );
  if (!stored)
    throw new InputError(
      message`${databaseName(db)} has no speed ${speed}. Give ${field("speed")} its file of measurements.`,
    );
  return { speed: stored.speed, sizes, readAs };
}

/**
 * The stored container that a spec names: by its key, or by the name of its file if that is gone. A path with a folder
 * names only that file, since a file of the same name in another folder may have another geometry.
 */
async function storedContainerOf(
  spec: string,
  db: string | undefined,
  checked: Checked,
): Promise<Container | undefined> {
  if (isCustomKey(spec)) {
    const stored = await findContainer(db, spec);
    if (stored) return stored;
    throw new InputError(message`${databaseName(db)} has no container ${spec}. Give ${field("container")} its file.`);
  }
  if (!isContainerFile(spec) || checked("container", (folder) => existsSync(pathFrom(folder, spec)))) return undefined;
  const containers = (await findProblems(db, ({ file }) => file === spec)).map(({ container }) => container);
  const keys = listKeys(containers.map(({ key }) => key));
  if (containers.length > 1) {
    throw new InputError(
      message`${spec} no longer exists, and several containers came from it: ${keys}. Give ${field("container")} one of those.`,
    );
  }
  if (containers.length === 1)
    notify(`There is no file ${spec}, so the stored container of that name is used: ${keys}.`);
  return containers[0];
}

/** The problems that options name, each once however many ways it was spelled. */
export async function problemsOf(
  options: ProblemOptions & DatabaseOptions & Reading,
  checked = AS_GIVEN,
): Promise<ProblemChoice> {
  const containers = new Map<string, Container>();
  for (const spec of [options.container].flat()) {
    const stored = await storedContainerOf(spec, options.db, checked);
    const named = stored ? [stored] : checked("container", (folder) => loadContainers(spec, folder));
    for (const container of named) containers.set(container.key, container);
    checkCaseCount(containers.size, 1);
  }
  if (containers.size === 0)
    throw new InputError(message`No container is given. Name one, as in ${field("container", "sphere")}.`);
  return problemsIn([...containers.values()], await withStoredSpeed(options), checked);
}

/** Says where the results are that were stored under these files' names, but for another geometry than they give now. */
async function reportOtherGeometries(
  files: readonly string[],
  { problems }: ProblemChoice,
  db: string | undefined,
): Promise<void> {
  if (files.length === 0) return;
  const names = (await readIfExists(db, (store) => store.readProblemNames())) ?? [];
  const current = new Set(problems.map(({ container }) => container.key));
  for (const path of files) {
    const stored = names.filter(({ file }) => file === basename(path)).map(({ key }) => keyParts(key).container);
    const others = [...new Set(stored)].filter((key) => !current.has(key));
    if (others.length === 0) continue;
    notify(
      `${databaseName(db)} also has results for another geometry from ${basename(path)}. ` +
        `To see them, name the container by its key: ${listKeys(others)}.`,
    );
  }
}

/** The problems to look up in the database, or `undefined` for all. No container means any that is stored. */
export async function storedProblemsOf(
  options: Partial<ProblemOptions> & DatabaseOptions & Reading,
): Promise<ProblemChoice | undefined> {
  const { container, speed, sizes, db } = options;
  if (container !== undefined) {
    const choice = await problemsOf({ ...options, container });
    await reportOtherGeometries([container].flat().filter(isContainerFile), choice, db);
    return choice;
  }
  if (speed !== undefined)
    throw new InputError(message`${field("speed")} needs ${field("container")}, since a speed is defined in one.`);
  if (sizes === undefined) return undefined;
  return problemsIn(
    (await findProblems(db, () => true)).map((problem) => problem.container),
    options,
  );
}

export function theOnly<T>(values: readonly T[], name: string): T {
  if (values.length > 1)
    throw new InputError(message`${field(name)} names ${values.length}, but this command takes one.`);
  return values[0];
}
