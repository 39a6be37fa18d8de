import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { ROOT } from "../support/processes.js";

const read = (path: string) => readFileSync(join(ROOT, "src", path.replace(/\.js$/, ".ts")), "utf8");

/** Each name that a module takes from another one, with the path of that module. */
const importsOf = (path: string) =>
  [...read(path).matchAll(/\{([^}]+)\} from "(.+)"/g)].flatMap(([, names, from]) =>
    [...names.matchAll(/(?:type )?(\w+)/g)].map(([, name]) => [name, join(dirname(path), from)]),
  );

const EXPORTS = importsOf("index.js");

/** The comment before a declaration, and the parameters if it is a function. */
function declarationOf(name: string, path: string): { comment: string; parameters: string[] } {
  const source = importsOf(path).find(([each]) => each === name && !read(path).includes(`${name} as `));
  if (source) return declarationOf(name, source[1]);
  const pattern = String.raw`(/\*\*(?:(?!\*/)[^])*\*/\n)?export (?:async )?\w+ ${name}\b(?:\(([^)]*)\))?`;
  const [declaration, comment = "", parameters = ""] = read(path).match(pattern) ?? [];
  if (!declaration) {
    const wholly = [...read(path).matchAll(/\* from "(\..+)"/g)].map(([, from]) => join(dirname(path), from));
    const found = wholly.map((from) => declarationOf(name, from)).find((each) => each.comment);
    if (found) return found;
  }
  return { comment, parameters: [...parameters.matchAll(/(\w+)\??:/g)].map(([, parameter]) => parameter) };
}

const FUNCTIONS = EXPORTS.filter(([name]) => name in library && name !== "InputError");

test("every public export has a doc comment", () => {
  expect(FUNCTIONS).toHaveLength(Object.keys(library).length - 1);
  expect(EXPORTS.filter(([name, path]) => declarationOf(name, path).comment === "")).toEqual([]);
});

test.each(FUNCTIONS)("%s documents its parameters, its result, its errors and an example", (name, path) => {
  const { comment, parameters } = declarationOf(name, path);
  expect(parameters).not.toEqual([]);
  for (const tag of [...parameters.map((each) => `@param ${each} - `), "@returns ", "@throws "]) {
    expect(comment).toContain(tag);
  }
  expect(comment.split("@example")[1]).toContain(`${name}(`);
});
