import { InputError } from "../input/input-error.js";
import { kebabCase } from "../input/message.js";
import { CAMPAIGN } from "../options/fields.js";
import { readText } from "./text/decode.js";
import { Entry } from "./text/entry.js";
import { QUOTE_BRACES } from "./text/yaml.js";

/** The library's name for each key. */
const FIELD_OF_KEY = new Map(Object.keys(CAMPAIGN).map((name) => [kebabCase(name), name]));
const LIST_KEYS: readonly string[] = ["container", "speed", "sizes", "n", "read-as"];

type Value = string | Value[] | { [name: string]: Value };

/** The values by the library's names. Each is text, as it would be typed on the command line. */
export type CampaignFields = Partial<Record<keyof typeof CAMPAIGN, Value>>;

export interface CampaignFile {
  readonly fields: CampaignFields;
  /** The file and line of a field, to begin a message about its value. */
  placeOf(name: string): string;
}

/** Reads a campaign in YAML or JSON. `sweep` validates the values, with the same schema as its options. */
export function readCampaignFile(path: string): CampaignFile {
  return parseCampaignFile(readText(path), path);
}

export function parseCampaignFile(text: string, source: string): CampaignFile {
  const root = Entry.parse(text, source);
  if (root.kind !== "keys") {
    throw new InputError(`${source} is not a campaign. It should have lines like "container: sphere" and "n: 2..30".`);
  }
  const entries = root.fields([...FIELD_OF_KEY.keys()]);
  const fields = Object.fromEntries([...entries].map(([key, entry]) => [FIELD_OF_KEY.get(key), valueIn(key, entry)]));
  return { fields, placeOf: (name) => entries.get(kebabCase(name))?.place ?? source };
}

function valueIn(key: string, entry: Entry): Value {
  if (key !== "params") return LIST_KEYS.includes(key) ? listIn(entry, key === "sizes" ? 2 : 1) : textOf(entry);
  if (entry.kind !== "keys")
    throw entry.error(`"params" should have a line for each parameter, such as "q: 0.3..0.9:0.1"`);
  return Object.fromEntries([...entry.fields()].map(([name, values]) => [name, listIn(values, 1)]));
}

/** A value, or lists of values that are nested at most `depth` deep. */
function listIn(entry: Entry, depth: number): Value {
  if (entry.kind === "keys") {
    throw entry.error(`${entry.name} must be a value or a list of values. ${QUOTE_BRACES}`);
  }
  if (entry.kind === "value" || depth === 0) return textOf(entry);
  if (entry.items().length === 0) throw entry.error(`${entry.name} is an empty list`);
  return entry.items().map((item) => listIn(item, depth - 1));
}

function textOf(entry: Entry): string {
  if (/^(null|~)$/i.test(entry.text())) throw entry.error(`${entry.name} has no value`);
  return entry.text();
}
