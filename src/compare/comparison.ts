import { listKeys } from "../campaign/campaign.js";
import { gapOf, type Standing, standingOf } from "../campaign/references.js";
import { InputError, quote } from "../input/input-error.js";
import type { TableRow } from "../problem/results.js";

/** A case of a comparison. */
export interface CampaignCase {
  /** The values that give its problem, if a campaign has parameters. They are A's where both have some. */
  readonly params?: Readonly<Record<string, number>>;
  readonly problem: string;
  readonly n: number;
}

/** A case that both campaigns have a packing for. */
export interface ComparedCase extends CampaignCase {
  /** The radius of campaign A. */
  readonly a: number;
  readonly b: number;
  /** 1 − a / b: negative where A is better. */
  readonly gap: number;
}

/** Two campaigns, case by case. The wins and losses are A's, and a tie is within a relative 1e-9. */
export interface Comparison {
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  readonly meanGap: number;
  readonly cases: ComparedCase[];
  /** The cases that only A has a packing for. They count nowhere else. Absent if there are none. */
  readonly onlyA?: CampaignCase[];
  readonly onlyB?: CampaignCase[];
}

export interface CampaignRows {
  readonly name: string;
  readonly rows: readonly TableRow[];
}

/** Two combinations of parameters may give one case. It counts once, with the first of them. */
function casesOf(rows: readonly TableRow[]): Map<string, TableRow> {
  const cases = new Map<string, TableRow>();
  for (const row of rows) {
    const key = `${row.n} ${row.problem}`;
    if (!cases.has(key)) cases.set(key, row);
  }
  return cases;
}

function caseOf({ params, problem, n }: CampaignCase): CampaignCase {
  return { ...(params && { params }), problem, n };
}

export function compareCampaigns(first: CampaignRows, second: CampaignRows): Comparison {
  const [inA, inB] = [casesOf(first.rows), casesOf(second.rows)];
  const cases = [...inA].flatMap(([key, a]): ComparedCase[] => {
    const b = inB.get(key);
    return b ? [{ ...caseOf({ ...b, ...a }), a: a.radius, b: b.radius, gap: gapOf(a.radius, b.radius) }] : [];
  });
  if (cases.length === 0) {
    throw new InputError(
      `The campaigns have no finished case in common. ${describeRows(first)} ${describeRows(second)} Run both on the same problem and n.`,
    );
  }
  const count = (standing: Standing): number => cases.filter(({ gap }) => standingOf(gap) === standing).length;
  const [onlyA, onlyB] = [
    [inA, inB],
    [inB, inA],
  ].map(([own, other]) => [...own].flatMap(([key, row]) => (other.has(key) ? [] : caseOf(row))));
  return {
    wins: count("ahead"),
    ties: count("level"),
    losses: count("behind"),
    meanGap: cases.reduce((sum, { gap }) => sum + gap, 0) / cases.length,
    cases,
    ...(onlyA.length > 0 && { onlyA }),
    ...(onlyB.length > 0 && { onlyB }),
  };
}

function describeRows({ name, rows }: CampaignRows): string {
  if (rows.length === 0) return `${quote(name)} has no packing yet.`;
  const counts = [...new Set(rows.map(({ n }) => n))].sort((a, b) => a - b);
  const range = counts.length > 1 ? `n from ${counts[0]} to ${counts.at(-1)}` : `n = ${counts[0]}`;
  return `${quote(name)} has ${range} in ${listKeys([...new Set(rows.map(({ problem }) => problem))])}.`;
}
