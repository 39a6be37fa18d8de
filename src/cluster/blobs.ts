// A large problem or packing is sent to Temporal once. Each chunk is the input of a workflow that is named by its hash.

import { WorkflowExecutionAlreadyStartedError } from "@temporalio/client";
import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { BlobSender } from "../../activities/load.js";
import type { BlobRef } from "../../activities/solve/contract.js";
import { hashOf } from "../../activities/solve/encoding.js";
import { MissingBlobError } from "../../activities/solve/solve.js";
import type { blob } from "../../workflows/blob.js";
import { InputError } from "../input/input-error.js";
import { GRPC, type TemporalConnection, TemporalError } from "./connection.js";
import { pause } from "./waiting.js";

/** Just under the size at which Temporal warns of a payload. */
const CHUNK_BYTES = 500 * 1024;
const CALLS_AT_ONCE = 8;
/** A coordinator remembers this many blobs as sent. Sending one again stores nothing. */
const SENT_BLOBS = 20_000;
/** A worker has room for a few of the largest problems, or for some hundred packings. */
const CACHE_CHUNKS = 512;
/** A worker asks a server that does not answer for this long, and then fails the task. */
const RETRY = { forMs: 30_000, everyMs: 1_000 };

const idOf = (hash: string, index: number): string => `packsweep/blob/${hash}/${index}`;

/** Sends the blobs of one run. */
export class TemporalBlobSender implements BlobSender {
  readonly #sent = new LRUCache<string, Promise<BlobRef>>({ max: SENT_BLOBS });
  readonly #hashes = new WeakMap<Buffer, string>();
  readonly #limit = pLimit(CALLS_AT_ONCE);

  constructor(
    private readonly temporal: TemporalConnection,
    private readonly taskQueue: string,
  ) {}

  send(bytes: Buffer): Promise<BlobRef> {
    const hash = this.#hashes.get(bytes) ?? hashOf(bytes);
    this.#hashes.set(bytes, hash);
    const sent = this.#sent.get(hash) ?? this.#limit(() => this.#upload(hash, bytes));
    this.#sent.set(hash, sent);
    sent.catch(() => this.#sent.delete(hash));
    return sent;
  }

  forget(): void {
    this.#sent.clear();
  }

  async #upload(hash: string, bytes: Buffer): Promise<BlobRef> {
    const chunks = Math.ceil(bytes.length / CHUNK_BYTES);
    for (let index = 0; index < chunks; index++) {
      const chunk = bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
      await this.#start(idOf(hash, index), chunk).catch((error) => {
        if (!(error instanceof TemporalError && error.isPermanent)) throw error;
        throw new InputError(
          `Cannot send a large problem or packing to the workers. ${error.message} ` +
            `The server's limit.blobSize.error must be above ${CHUNK_BYTES} bytes, as it is by default.`,
        );
      });
    }
    return { hash, chunks };
  }

  #start(workflowId: string, chunk: Buffer): Promise<unknown> {
    return this.temporal.call(({ workflow }) =>
      workflow
        .start<typeof blob>("blob", {
          workflowId,
          taskQueue: this.taskQueue,
          args: [chunk],
          workflowIdReusePolicy: "REJECT_DUPLICATE",
          // It ends even if no coordinator is left to run it.
          workflowExecutionTimeout: "10 minutes",
        })
        .catch((error) => {
          if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
        }),
    );
  }
}

/** A worker's blobs. It fetches each once, however many threads ask for it. */
export class BlobCache {
  readonly #values = new LRUCache<string, Promise<object>>({ maxSize: CACHE_CHUNKS });
  readonly #limit = pLimit(CALLS_AT_ONCE);

  constructor(private readonly temporal: TemporalConnection) {}

  async fetch<T extends object>(ref: BlobRef, parse: (bytes: Buffer) => T): Promise<T> {
    const value = this.#values.get(ref.hash) ?? this.#limit(() => this.#download(ref)).then(parse);
    this.#values.set(ref.hash, value, { size: ref.chunks });
    value.catch(() => this.#values.delete(ref.hash));
    return (await value) as T;
  }

  async #download({ hash, chunks }: BlobRef): Promise<Buffer> {
    const pieces: Uint8Array[] = [];
    const deadline = performance.now() + RETRY.forMs;
    while (pieces.length < chunks) {
      try {
        pieces.push(await this.#read(idOf(hash, pieces.length)));
      } catch (error) {
        const { code, isPermanent, message } = error as TemporalError;
        if (code === GRPC.notFound) throw new MissingBlobError();
        if (isPermanent || performance.now() > deadline)
          throw new Error(`Cannot fetch a large problem or packing. ${message}`);
        await pause(RETRY.everyMs);
      }
    }
    const bytes = Buffer.concat(pieces);
    if (hashOf(bytes) !== hash) throw new Error(`The blob in the workflow ${idOf(hash, 0)} is damaged.`);
    return bytes;
  }

  async #read(workflowId: string): Promise<Uint8Array> {
    const request = { namespace: this.temporal.namespace, execution: { workflowId }, maximumPageSize: 1 };
    const { history } = await this.temporal.call(({ workflowService }) =>
      workflowService.getWorkflowExecutionHistory(request),
    );
    return (
      history?.events?.[0]?.workflowExecutionStartedEventAttributes?.input?.payloads?.[0]?.data ?? new Uint8Array()
    );
  }
}
