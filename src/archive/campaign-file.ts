// The campaign file of an archive. The files that a campaign named may be gone, so they are written from what is stored.

import { stringify } from "yaml";
import type { Campaign } from "../campaign/campaign.js";
import { isContainerFile } from "../formats/containers/load.js";
import { STORED_ENDING, writeStoredContainer } from "../formats/containers/stored.js";
import { writeCsv } from "../formats/tables/write.js";
import type { Container } from "../geometry/container.js";
import { formatCounts } from "../input/range.js";
import { parseSizes } from "../options/sizes.js";
import { hasExpression, isFileName, isObjectSpec } from "../parameters/template.js";
import { parseContainers } from "../problem/container.js";
import { isCustomKey } from "../problem/custom/identity.js";
import { pointsOf } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import type { TableRow } from "../problem/results.js";
import { formatSizes } from "../problem/sizes.js";
import { type Study, variantsOf } from "../problem/study.js";
import type { Store } from "../store/store.js";

export const CAMPAIGN_FILE = "campaign.yaml";

export interface CampaignFiles {
  /** The text of the campaign file, and of each file that it names. */
  readonly files: ReadonlyMap<string, string>;
  /** Why running it may give another table, if what is stored shows a reason. */
  readonly caveat?: string;
}

const FIXED_FILE = "fixed.csv";

const EQUAL_SIZES = "1:100%";

const namesStored = (spec: string): boolean => isContainerFile(spec) || isObjectSpec(spec) || isCustomKey(spec);
const isSizesFile = (spec: string): boolean => isFileName(spec) || !/[\d{]/.test(spec);
const sizesSpecOf = ({ sizes }: Pick<Problem, "sizes">): string => (sizes ? formatSizes(sizes) : EQUAL_SIZES);

function containerSpecOf({ key }: Container): string {
  return isCustomKey(key) ? `${key.replace(":", "_")}${STORED_ENDING}` : key;
}

/** The specs, with the values that none of the others gives in place of those that name files. */
function withoutFiles(
  specs: readonly string[],
  isFile: (spec: string) => boolean,
  all: () => readonly string[],
  typed: () => readonly string[],
): string[] {
  const first = specs.findIndex(isFile);
  if (first < 0) return [...specs];
  const given = new Set(typed());
  return specs
    .filter((spec) => !isFile(spec))
    .toSpliced(first, 0, ...new Set(all().filter((spec) => !given.has(spec))));
}

/** A study of the same problems that needs only the archive's files. */
function portableStudy(study: Study | undefined, problems: readonly Problem[]): Study {
  const containers = (): string[] => problems.map(({ container }) => containerSpecOf(container));
  const allSizes = (): string[] => problems.map(sizesSpecOf);
  if (!study) {
    const speed = [...new Set(problems.flatMap(({ speed }) => speed?.key ?? []))];
    const sizes = problems.some(({ sizes }) => sizes) ? [...new Set(allSizes())] : [];
    return { params: {}, container: [...new Set(containers())], speed, sizes };
  }
  const container = withoutFiles(study.container, namesStored, containers, () =>
    variantsOf(study).flatMap(({ container: spec }) => (namesStored(spec) ? [] : parseContainers(spec)[0].key)),
  );
  const sizes = withoutFiles(study.sizes, isSizesFile, allSizes, () =>
    variantsOf(study).flatMap(({ sizes: spec = "" }) => (isSizesFile(spec) ? [] : sizesSpecOf(parseSizes(spec)))),
  );
  // A parameter that stood only in a file's name is no longer used, and `sweep` would refuse it.
  const words = [...container, ...study.speed, ...sizes]
    .flatMap((spec) => spec.match(/\{.*?\}/g) ?? [])
    .flatMap((expression) => expression.normalize().match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []);
  const params = Object.entries(study.params).filter(([name]) => !hasFileTemplate(study) || words.includes(name));
  return { params: Object.fromEntries(params), container, speed: study.speed, sizes };
}

function hasFileTemplate({ params, container, sizes }: Study): boolean {
  return (
    Object.keys(params).length > 0 &&
    [...container, ...sizes].some((spec) => (isFileName(spec) || isObjectSpec(spec)) && hasExpression(spec))
  );
}

function caveatOf(
  { goal, stopping, rounds, settings }: Campaign,
  rows: readonly TableRow[],
  study?: Study,
): string | undefined {
  if (goal === null) return "the campaign was not limited by a number of restarts";
  if (settings.start) return "it started from given centers";
  if (stopping.until && stopping.until !== "settled") return "its cases stopped at published radii";
  if (rounds.some(([first]) => first > 0)) return "its round size was changed on the way";
  if (study && hasFileTemplate(study)) return "its parameters chose files or objects, which are listed one by one here";
  const mayStop = (stopping.until ?? stopping.untilHits) !== undefined;
  const other = rows.find(({ restarts }) => restarts > goal || (restarts < goal && !mayStop));
  return other && `n = ${other.n} had ${other.restarts} restarts, and not ${goal}`;
}

/** It describes the whole campaign, whichever rows are archived, because its cases start from each other's packings. */
export async function campaignFilesOf(
  store: Store,
  campaign: Campaign,
  rows: readonly TableRow[],
): Promise<CampaignFiles> {
  const { id, name, counts, settings, goal, stopping, rounds, objective } = campaign;
  const combinations = await store.readCombinations(id);
  const own = new Set(combinations.filter(({ added }) => !added).map(({ problem }) => problem));
  const problems = [...(await store.readProblems(id)).values()].filter(({ key }) => own.size === 0 || own.has(key));
  const study = await store.readStudy(id);
  const { params, container, speed, sizes } = portableStudy(study, problems);
  const [{ walls, fixed }] = problems;
  const fields = {
    name,
    params: Object.keys(params).length > 0 ? params : undefined,
    container,
    speed: speed.length > 0 ? speed : undefined,
    // A list inside the list is always one problem.
    sizes: sizes.length > 0 ? sizes.map((spec) => [spec]) : undefined,
    walls,
    fixed: fixed && FIXED_FILE,
    n: formatCounts(counts.length > 0 ? counts : [...new Set(rows.map(({ n }) => n))].sort((a, b) => a - b)),
    ...settings,
    start: undefined,
    restarts: goal ?? rows.reduce((most, { restarts }) => Math.max(most, restarts), 1),
    "round-size": rounds.at(-1)?.[1],
    "until-hits": stopping.untilHits,
    // The other states need a reference, which a new database lacks.
    until: stopping.until === "settled" ? stopping.until : undefined,
    maximize: objective?.maximize,
    tolerance: objective?.tolerance,
  };
  const files = new Map([[CAMPAIGN_FILE, stringify(fields, { lineWidth: 0 })]]);
  if (fixed) files.set(FIXED_FILE, writeCsv([["x", "y", "z"], ...pointsOf(fixed).map((point) => [...point])]));
  for (const { container } of problems) {
    const file = containerSpecOf(container);
    if (isCustomKey(container.key) && !files.has(file)) files.set(file, writeStoredContainer(container));
  }
  return { files, caveat: caveatOf(campaign, rows, study) };
}
