import { once, setMaxListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";

export async function whenAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}

/** Waits, but no longer than until the signal. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return delay(milliseconds, undefined, { signal }).catch(() => {});
}

/** Runs tasks concurrently. When one ends or fails, or the signal comes, the others are told to end. */
export async function together(
  signal: AbortSignal | undefined,
  tasks: readonly ((signal: AbortSignal) => Promise<void>)[],
): Promise<void> {
  const ending = new AbortController();
  // Each call to Temporal that is tried again adds a listener.
  setMaxListeners(0, ending.signal);
  const end = (): void => ending.abort();
  if (signal?.aborted) end();
  signal?.addEventListener("abort", end);
  const results = await Promise.allSettled(tasks.map((task) => task(ending.signal).finally(end)));
  signal?.removeEventListener("abort", end);
  for (const result of results) if (result.status === "rejected") throw result.reason;
}

/** Rejects if `work` has not settled in time. The work itself goes on. */
export function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`There was no answer in ${milliseconds / 1000} s.`)), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
