import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { BlobRef } from "../../activities/solve/contract.js";
import { hashOf } from "../../activities/solve/encoding.js";
import type { blobChunk } from "../../workflows/coordinator.js";
import type { TemporalConnection } from "./connection.js";

/** Room for a few of the largest problems. */
const CACHE_CHUNKS = 512;
/** A thread waits this long for a coordinator that has gone, and then takes other work. */
const CHUNK_TIMEOUT = "30 seconds";

/** A worker's large problems and packings. It fetches each once, however many threads ask for it. */
export class BlobCache {
  readonly #values = new LRUCache<string, Promise<object>>({ maxSize: CACHE_CHUNKS });

  constructor(private readonly temporal: TemporalConnection) {}

  async fetch<T extends object>(ref: BlobRef, taskQueue: string, parse: (bytes: Buffer) => T): Promise<T> {
    const value = this.#values.get(ref.hash) ?? this.#download(ref, taskQueue).then(parse);
    this.#values.set(ref.hash, value, { size: ref.chunks });
    value.catch(() => this.#values.delete(ref.hash));
    return (await value) as T;
  }

  async #download({ blob, id, hash, chunks }: BlobRef, taskQueue: string): Promise<Buffer> {
    const pieces: Uint8Array[] = [];
    for (let index = 0; index < chunks; index++) {
      const piece = await this.temporal.client.workflow.execute<typeof blobChunk>("blobChunk", {
        workflowId: `${taskQueue}/blob-${randomUUID()}`,
        taskQueue,
        args: [{ blob, id, index }],
        workflowExecutionTimeout: CHUNK_TIMEOUT,
      });
      pieces.push(piece);
    }
    const bytes = Buffer.concat(pieces);
    if (hashOf(bytes) !== hash) throw new Error(`The ${blob} ${id} arrived damaged.`);
    return bytes;
  }
}
