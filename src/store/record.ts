import type { Campaign } from "../campaign/campaign.js";
import { overlaps, type Ranges } from "../campaign/ranges.js";
import { addBatch, outranks } from "../campaign/summary.js";
import { putRows, type Rows } from "./bulk.js";
import { floatsToBytes } from "./bytes.js";
import { bestRows, type CaseRecord, readCaseRecords, recordOf, summaryRow } from "./case-record.js";
import type { Store, Transaction } from "./store.js";
import type { VerifiedBatch, VerifiedPacking } from "./verified-batch.js";

/** The store's answer to a batch. */
export interface Receipt {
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
 */
export function recordBatches(store: Store, campaign: Campaign, batches: readonly VerifiedBatch[]): Promise<Receipt[]> {
  return store.write(async (transaction) => {
    const cases = batches.map(({ batch }) => batch);
    const records = await readCaseRecords(transaction, campaign, cases);
    const [last] = await transaction.$queryRaw<{ id: number }[]>`SELECT id FROM packings ORDER BY id DESC LIMIT 1`;
    const changes = new Changes(campaign, last?.id ?? 0);
    const receipts = batches.map((verified) => changes.add(recordOf(records, verified.batch), verified));
    await changes.write(transaction);
    return receipts;
  });
}

/** The rows that one transaction adds or replaces. */
class Changes {
  readonly #now = new Date();
  readonly #batches: Required<Rows["batches"]>[] = [];
  readonly #packings: Required<Rows["packings"]>[] = [];
  readonly #records = new Set<CaseRecord>();

  constructor(
    private readonly campaign: Campaign,
    private lastPackingId: number,
  ) {}

  add(record: CaseRecord, { batch, packings }: VerifiedBatch): Receipt {
    const { problemId, n, first, result } = batch;
    const isNew =
      result.finished > 0
        ? !overlaps(record.summary.ranges, [first, first + result.finished])
        : packings.some((packing) => outranks(packing, record.own));
    if (!isNew) return { accepted: false, ranges: record.summary.ranges };

    const before = record.own?.radius;
    record.summary = addBatch(record.summary, first, result);
    for (const packing of packings) if (outranks(packing, record.own)) this.#keep(record, packing);
    this.#records.add(record);
    if (result.finished > 0) {
      this.#batches.push({
        campaignId: this.campaign.id,
        problemId,
        n,
        first,
        count: result.finished,
        radius: result.best?.radius ?? null,
        cpuSeconds: result.cpuSeconds,
        storedAt: this.#now,
      });
    }
    const after = record.own?.radius;
    return { accepted: true, ranges: record.summary.ranges, raisedTo: after === before ? undefined : after };
  }

  async write(transaction: Transaction): Promise<void> {
    if (this.#records.size === 0) return;
    const { campaign } = this;
    const summaries = [...this.#records].map((record) => summaryRow(campaign, record));
    const bests = [...this.#records].flatMap((record) => bestRows(campaign, record));
    await putRows(transaction, "batches", this.#batches);
    await putRows(transaction, "packings", this.#packings);
    await putRows(transaction, "summaries", summaries);
    await putRows(transaction, "bests", bests);
    await transaction.$executeRaw`UPDATE campaigns SET updatedAt = ${this.#now} WHERE id = ${campaign.id}`;
  }

  #keep(record: CaseRecord, { radius, density, origin, restart, centers }: VerifiedPacking): void {
    const stored = { id: ++this.lastPackingId, radius, restart };
    this.#packings.push({
      ...stored,
      problemId: record.problemId,
      n: record.n,
      density,
      improved: radius > (record.best?.radius ?? 0),
      origin,
      campaignId: this.campaign.id,
      foundAt: this.#now,
      centers: floatsToBytes(centers),
    });
    record.own = stored;
    if (outranks(stored, record.best)) record.best = stored;
  }
}
