import type { Container } from "../geometry/container.js";
import { field, message } from "../input/message.js";
import type { ReadAs } from "../options/read-as.js";
import { checkSpeed } from "../speed/check.js";
import { parseSpeed } from "../speed/expression.js";
import type { FieldSpeed, Speed } from "../speed/speed.js";
import { parseField } from "./tables/speed-field.js";
import { pathFrom, readText } from "./text/decode.js";
import { versionOf } from "./text/source.js";

const FIELD_PATH = /\.(csv|tsv|txt)$/i;

/** A campaign asks for the same file once for each of its containers. */
let latest: { version: unknown; readAs?: ReadAs; dimension?: 2; field: FieldSpeed } | undefined;

function readField(path: string, readAs?: ReadAs, dimension?: 2): FieldSpeed {
  const version = versionOf(path);
  if (!latest || latest.version !== version || latest.readAs !== readAs || latest.dimension !== dimension)
    latest = { version: version ?? "", readAs, dimension, field: parseField(readText(path), path, readAs, dimension) };
  return latest.field;
}

/**
 * The speed that an expression or a field file defines, checked against the container. A relative path starts
 * from `folder`. The constant 1 gives `undefined`, because distance is then Euclidean.
 */
export function loadSpeed(text: string, container: Container, folder?: string, readAs?: ReadAs): Speed | undefined {
  const name = text.trim();
  const speed = FIELD_PATH.test(name)
    ? readField(pathFrom(folder, name), readAs, container.dimension)
    : parseSpeed(text);
  checkSpeed(speed, container, message`${field("speed")} "${text}"`);
  return speed.key === "1" ? undefined : speed;
}
