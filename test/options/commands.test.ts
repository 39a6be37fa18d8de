import { existsSync } from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import * as library from "../../src/index.js";
import { parseOptions } from "../../src/options/schema.js";
import { saved } from "../support/files.js";
import { schemas } from "../support/schemas.js";
import { scratchFile } from "../support/scratch.js";

const { InputError } = library;
const api: Record<string, (...args: unknown[]) => Promise<unknown>> = library as never;
const small = { container: "sphere", n: 2, restarts: 1, threads: 1 };

const errorOf = (call: () => unknown) =>
  Promise.resolve()
    .then(call)
    .then(
      () => undefined,
      (error) => error,
    );

test.each<[string, unknown[], string]>([
  ["sweep", [{ container: 5, n: 2 }], "container"],
  ["sweep", [{ ...small, container: ["cube", null] }], "container"],
  ["sweep", [{ ...small, sizes: [true] }], "sizes"],
  ["sweep", [{ ...small, untilHits: {} }], "untilHits"],
  ["sweep", [{ ...small, onProgress: "log" }], "onProgress"],
  ["sweep", [{ ...small, signal: new AbortController() }], "signal"],
  ["sweep", [{ ...small, detach: true }], "detach"],
  ["sweep", [{ ...small, fromBest: 1 }], "fromBest"],
  ["sweep", [{ ...small, db: null }], "db"],
  ["sweep", [{ ...small, restarts: [1] }], "restarts"],
  ["sweep", [{ ...small, n: [[2]] }], "n"],
  ["sweep", [{ ...small, onNotice: false }], "onNotice"],
  ["sweep", [{ ...small, seed: true }], "seed"],
  ["sweep", [{ ...small, seed: Number.NaN }], "seed"],
  ["sweep", [{ ...small, seed: "1..3" }], "seed"],
  ["fill", [{ container: "cube", n: 5, seed: "1,2,3" }], "seed"],
  ["deleteCampaign", ["a", { yes: "false" }], "yes"],
  ["table", [new Map([["db", "a.db"]])], "options"],
  ["sweep", [null], "options"],
  ["sweep", [], "container"],
  ["resume", [{ name: "x" }], "name"],
  ["stop", [], "name"],
  ["status", ["cubes"], "options"],
  ["table", [{ campaign: 1 }], "campaign"],
  ["exportPacking", [{ container: "cube", n: () => 2 }], "n"],
  ["exportFigure", [{ container: "cube", n: 2, format: "png" }], "format"],
  ["verify", [3], "file"],
  ["importPackings", ["a.txt"], "files"],
  ["fit", [{ container: "cube" }], "radius"],
  ["serve", [{ port: "http" }], "port"],
  ["worker", [{ threads: 0 }], "threads"],
  ["writePacking", [null, "csv"], "packing"],
  ["writePacking", [{ centers: [], radius: 1 }, "doc"], "format"],
])("%s(%j) is an InputError about %s", async (command, args, field) => {
  const db = scratchFile();
  vi.stubEnv("PACKSWEEP_DB", db);
  onTestFinished(() => void vi.unstubAllEnvs());
  const error = await errorOf(() => api[command](...args));
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ field, message: expect.stringContaining(field) });
  expect(error.message).not.toContain("--");
  expect(existsSync(db)).toBe(false);
});

test("the reason is the message without the field, also for a value in a campaign file", async () => {
  const reason = 'is "0". It must be a whole number from 1 to 2000000000.';
  const direct = await errorOf(() => library.sweep({ ...small, untilHits: 0 }));
  expect(direct).toMatchObject({ field: "untilHits", reason, message: `untilHits ${reason}` });
  const file = saved("c.yaml", "container: cube\nn: 2\nuntil-hits: 0");
  const inFile = await errorOf(() => library.sweep({ file }));
  expect(inFile).toMatchObject({ field: "untilHits", reason, message: `${file}, line 3: until-hits ${reason}` });
  expect(new InputError("Plain.")).toMatchObject({ field: undefined, reason: "Plain.", message: "Plain." });
});

test("a number may be given as a string, and undefined is the same as no option", async () => {
  const exact = { container: "sphere", n: [2, 3], restarts: 2, threads: 1, seed: 7 };
  const spelled = { container: ["SPHERE"], n: ["3", 2], restarts: "2", threads: "1", seed: "7", time: undefined };
  const expected = await library.sweep({ ...exact, db: scratchFile() });
  expect(await library.sweep({ ...spelled, db: scratchFile() })).toMatchObject({
    campaign: expected.campaign,
    rows: expected.rows.map(({ n, radius }) => ({ n, radius })),
  });
});

/** The arguments that come before the options. */
const LEADING = {
  resume: ["a"],
  stop: ["a"],
  verify: ["a.csv"],
  importPackings: [["a.csv"]],
  renameCampaign: ["a", "b"],
  deleteCampaign: ["a"],
  compare: ["a", "b"],
  importReference: ["a.txt"],
  deleteReference: ["a"],
};

const withOptions = Object.keys(api).filter((name) => !["InputError", "writePacking", "writeStl"].includes(name));

test.each(withOptions)("%s refuses an unknown option", async (name) => {
  const error = await errorOf(() => api[name](...(LEADING[name] ?? []), { database: "scratch.db" }));
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ field: "database", message: expect.stringContaining('"database" is not known') });
});

test("a misspelt option is named, and deletes nothing from the default database", async () => {
  const db = scratchFile();
  vi.stubEnv("PACKSWEEP_DB", db);
  onTestFinished(() => void vi.unstubAllEnvs());
  await library.sweep({ ...small, name: "a" });
  await expect(api.deleteCampaign("a", { yes: true, dB: "scratch.db" })).rejects.toThrow(/Did you mean "db"/);
  expect(await library.status()).toMatchObject([{ name: "a" }]);
});

const anyValue = fc.oneof(
  fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  }),
  fc.constantFrom(Symbol("s"), () => 1, [Symbol("s")], { toString: 1 }, new URL("file://host/a%2Fb"), "\0", "\ud800"),
);

test("any value in any field of any command is accepted, or is an InputError about that field", () => {
  const commands = Object.values(schemas).filter((schema) => "fields" in schema);
  expect(commands).toEqual(expect.arrayContaining([schemas.SWEEP, schemas.FILL, schemas.WORKER]));
  for (const { fields } of commands) {
    for (const [name, schema] of Object.entries(fields)) {
      const property = fc.property(anyValue, (value) => {
        try {
          parseOptions({ fields: { [name]: schema }, rules: [] }, { [name]: value });
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.field).toBe(name);
        }
      });
      fc.assert(property, { seed: 1, numRuns: 150 });
    }
  }
});

test("a value that passes its schema causes no other kind of error further in", async () => {
  const db = scratchFile();
  await library.sweep({ ...small, db });
  const file = saved("pair.txt", "0.5 0 0\n-0.5 0 0\n");
  const one = { container: "sphere", n: 2, db };
  // These would write files in the working folder, connect to a server or run for long.
  const skipped = ["db", "temporal", "threads", "restarts", "untilHits", "time", "n"];
  const calls = [
    [schemas.SWEEP, (wrong) => api.sweep({ ...small, db, signal: AbortSignal.abort(), ...wrong })],
    [schemas.STATUS, (wrong) => api.status({ db, ...wrong })],
    [schemas.TABLE, (wrong) => api.table({ ...one, ...wrong })],
    [schemas.EXPORT_FIGURE, (wrong) => api.exportFigure({ ...one, ...wrong })],
    [schemas.VERIFY, (wrong) => api.verify(file, { container: "sphere", db, ...wrong })],
  ] as const;
  for (const [{ fields }, call] of calls) {
    const name = fc.constantFrom(...Object.keys(fields).filter((each) => !skipped.includes(each)));
    const property = fc.asyncProperty(name, anyValue, async (key, value) => {
      const error = await errorOf(() => call({ [key]: value }));
      if (error !== undefined && !(error instanceof InputError)) throw error;
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  }
});
