import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { didYouMean, InputError, quote } from "../../problem/input-error.js";
import { LIMITS } from "../../problem/limits.js";
import { parseDecimal } from "../../problem/number.js";
import type { Vector } from "../../problem/vector.js";

/** Some 2,000 characters for each wall that a file may list. The YAML parser takes seconds for ten times this. */
const LONGEST_TEXT = 2 ** 20;

/** The parser is slow to load, and most containers need none. */
function yaml(): typeof Yaml {
  return createRequire(import.meta.url)("yaml");
}

interface Source {
  readonly document: Yaml.Document;
  placeAt(offset: number): string;
}

/** A value in a YAML or JSON file, which knows its line. Aliases are followed one at a time and never expanded. */
export class Entry {
  readonly #node: unknown;

  private constructor(
    private readonly source: Source,
    node: unknown,
    /** What messages call it. */
    readonly name: string,
    readonly place: string,
  ) {
    this.#node = yaml().isAlias(node) ? node.resolve(source.document) : node;
  }

  static parse(text: string, path: string): Entry {
    if (text.length > LONGEST_TEXT) {
      throw new InputError(
        `${path} has more than the limit of ${LONGEST_TEXT} characters. Give a mesh as OFF, OBJ or STL.`,
      );
    }
    const lineCounter = new (yaml().LineCounter)();
    const placeAt = (offset: number): string => `${path}, line ${lineCounter.linePos(offset).line}`;
    const options = {
      schema: "failsafe",
      lineCounter,
      prettyErrors: false,
      logLevel: "error",
      uniqueKeys: false,
    } as const;
    const document = yaml().parseDocument(text.replaceAll("\u00a0", " "), options);
    const [syntax] = document.errors;
    if (syntax) throw new InputError(`${placeAt(syntax.pos[0])}: this is not valid YAML or JSON. ${syntax.message}.`);
    return new Entry({ document, placeAt }, document.contents, "the file", placeAt(document.contents?.range[0] ?? 0));
  }

  error(defect: string): InputError {
    return new InputError(`${this.place}: ${defect}.`);
  }

  /** Its keys, which must be among `known`, and their values. Case, hyphens and underscores make no difference. */
  fields(known: readonly string[]): Map<string, Entry> {
    if (!yaml().isMap(this.#node)) throw this.error(`${this.name} should have keys, from: ${known.join(", ")}`);
    const fields = new Map<string, Entry>();
    for (const { key, value } of this.#node.items) {
      const label = this.#child(key, "a key", key);
      const name = label.text().toLowerCase().replace(/[-_ ]/g, "").replace("centre", "center");
      if (!known.includes(name)) {
        throw new InputError(
          `${label.place}: ${this.name} has no key ${quote(label.text())}. ${didYouMean(name, known)}`,
        );
      }
      if (fields.has(name)) throw label.error(`"${name}" is given twice`);
      fields.set(name, this.#child(value, `"${name}"`, key));
    }
    return fields;
  }

  items(): Entry[] {
    if (!yaml().isSeq(this.#node)) throw this.error(`${this.name} should be a list`);
    return this.#node.items.map((item) => this.#child(item, `an item of ${this.name}`, item));
  }

  text(): string {
    const text = yaml().isScalar(this.#node) ? String(this.#node.value).trim() : "";
    if (text === "") throw this.error(`${this.name} should be a single value`);
    return text;
  }

  number(): number {
    const value = parseDecimal(this.text());
    if (value === undefined) throw this.error(`${this.name} is ${quote(this.text())}, which is not a number`);
    if (Math.abs(value) > LIMITS.longestLength)
      throw this.error(`${this.name} is past the limit of ${LIMITS.longestLength}`);
    return value + 0;
  }

  length(): number {
    const value = this.number();
    if (value < LIMITS.shortestLength) throw this.error(`${this.name} is ${value}. A length must be positive`);
    return value;
  }

  vector(): Vector {
    const values = this.items().map((item) => item.number());
    if (values.length !== 3) throw this.error(`${this.name} has ${values.length} numbers. Write three, like [0, 0, 1]`);
    return [values[0], values[1], values[2]];
  }

  #child(node: unknown, name: string, at: unknown): Entry {
    const offset = yaml().isNode(at) ? at.range?.[0] : undefined;
    return new Entry(this.source, node, name, offset === undefined ? this.place : this.source.placeAt(offset));
  }
}
