import { type Context, Hono } from "hono";
import { every } from "hono/combine";
import { InputError, textOf } from "../input/input-error.js";
import type { FieldNaming } from "../input/message.js";
import { UnreadableError } from "../store/watched.js";
import { apiRoutes } from "./api.js";
import { type Control, Refusal } from "./control/control.js";
import { controlRoutes } from "./control/routes.js";
import { hasLocalName, isProxied, onlyLocalNames, onlyOwnPages, onlyReading, strictHeaders } from "./guards.js";
import { pageRoutes } from "./pages.js";
import { NotFound, type Results } from "./results.js";
import { type Protection, requireToken } from "./token.js";

/** What a server offers. Without `control`, it is read-only. */
export interface Service {
  readonly results: Results;
  readonly protection: Protection;
  readonly control?: Control;
}

/**
 * The whole site. Its pages hold no data, so only the API takes the token. `localName` is the name that it was bound
 * by, if that is on loopback.
 */
export function createApp({ results, protection, control }: Service, localName: string | undefined): Hono {
  const { token, readingNeedsToken } = protection;
  const needsToken = (c: Context): boolean =>
    localName === undefined ? readingNeedsToken(true) : !hasLocalName(c, localName) || readingNeedsToken(isProxied(c));
  const app = new Hono().use(strictHeaders);
  if (localName !== undefined) app.use(onlyLocalNames(localName));
  if (control)
    app.route(
      "/api",
      controlRoutes(
        control,
        every(
          requireToken(token, () => true),
          onlyOwnPages,
        ),
      ),
    );
  else app.use(onlyReading);
  return app
    .use("/api/*", requireToken(token, needsToken))
    .route("/api", apiRoutes(results, control !== undefined))
    .route("/", pageRoutes())
    .notFound(({ req: { method, path }, json }) => {
      const isReading = method === "GET" || method === "HEAD";
      const error = isReading
        ? `There is nothing at ${path}. The dashboard begins at /.`
        : `There is no route ${method} ${path}.`;
      return json({ error }, 404);
    })
    .onError((error, c) => {
      if (error instanceof Refusal) return c.json({ error: error.message, ...error.details }, error.status);
      if (error instanceof NotFound) return c.json({ error: error.message }, 404);
      if (error instanceof UnreadableError) return c.json({ error: error.message }, 503);
      if (error instanceof InputError) return c.json({ error: String(textOf(error).named(asParameter)) }, 400);
      return c.json({ error: `The server failed: ${error.message}` }, 500);
    });
}

const asParameter: FieldNaming = ({ field, example }) => (example === undefined ? field : `${field}=${example}`);
