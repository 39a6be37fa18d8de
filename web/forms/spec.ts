// What a form asks for, and how its values become a command's options.

import { kebabCase } from "../../src/input/message.js";

export interface FieldSpec {
  /** The option's name in the library. */
  readonly name: string;
  readonly label: string;
  /** By default, one line of text. Each of several `lines` is one value. A `file` cannot be typed. */
  readonly kind?: "lines" | "switch" | "secret" | "file";
  readonly hint?: string;
  /** The default, or an example. */
  readonly placeholder?: string;
  /** The label of each value that can be chosen. The empty value is the default. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly suggestions?: readonly string[];
  /** With it, files can be given in place of the text. */
  readonly upload?: UploadSpec;
  /** The message if it is left empty. With it, the field is required. */
  readonly ifEmpty?: string;
  /** Whether it shares its row with the next field. */
  readonly isHalf?: boolean;
  /** Its flag on the command line, if that is not made from its name. */
  readonly flag?: string;
}

export interface UploadSpec {
  /** Whether one file may name others. */
  readonly multiple?: boolean;
  /** The ways to read a file of this name: the prefix of each, and its label. The first is the default. */
  readingsOf?(name: string): Readonly<Record<string, string>>;
}

export interface UploadedFile {
  readonly name: string;
  readonly bytes: number;
  readonly base64: string;
}

export interface Upload {
  /** The option's own file, and then those that it names. */
  readonly files: readonly UploadedFile[];
  /** As in `solid:`. */
  readonly prefix: string;
}

/** What a form holds. A switch that is on holds "on". */
export type Values = Readonly<Record<string, string | Upload | undefined>>;

export function isEmpty(value: Values[string]): boolean {
  return typeof value !== "object" && !value?.trim();
}

function linesOf(text: string): string[] {
  return text.split("\n").flatMap((line) => line.trim() || []);
}

function given(specs: readonly FieldSpec[], values: Values): [FieldSpec, string | Upload][] {
  return specs.filter(({ name }) => !isEmpty(values[name])).map((spec) => [spec, values[spec.name] ?? ""]);
}

/** The body of a request. */
export function optionsOf(specs: readonly FieldSpec[], values: Values): Record<string, unknown> {
  const others: object[] = [];
  const entries = given(specs, values).map(([{ name, kind }, value]) => {
    if (typeof value === "string") return [name, kind === "lines" ? linesOf(value) : kind === "switch" || value.trim()];
    const [first, ...rest] = value.files.map(({ name, base64 }) => ({ name, base64 }));
    others.push(...rest);
    return [name, { ...first, name: value.prefix + first.name }];
  });
  return { ...Object.fromEntries(entries), ...(others.length > 0 && { files: others }) };
}

/** The same options on the command line: each flag, with its value if it takes one. */
export function flagsOf(specs: readonly FieldSpec[], values: Values): string[][] {
  return given(specs, values).flatMap(([{ name, kind, flag = `--${kebabCase(name)}` }, value]) => {
    if (typeof value === "object") return [[flag, value.prefix + value.files[0].name]];
    return kind === "switch" ? [[flag]] : linesOf(value).map((line) => [flag, line]);
  });
}

/** Advice that the server gives to scripts, and what takes its place in a form. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /Send it as \{ "name", "base64" \}.*/,
    "Choose it with “File”. Choose a YAML file together with the files that it names.",
  ],
  [/, or "\w+" in a campaign file/, ""],
];

/** A message of the server's, with the form's labels in place of the options' names. */
export function inLabels(message: string, specs: readonly FieldSpec[], beside?: string): string {
  const labelOf = (name: string): string | undefined => specs.find((spec) => spec.name === name)?.label;
  const advised = ADVICE.reduce((text, [pattern, advice]) => text.replace(pattern, advice), message);
  const labelled = advised.replace(/`(\w+)(?:: "(.*?)")?`/g, (whole, name: string, example?: string) => {
    const label = labelOf(name);
    return label === undefined ? whole : `“${label}${example === undefined ? "" : `: ${example}`}”`;
  });
  if (beside === undefined || !labelled.startsWith(`${beside} `)) return labelled;
  const rest = labelled.slice(beside.length + 1);
  return /^(is|has|and|[a-z]+s) /.test(rest) ? `This ${rest}` : rest;
}
