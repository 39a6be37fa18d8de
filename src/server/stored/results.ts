import { createRequire } from "node:module";
import { relative } from "node:path";
import type { FleetWorker } from "../../campaign/fleet.js";
import { compareWithFile } from "../../campaign/references.js";
import type { ExportFormat } from "../../formats/packings/exported.js";
import { InputError } from "../../input/input-error.js";
import { withParams } from "../../parameters/rows.js";
import { familiesOf } from "../../problem/family.js";
import { keyParts } from "../../problem/problem.js";
import type { TableRow } from "../../problem/results.js";
import type { Scene } from "../../render/scene.js";
import type { FileOptions } from "../../render/write-stored.js";
import { isDatabaseUrl } from "../../store/location.js";
import { checkIntact } from "../../store/open.js";
import type { FoundPacking, Improvement, Store, TableFilter } from "../../store/store.js";
import { WatchedStore } from "../../store/watched.js";
import {
  type Download,
  type FoundRow,
  type History,
  type ListedCampaign,
  type ListedProblem,
  NotFound,
  type PackingQuery,
  type Results,
  type Row,
  type Site,
  type TableQuery,
} from "../results.js";
import { choose, chooseCase } from "./choice.js";
import { Renderings, type WholePacking } from "./renderings.js";

/** Published radii to compare with, and the problem that they are for. */
export interface Published {
  readonly file: string;
  readonly problem: string;
  readonly radii: ReadonlyMap<number, number>;
}

/** What the server shows, from a database that need not exist yet. */
export class StoredResults implements Results {
  readonly site: Site;
  readonly #renderings = new Renderings();

  private constructor(
    private readonly database: WatchedStore,
    private readonly published?: Published,
  ) {
    const nearby = isDatabaseUrl(database.path) ? database.path : relative(".", database.path);
    this.site = {
      version: createRequire(import.meta.url)("#package").version,
      database: nearby.startsWith("..") ? database.path : nearby,
      against: published ? { file: published.file, problem: published.problem } : null,
    };
  }

  /** Refuses a file that is there and cannot be read, as any command does. */
  static async open(db: string | undefined, published?: Published): Promise<StoredResults> {
    const database = new WatchedStore(db);
    await database.read((store) => store.readCampaignNames());
    return new StoredResults(database, published);
  }

  async close(): Promise<void> {
    await this.#renderings.close();
    await this.database.close();
  }

  stamp(): Promise<string | undefined> {
    return this.database.stamp();
  }

  async problems(): Promise<ListedProblem[]> {
    const stored = (await this.database.read((store) => store.readInventory())) ?? [];
    const members = familiesOf(stored.map(({ key }) => key));
    return stored.map((problem, i) => {
      const { container, speed = null, sizes = null } = keyParts(problem.key);
      return { ...problem, container, speed, sizes, ...members[i] };
    });
  }

  async campaigns(): Promise<ListedCampaign[]> {
    return (await this.database.read(listCampaigns)) ?? [];
  }

  async workers(): Promise<readonly FleetWorker[]> {
    const coordinators = await this.database.read((store) => store.readCoordinators());
    return coordinators?.find(({ fault }) => fault === undefined)?.workers ?? [];
  }

  async improvements(count: number, campaign?: string): Promise<Improvement[]> {
    const read = async (store: Store): Promise<Improvement[]> =>
      store.readImprovements(count, await campaignIdOf(store, campaign));
    return (await this.database.read(read)) ?? [];
  }

  table(query: TableQuery): Promise<Row[]> {
    return this.#rows(query, (store, filter) => store.readTable(filter));
  }

  bests(query: TableQuery): Promise<FoundRow[]> {
    return this.#rows(query, (store, filter) => store.readTableWithOrigins(filter));
  }

  history(query: PackingQuery): Promise<History> {
    return this.#withPacking(query, async (store, packing) => {
      const filter = { problemKeys: [packing.problem], counts: [packing.n] };
      const [best] = this.#compared(await store.readTableWithOrigins(filter));
      const improvements = await store.readHistory(packing);
      return { packing, best, improvements, ...(await store.readNeighbors(packing)) };
    });
  }

  async scene(query: PackingQuery): Promise<Scene> {
    return this.#renderings.scene(await this.#withPacking(query, readWhole));
  }

  async download(query: PackingQuery, format: ExportFormat, look: FileOptions): Promise<Download> {
    return this.#renderings.download(await this.#withPacking(query, readIntact), format, look);
  }

  async #rows<R extends TableRow>(
    query: TableQuery,
    read: (store: Store, filter: TableFilter) => Promise<R[]>,
  ): Promise<R[]> {
    const rows = await this.database.read(async (store) => {
      const choice = choose(query, await store.readInventory());
      const found = await read(store, { ...choice, campaignId: await campaignIdOf(store, query.campaign) });
      return withParams(found, choice.combinations ?? []);
    });
    // A bad query is refused even if there is no database yet.
    if (!rows) choose(query, []);
    return this.#compared(rows ?? []);
  }

  #compared<R extends TableRow>(rows: R[]): R[] {
    const { published } = this;
    return published && rows.every(({ problem }) => problem === published.problem)
      ? compareWithFile(rows, published.radii)
      : rows;
  }

  async #withPacking<T>(query: PackingQuery, use: (store: Store, packing: FoundPacking) => Promise<T>): Promise<T> {
    const result = await this.database.read(async (store) => {
      const { problem, n } = chooseCase(query, await store.readInventory());
      const packing = problem === undefined ? undefined : await store.readFound({ problem, n }, query.id);
      if (packing) return use(store, packing);
      if (problem === undefined) throw new NotFound("The database has no such problem.");
      const which = query.id === undefined ? "" : ` with the id ${query.id}`;
      throw new NotFound(`The database has no packing${which} for n = ${n} in ${problem}.`);
    });
    if (result !== undefined) return result;
    chooseCase(query, []);
    throw new NotFound("There is no database yet. Run a sweep first.");
  }
}

async function listCampaigns(store: Store): Promise<ListedCampaign[]> {
  const files = new Map((await store.readContainerFiles()).map(({ key, file }) => [key, file]));
  const campaigns: ListedCampaign[] = [];
  for (const name of await store.readCampaignNames()) {
    const campaign = await store.readCampaign(name);
    const status = await store.readStatus(campaign);
    campaigns.push({
      ...status,
      containerFile: files.get(status.problems[0]) ?? null,
      restartsPerSecond: status.running ? await store.readRate(campaign.id, status.running) : null,
    });
  }
  return campaigns;
}

async function campaignIdOf(store: Store, name: string | undefined): Promise<number | undefined> {
  if (name === undefined) return undefined;
  const { id } = await store.readCampaign(name).catch((error) => {
    throw error instanceof InputError ? new NotFound(error.message) : error;
  });
  return id;
}

async function readWhole(store: Store, found: FoundPacking): Promise<WholePacking> {
  const problem = await store.readProblem(found.problem);
  if (!problem) throw new NotFound(`The database has no problem ${found.problem}.`);
  return { problem, packing: await store.readPacking(found.id) };
}

async function readIntact(store: Store, found: FoundPacking): Promise<WholePacking> {
  const whole = await readWhole(store, found);
  checkIntact(whole.problem, whole.packing);
  return whole;
}
