// A container that a program gave as an object. Its mesh or its polygon is read as a file would be, with all its checks.

import * as v from "valibot";
import type { Container } from "../../geometry/container.js";
import { InputError, quote, textOf } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import type { ReadAs } from "../../options/read-as.js";
import { pathFrom } from "../text/decode.js";
import { Entry } from "../text/entry.js";
import { withUploads } from "../text/source.js";
import { containerOfDescription } from "./description.js";

const SUBJECT = "container";

const pointsOf = (size: number): v.GenericSchema<number[][]> =>
  v.array(v.pipe(v.array(v.number("a number"), "a list"), v.length(size, `a list of ${size} numbers`)), "a list");

const MESH = v.strictObject({
  vertices: pointsOf(3),
  faces: v.array(v.array(v.number("a number"), "a list"), "a list"),
  as: v.optional(v.picklist(["solid", "hollow"], '"solid" or "hollow"')),
});

const POLYGON = v.strictObject({
  polygon: pointsOf(2),
  holes: v.optional(v.array(pointsOf(2), "a list"), []),
  as: v.optional(v.literal("planar", '"planar"')),
});

function parsed<Entries extends v.ObjectEntries>(
  schema: v.StrictObjectSchema<Entries, undefined>,
  given: unknown,
): v.InferOutput<typeof schema> {
  const result = v.safeParse(schema, given, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault =
    issue.type === "strict_object"
      ? `does not suit the keys ${Object.keys(schema.entries).join(", ")}`
      : `must be ${issue.message}`;
  throw new InputError(message`In ${field(SUBJECT)}, ${quote(String(v.getDotPath(issue)))} ${fault}.`);
}

/** The name and the text of a file with the same geometry, and its prefix. */
function fileOf(given: object): { name: string; text: string; as?: string } | undefined {
  if ("vertices" in given || "faces" in given) {
    const { vertices, faces, as } = parsed(MESH, given);
    const lines = [...vertices, ...faces.map((face) => [face.length, ...face])].map((numbers) => numbers.join(" "));
    return { name: "container.off", text: `OFF\n${vertices.length} ${faces.length} 0\n${lines.join("\n")}\n`, as };
  }
  if (!("polygon" in given)) return undefined;
  const { polygon, holes, as } = parsed(POLYGON, given);
  const rings = [polygon, ...holes].map((corners) =>
    [...corners, ...corners.slice(0, 1)].map((corner) => corner.join(" ")),
  );
  return { name: "container.wkt", text: `POLYGON (${rings.map((ring) => `(${ring.join(",\n")})`).join(",\n")})`, as };
}

/** `spec` is the object's JSON. `readFile` reads the container of a file's spec. */
export function containerOfObject(
  spec: string,
  readFile: (spec: string) => Container,
  folder?: string,
  readAs?: ReadAs,
): Container {
  try {
    const file = fileOf(Object(JSON.parse(spec)));
    if (!file) return containerOfDescription(Entry.ofOption(spec, SUBJECT), pathFrom(folder, SUBJECT), readAs);
    const files = new Map([[file.name, new TextEncoder().encode(file.text)]]);
    return withUploads(files, () => readFile(file.as ? `${file.as}:${file.name}` : file.name));
  } catch (error) {
    if (error instanceof SyntaxError)
      throw new InputError(message`${field(SUBJECT)} ${quote(spec)} is not valid JSON.`);
    throw error instanceof InputError ? new InputError(textOf(error), { field: SUBJECT }) : error;
  }
}
