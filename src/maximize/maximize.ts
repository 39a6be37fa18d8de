// `maximize` is a loop of ordinary runs of one campaign. Each run works on the values that the last one led to.

import type { Campaign } from "../campaign/campaign.js";
import { type Effort, effortTowards, isTimed } from "../campaign/effort.js";
import type { MaximizedField, Objective } from "../campaign/objective.js";
import type { Selection } from "../campaign/selection.js";
import { describeParams, type Params } from "../parameters/parameters.js";
import type { Problem } from "../problem/problem.js";
import type { ComparedRow } from "../problem/results.js";
import type { Study } from "../problem/study.js";
import type { Store } from "../store/store.js";
import { refine } from "./refinement.js";
import { gridOf, problemsAt } from "./study.js";

/** The time that is left at the end goes to this many of the best values. */
const FINALISTS = 3;
/** A shorter run would be spent on starting its threads. */
const SHORTEST_RUN_SECONDS = 0.2;

/** What a loop needs to know of a run's outcome. */
interface Outcome {
  readonly rows: readonly ComparedRow[];
  /** What is left of the effort, if the run was stopped. */
  readonly interrupted?: Effort;
  readonly starvedCases?: number;
}

export interface Loop<Result extends Outcome> {
  readonly effort: Effort;
  onNotice?(notice: string): void;
  run(campaign: Campaign, effort: Effort, selection: Selection): Promise<Result>;
  /** Whether a run did all its work. If not, the loop ends with it. */
  isDone(result: Result): boolean;
}

/** Runs the campaign's first grid, and adds values around the best ones until their spacing is below the tolerance. */
export async function maximize<Result extends Outcome>(
  store: Store,
  first: Campaign,
  objective: Objective,
  loop: Loop<Result>,
): Promise<Result> {
  const study = (await store.readStudy(first.id)) as Study;
  const stored = (await store.readProblem(first.problems[0].key)) as Problem;
  const stages = refine(gridOf(study, first.counts), objective.tolerance);
  const budget = new Budget(loop.effort, () => store.readCpuSeconds(first.id));
  const [n] = first.counts;
  let campaign = first;
  const run = async (keys: readonly string[], share: number): Promise<Result> => {
    const selection = campaign.problems.filter(({ key }) => keys.includes(key)).map(({ id }) => ({ problemId: id, n }));
    let result = await loop.run(campaign, await budget.share(share), selection);
    // A share may be too short to give each value a packing, though the whole limit is not.
    while (result.starvedCases && (await budget.isLeft()))
      result = await loop.run(campaign, await budget.share(share), selection);
    return result.interrupted ? { ...result, interrupted: effortTowards(campaign, await budget.share(1)) } : result;
  };

  await store.saveObjective(campaign.id, objective);
  let rows: readonly ComparedRow[] = await store.readTable({ campaignId: campaign.id, counts: [n] });
  for (let stage = stages.next(); !stage.done; ) {
    const { combinations, halvingsLeft } = stage.value;
    const choice = problemsAt(combinations, study, stored);
    campaign = await store.addCombinations(campaign, choice);
    if (!hasRestarts(rowsAt(rows, combinations), effortTowards(campaign, loop.effort))) {
      loop.onNotice?.(describeStage(combinations.length, rows, objective.maximize));
      const result = await run(
        choice.problems.map(({ key }) => key),
        1 / (halvingsLeft + 2),
      );
      if (!loop.isDone(result)) return result;
      rows = result.rows;
    }
    stage = stages.next(rowsAt(rows, combinations).map((row) => row?.[objective.maximize] ?? 0));
  }
  await store.saveObjective(campaign.id, { ...objective, isReached: true });
  // With a count of restarts, this run completes any values that an earlier, different search has added.
  const ranked = rows
    .toSorted((a, b) => Number(b[objective.maximize]) - Number(a[objective.maximize]))
    .map(({ problem }) => problem);
  return run(isTimed(loop.effort) ? ranked.slice(0, FINALISTS) : campaign.problems.map(({ key }) => key), 1);
}

function rowsAt(rows: readonly ComparedRow[], combinations: readonly Params[]): (ComparedRow | undefined)[] {
  const byValues = new Map(rows.map((row) => [describeParams(row.params ?? {}), row]));
  return combinations.map((params) => byValues.get(describeParams(params)));
}

function hasRestarts(rows: readonly (ComparedRow | undefined)[], { restarts }: Effort): boolean {
  return restarts !== undefined && rows.every((row) => (row?.restarts ?? 0) >= restarts);
}

function describeStage(count: number, rows: readonly ComparedRow[], maximized: MaximizedField): string {
  const best = rows.find((row) => row.best);
  const solving = `Solving ${count} ${count === 1 ? "value" : "values"}.`;
  if (!best) return solving;
  return `${solving} The best so far has ${describeParams(best.params ?? {})} and the ${maximized} ${best[maximized]?.toPrecision(6)}.`;
}

/** The limits on time apply to the whole loop, so each run gets a share of what is left. */
class Budget {
  readonly #startedAt = performance.now();
  #cpuSecondsBefore: number | undefined;

  constructor(
    private readonly effort: Effort,
    private readonly readCpuSeconds: () => Promise<number>,
  ) {}

  async isLeft(): Promise<boolean> {
    const { seconds = Infinity, cpuSeconds = Infinity } = await this.share(1);
    return Math.min(seconds, cpuSeconds) > SHORTEST_RUN_SECONDS;
  }

  async share(share: number): Promise<Effort> {
    const cpuSeconds = await this.readCpuSeconds();
    this.#cpuSecondsBefore ??= cpuSeconds;
    const shareOf = (limit: number | undefined, used: number): number | undefined =>
      limit === undefined ? undefined : Math.max(share * (limit - used), SHORTEST_RUN_SECONDS);
    return {
      ...this.effort,
      seconds: shareOf(this.effort.seconds, (performance.now() - this.#startedAt) / 1000),
      cpuSeconds: shareOf(this.effort.cpuSeconds, cpuSeconds - this.#cpuSecondsBefore),
    };
  }
}
