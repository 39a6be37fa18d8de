// YAML and JSON as people write them, within limits that keep a small file from taking long or growing large.

import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { lenientJson } from "./lenient-json.js";
import { countMatches } from "./lines.js";

let parser: typeof Yaml | undefined;

/** The parser is slow to load, and most commands need none. */
export function yaml(): typeof Yaml {
  parser ??= createRequire(import.meta.url)("yaml") as typeof Yaml;
  return parser;
}

export interface YamlFile {
  readonly root: unknown;
  /** The node that an alias stands for; any other node as it is. */
  resolve(node: unknown): unknown;
  /** The file and line of a node. */
  placeOf(node: unknown): string | undefined;
}

/** The marks that the parser spends its time on. */
const MARKS = /[,:[\]{}\n&*!?"']|-\s/g;

const TOO_DEEP = "lists or keys are nested too deep.";

function normalizeText(saved: string): string {
  // Text pasted from a web page may have spaces that YAML does not take for spaces.
  const text = saved.replaceAll("\u00a0", " ");
  if (/^\s*(\/[/*]|\{\s*["/])/.test(text)) return lenientJson(text);
  // YAML forbids tabs in an indentation, but only a mix of them with spaces is ambiguous.
  return /^\t* +\S/m.test(text) ? text : text.replace(/^\t+/gm, (tabs) => "    ".repeat(tabs.length));
}

export const QUOTE_BRACES = 'Put quotes around a value that has braces, as in speed: "{a}*z"';

function defectOf({ code, message, pos }: Yaml.YAMLError, text: string): string {
  if (code === "MULTIPLE_DOCS") return "a second document begins here. Keep one in a file.";
  if (code === "RESOURCE_EXHAUSTION") return TOO_DEEP;
  const line = text.slice(text.lastIndexOf("\n", pos[0] - 1) + 1).split("\n")[0];
  if (/\{[^{}:"']*\}/.test(line)) return `this is not valid YAML. ${QUOTE_BRACES}.`;
  if (code !== "MULTILINE_IMPLICIT_KEY") return `this is not valid YAML or JSON. ${message}.`;
  const [words] = text.slice(pos[0], pos[1]).split("\n");
  return `${quote(words)} is not like "key: value". Put a space after the colon, or a # before a title.`;
}

/** The parser is slow to give up on brackets that nest thousands deep. Its lexer finds them at once. */
function checkBrackets(text: string, path: string): void {
  let [depth, line] = [0, 1];
  for (const token of new (yaml().Lexer)().lex(text)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth--;
    else line += token.split("\n").length - 1;
    if (depth > LIMITS.yamlDepth + 1) throw new InputError(`${path}, line ${line}: ${TOO_DEEP}`);
  }
}

/** The target of each alias. Aliases are never expanded, but readers follow them, so the expanded size is limited. */
function targetsOf(root: unknown, path: string, placeOf: YamlFile["placeOf"]): Map<unknown, unknown> {
  const { isAlias, isCollection, isNode, isPair } = yaml();
  const anchors = new Map<string, { node: unknown; size: number }>();
  const targets = new Map<unknown, unknown>();
  const sizeOf = (node: unknown, depth: number): number => {
    if (isPair(node)) return sizeOf(node.key, depth) + sizeOf(node.value, depth);
    if (!isNode(node)) return 0;
    if (depth > LIMITS.yamlDepth) throw new InputError(`${placeOf(node)}: ${TOO_DEEP}`);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor)
        throw new InputError(`${placeOf(node)}: the alias ${quote(`*${node.source}`)} has no anchor above it.`);
      targets.set(node, anchor.node);
      return anchor.size;
    }
    const items: unknown[] = isCollection(node) ? node.items : [];
    const size = items.reduce<number>(
      (sum, item) => sum + sizeOf(item, depth + 1),
      isCollection(node) ? 1 : String(node.value).length + 1,
    );
    if (size > LIMITS.yamlLength) {
      throw new InputError(`${path} has aliases that expand it past the limit of ${LIMITS.yamlLength} characters.`);
    }
    if (node.anchor) anchors.set(node.anchor, { node, size });
    return size;
  };
  sizeOf(root, 0);
  return targets;
}

/** Every scalar stays text: `seed: 007` is not `seed: 7`. */
export function parseYaml(saved: string, path: string): YamlFile {
  const tooLarge = (limit: string): InputError =>
    new InputError(`${path} has more than the limit of ${limit}. Give a mesh or many sizes in a file of their own.`);
  if (saved.length > LIMITS.yamlLength) throw tooLarge(`${LIMITS.yamlLength} characters`);
  if (countMatches(saved, MARKS, LIMITS.yamlMarks) > LIMITS.yamlMarks) {
    throw tooLarge(`${LIMITS.yamlMarks} lines and punctuation marks`);
  }
  const text = normalizeText(saved);
  checkBrackets(text, path);
  const lineCounter = new (yaml().LineCounter)();
  const placeAt = (offset: number): string => `${path}, line ${lineCounter.linePos(offset).line}`;
  const { contents: root, errors } = yaml().parseDocument(text, {
    schema: "failsafe",
    lineCounter,
    prettyErrors: false,
    logLevel: "error",
    uniqueKeys: false,
  });
  if (errors.length > 0) throw new InputError(`${placeAt(errors[0].pos[0])}: ${defectOf(errors[0], text)}`);
  const placeOf = (node: unknown): string | undefined =>
    yaml().isNode(node) && node.range ? placeAt(node.range[0]) : undefined;
  const targets = targetsOf(root, path, placeOf);
  return { root, placeOf, resolve: (node) => targets.get(node) ?? node };
}
