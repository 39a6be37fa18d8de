import type { Container } from "../geometry/container.js";
import { checkProportions } from "../geometry/proportions.js";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message, type Subject } from "../input/message.js";
import { DECIMAL_COMMAS, itemsOf, parseDecimal } from "../input/number.js";
import { parseValues } from "../input/range.js";
import { combinationsOf, inCombination, type Params } from "../parameters/parameters.js";
import { maskExpressions, Template } from "../parameters/template.js";
import { DRAWING_FORMATS, listExtensions, MESH_FORMATS } from "./custom/mesh-formats.js";
import { PERIODIC, parsePeriodicAxes, withPeriodicAxes } from "./periodic.js";
import type { Shape } from "./shape.js";
import { SHAPES } from "./shapes.js";

/** The text given for each parameter, from a list like `80,100,60` or `d=1,h=2`. */
function assignParameters(list: string, shape: Shape, subject: Subject): Map<string, string> {
  const names = Object.keys(shape.parameters);
  const given = new Map<string, string>();
  const items = list.trim() === "" ? [] : itemsOf(list);
  for (const [position, item] of items.entries()) {
    const equals = item.indexOf("=");
    if (equals < 0 && (item.toLowerCase() === PERIODIC || (given.has(PERIODIC) && /^[xyz]+$/i.test(item)))) {
      throw new InputError(message`${subject} must name its periodic axes in one word, as in box:4,4,9,periodic=xy.`);
    }
    // In d=1,5 the comma may be a decimal comma, so the value is ambiguous.
    if (equals < 0 && items[position - 1]?.includes("=")) {
      throw new InputError(message`${subject} has ${quote(item)} with no name, after a named value. ${DECIMAL_COMMAS}`);
    }
    const name = equals < 0 ? names[position] : item.slice(0, equals).trim().toLowerCase();
    if (name === undefined) {
      throw new InputError(
        message`${subject} has ${items.length} values but takes ${names.length}, as in ${shape.example}. ${DECIMAL_COMMAS}`,
      );
    }
    if (!names.includes(name) && name !== PERIODIC) {
      // Parameters are named by their initials, so suggest r for "radius".
      const hint = didYouMean(
        names.includes(name[0]) ? name[0] : name,
        shape.periodicAxes ? [...names, PERIODIC] : names,
      );
      throw new InputError(message`${subject} has no parameter ${quote(name)}. ${hint}`);
    }
    if (given.has(name)) throw new InputError(message`${subject} gives ${name} twice.`);
    given.set(name, item.slice(equals + 1).trim());
  }
  return given;
}

/** A number, or the first value of a range. */
function parseFirst(text: string, subject: Subject): number {
  return parseDecimal(text) ?? parseValues(text, subject)[0];
}

function parseLength(text: string, subject: Subject): number {
  const value = parseFirst(text, subject);
  if (value <= 0) throw new InputError(message`${subject} is ${value}. A length must be positive.`);
  if (value >= LIMITS.shortestLength && value <= LIMITS.longestLength) return value;
  throw new InputError(
    message`${subject} is ${value}. The limit on a length is ${LIMITS.shortestLength} to ${LIMITS.longestLength}.`,
  );
}

function subjectOf(spec: string): Subject {
  return message`${field("container")} ${quote(spec)}`;
}

/** The name before the colon, and the list after it. */
function split(spec: string): [name: string, list: string] {
  const [head, ...rest] = spec.split(":");
  return [head.trim().toLowerCase(), rest.join(":")];
}

/** A container's spec, with expressions of the parameters. A range in it is short for a parameter of that name. */
export class ContainerTemplate {
  /** The parameters that it is given, and then those of its ranges. */
  readonly variables: readonly string[];
  /** The parameters that it uses. */
  readonly names: readonly string[];
  readonly #ranges: readonly { readonly name: string; readonly range: Template }[];
  readonly #template: Template;

  constructor(
    private readonly spec: string,
    given: readonly string[],
  ) {
    const { masked, unmask } = maskExpressions(spec);
    const [shapeName, list] = split(masked);
    const shape = SHAPES.get(shapeName);
    const items = shape && list.includes("..") ? [...assignParameters(list, shape, subjectOf(spec))] : [];
    const ranges = new Map(items.filter(([, text]) => text.includes("..")));
    const twice = given.find((name) => ranges.has(name));
    if (twice !== undefined) {
      throw new InputError(
        message`${subjectOf(spec)} has a range for ${twice}, and ${field("params")} has values for it too. Keep one of them.`,
      );
    }
    this.variables = [...given, ...ranges.keys()];
    this.#ranges = Array.from(ranges, ([name, text]) => ({
      name,
      range: new Template("container", unmask(text), given),
    }));
    const named = items.map(([name, text]) => `${name}=${ranges.has(name) ? `{${name}}` : unmask(text)}`);
    this.#template = new Template("container", ranges.size > 0 ? `${shapeName}:${named}` : spec, this.variables);
    this.names = [...this.#template.names, ...this.#ranges.flatMap(({ range }) => range.names)];
  }

  /** `params` with each combination of the ranges' values. */
  combinationsAt(params: Params): Params[] {
    const parameters = this.#ranges.map(({ name, range }) => ({
      name,
      values: parseValues(range.fill(params), message`In ${subjectOf(this.spec)}, ${name}`),
    }));
    return combinationsOf(parameters, params);
  }

  fill(params: Params): string {
    return this.#template.fill(params);
  }
}

/** A shape, and its lengths in the order of its parameters. */
interface Named {
  readonly name: string;
  readonly shape: Shape;
  readonly lengths: readonly number[];
  /** The periodic axes, such as `xy`, or the empty string. */
  readonly periodic: string;
}

function parseNamed(spec: string): Named {
  const subject = subjectOf(spec);
  const [name, list] = split(spec);
  const shape = SHAPES.get(name);
  if (!shape) {
    const files = `The name of a container's file ends in ${listExtensions([...MESH_FORMATS, ...DRAWING_FORMATS, "yaml", "json"])}.`;
    const hint = /[./\\]/.test(name) ? files : didYouMean(name, [...SHAPES.keys()]);
    throw new InputError(message`${subject} is not a known container. ${hint}`);
  }
  const given = assignParameters(list, shape, subject);
  const lengths = Object.entries(shape.parameters).map(([parameter, fallback]) => {
    const text = given.get(parameter) ?? fallback?.toString();
    if (text === undefined)
      throw new InputError(message`${subject} lacks ${parameter}. Write it like ${shape.example}.`);
    const parse = shape.counts?.includes(parameter) ? parseFirst : parseLength;
    return parse(text, message`In ${subject}, ${parameter}`);
  });
  return { name, shape, lengths, periodic: parsePeriodicAxes(given.get(PERIODIC), shape, subject) };
}

function build(spec: string): Container {
  const { shape, lengths, periodic } = parseNamed(spec);
  const defect = shape.defect?.(...lengths);
  if (defect) throw new InputError(message`${subjectOf(spec)} ${defect}.`);
  return checkProportions(withPeriodicAxes(shape.build(...lengths), periodic), subjectOf(spec));
}

/** The containers that a spec such as `sphere:r=2` names: one for each combination, where parameters are ranges. */
export function parseContainers(spec: string): Container[] {
  if (!/\.\.|\{/.test(spec)) return [build(spec)];
  const template = new ContainerTemplate(spec, []);
  return template.combinationsAt({}).map((params) => inCombination(params, () => build(template.fill(params))));
}

/** The spec of a named container with every length multiplied by `factor`; `undefined` for one from a file. */
export function scaledSpec({ key }: Container, factor: number): string | undefined {
  if (!SHAPES.has(split(key)[0])) return undefined;
  const { shape, lengths, periodic } = parseNamed(key);
  const scaled = Object.keys(shape.parameters).map(
    (name, i) => lengths[i] * (shape.counts?.includes(name) ? 1 : factor),
  );
  return withPeriodicAxes(shape.build(...scaled), periodic).key;
}

/** The spec of one named container, taken apart. */
export interface NamedSpec {
  readonly shape: string;
  readonly values: ReadonlyMap<string, number>;
  /** The periodic axes, such as `xy`, or the empty string. */
  readonly periodic: string;
  /** The spec with another value of one parameter. */
  with(parameter: string, value: number): string;
}

/** `undefined` if the spec names no shape, as that of a file does. Of a range it takes the first value. */
export function namedSpecOf(spec: string): NamedSpec | undefined {
  if (!SHAPES.has(split(spec)[0])) return undefined;
  const { name, shape, lengths, periodic } = parseNamed(spec);
  const values = new Map(Object.keys(shape.parameters).map((key, i) => [key, lengths[i]]));
  const axes = periodic === "" ? "" : `,${PERIODIC}=${periodic}`;
  return {
    shape: name,
    values,
    periodic,
    with: (parameter, value) =>
      `${name}:${[...new Map(values).set(parameter, value)].map((pair) => pair.join("="))}${axes}`,
  };
}
