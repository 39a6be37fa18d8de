import { useEffect, useState } from "preact/hooks";
import { Observable, useObservable } from "./observable.js";
import { request, token } from "./token.js";

/** The polling interval. It grows if the response keeps changing or is slow, so that polling does not slow a sweep. */
const POLL = { minMs: 2000, afterChangeMs: 5000, maxMs: 30_000, perResponseTime: 30 };

/** For this long after a command, the page expects its results, and polls quickly. */
const EAGER = { forMs: 6000, minMs: 250, perResponseTime: 3 };

export const NO_SERVER = "The server does not answer. Start it again with packsweep serve.";

export const connected = new Observable(true);

/** When the page last sent a command. */
const commandedAt = new Observable(Number.NEGATIVE_INFINITY);

/** Fetches every resource that is not fixed again. */
export function refresh(): void {
  commandedAt.set(performance.now());
}

export interface Resource<T> {
  /** While another address loads, this is still what the last one gave. */
  readonly data?: T;
  readonly error?: string;
  readonly loading: boolean;
}

interface Outcome<T> {
  readonly data?: T;
  readonly error?: string;
}

/** Fetches an API address, and polls it for changes unless it is `fixed`. One that is `eager` is always polled quickly. */
export function useResource<T>(address: string | undefined, { fixed = false, eager = false } = {}): Resource<T> {
  const [latest, setLatest] = useState<Outcome<T> & { address?: string }>({});
  const sentToken = useObservable(token);
  const lastCommand = useObservable(commandedAt);
  useEffect(() => {
    if (address === undefined) return;
    const controller = new AbortController();
    void poll<T>(address, { fixed, eager }, controller.signal, (outcome) =>
      // Keep the last data on the page if the server becomes unreachable.
      setLatest((last) => (outcome.error === NO_SERVER && last.address === address ? last : { ...outcome, address })),
    );
    return () => controller.abort();
  }, [address, fixed, sentToken, fixed || lastCommand]);
  const loading = latest.address !== address;
  return { data: latest.data, error: loading ? undefined : latest.error, loading };
}

async function poll<T>(
  address: string,
  { fixed, eager }: { fixed: boolean; eager: boolean },
  signal: AbortSignal,
  show: (outcome: Outcome<T>) => void,
): Promise<void> {
  let tag: string | null = null;
  let shown: string | undefined;
  while (!signal.aborted) {
    const started = performance.now();
    const before = shown;
    const isFirst = before === undefined;
    try {
      const headers: Record<string, string> = tag ? { "If-None-Match": tag } : {};
      const response: Response = await request(address, { headers, signal });
      const text: string | undefined = response.status === 304 ? shown : await response.text();
      if (text !== undefined && text !== shown) {
        show(response.ok ? { data: JSON.parse(text) } : { error: JSON.parse(text).error });
      }
      [tag, shown] = [response.headers.get("ETag"), text];
      connected.set(true);
      if (fixed && response.ok) return;
    } catch {
      if (signal.aborted) return;
      connected.set(false);
      if (isFirst) show({ error: NO_SERVER });
    }
    // The first response includes the time to open the database, so its duration is ignored.
    const responseMs = isFirst ? 0 : performance.now() - started;
    if (eager || performance.now() - commandedAt.value < EAGER.forMs) await pause(EAGER, responseMs);
    else await pause(isFirst || shown === before ? POLL : { ...POLL, minMs: POLL.afterChangeMs }, responseMs);
  }
}

async function pause(pace: { minMs: number; perResponseTime: number }, responseMs: number): Promise<void> {
  const milliseconds = Math.min(POLL.maxMs, Math.max(pace.minMs, pace.perResponseTime * responseMs));
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  if (document.hidden) await new Promise((resolve) => addEventListener("visibilitychange", resolve, { once: true }));
}
