import type { Campaign } from "../../campaign/campaign.js";
import { countBelow, overlaps, type Ranges } from "../../campaign/ranges.js";
import { addBatch, outranks } from "../../campaign/summary.js";
import type { Case } from "../../problem/case.js";
import type { VerifiedBatch } from "../../verify/verified-batch.js";
import type { VerifiedPacking } from "../../verify/verified-packing.js";
import { putRows, type Rows } from "../backend/bulk.js";
import { floatsToBytes, measureColumns } from "../backend/columns.js";
import type { Database, Transaction } from "../backend/database.js";
import type { Dialect } from "../backend/dialect.js";
import { LostResultsError } from "../backend/errors.js";
import { Prisma } from "../generated/client.js";
import { bestRows, type CaseRecord, readCaseRecords, recordOf, type StoredPacking, summaryRow } from "./case-record.js";
import { readProblemIds, saveProblems } from "./problems.js";

/** What recording a batch did. */
export interface RecordedBatch {
  /** False if it changed nothing: some of its restarts were stored already, or it had nothing new. */
  readonly accepted: boolean;
  /** The restarts of its case that the campaign now has, whoever ran them. */
  readonly ranges: Ranges;
  /** The campaign's new best radius for the case, if this batch raised it. */
  readonly raisedTo?: number;
}

/**
 * Stores batches in one transaction, and answers each in order. A tally does not say which restarts it counts, so a
 * batch that overlaps stored ones is refused whole: no restart counts twice, and what is still missing is run again.
 * It throws a `LostResultsError`, and stores nothing, if a batch depends on restarts that are not stored.
 */
export function recordBatches(
  database: Database,
  campaign: Campaign,
  batches: readonly VerifiedBatch[],
): Promise<RecordedBatch[]> {
  const needed = batches.flatMap(({ batch: { problemId, after = [] } }) =>
    after.map(([n, restarts, other]) => ({ problemId: other ?? problemId, n, restarts })),
  );
  const cases = [...batches.map(({ batch }) => batch), ...needed];
  const packings = batches.flatMap((verified) => verified.packings);
  return writeMeasured(database, packings, async (transaction) => {
    const changes = await Changes.begin(database.dialect, transaction, campaign, cases);
    if (!needed.every((each) => changes.hasFirst(each, each.restarts))) throw new LostResultsError(database.name);
    return [changes, batches.map((verified) => changes.addBatch(campaign, verified))];
  });
}

/** What recording a packing that came from no restart did. */
export interface RecordedPacking {
  readonly kept: boolean;
  /** The radius that it had to beat. */
  readonly previous?: number;
}

/**
 * Stores, in one transaction, each packing that beats the campaign's own best for its case or, with no campaign, the
 * best from any source. It counts as no restart and no hit. A problem that is new is stored with it.
 */
export function recordPackings(
  database: Database,
  packings: readonly VerifiedPacking[],
  campaign?: Campaign,
): Promise<RecordedPacking[]> {
  const problems = [...new Map(packings.map(({ problem }) => [problem.key, problem])).values()];
  return writeMeasured(database, packings, async (transaction, hasLock) => {
    const ids = await (hasLock ? saveProblems : readProblemIds)(database.dialect, transaction, problems);
    // No row has a negative id, so a problem that is not stored yet has nothing to beat.
    const unstored = new Map(problems.map(({ key }, i) => [key, -1 - i]));
    const cases = packings.map(({ problem: { key }, n }) => ({
      problemId: Number(ids.get(key) ?? unstored.get(key)),
      n,
    }));
    const changes = await Changes.begin(database.dialect, transaction, campaign, cases);
    return [changes, packings.map((packing, i) => changes.addPacking(cases[i], packing))];
  });
}

/**
 * Writes the changes that `draft` works out. Measuring a packing can take minutes, so it is never done under the write
 * lock: a draft without the lock tells which packings will be kept, and only those are measured.
 */
async function writeMeasured<T>(
  database: Database,
  packings: readonly VerifiedPacking[],
  draft: (transaction: Transaction, hasLock: boolean) => Promise<[Changes, T]>,
): Promise<T> {
  const hasUnmeasured = packings.some(({ measurement }) => !measurement);
  let unmeasured = hasUnmeasured ? (await draft(database.client, false))[0].unmeasured : [];
  for (;;) {
    for (const packing of unmeasured) packing.measure();
    const [changes, result] = await database.write(async (transaction) => {
      const drafted = await draft(transaction, true);
      if (drafted[0].unmeasured.length === 0) await database.dialect.execute(transaction, drafted[0].statements());
      return drafted;
    });
    // There are some only if a better packing was deleted or corrected after the first draft.
    unmeasured = changes.unmeasured;
    if (unmeasured.length === 0) return result;
  }
}

/** The rows that one transaction adds or replaces. */
class Changes {
  /** Packings that would be stored, but have no measurement. While there are any, the rows are incomplete. */
  readonly unmeasured: VerifiedPacking[] = [];
  readonly #batches: Required<Rows["batches"]>[] = [];
  readonly #packings: Required<Rows["packings"]>[] = [];
  readonly #changed = new Set<CaseRecord>();

  private constructor(
    private readonly campaign: Campaign | undefined,
    private readonly records: ReadonlyMap<string, CaseRecord>,
    private lastPackingId: number,
    private readonly now: Date,
  ) {}

  static async begin(
    dialect: Dialect,
    transaction: Transaction,
    campaign: Campaign | undefined,
    cases: readonly Case[],
  ): Promise<Changes> {
    const { records, lastPackingId, now } = await readCaseRecords(dialect, transaction, campaign, cases);
    return new Changes(campaign, records, lastPackingId, now);
  }

  hasFirst(which: Case, restarts: number): boolean {
    return countBelow(recordOf(this.records, which).summary.ranges, restarts) === restarts;
  }

  addBatch({ id: campaignId }: Campaign, { batch, packings }: VerifiedBatch): RecordedBatch {
    const { problemId, n, first, result } = batch;
    const record = recordOf(this.records, batch);
    const isNew =
      result.finished > 0
        ? !overlaps(record.summary.ranges, [first, first + result.finished])
        : packings.some((packing) => outranks(packing, record.own));
    if (!isNew) return { accepted: false, ranges: record.summary.ranges };

    const before = record.own?.radius;
    const bestRestart = record.summary.tally.at(0)?.radius ?? 0;
    record.summary = addBatch(record.summary, first, result);
    for (const packing of packings) {
      const { kept } = this.addPacking(batch, packing);
      // Later rounds start from the best restart, even where the table shows a packing derived from a larger one.
      const isBestRestart = record.own?.restart === null && packing.restart !== null && packing.radius >= bestRestart;
      if (!kept && isBestRestart) this.#insert(record, packing);
    }
    this.#changed.add(record);
    if (result.finished > 0) {
      this.#batches.push({
        campaignId,
        problemId,
        n,
        first,
        count: result.finished,
        radius: result.best?.radius ?? null,
        cpuSeconds: result.cpuSeconds,
        storedAt: this.now,
        build: result.build ?? null,
      });
    }
    const after = record.own?.radius;
    return { accepted: true, ranges: record.summary.ranges, raisedTo: after === before ? undefined : after };
  }

  addPacking(which: Case, packing: VerifiedPacking): RecordedPacking {
    const record = recordOf(this.records, which);
    const incumbent = this.campaign ? record.own : record.best;
    const replacesDerived =
      packing.provenance.origin === "derived" && packing.radius === incumbent?.radius && incumbent.restart === null;
    const kept = packing.radius > 0 && (replacesDerived || outranks(packing, incumbent));
    if (kept) this.#keep(record, packing);
    return { kept, previous: incumbent?.radius };
  }

  statements(): Prisma.Sql[] {
    if (this.#changed.size === 0) return [];
    const { campaign } = this;
    const records = [...this.#changed];
    const statements = [
      ...putRows("batches", this.#batches),
      ...putRows("packings", this.#packings),
      ...putRows(
        "bests",
        records.flatMap((record) => bestRows(campaign, record)),
      ),
    ];
    if (!campaign) return statements;
    return [
      ...statements,
      ...putRows(
        "summaries",
        records.map((record) => summaryRow(campaign, record)),
      ),
      Prisma.sql`UPDATE campaigns SET "updatedAt" = ${this.now} WHERE id = ${campaign.id}`,
    ];
  }

  #keep(record: CaseRecord, packing: VerifiedPacking): void {
    const stored = this.#insert(record, packing);
    this.#changed.add(record);
    if (outranks(stored, record.best) || record.best?.id === record.own?.id) record.best = stored;
    record.own = stored;
  }

  #insert(record: CaseRecord, packing: VerifiedPacking): StoredPacking {
    const stored = { id: ++this.lastPackingId, radius: packing.radius, restart: packing.restart };
    if (!packing.measurement) {
      this.unmeasured.push(packing);
      return stored;
    }
    this.#packings.push({
      ...stored,
      problemId: record.problemId,
      n: record.n,
      ...measureColumns(packing.measurement, record.n),
      improved: packing.radius > (record.best?.radius ?? 0),
      origin: packing.provenance.origin,
      source: packing.provenance.source ?? null,
      campaignId: this.campaign?.id ?? null,
      foundAt: this.now,
      centers: floatsToBytes(packing.centers),
    });
    return stored;
  }
}
