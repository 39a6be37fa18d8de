import * as v from "valibot";
import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import { CONTROL, DATABASE, duration, PROBLEM, TEMPORAL } from "../fields.js";
import { schemaOf } from "../schema.js";
import { asText, choice, flag, mustBe, optional, path, type Schema, text, wholeNumber } from "../values.js";

const LAST_PORT = 65_535;

const host: Schema<string> = v.pipe(
  text,
  v.transform((given) => given.trim().replace(/^\[(.*)\]$/, "$1")),
  // Node takes an empty host for every address, and an unset variable in a script must not open the site to all.
  v.nonEmpty("is empty. Give an address, such as 0.0.0.0 for every machine."),
);

const PORT = `a whole number up to ${LAST_PORT}, or 0 for any free port`;
const port: Schema<number> = v.pipe(
  asText(PORT),
  v.check((given) => /^\d+$/.test(given) && Number(given) <= LAST_PORT, mustBe(PORT)),
  v.transform(Number),
);

export const SERVE = schemaOf(
  {
    ...PROBLEM,
    ...DATABASE,
    port: optional(port),
    host: optional(host),
    against: optional(path),
    public: flag,
    control: flag,
    ...TEMPORAL,
    threads: optional(wholeNumber(1, LIMITS.threads)),
    onNotice: CONTROL.onNotice,
  },
  ({ control = false, temporal = false, threads }) =>
    !control &&
    (temporal !== false || threads !== undefined) &&
    message`${field(temporal ? "temporal" : "threads")} is for the runs that the dashboard starts. Add ${field("control")}.`,
  ({ against, container, speed, sizes, walls, fixed, readAs }) =>
    against === undefined &&
    (container ?? speed ?? sizes ?? walls ?? fixed ?? readAs) !== undefined &&
    message`${field("container")}, ${field("speed")} and ${field("sizes")} say which problem ${field("against")} is for. Add ${field("against", "FILE")}.`,
);

const listenAddress: Schema<string> = v.pipe(
  text,
  v.check((given) => {
    const port = Number(given.match(/^(?:[\w.-]+|\[[\da-f:.]+\]):(\d+)$/i)?.[1]);
    return port >= 1 && port <= LAST_PORT;
  }, mustBe("HOST:PORT, such as 127.0.0.1:9464")),
);

export const WORKERS = schemaOf(TEMPORAL);

export const WORKER = schemaOf(
  {
    ...DATABASE,
    ...TEMPORAL,
    ...CONTROL,
    threads: optional(wholeNumber(0, LIMITS.threads)),
    coordinator: flag,
    idleExit: optional(duration),
    logFormat: optional(choice(["text", "json"])),
    metrics: optional(listenAddress),
  },
  ({ idleExit, coordinator = false }) =>
    idleExit !== undefined &&
    coordinator &&
    message`${field("idleExit")} is for a worker that only solves. Campaigns need their coordinator, so leave it out, or leave out ${field("coordinator")}.`,
  ({ db, coordinator }) =>
    db !== undefined &&
    !coordinator &&
    message`${field("db")} is for a coordinator. Only a coordinator opens the database. Add ${field("coordinator")}, or leave out ${field("db")}.`,
  ({ threads, coordinator }) =>
    threads === 0 &&
    !coordinator &&
    message`${field("threads")} is "0", so the worker would do nothing. Give at least 1, or add ${field("coordinator")}.`,
);
