import { LRUCache } from "lru-cache";
import type { Campaign } from "../src/campaign/campaign.js";
import { InputError } from "../src/input/input-error.js";
import type { Problem } from "../src/problem/problem.js";
import type { ClusterRun, Definitions, Store } from "../src/store/store.js";
import type { BlobRef } from "./solve/contract.js";
import { centersToBytes } from "./solve/encoding.js";

/** Room for the largest problem, and for some packings beside it. */
const CACHE_BYTES = 128 * 1024 * 1024;

/** What the activities of one run read from the database. It caches only what never changes. */
export class RunData {
  readonly #blobs = new LRUCache<string, Buffer>({ max: 200, maxSize: CACHE_BYTES, sizeCalculation: (b) => b.length });
  #campaign: Campaign | undefined;
  #problems: Definitions | undefined;

  constructor(
    readonly store: Store,
    readonly run: Pick<ClusterRun, "campaignId" | "workflowId">,
  ) {}

  /** The campaign as it is now. Its name, its values of n and its goal may have changed. */
  async readCampaign(): Promise<Campaign> {
    const run = await this.store.readRun(this.run.campaignId);
    if (run?.workflowId !== this.run.workflowId) throw new InputError(`${this.store.path} does not have this run.`);
    this.#campaign = await this.store.readCampaign(run.name);
    return this.#campaign;
  }

  /** The campaign as it was last read. Its id, problems and settings are fixed. */
  async campaign(): Promise<Campaign> {
    return this.#campaign ?? this.readCampaign();
  }

  async problem(id: number): Promise<Problem> {
    this.#problems ??= await this.store.readProblems(this.run.campaignId);
    const problem = this.#problems.get(id);
    if (!problem) throw new InputError(`The campaign has no problem with the id ${id}.`);
    return problem;
  }

  /** A problem as JSON, or a packing's centers. */
  async bytesOf(blob: BlobRef["blob"], id: number): Promise<Buffer> {
    const key = `${blob} ${id}`;
    const bytes =
      this.#blobs.get(key) ??
      (blob === "problem"
        ? Buffer.from(JSON.stringify(await this.problem(id)))
        : centersToBytes((await this.store.readPacking(id)).centers));
    this.#blobs.set(key, bytes);
    return bytes;
  }
}
