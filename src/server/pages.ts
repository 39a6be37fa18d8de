import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";

/** All pages share one HTML document, whose script does the routing. */
const PAGES = ["/", "/table", "/packing", "/sweep", "/fit"];

/** The built dashboard, read once. Each file is a route of its own, so no request is ever turned into a path. */
export function pageRoutes(): Hono {
  const routes = new Hono();
  const add = (route: string, file: string, caching: string): void => {
    const content = new Uint8Array(readFileSync(file));
    const headers = { "Content-Type": getMimeType(file) ?? "application/octet-stream", "Cache-Control": caching };
    routes.get(route, (c) => c.body(content, 200, headers));
  };
  const document = createRequire(import.meta.url).resolve("#dashboard");
  for (const page of PAGES) add(page, document, "no-cache");
  // An asset's name holds a hash of its content.
  const assets = join(dirname(document), "assets");
  for (const name of readdirSync(assets)) add(`/assets/${name}`, join(assets, name), "max-age=31536000, immutable");
  return routes;
}
