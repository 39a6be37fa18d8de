import type { Campaign } from "../../campaign/campaign.js";
import { type CaseRadius, type Compared, compareWithFile, type References } from "../../campaign/references.js";
import { type StandingCounts, standingsOf } from "../../campaign/standings.js";
import type { Store, TableFilter } from "../../store/store.js";

/** Published radii to compare with, and the problem that they are for. */
export interface Published {
  readonly file: string;
  readonly problem: string;
  readonly radii: ReadonlyMap<number, number>;
}

/** For its own problem, the file of `--against` takes the place of the stored references. */
export function withPublished<Row extends CaseRadius>(rows: Row[], published?: Published): (Row & Compared)[] {
  return rows.map((row) => (row.problem === published?.problem ? compareWithFile([row], published.radii)[0] : row));
}

/** The counts that `table` prints, or null if no case has a reference. It reads only the problems that have one. */
export async function readStandings(
  store: Store,
  references: References,
  published: Published | undefined,
  { problemKeys, counts, campaign }: Pick<TableFilter, "problemKeys" | "counts"> & { campaign?: Campaign },
): Promise<StandingCounts | null> {
  const listed = [
    ...references.listed().filter(({ problem }) => problem !== published?.problem),
    ...(published ? Array.from(published.radii.keys(), (n) => ({ problem: published.problem, n })) : []),
  ];
  const referenced = new Set(listed.map(({ problem }) => problem));
  const keys = problemKeys?.filter((key) => referenced.has(key)) ?? [...referenced];
  if (keys.length === 0) return null;
  const wanted = counts && new Set(counts);
  const radii = (await store.readCaseRadii(keys, campaign?.id)).filter(({ n }) => wanted?.has(n) ?? true);
  const rows = withPublished(references.compare(radii), published);
  return standingsOf(rows, listed, { problemKeys, counts, campaign }) ?? null;
}
