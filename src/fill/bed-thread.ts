// The entry of each thread in a `BedPool`.

import type { MessagePort } from "node:worker_threads";
import { InputError, textOf } from "../input/input-error.js";
import type { Message } from "../input/message.js";
import type { FlatBed } from "./bed.js";
import { type FillProgress, makeBed } from "./make-bed.js";
import type { Order } from "./order.js";
import { type Bins, binsOf } from "./profile/bins.js";
import { requestOf } from "./request.js";

/** Balls that grow until they jam get another radius with each seed. It stays above this share of the first one's. */
const LEAST_GROWN_SHARE = 0.8;

export interface BedTask {
  readonly order: Order;
  readonly bins?: Bins;
  /** Gets each `FillProgress`. */
  readonly port?: MessagePort;
}

/** An `InputError` would lose its class and its references to options on the way, so it travels as a result. */
export type Answer<Value> = { readonly value: Value } | { readonly refusal: Message["parts"] };

async function answerOf<Value>(work: () => Promise<Value>): Promise<Answer<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { refusal: textOf(error).parts };
    throw error;
  }
}

/** Refuses an impossible order. If it has a profile, the answer has the bins for all its realizations. */
export function plan({ order }: BedTask): Promise<Answer<Bins | undefined>> {
  return answerOf(async () => {
    const request = requestOf(order);
    if (!order.profile) return undefined;
    const grown = request.goal === "radius" ? await makeBed({ ...request, profile: undefined }, {}) : undefined;
    return binsOf(order.container, order.profile, 2 * (grown ? LEAST_GROWN_SHARE * grown.radii[0] : request.radii[0]));
  });
}

export async function make({ order, bins, port }: BedTask): Promise<Answer<FlatBed>> {
  const onProgress = (progress: FillProgress): void => port?.postMessage(progress);
  return answerOf(() => makeBed(requestOf(order), { onProgress }, bins));
}
