import { type Context, Hono, type MiddlewareHandler } from "hono";
import { EXPORT_FORMATS } from "../../formats/packings/exported.js";
import { parseQuery } from "../../options/query.js";
import { choice, optional } from "../../options/values.js";
import { PICTURE, send } from "../api.js";
import { CONTROL_LIMITS, type Control, Refusal, type RunningFit } from "./control.js";

const DOWNLOAD = { ...PICTURE, format: optional(choice(EXPORT_FORMATS)) };

/** Every route that needs the token, whoever may read. docs/api.md describes them. */
export function controlRoutes(control: Control, guard: MiddlewareHandler): Hono {
  const routes = new Hono();
  const route = (method: string, path: string, answer: (c: Context) => Response | Promise<Response>): void =>
    void routes.on(method, path, guard, (c) => {
      c.header("Cache-Control", "no-store");
      return answer(c);
    });
  let requests = 0;
  /** It refuses before the body is read, so that waiting requests hold no memory. */
  const admitted = async <T>(work: () => Promise<T>): Promise<T> => {
    const limit = CONTROL_LIMITS.requests;
    if (requests >= limit)
      throw new Refusal(429, `The server is checking ${limit} requests, which is its limit. Try again in a moment.`);
    requests++;
    return work().finally(() => requests--);
  };
  const json = (c: Context, text: string): Response => c.body(text, 200, { "Content-Type": "application/json" });
  const command = (method: string, path: string, perform: (body: Uint8Array, c: Context) => Promise<string>): void =>
    route(method, path, async (c) => json(c, await admitted(async () => perform(await bodyOf(c), c))));
  const nameIn = (c: Context): string => c.req.param("name") ?? "";
  const fitOf = (c: Context): RunningFit => {
    const fit = control.findFit(c.req.param("id") ?? "");
    if (fit) return fit;
    throw new Refusal(404, `There is no such fit. The server keeps the last ${CONTROL_LIMITS.fits}, until it ends.`);
  };

  const { engine, temporal } = control;
  route("GET", "/control", (c) => c.json({ engine, temporal, uploadBytes: CONTROL_LIMITS.uploadBytes }));
  command("POST", "/campaigns", (body) => control.perform({ action: "sweep", body }));
  // A name may have slashes, which some clients and proxies do not leave encoded.
  for (const action of ["stop", "resume"] as const) {
    command("POST", `/campaigns/:name{.+(?=/${action}$)}/${action}`, (body, c) =>
      control.perform({ action, name: nameIn(c), body }),
    );
  }
  command("DELETE", "/campaigns/:name{.+}", (body, c) => control.perform({ action: "delete", name: nameIn(c), body }));
  command("POST", "/references", (body) => control.perform({ action: "reference", body }));
  for (const form of ["sweep", "fit"] as const) {
    command("POST", `/preview/${form}`, (body) => control.perform({ action: "preview", command: form, body }));
  }

  route("POST", "/fit", async (c) => {
    const fit = await admitted(async () => control.startFit(await bodyOf(c)));
    if (/\brespond-async\b/i.test(c.req.header("Prefer") ?? "")) {
      return c.json(fit.job, 202, { Location: `/api/fits/${fit.job.id}` });
    }
    // Nobody else knows of this fit, so it ends when its client has gone.
    const { signal } = c.req.raw;
    if (signal.aborted) fit.stop();
    signal.addEventListener("abort", () => fit.stop());
    return json(c, await fit.answer);
  });
  route("GET", "/fits/:id", (c) => c.json(fitOf(c).job));
  route("POST", "/fits/:id/stop", (c) => {
    fitOf(c).stop();
    return c.json(fitOf(c).job);
  });
  route("GET", "/fits/:id/scene", async (c) =>
    json(c, await admitted(() => control.drawFit(fitOf(c).job.id, { format: "scene" }))),
  );
  route("GET", "/fits/:id/packing", async (c) => {
    const { format, ...look } = parseQuery(DOWNLOAD, new URL(c.req.url).searchParams);
    const { id, fit } = fitOf(c).job;
    const text = await admitted(() => control.drawFit(id, { format: format ?? "json", look }));
    return send(c, { name: `fit-${fit?.n}.${format ?? "json"}`, text }, format !== undefined);
  });
  return routes;
}

async function bodyOf(c: Context): Promise<Uint8Array> {
  const [query] = new URL(c.req.url).searchParams.keys();
  if (query !== undefined)
    throw new Refusal(400, "This route takes its options as JSON in the body, and not in the address.");
  const { bodyBytes, uploadBytes } = CONTROL_LIMITS;
  const tooLarge = new Refusal(
    413,
    `The request is too large. Its files may have ${uploadBytes / 2 ** 20} MiB together.`,
  );
  if (Number(c.req.header("Content-Length")) > bodyBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of c.req.raw.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > bodyBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
