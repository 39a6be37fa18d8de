import type { Vector } from "../../geometry/vector.js";
import { didYouMean, InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { parseDecimal, withDecimalPoints } from "../../input/number.js";
import { parseYaml, type YamlFile, yaml } from "./yaml.js";

/** Letter case, hyphens, underscores and British spelling make no difference to a key. */
function plainKey(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, "").replace("centre", "center");
}

/** A value in a YAML or JSON file, which knows its line. */
export class Entry {
  readonly #node: unknown;

  private constructor(
    private readonly file: YamlFile,
    node: unknown,
    /** What messages call it. */
    readonly name: string,
    readonly place: string,
  ) {
    this.#node = file.resolve(node);
  }

  static parse(text: string, path: string): Entry {
    const file = parseYaml(text, path);
    return new Entry(file, file.root, "the file", file.placeOf(file.root) ?? path);
  }

  /** The JSON of an option that a program gave. It has no lines that the user knows of. */
  static ofOption(text: string, option: string): Entry {
    const file = { ...parseYaml(text, option), placeOf: () => option };
    return new Entry(file, file.root, "the object", option);
  }

  get kind(): "keys" | "list" | "value" {
    return yaml().isMap(this.#node) ? "keys" : yaml().isSeq(this.#node) ? "list" : "value";
  }

  error(defect: string): InputError {
    return new InputError(`${this.place}: ${defect}.`);
  }

  /** Its keys, which must be among `known` if that is given, and their values. */
  fields(known?: readonly string[]): Map<string, Entry> {
    if (!yaml().isMap(this.#node)) throw this.error(`${this.name} should have keys, from: ${known?.join(", ")}`);
    const fields = new Map<string, Entry>();
    for (const { key, value } of this.#node.items) {
      const label = this.#child(key, "a key", key);
      const given = label.text();
      const name = known ? known.find((each) => plainKey(each) === plainKey(given)) : given;
      if (name === undefined) {
        const within = this.#node === this.file.root ? "" : ` in ${this.name}`;
        throw new InputError(`${label.place}: unknown key ${quote(given)}${within}. ${didYouMean(given, known ?? [])}`);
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
    if (this.kind !== "value") throw this.error(`${this.name} must be a single value`);
    const text = yaml().isScalar(this.#node) ? String(this.#node.value).trim() : "";
    if (text === "") throw this.error(`${this.name} has no value`);
    // A word processor curls the quotes, and YAML then takes them for a part of the value.
    return text.replace(/^[“„‘](.+)[”“’]$/s, "$1");
  }

  number(): number {
    const value = parseDecimal(withDecimalPoints(this.text()));
    if (value === undefined) {
      const defect = /\d,\d/.test(this.text())
        ? "may have a separator of thousands. Write a half as 0.5"
        : "is not a number";
      throw this.error(`${this.name} is ${quote(this.text())}, which ${defect}`);
    }
    if (Math.abs(value) > LIMITS.longestLength)
      throw this.error(`${this.name} is past the limit of ${LIMITS.longestLength}`);
    return value + 0;
  }

  length(): number {
    const value = this.number();
    if (value < LIMITS.shortestLength) throw this.error(`${this.name} is ${value}. A length must be positive`);
    return value;
  }

  /** In the plane it has two numbers, and z is 0. */
  vector(dimension: 2 | 3 = 3): Vector {
    const values = this.items().map((item) => item.number());
    if (values.length === dimension) return [values[0], values[1], values[2] ?? 0];
    const example =
      dimension === 2 ? "The container is in the plane, so write two, like [0, 0.5]" : "Write three, like [0, 0.5, 1]";
    throw this.error(`${this.name} has ${values.length} numbers. ${example}`);
  }

  #child(node: unknown, name: string, at: unknown): Entry {
    return new Entry(this.file, node, name, this.file.placeOf(at) ?? this.place);
  }
}
