import { ApplicationFailure } from "@temporalio/activity";
import type { Order, Outcome } from "./order.js";
import { type Packed, pack, unpack } from "./wire.js";

/** A parcel for a lane to send out. */
export interface Dispatch {
  readonly ticket: string;
  readonly order: Packed<Order>;
}

/** A parcel that is back. With neither outcomes nor a failure, it was cancelled before a worker took it. */
export interface Return extends Dispatch {
  readonly outcomes?: Packed<Outcome[]>;
  readonly failure?: string;
}

/** All that a lane knows. Any coordinator can answer it, and answering it twice does no harm. */
export interface Report {
  readonly lane: string;
  /** The length and size of its history. */
  readonly events: number;
  readonly bytes: number;
  /** The tickets of the parcels that it has out. */
  readonly holding: readonly string[];
  readonly returns: readonly Return[];
}

export interface Reply {
  readonly parcels: readonly Dispatch[];
  readonly terms: { readonly taskQueue: string; readonly heartbeatTimeoutMs: number };
  /** Call back the parcels that are out. */
  readonly halt: boolean;
  /** Continue as new once none is out. */
  readonly retire: boolean;
}

export interface ChunkRequest {
  readonly hash: string;
  readonly index: number;
}

export interface Desk {
  /** Stores the results in a report before it answers. */
  exchange(report: Report): Promise<Reply>;
  chunkOf(request: ChunkRequest): Uint8Array | undefined;
}

export interface CoordinatorActivities {
  exchange(report: Packed<Report>): Promise<Packed<Reply>>;
  readChunk(request: ChunkRequest): Promise<Uint8Array>;
}

export function createCoordinatorActivities(desk: Desk): CoordinatorActivities {
  return {
    exchange: async (report) => pack(await desk.exchange(unpack(report))),
    async readChunk(request) {
      const chunk = desk.chunkOf(request);
      if (!chunk) throw ApplicationFailure.nonRetryable("No batch that this coordinator has out needs that cargo.");
      return chunk;
    },
  };
}
