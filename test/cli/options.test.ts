import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { packsweep, packsweepJson } from "../support/processes.js";
import { idleProgram } from "../support/program.js";
import { schemas } from "../support/schemas.js";
import { scratchFile } from "../support/scratch.js";

const SCHEMAS = { ...schemas };

/** The flags that the command line handles itself: they choose the output, or the function to call. */
const OUTPUT_FLAGS = [
  "format",
  "out",
  "author",
  "view",
  "cut",
  "axes",
  "labels",
  "triangles",
  "bedFormat",
  "bundled",
  "reference",
  "remove",
];

test("every other flag is a field of its command's schema", () => {
  for (const command of idleProgram().commands) {
    const { fields } =
      SCHEMAS[{ export: "EXPORT_FIGURE", fill: "ENSEMBLE" }[command.name()] ?? command.name().toUpperCase()];
    const flags = command.options.map((option) => option.attributeName());
    expect([...Object.keys(fields), ...OUTPUT_FLAGS], command.name()).toEqual(expect.arrayContaining(flags));
  }
});

test("the output flags do not reach the library as unknown options", async () => {
  const problem = ["--container", "sphere", "--n", "2", "--db", scratchFile()];
  const commands = [
    ["sweep", "--restarts", "1", "--threads", "1", "--format", "csv"],
    ["table", "--format", "csv"],
    ["export", "--format", "pck", "--author", "A", "--out", scratchFile("a.pck")],
  ];
  for (const args of commands) {
    expect(await packsweep([...args, ...problem])).toMatchObject({
      code: 0,
      stderr: expect.not.stringContaining("not known"),
    });
  }
});

test("every flag of every command either adds up or is refused when it is repeated", () => {
  for (const [position, { options }] of idleProgram().commands.entries()) {
    for (const option of options) {
      const command = idleProgram().commands[position];
      const value = option.argChoices?.[0] ?? "a";
      const once = option.required || option.optional ? [`${option.long}`, value] : [`${option.long}`];
      try {
        command.parseOptions([...once, ...once]);
      } catch (error) {
        expect(error.message).toBe(`${option.long} is given more than once. Give it once.`);
        continue;
      }
      expect(command.opts()[option.attributeName()], `${command.name()} ${option.long}`).toHaveLength(2);
    }
  }
});

test("a repeated --n adds up, and a repeated --db is refused before either is made", async () => {
  const [db, other] = [scratchFile(), scratchFile()];
  const sweep = ["sweep", "--container", "cube", "--n", "1..2", "--n=4", "--restarts", "1", "--threads", "1"];
  expect(await packsweep([...sweep, "--db", db, "--db", other])).toMatchObject({ code: 2 });
  expect([db, other].filter(existsSync)).toEqual([]);
  expect(await packsweepJson([...sweep, "--db", db])).toMatchObject([{ n: 1 }, { n: 2 }, { n: 4 }]);
});

test("an error names each option as a flag, and leaves the user's own text alone", async () => {
  const sweep = (...args: string[]) => packsweep(["sweep", "--container", "cube", "--n", "2", ...args]);
  expect((await sweep("--until-hits", "untilHits")).stderr).toMatch(/^error: --until-hits is "untilHits"/);
  expect((await sweep("--detach")).stderr).toMatch(/^error: --detach .* needs --temporal\./);
});

test("--help loads neither the schemas, the store nor the solver", async () => {
  const { stderr } = await packsweep(["sweep", "--help"], { env: { ...process.env, NODE_DEBUG: "esm" } });
  expect(stderr).toContain("cli/program.js");
  expect(stderr.match(/node_modules\/(valibot|@prisma)|store\/open\.js|src\/solver\//)?.[0]).toBeUndefined();
});
