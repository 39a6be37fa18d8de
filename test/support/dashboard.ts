import { onTestFinished } from "vitest";
import { type ServeOptions, serve } from "../../src/index.js";

/** Serves a database on a free port until the current test ends. */
export async function served(db: string, options: ServeOptions = {}) {
  const dashboard = await serve({ db, port: 0, ...options });
  onTestFinished(() => dashboard.close());
  const get = (path: string, init?: RequestInit) =>
    fetch(dashboard.url + path, { ...init, headers: { Authorization: `Bearer ${dashboard.token}`, ...init?.headers } });
  const json = async (path: string) => (await get(path)).json();
  return { ...dashboard, get, json };
}
