import { useEffect, useState } from "preact/hooks";
import { Observable } from "./observable.js";

/** An answer that keeps changing, or is slow to make, is asked for more rarely, so that watching takes little from a sweep. */
const PAUSE = { leastMs: 2000, afterNewsMs: 5000, mostMs: 30_000, timesTheWork: 30 };

const NO_SERVER = "The server does not answer. Start it again with packsweep serve.";

export const connected = new Observable(true);

export interface Resource<T> {
  /** While another address loads, this is still what the last one gave. */
  readonly data?: T;
  readonly error?: string;
  readonly loading: boolean;
}

interface Answer<T> {
  readonly data?: T;
  readonly error?: string;
}

/** What the API has at an address. It is kept up to date, unless it is `fixed`. */
export function useResource<T>(address: string | undefined, { fixed = false } = {}): Resource<T> {
  const [latest, setLatest] = useState<Answer<T> & { address?: string }>({});
  useEffect(() => {
    if (address === undefined) return;
    const stopper = new AbortController();
    void watch<T>(address, fixed, stopper.signal, (answer) =>
      // What was read stays on the page when the server goes.
      setLatest((last) => (answer.error === NO_SERVER && last.address === address ? last : { ...answer, address })),
    );
    return () => stopper.abort();
  }, [address, fixed]);
  const loading = latest.address !== address;
  return { data: latest.data, error: loading ? undefined : latest.error, loading };
}

async function watch<T>(
  address: string,
  fixed: boolean,
  signal: AbortSignal,
  show: (answer: Answer<T>) => void,
): Promise<void> {
  let tag: string | null = null;
  let shown: string | undefined;
  while (!signal.aborted) {
    const started = performance.now();
    const before = shown;
    const isFirst = before === undefined;
    try {
      const headers: HeadersInit = tag ? { "If-None-Match": tag } : {};
      const response: Response = await fetch(address, { headers, signal, cache: "no-store" });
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
    // The first answer pays for opening the database, which says nothing of the next.
    if (isFirst) await pause(PAUSE.leastMs, 0);
    else await pause(shown === before ? PAUSE.leastMs : PAUSE.afterNewsMs, performance.now() - started);
  }
}

async function pause(leastMs: number, workMs: number): Promise<void> {
  const milliseconds = Math.min(PAUSE.mostMs, Math.max(leastMs, PAUSE.timesTheWork * workMs));
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  if (document.hidden) await new Promise((resolve) => addEventListener("visibilitychange", resolve, { once: true }));
}
