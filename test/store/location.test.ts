import { resolve } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/input/input-error.js";
import { databaseName, hidePasswords, locate } from "../../src/store/location.js";

// These tests only parse. None of them connects to anything.

test.each([
  ["postgresql://ada:secret@db.example:5433/lab", "postgresql://ada@db.example:5433/lab", "secret"],
  ["POSTGRES://ada:a%2Fb@c@[::1]/lab", "postgres://ada@[::1]/lab", "a/b@c"],
  ["postgresql://db/lab?password=a%26b&sslmode=require", "postgresql://db/lab?sslmode=require", "a&b"],
  ["postgresql://ada:secret@/lab?host=/run/lab", "postgresql://ada@/lab?host=/run/lab", "secret"],
  ["postgres://ada:secret@a:1,[::1]/lab?sslpassword=b", "postgres://ada@a:1,[::1]/lab", "secret"],
  ["postgresql://db/lab?pass%77ord=a+b", "postgresql://db/lab", "a+b"],
  ["postgresql:///lab", "postgresql:///lab", undefined],
])("%s is split into a name and a password", (url, name, password) => {
  const location = locate(url);
  expect(location).toEqual({ kind: "postgres", name, parameters: expect.any(Function) });
  expect(location.kind === "postgres" && location.parameters().password).toBe(password);
  expect(databaseName(name)).toBe(name);
});

test.each(["results.db", "postgres.db", "postgres/a.db", "a:b@c.db"])("%s is a file", (path) => {
  expect(databaseName(path)).toBe(resolve(path));
});

function shownFor(text: string) {
  try {
    return inspect(locate(text), { showHidden: true });
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return inspect(error);
  }
}

test.each([
  "postgresql:/ada:SECRET@db/lab",
  "postgresql//ada:SECRET@db/lab",
  " postgresql://ada:SECRET@db/lab",
  "mysql://ada:SECRET@db/lab",
  "jdbc:postgresql://db/lab?password=SECRET",
  "postgresql://ada:SECRET/lab",
  "postgresql://ada:SECRET@db:99999/lab",
  "postgresql://db/lab?Password=SECRET",
  "postgresql://db/lab?password=a&SECRET",
  "host=db password=SECRET",
  "host=db dbname=SECRET",
])("%j is refused without being quoted", (text) => {
  expect(shownFor(text)).toMatch(/URL is not valid/);
  expect(shownFor(text)).not.toContain("SECRET");
});

test("no part of a password is shown, whatever characters were left unencoded in it", () => {
  const marks = fc.string({ unit: fc.constantFrom(..."/?#@:%&= 1\\[]"), maxLength: 3 });
  const property = fc.property(marks, marks, marks, (a, b, c) => {
    const password = `${a}SECRET${b}SECRET${c}`;
    expect(shownFor(`postgresql://ada:${password}@db/lab`)).not.toContain("SECRET");
    expect(shownFor(`postgresql://db/lab?password=${password}`)).not.toContain("SECRET");
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ["unknown option '--bd=postgresql://ada:a/b@db/lab'", "unknown option '--bd=postgresql://ada:***@db/lab'"],
  ["no file postgres://db/lab?password=abc&port=1", "no file postgres://db/lab?password=***&port=1"],
  ['no campaign "postgresql://ada:abc…"', 'no campaign "postgresql://ada:***…"'],
  ["Showing postgresql://ada@db:5432/lab.", "Showing postgresql://ada@db:5432/lab."],
])("a URL in the wrong place is masked: %s", (message, masked) => {
  expect(hidePasswords(message)).toBe(masked);
});

test("SQLite's name for a database in memory is refused, and not taken for a file's", () => {
  expect(() => databaseName(":memory:")).toThrow(/always stored on disk/);
});
