import { createRequire } from "node:module";
import { relative } from "node:path";
import type { Campaign } from "../../campaign/campaign.js";
import type { FleetWorker } from "../../campaign/fleet.js";
import type { StandingCounts } from "../../campaign/standings.js";
import type { ExportFormat } from "../../formats/packings/exported.js";
import { InputError } from "../../input/input-error.js";
import { withParams } from "../../parameters/rows.js";
import { familiesOf } from "../../problem/family.js";
import { keyParts } from "../../problem/problem.js";
import type { ComparedRow } from "../../problem/results.js";
import type { Scene } from "../../render/scene.js";
import type { FileOptions } from "../../render/write-stored.js";
import { isDatabaseUrl } from "../../store/location.js";
import { checkIntact } from "../../store/open.js";
import type { FoundPacking, Store, TableFilter } from "../../store/store.js";
import { WatchedStore } from "../../store/watched.js";
import {
  type ComparedImprovement,
  type Download,
  type FoundRow,
  type History,
  type ListedCampaign,
  type ListedProblem,
  NotFound,
  type PackingQuery,
  type Results,
  type TableQuery,
} from "../results.js";
import { listCampaigns } from "./campaigns.js";
import { type Choice, choose, chooseCase } from "./choice.js";
import { type Published, readStandings, withPublished } from "./comparison.js";
import { Renderings, type WholePacking } from "./renderings.js";

/** What the server shows, from a database that need not exist yet. */
export class StoredResults implements Results {
  readonly site: Results["site"];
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
    return (await this.database.read((store) => listCampaigns(store, this.published))) ?? [];
  }

  async workers(): Promise<readonly FleetWorker[]> {
    const coordinators = await this.database.read((store) => store.readCoordinators());
    return coordinators?.find(({ fault }) => fault === undefined)?.workers ?? [];
  }

  async improvements(count: number, campaign?: string): Promise<ComparedImprovement[]> {
    const latest = await this.database.read(async (store) => {
      const found = await store.readImprovements(count, (await campaignOf(store, campaign))?.id);
      return (await store.readReferences()).compare(found);
    });
    return withPublished(latest ?? [], this.published);
  }

  table(query: TableQuery): Promise<ComparedRow[]> {
    return this.#rows(query, (store, filter) => store.readTable(filter));
  }

  bests(query: TableQuery): Promise<FoundRow[]> {
    return this.#rows(query, (store, filter) => store.readTableWithOrigins(filter));
  }

  async standings(query: TableQuery): Promise<StandingCounts | null> {
    const standings = await this.database.read(async (store) => {
      const scope = {
        ...(await chooseRows(store, query)),
        campaign: await campaignOf(store, query.campaign),
      };
      return readStandings(store, await store.readReferences(), this.published, scope);
    });
    if (standings === undefined) choose(query, []);
    return standings ?? null;
  }

  history(query: PackingQuery): Promise<History> {
    return this.#withPacking(query, async (store, packing) => {
      const filter = { problemKeys: [packing.problem], counts: [packing.n] };
      const [best] = withPublished(await store.readTableWithOrigins(filter), this.published);
      const improvements = await store.readHistory(packing);
      const { dimension } = (await store.readProblem(packing.problem))?.container ?? {};
      return { packing, dimension, best, improvements, ...(await store.readNeighbors(packing)) };
    });
  }

  async scene(query: PackingQuery): Promise<Scene> {
    return this.#renderings.scene(await this.#withPacking(query, readWhole));
  }

  async symmetry(query: PackingQuery): Promise<string | null> {
    return this.#renderings.symmetry(await this.#withPacking(query, readWhole));
  }

  async download(query: PackingQuery, format: ExportFormat, look: FileOptions): Promise<Download> {
    return this.#renderings.download(await this.#withPacking(query, readIntact), format, look);
  }

  async #rows<R extends ComparedRow>(
    query: TableQuery,
    read: (store: Store, filter: TableFilter) => Promise<R[]>,
  ): Promise<R[]> {
    const rows = await this.database.read(async (store) => {
      const choice = await chooseRows(store, query);
      const found = await read(store, { ...choice, campaignId: (await campaignOf(store, query.campaign))?.id });
      return withParams(found, choice.combinations ?? []);
    });
    // A bad query is refused even if there is no database yet.
    if (!rows) choose(query, []);
    return withPublished(rows ?? [], this.published);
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

async function campaignOf(store: Store, name: string | undefined): Promise<Campaign | undefined> {
  if (name === undefined) return undefined;
  return store.readCampaign(name).catch((error) => {
    throw error instanceof InputError ? new NotFound(error.message) : error;
  });
}

async function chooseRows(store: Store, query: TableQuery): Promise<Choice> {
  const choice = choose(query, await store.readInventory());
  const own = (await campaignOf(store, query.problemsOf))?.problems.map(({ key }) => key);
  if (!own) return choice;
  const named = new Set(choice.problemKeys ?? own);
  return { ...choice, problemKeys: own.filter((key) => named.has(key)) };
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
