import { LRUCache } from "lru-cache";
import type { Campaign } from "../src/campaign/campaign.js";
import { InputError } from "../src/input/input-error.js";
import type { Problem } from "../src/problem/problem.js";
import type { ClusterRun, Definitions, Store } from "../src/store/store.js";

/** Room for the largest problem. */
const CACHE_BYTES = 128 * 1024 * 1024;

/** What the activities of one run read from the database. It caches only what never changes. */
export class RunData {
  readonly #texts = new LRUCache<number, Buffer>({ max: 200, maxSize: CACHE_BYTES, sizeCalculation: (b) => b.length });
  #campaign: Campaign | undefined;
  #problems: Promise<Definitions> | undefined;

  constructor(
    readonly store: Store,
    readonly run: Pick<ClusterRun, "campaignId" | "number" | "workflowId">,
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
    this.#problems ??= this.store.readProblems(this.run.campaignId).catch((error) => {
      this.#problems = undefined;
      throw error;
    });
    const problem = (await this.#problems).get(id);
    if (!problem) throw new InputError(`The campaign has no problem with the id ${id}.`);
    return problem;
  }

  /** A problem as JSON. */
  async problemBytes(id: number): Promise<Buffer> {
    const problem = await this.problem(id);
    const bytes = this.#texts.get(id) ?? Buffer.from(JSON.stringify(problem));
    this.#texts.set(id, bytes);
    return bytes;
  }
}
