import type { Campaign } from "../../campaign/campaign.js";
import { type Case, caseKey } from "../../problem/case.js";
import type { Problem } from "../../problem/problem.js";
import { chunksOf, insertRows, putRows } from "../backend/bulk.js";
import type { Database, Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";
import { requireCampaign } from "../campaigns/campaigns.js";
import { Prisma } from "../generated/client.js";
import { bestRows, readCaseRecords, recordOf, summaryRow } from "../results/case-record.js";
import { saveProblems } from "../results/problems.js";
import { readPackings, replay } from "../results/replay.js";
import { type Counts, stopCopiedRuns } from "./copy.js";
import { type CampaignRow, type News, writeKey } from "./news.js";
import { fromSource, pagesOf, type Row, type TableName } from "./pages.js";

/** A campaign that is merged again gets these anew. */
const REPLACED_TABLES = ["campaign_problems", "combinations", "summaries", "failures", "runs"] as const;

/** One transaction of a merge. It gives the source's rows the target's ids, and derives the best packings again. */
export class Addition {
  readonly counts: Counts = { campaigns: 0, problems: 0, packings: 0, batches: 0, stoppedRuns: 0 };
  /** The target's problems, by their ids in the source. */
  readonly #problems = new Map<unknown, { readonly id: number; readonly key: string }>();
  readonly #changed = new Map<string, Case>();

  constructor(
    private readonly source: Database,
    private readonly dialect: Dialect,
    private readonly transaction: Transaction,
  ) {}

  async addCampaign({ id: sourceId, ...row }: CampaignRow, name: string, { id, known }: News): Promise<void> {
    const { transaction } = this;
    // As after `rename`, a sweep without a name no longer finds a campaign that has another name.
    const data = { ...row, name, key: name === row.name ? row.key : null };
    const saved = await (id === undefined
      ? transaction.campaign.create({ data })
      : transaction.campaign.update({ where: { id }, data }));
    const where = Prisma.sql`"campaignId" = ${sourceId}`;
    await this.#saveProblems(Prisma.sql`campaign_problems WHERE ${where}`);
    for (const table of REPLACED_TABLES) {
      await transaction.$executeRaw`DELETE FROM ${Prisma.raw(table)} WHERE "campaignId" = ${saved.id}`;
      for await (const rows of pagesOf(this.source, table, where)) {
        // The target gives its own ids. A summary gets its packing when its case is derived.
        const withoutIds = rows.map(({ id, packingId, ...rest }) => rest);
        await this.#insert(table, withoutIds, saved.id);
      }
    }
    const isNew = (row: Row, time: string): boolean =>
      !known.has(writeKey(this.#problemOf(row).key, Number(row.n), row[time] as Date));
    for await (const page of pagesOf(this.source, "batches", where)) {
      const rows = page.filter((row) => isNew(row, "storedAt"));
      await this.#insert("batches", rows, saved.id);
      this.counts.batches += rows.length;
    }
    for await (const page of pagesOf(this.source, "packings", where)) {
      const rows = page.filter((row) => isNew(row, "foundAt"));
      await this.#insertPackings(rows, saved.id);
    }
    this.counts.campaigns++;
    this.counts.stoppedRuns += await stopCopiedRuns(transaction, saved.id);
    await this.#derive(await requireCampaign(transaction, name));
  }

  /** Adds the packings that belong to no campaign. As in `import`, each must beat the best of its case. */
  async addImports(): Promise<void> {
    const where = Prisma.sql`"campaignId" IS NULL AND radius > 0`;
    await this.#saveProblems(Prisma.sql`packings WHERE ${where}`);
    for await (const page of pagesOf(this.source, "packings", where)) {
      const cases = page.map((row) => this.#caseOf(row));
      const { records } = await readCaseRecords(this.dialect, this.transaction, undefined, cases);
      const better = page.filter(({ radius }, i) => Number(radius) > (recordOf(records, cases[i]).best?.radius ?? 0));
      await this.#insertPackings(better, null);
      await this.#derive();
    }
  }

  /** Stores the problems that some rows of the source refer to. */
  async #saveProblems(rows: Prisma.Sql): Promise<void> {
    const before = await this.transaction.problem.count();
    for await (const page of pagesOf(this.source, "problems", Prisma.sql`id IN (SELECT "problemId" FROM ${rows})`)) {
      const parse = async (): Promise<Problem[]> => page.map(({ definition }) => JSON.parse(String(definition)));
      const problems = await fromSource(parse());
      const ids = await saveProblems(this.dialect, this.transaction, problems);
      for (const [i, { key }] of problems.entries()) this.#problems.set(page[i].id, { id: Number(ids.get(key)), key });
    }
    this.counts.problems += (await this.transaction.problem.count()) - before;
  }

  #problemOf({ problemId }: Row): { readonly id: number; readonly key: string } {
    const problem = this.#problems.get(problemId);
    if (!problem) throw new Error(`The problem ${problemId} was not read.`);
    return problem;
  }

  #caseOf(row: Row): Case {
    return { problemId: this.#problemOf(row).id, n: Number(row.n) };
  }

  async #insert(table: TableName, rows: readonly Row[], campaignId: number | null): Promise<void> {
    const moved = rows.map((row) =>
      "problemId" in row ? { ...row, campaignId, problemId: this.#problemOf(row).id } : { ...row, campaignId },
    );
    await this.dialect.execute(this.transaction, insertRows(table, moved));
    if (table !== "summaries" && table !== "packings") return;
    for (const which of rows.map((row) => this.#caseOf(row))) this.#changed.set(caseKey(which), which);
  }

  async #insertPackings(rows: readonly Row[], campaignId: number | null): Promise<void> {
    const [{ last }] = await this.transaction.$queryRaw<{ last: number | bigint | null }[]>`
      SELECT ${this.dialect.lastPackingId} AS last`;
    const numbered = rows.map((row, i) => ({ ...row, id: Number(last) + i + 1, improved: false }));
    await this.#insert("packings", numbered, campaignId);
    this.counts.packings += rows.length;
  }

  /** Derives the campaign's own bests, and the bests, history and evidence of all sources, for the changed cases. */
  async #derive(campaign?: Campaign): Promise<void> {
    const { dialect, transaction } = this;
    for (const cases of chunksOf([...this.#changed.values()])) {
      const { records } = await readCaseRecords(dialect, transaction, campaign, cases);
      const improved: number[] = [];
      for (const [key, packings] of await readPackings(dialect, transaction, cases)) {
        const all = replay(packings);
        const own = replay(packings.filter(({ campaignId }) => campaignId === campaign?.id)).best;
        Object.assign(records.get(key) ?? {}, { own, best: all.best });
        improved.push(...all.improved);
      }
      const derived = [...records.values()];
      const bests = derived.flatMap((record) => bestRows(campaign, record));
      const summaries = campaign ? derived.map((record) => summaryRow(campaign, record)) : [];
      await dialect.execute(transaction, [...putRows("bests", bests), ...putRows("summaries", summaries)]);
      await transaction.$executeRaw`UPDATE packings SET improved = TRUE WHERE ${dialect.isIndexedAmong("id", improved)}`;
    }
    this.#changed.clear();
  }
}
