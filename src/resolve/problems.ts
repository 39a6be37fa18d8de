import { listKeys } from "../campaign/campaign.js";
import { isContainerFile, loadContainers } from "../formats/containers/load.js";
import { containerNameOf, containerPathOf } from "../formats/containers/prefix.js";
import {
  AS_GIVEN,
  type BallSpec,
  type Checked,
  type ProblemChoice,
  problemsIn,
  sizesIn,
} from "../formats/problem-spec.js";
import { pathFrom } from "../formats/text/decode.js";
import { fileExists, readsDisk } from "../formats/text/source.js";
import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { notify } from "../input/notices.js";
import type { DatabaseOptions, ProblemTexts } from "../options/options.js";
import type { Reading } from "../options/read-as.js";
import type { SizesChoice } from "../options/sizes.js";
import { inCombination } from "../parameters/parameters.js";
import { type Combination, distinctCombinations } from "../parameters/rows.js";
import { isCustomKey } from "../problem/custom/identity.js";
import { describeNearMatch } from "../problem/family.js";
import { isFixedKey, wallsOf } from "../problem/placement.js";
import { keyParts, type Problem } from "../problem/problem.js";
import { type Study, type Variant, variantsOf } from "../problem/study.js";
import { databaseName } from "../store/location.js";
import { readIfExists } from "../store/open.js";
import type { ProblemName, Store } from "../store/store.js";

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
}: Partial<ProblemTexts> & DatabaseOptions & Reading): Promise<BallSpec & Pick<ProblemTexts, "sizes">> {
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

/** The fixed centers as they were given or, if that is their key, as the database has them. */
export async function storedFixedOf({ fixed, db }: ProblemValues): Promise<BallSpec["fixed"]> {
  if (typeof fixed !== "string" || !isFixedKey(fixed)) return fixed;
  const [stored] = await findProblems(
    db,
    ({ key }) => keyParts(key).fixed === fixed,
    () => fixed,
  );
  if (stored) return stored.fixed;
  throw new InputError(message`${databaseName(db)} has no fixed centers ${fixed}. Give ${field("fixed")} their file.`);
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
  // To a request, a name never means a file that the server once had.
  if (
    !isContainerFile(spec) ||
    !readsDisk() ||
    checked("container", (folder) => fileExists(pathFrom(folder, containerPathOf(spec))))
  )
    return undefined;
  const containers = (await findProblems(db, ({ file }) => file?.normalize() === spec.normalize())).map(
    ({ container }) => container,
  );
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

/** The validated options that name problems. Commands that take one problem give a speed and sizes as one text each. */
export interface ProblemValues extends DatabaseOptions, Reading, Pick<ProblemTexts, "walls" | "fixed"> {
  readonly container?: string | readonly string[];
  readonly speed?: string | readonly string[];
  readonly sizes?: string | readonly string[];
  readonly params?: Study["params"];
}

/** Problems, and the values of the parameters that give them. */
export interface StudyChoice extends ProblemChoice {
  /** Empty if there are no parameters. */
  readonly combinations: Combination[];
}

export function studyOf({ params = {}, container = [], speed = [], sizes = [] }: ProblemValues): Study {
  return { params, container: [container].flat(), speed: [speed].flat(), sizes: [sizes].flat() };
}

/** The problems that options name, each once however many ways it was spelled. */
export function problemsOf(options: ProblemValues, checked = AS_GIVEN): Promise<StudyChoice> {
  return loadVariants(variantsOf(studyOf(options), { checked }), options, checked);
}

/** Builds the problems of a study's variants. A file is read once, however many use it. `known` are loaded already. */
export async function loadVariants(
  variants: readonly Variant[],
  { db, readAs, walls, fixed: given }: ProblemValues,
  checked = AS_GIVEN,
  known: readonly Container[] = [],
): Promise<StudyChoice> {
  if (variants.length === 0)
    throw new InputError(message`No container is given. Name one, as in ${field("container", "sphere")}.`);
  const containers = new Map<string, Container | undefined>(known.map((container) => [container.key, container]));
  const speeds = new Map<string | undefined, BallSpec["speed"]>();
  const sizeLists = new Map<string | undefined, SizesChoice>();
  const problems = new Map<string, Problem>();
  const combinations: Combination[] = [];
  const fixed = await storedFixedOf({ fixed: given, db });
  for (const { params, container: spec, speed, sizes } of variants) {
    if (!containers.has(spec)) containers.set(spec, await storedContainerOf(spec, db, checked));
    if (!speeds.has(speed)) speeds.set(speed, (await withStoredSpeed({ speed, db })).speed);
    const [problem] = inCombination(params, () => {
      const container =
        containers.get(spec) ?? checked("container", (folder) => loadContainers(spec, folder, readAs)[0]);
      const balls = {
        speed: speeds.get(speed),
        sizes: sizeLists.get(sizes) ?? sizesIn({ sizes, readAs }, checked),
        walls,
        fixed,
        readAs,
      };
      containers.set(spec, container);
      sizeLists.set(sizes, balls.sizes);
      return problemsIn([container], balls, checked).problems;
    });
    if (!problems.has(problem.key)) problems.set(problem.key, problem);
    combinations.push({ params, problem: problem.key });
  }
  return {
    problems: [...problems.values()],
    combinations: distinctCombinations(combinations),
    listed: checked("sizes", () => listedCount([...sizeLists.values()])),
  };
}

/** The number of balls that the sizes list, which must be the same wherever they list any. */
function listedCount(choices: readonly SizesChoice[]): number | undefined {
  const [listed, other] = new Set(choices.flatMap(({ count }) => count ?? []));
  if (other === undefined) return listed;
  throw new InputError(
    message`${field("sizes")} lists ${listed} balls for one problem and ${other} for another, but all problems of a command have the same n. Give sizes for any n: 1..n, or a mix like 1:30%,0.5:70%.`,
  );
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
  for (const name of files) {
    const stored = names
      .filter(({ file }) => file?.normalize() === name.normalize())
      .map(({ key }) => keyParts(key).container);
    const others = [...new Set(stored)].filter((key) => !current.has(key));
    if (others.length === 0) continue;
    notify(
      `${databaseName(db)} also has results for another geometry from ${name}. ` +
        `To see them, name the container by its key: ${listKeys(others)}.`,
    );
  }
}

/** The problems to look up in the database, or `undefined` for all. No container means any that is stored. */
export async function storedProblemsOf(options: ProblemValues): Promise<StudyChoice | undefined> {
  const { container, speed, sizes, params, walls, fixed, db } = options;
  if (container !== undefined) {
    const choice = await problemsOf(options);
    await reportOtherGeometries([container].flat().filter(isContainerFile).map(containerNameOf), choice, db);
    return choice;
  }
  if (speed !== undefined)
    throw new InputError(message`${field("speed")} needs ${field("container")}, since a speed is defined in one.`);
  if (fixed !== undefined)
    throw new InputError(message`${field("fixed")} needs ${field("container")}, since its centers are in one.`);
  if (sizes === undefined && params === undefined) {
    const hasWalls = ({ key }: ProblemName): boolean => keyParts(key).walls === wallsOf(walls).walls;
    return walls && { problems: await findProblems(db, hasWalls, (key) => key), combinations: [] };
  }
  const stored = (await findProblems(db, () => true)).map(({ container }) => container);
  if (stored.length === 0) return { problems: [], combinations: [] };
  const study = studyOf({ ...options, container: stored.map(({ key }) => key) });
  return loadVariants(variantsOf(study), options, AS_GIVEN, stored);
}

/** A sentence about a stored problem that differs from a missing one only in the last digits, if there is one. */
export async function nearMatchIn(store: Store, keys: readonly string[]): Promise<string | undefined> {
  return describeNearMatch(
    keys,
    (await store.readProblemNames()).map(({ key }) => key),
  );
}

/** Says so if a problem that was asked for has no rows, and a stored one is nearly the same. */
export async function reportNearMatch(
  store: Store,
  keys: readonly string[],
  rows: readonly { problem: string }[],
): Promise<void> {
  if (new Set(rows.map(({ problem }) => problem)).size === keys.length) return;
  const nearMatch = await nearMatchIn(store, keys);
  if (nearMatch) notify(nearMatch);
}

export function theOnly<T>(values: readonly T[], name: string): T {
  if (values.length > 1)
    throw new InputError(message`${field(name)} names ${values.length}, but this command takes one.`);
  return values[0];
}
