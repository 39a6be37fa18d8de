import * as v from "valibot";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { field, type Message, message } from "../input/message.js";

/** A check across several options. It gives the message if they do not go together. */
export type Rule<Options> = (options: Options) => Message | false;

export type ValuesOf<Fields extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Fields, undefined>>;

/** The options of one command: a schema for each field, and the rules between fields. */
export interface OptionsSchema<Fields extends v.ObjectEntries> {
  readonly fields: Fields;
  readonly rules: readonly Rule<ValuesOf<Fields>>[];
}

/** The options of a command after validation. */
export type Parsed<Schema extends { readonly fields: v.ObjectEntries }> = ValuesOf<Schema["fields"]>;

export function schemaOf<Fields extends v.ObjectEntries>(
  fields: Fields,
  ...rules: Rule<ValuesOf<NoInfer<Fields>>>[]
): OptionsSchema<Fields> {
  return { fields, rules };
}

/** A value as a message shows it. It never calls a method of the value. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Validates one value, such as a function's argument. The message of a schema's issue is the error's reason. */
export function parseField<Schema extends v.GenericSchema>(
  name: string,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  throw new InputError(message`${field(name)} ${result.issues[0].message}`);
}

/**
 * Validates a command's options. An unknown key is an error. The call does not compile if the type of `given`
 * has a key that the schema lacks.
 */
export function parseOptions<Given extends object, Fields extends v.ObjectEntries>(
  { fields, rules }: OptionsSchema<Fields> & { readonly fields: Record<keyof Given, unknown> },
  given: Given | undefined,
): ValuesOf<Fields> {
  if (given !== undefined && Object.prototype.toString.call(given) !== "[object Object]") {
    throw new InputError(message`${field("options")} is ${describe(given)}. It must be a plain object.`);
  }
  const values = (given ?? {}) as Record<string, unknown>;
  checkKeys(values, Object.keys(fields));
  const entries = Object.entries(fields).map(([name, schema]) => [name, parseField(name, schema, values[name])]);
  const options = Object.fromEntries(entries) as ValuesOf<Fields>;
  for (const rule of rules) {
    const conflict = rule(options);
    if (conflict) throw new InputError(conflict);
  }
  return options;
}

/** A misspelt option would silently leave its default in force, such as the default database. */
function checkKeys(values: Record<string, unknown>, known: readonly string[]): void {
  // Every function takes `onNotice`, even one that has nothing to tell.
  const isUnknown = (key: string): boolean => !known.includes(key) && key !== "onNotice" && values[key] !== undefined;
  const key = Object.keys(values).find(isUnknown);
  if (key === undefined) return;
  throw new InputError(`The option ${quote(key)} is not known. ${didYouMean(key, known)}`, { field: key });
}
