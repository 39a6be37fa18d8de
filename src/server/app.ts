import { Hono } from "hono";
import { InputError, textOf } from "../input/input-error.js";
import type { FieldNaming } from "../input/message.js";
import { UnreadableError } from "../store/watched.js";
import { apiRoutes } from "./api.js";
import { onlyLocalNames, onlyReading, strictHeaders } from "./guards.js";
import { pageRoutes } from "./pages.js";
import { NotFound, type Results } from "./results.js";
import { type Protection, requireToken } from "./token.js";

/**
 * The whole site. Its pages hold no data, so only the API takes the token. `localName` is the name that it was bound
 * by, if that is on loopback.
 */
export function createApp(results: Results, protection: Protection, localName: string | undefined): Hono {
  const app = new Hono().use(strictHeaders);
  if (localName !== undefined) app.use(onlyLocalNames(localName));
  return app
    .use(onlyReading)
    .use("/api/*", requireToken(protection.token, protection.readingNeedsToken))
    .route("/api", apiRoutes(results))
    .route("/", pageRoutes())
    .notFound((c) => c.json({ error: `There is nothing at ${c.req.path}. The dashboard begins at /.` }, 404))
    .onError((error, c) => {
      if (error instanceof NotFound) return c.json({ error: error.message }, 404);
      if (error instanceof UnreadableError) return c.json({ error: error.message }, 503);
      if (error instanceof InputError) return c.json({ error: String(textOf(error).named(asParameter)) }, 400);
      return c.json({ error: `The server failed: ${error.message}` }, 500);
    });
}

const asParameter: FieldNaming = ({ field, example }) => (example === undefined ? field : `${field}=${example}`);
