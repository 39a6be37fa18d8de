import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { LRUCache } from "lru-cache";
import type { Piscina } from "piscina";
import { type ExportFormat, isFigureFormat } from "../../formats/packings/exported.js";
import { checkAuthor } from "../../formats/packings/pck.js";
import { fileNameOf } from "../../formats/packings/stored.js";
import { isCurved } from "../../problem/metric.js";
import type { Problem } from "../../problem/problem.js";
import type { BestPacking } from "../../problem/results.js";
import { sceneOf } from "../../render/build-scene.js";
import { checkFigure, writeFigure } from "../../render/figure.js";
import type { Scene } from "../../render/scene.js";
import { type FileOptions, writeStored } from "../../render/write-stored.js";
import type { Download } from "../results.js";

/** This also bounds how many wait for the thread, since an evicted one is cancelled. */
const ANSWERS_KEPT = 16;
const THREAD_IDLE_MS = 30_000;

export interface WholePacking {
  readonly problem: Problem;
  readonly packing: BestPacking;
}

/** Turns stored packings into scenes, symmetries and files. */
export class Renderings {
  #thread: Promise<Piscina> | undefined;
  readonly #scenes = new LRUCache<string, Scene, WholePacking>({
    max: ANSWERS_KEPT,
    fetchMethod: (_key, _stale, { context, signal }) => this.#make(context, signal),
  });
  readonly #symmetries = new LRUCache<string, { symbol: string | null }, WholePacking>({
    max: ANSWERS_KEPT,
    fetchMethod: async (_key, _stale, { context, signal }) => ({
      symbol: await this.#run("symmetry", context, signal),
    }),
  });

  scene(whole: WholePacking): Promise<Scene> {
    return this.#scenes.forceFetch(keyOf(whole), { context: whole });
  }

  async symmetry(whole: WholePacking): Promise<string | null> {
    return (await this.#symmetries.forceFetch(keyOf(whole), { context: whole })).symbol;
  }

  async download(whole: WholePacking, format: ExportFormat, look: FileOptions): Promise<Download> {
    const { problem, packing } = whole;
    const file = {
      name: fileNameOf(problem, packing.centers.length / 3, format),
      containerFile: problem.container.name,
    };
    checkAuthor(format, look.author);
    if (!isFigureFormat(format) || format === "dxf")
      return { ...file, text: writeStored(problem, packing, format, look) };
    // Validate the options before the slow render.
    checkFigure(problem, format, look);
    return { ...file, text: writeFigure(await this.scene(whole), format, look) };
  }

  async close(): Promise<void> {
    await (await this.#thread)?.destroy();
  }

  /** The geodesics of a curved speed take seconds or minutes, and the server must stay responsive meanwhile. */
  async #make(whole: WholePacking, signal: AbortSignal): Promise<Scene> {
    const { problem, packing } = whole;
    return isCurved(problem) ? this.#run("scene", whole, signal) : sceneOf(problem, packing);
  }

  async #run<T>(name: "scene" | "symmetry", whole: WholePacking, signal: AbortSignal): Promise<T> {
    this.#thread ??= startThread();
    return (await this.#thread).run(whole, { name, signal });
  }
}

/** An id is not a safe key, since the database file may be replaced. */
function keyOf({ problem, packing }: WholePacking): string {
  return createHash("sha256").update(problem.key).update(packing.centers).digest("hex");
}

async function startThread(): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const filename = createRequire(import.meta.url).resolve("#scene-thread");
  return new Piscina({
    filename,
    name: "scene",
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: THREAD_IDLE_MS,
    execArgv: [],
  });
}
