import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { didYouMean, InputError } from "../problem/input-error.js";
import { decodeText, isUnicode, readBytes } from "./text.js";

/** Enough aliases for any campaign, and too few for a file to expand into gigabytes. */
const MOST_ALIASES = 100;

const value = z
  .string({ error: "must be a single value" })
  .trim()
  .refine((text) => !/^(null|~|)$/i.test(text), "has no value");
const values = z
  .union([value.transform((one) => [one]), z.array(value).min(1, "is an empty list")], {
    error: "must be a value or a list of values",
  })
  .optional();

/** Every value is text, exactly as the flag of the same name would have it: `seed: 007` is not `seed: 7`. */
const SCHEMA = z.strictObject({
  name: value.optional(),
  container: values,
  speed: value.optional(),
  grid: value.optional(),
  sizes: values.transform((items) => items?.join(",")),
  n: values.transform((ranges) => ranges?.join(",")),
  method: value.optional(),
  restarts: value.optional(),
  time: value.optional(),
  "until-hits": value.optional(),
  seed: value.optional(),
});

export type CampaignFields = Partial<z.output<typeof SCHEMA>>;

export interface CampaignFile {
  readonly fields: CampaignFields;
  /** The file and line of a key, to begin a message about its value. */
  placeOf(key: string): string;
}

/** Reads a campaign in YAML or JSON. What the values mean is for `sweep` to check, as it does for flags. */
export function readCampaignFile(path: string): CampaignFile {
  const bytes = readBytes(path);
  const file = parseCampaignFile(decodeText(bytes, path), path);
  const [doubtful] = Object.entries(file.fields).find(([, text]) => /\P{ASCII}/u.test(String(text))) ?? [];
  if (doubtful && !isUnicode(bytes)) {
    throw new InputError(
      `${file.placeOf(doubtful)}: "${doubtful}" has letters from an unknown code page. Save the file as UTF-8.`,
    );
  }
  return file;
}

export function parseCampaignFile(text: string, source: string): CampaignFile {
  const lineCounter = new LineCounter();
  const placeAt = (offset: number): string => `${source}, line ${lineCounter.linePos(offset).line}`;
  // Text pasted from a web page may have spaces that YAML does not take for spaces.
  const document = parseDocument(text.replaceAll("\u00a0", " "), {
    schema: "failsafe",
    lineCounter,
    prettyErrors: false,
    logLevel: "silent",
  });
  const [syntax] = document.errors;
  if (syntax) throw new InputError(`${placeAt(syntax.pos[0])}: this is not valid YAML or JSON. ${syntax.message}.`);
  if (!isMap(document.contents)) {
    throw new InputError(`${source} is not a campaign. It should have lines like "container: sphere" and "n: 2..30".`);
  }

  const places = new Map<string, string>();
  for (const { key } of document.contents.items) {
    const place = isNode(key) ? placeAt(key.range[0]) : source;
    if (!isScalar(key)) throw new InputError(`${place}: a key must be a word, such as "container".`);
    const name = String(key.value).trim().toLowerCase();
    const known = Object.keys(SCHEMA.shape);
    if (!known.includes(name)) throw new InputError(`${place}: unknown key "${key.value}". ${didYouMean(name, known)}`);
    if (places.has(name)) throw new InputError(`${place}: "${name}" is given twice.`);
    places.set(name, place);
    key.value = name;
  }

  const placeOf = (key: string): string => places.get(key) ?? source;
  const parsed = SCHEMA.safeParse(expand(document, source));
  if (parsed.success) return { fields: parsed.data, placeOf };
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${placeOf(String(path[0]))}: "${String(path[0])}" ${message}.`);
}

function expand(document: Document, source: string): unknown {
  try {
    return document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    throw new InputError(`${source} has an alias that cannot be expanded. ${(error as Error).message}.`);
  }
}
