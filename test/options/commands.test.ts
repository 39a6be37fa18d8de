import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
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

function watchWarnings() {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test.each<[string, unknown[], string]>([
  ["sweep", [{ container: 5, n: 2 }], "container"],
  ["sweep", [{ ...small, container: ["cube", null] }], "container"],
  ["sweep", [{ ...small, sizes: [1, 2] }], "sizes"],
  ["sweep", [{ ...small, untilHits: {} }], "untilHits"],
  ["sweep", [{ ...small, onProgress: "log" }], "onProgress"],
  ["sweep", [{ ...small, signal: new AbortController() }], "signal"],
  ["sweep", [{ ...small, detach: true }], "detach"],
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

test("loosely typed values give the same campaign as exact ones", async () => {
  const exact = { container: "sphere", n: [2, 3], restarts: 2, threads: 1, method: "search", seed: 7 };
  const loose = { container: ["SPHERE"], n: Int32Array.of(3, 2), restarts: "2", threads: 1n, method: "Search" };
  const unset = { speed: null, signal: null, onProgress: null, onNotice: false, time: undefined, detach: 0 };
  const expected = (await api.sweep({ ...exact, db: scratchFile() })) as library.RunResult;
  const db = scratchFile();
  expect(await api.sweep({ ...loose, ...unset, seed: " 7 ", db })).toMatchObject({
    campaign: expected.campaign,
    rows: expected.rows.map(({ n, radius }) => ({ n, radius })),
  });
  const against = pathToFileURL(saved("radius.txt", "2 0.5\n"));
  expect(await api.table({ db, n: "2", against })).toMatchObject([{ reference: 0.5 }]);
  const files = [saved("pair.txt", "0.5 0 0\n-0.5 0 0\n")];
  expect(await Promise.all(files.map(api.verify))).toMatchObject([{ valid: true }]);
});

test("a switch is on for any truthy value", () => {
  const parse = (fromBest: unknown) => parseOptions(schemas.RESUME, { fromBest }).fromBest;
  expect([1, "yes", true, 0, "", null, undefined].map(parse)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
    undefined,
  ]);
});

test("an unknown key is ignored with a warning, through onNotice if there is one", async () => {
  const [db, warnings, onNotice] = [scratchFile(), watchWarnings(), vi.fn()];
  await api.sweep({ ...small, db, untilhit: 3, onNotice });
  expect(onNotice.mock.calls).toEqual([[expect.stringMatching(/"untilhit".*Did you mean "untilHits"/)]]);
  expect(warnings).not.toHaveBeenCalled();
  expect(await api.table({ db, campain: "x" })).toHaveLength(1);
  expect(warnings.mock.calls).toEqual([[expect.stringMatching(/Did you mean "campaign"/), expect.anything()]]);
});

test("the sweeps inside a fit give no warning", async () => {
  const onNotice = vi.fn();
  const { n } = await library.fit({ container: "cube", radius: 0.5, threads: 1, db: scratchFile(), onNotice });
  expect(n).toBe(1);
  expect(onNotice).not.toHaveBeenCalledWith(expect.stringContaining("not known"));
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
