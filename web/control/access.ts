// Whether this page may change anything, and the requests that do.

import { useEffect } from "preact/hooks";
import type { FieldError } from "../../src/server/forms.js";
import type { Site } from "../../src/server/results.js";
import { addressOf } from "../shell/location.js";
import { Observable, useObservable } from "../shell/observable.js";
import { NO_SERVER, refresh } from "../shell/resource.js";
import { withStorage } from "../shell/theme.js";
import { fetchWithToken, token } from "../shell/token.js";

/** What `/api/control` answers. */
export interface Control {
  readonly temporal: string | null;
  readonly uploadBytes: number;
}

/** "locked" if the server takes commands, but the page does not have its token. */
export const access = new Observable<Control | "unknown" | "read-only" | "locked">("unknown");

/** Undefined unless the page may send commands. */
export function useControl(): Control | undefined {
  const known = useObservable(access);
  return typeof known === "object" ? known : undefined;
}

/** Tests the token whenever it or the server changes. */
export function useAccessCheck(site: Site | undefined, isConnected: boolean): void {
  const sent = useObservable(token);
  useEffect(() => {
    if (!site || !isConnected) return;
    if (!site.control || !sent) return access.set(site.control ? "locked" : "read-only");
    const controller = new AbortController();
    fetchWithToken(addressOf("api/control"), { signal: controller.signal })
      .then(async (response) => access.set(response.ok ? await response.json() : "locked"))
      // The page shows by itself that the server is gone.
      .catch(() => {});
    return () => controller.abort();
  }, [site, sent, isConnected]);
}

const OWNER_KEY = "packsweep-owner";

/** The label of the runs that this browser starts. If it is empty, they get the name of the server's user. */
export const owner = new Observable(withStorage((storage) => storage.getItem(OWNER_KEY)) ?? "");

export function setOwner(name: string): void {
  withStorage((storage) => storage.setItem(OWNER_KEY, name));
  owner.set(name);
}

export function withOwner(options: object): object {
  return { ...options, owner: owner.value || undefined };
}

/** A request that was refused, or that did not arrive. */
export class Refusal extends Error {
  constructor(readonly answer: FieldError & Readonly<Record<string, unknown>>) {
    super(answer.error);
  }
}

/** Sends JSON to a route that needs the token. It throws a `Refusal`. */
export async function send<T>(path: string, body: object, init: RequestInit = {}): Promise<T> {
  const headers = { "Content-Type": "application/json", ...init.headers };
  const response = await fetchWithToken(addressOf(path), {
    method: "POST",
    ...init,
    headers,
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Refusal({ error: NO_SERVER });
  });
  if (response.status === 401) {
    access.set("locked");
    throw new Refusal({ error: "The server no longer takes this token. Enter its new one." });
  }
  // A proxy may answer in HTML.
  const answer = await response.json().catch(() => undefined);
  if (response.ok && answer) return answer;
  throw new Refusal({ error: `The server answered with status ${response.status}.`, ...answer });
}

/** As `send`, for a request after which the page must show something new. */
export function command<T>(path: string, body: object, init?: RequestInit): Promise<T> {
  return send<T>(path, body, init).finally(refresh);
}

export function campaignPath(name: string, action?: "stop" | "resume"): string {
  return `api/campaigns/${encodeURIComponent(name)}${action ? `/${action}` : ""}`;
}
