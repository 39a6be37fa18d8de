// From the body of a request to a command's options and its files.

import { containerPathOf } from "../../formats/containers/prefix.js";
import type { Uploads } from "../../formats/text/source.js";
import { InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import { ownerName } from "../../options/fields.js";
import { describe, parseField } from "../../options/schema.js";
import { optional } from "../../options/values.js";
import { isFileName } from "../../parameters/template.js";
import { CONTROL_LIMITS, Refusal } from "../../server/control/control.js";

export interface Request {
  /** They have each upload's name in its place. */
  readonly options: Record<string, unknown>;
  readonly uploads: Uploads;
  readonly owner?: string;
}

/** These are given to `serve`. Options that are functions need no mention, since JSON has none. */
const SERVER_OPTIONS = ["db", "temporal", "threads", "detach"];

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parseBody(body: Uint8Array): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body).trim() || "{}");
  } catch (error) {
    throw new InputError(`The body is not JSON in UTF-8: ${(error as Error).message}.`);
  }
  if (isObject(value)) return value;
  throw new InputError(`The body is ${describe(value)}. It must be a JSON object with the options.`);
}

export function readRequest(body: Uint8Array): Request {
  const { owner, files = [], ...given } = parseBody(body);
  const taken = SERVER_OPTIONS.find((name) => Object.hasOwn(given, name));
  if (taken) throw new InputError(message`${field(taken)} is for the server to choose. Leave it out of the request.`);
  const uploads = new Map<string, Uint8Array>();
  for (const file of [files].flat()) addUpload(uploads, "files", file);
  const named = (option: string, value: unknown): unknown =>
    isObject(value) && Object.hasOwn(value, "base64") && option !== "params"
      ? addUpload(uploads, option, value)
      : value;
  const entries = Object.entries(given).map(([option, value]) => [
    option,
    Array.isArray(value) ? value.map((item) => named(option, item)) : named(option, value),
  ]);
  const bytes = [...uploads.values()].reduce((sum, { length }) => sum + length, 0);
  if (bytes > CONTROL_LIMITS.uploadBytes) {
    const [size, limit] = [bytes, CONTROL_LIMITS.uploadBytes].map((count) => Math.ceil(count / 2 ** 20));
    throw new Refusal(413, `The files have ${size} MiB together, and the limit is ${limit} MiB.`);
  }
  return { options: Object.fromEntries(entries), uploads, owner: parseField("owner", optional(ownerName), owner) };
}

/** Gives the text that stands for the file in an option. It may have a prefix, such as `solid:`. */
function addUpload(uploads: Map<string, Uint8Array>, option: string, upload: unknown): string {
  const refusal = (reason: string): InputError => new InputError(message`${field(option)} ${reason}`);
  const { name: spec, base64, ...rest } = isObject(upload) ? upload : ({} as Record<string, unknown>);
  if (typeof spec !== "string" || typeof base64 !== "string" || Object.keys(rest).length > 0) {
    throw refusal(`has ${describe(upload)} that is no file. A file is { "name": "tank.stl", "base64": "…" }.`);
  }
  const name = containerPathOf(spec).normalize();
  // Without an ending, or with braces, the name would be read as a value or an expression, and the file ignored.
  if (!isFileName(name) || /[/\\{}\p{Cc}]/u.test(name) || name.length > LIMITS.nameLength) {
    throw refusal(
      `has a file named ${quote(spec)}. Give it a short name with an ending and no folder or braces, such as "tank.stl".`,
    );
  }
  const text = base64.replace(/\s+/g, "");
  const bytes = Buffer.from(text, "base64");
  // Node skips what is not base64, which would change the file.
  if (/[^\w+/=-]/.test(text) || bytes.length !== Buffer.byteLength(text, "base64")) {
    throw refusal(`has the file ${quote(name)}, whose content is not base64.`);
  }
  const namesake = uploads.get(name);
  if (namesake && !bytes.equals(namesake)) throw refusal(`has two different files named ${quote(name)}. Rename one.`);
  uploads.set(name, bytes);
  return spec;
}
