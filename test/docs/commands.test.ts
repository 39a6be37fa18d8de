import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import { beforeAll, expect, test } from "vitest";
import { sweep } from "../../src/index.js";
import { served } from "../support/dashboard.js";
import { blocksOf, commandsIn, PAGES } from "../support/manual.js";
import { MAIN, ROOT, startProcess } from "../support/processes.js";
import { idleProgram } from "../support/program.js";
import { requireProgram } from "../support/requirements.js";
import { scratchFolder } from "../support/scratch.js";

const SHELL_FUNCTION = 'packsweep() { "$NODE" "$MAIN" "$@"; }';

/** The flags that make a command's search short. A flag without a value is left out. */
const QUICK_FLAGS: Record<string, Record<string, string | null>> = {
  sweep: { "--threads": "1", "--method": "billiard", "--restarts": "1" },
  resume: { "--threads": "1", "--restarts": "1", "--time": null, "--cpu-time": null, "--n": null },
  fit: { "--threads": "1", "--time": "0.3s" },
};

/** A line of the manual with the quick flags in place of its own, since a flag may be given only once. */
function shortened(line: string) {
  const flags = Object.entries(QUICK_FLAGS[line.split(" ")[1]] ?? {});
  return flags.reduce(
    (text, [flag, value]) =>
      text.replace(new RegExp(` ${flag} \\S+`), "").replace(/^packsweep \w+/, value ? `$& ${flag} ${value}` : "$&"),
    line.replace(/--realizations \d+/, "--realizations 1"),
  );
}

/** These name other machines or fixed ports, so only their syntax is checked here. Other tests run such commands. */
const NEEDS_A_SERVER = /--temporal|^packsweep (worker|serve|stop)\b/;

const linesOf = (page: string) => blocksOf(page, "sh").flatMap(commandsIn);

/** A folder with the files that the pages refer to: the examples, some results, and other people's files. */
let fixtures: string;

beforeAll(async () => {
  fixtures = mkdtempSync(join(tmpdir(), "packsweep-"));
  const quickly = { method: "billiard", restarts: 1, threads: 1, db: join(fixtures, "packsweep.db") } as const;
  await sweep({ ...quickly, container: "sphere", n: "2..30" });
  await sweep({ ...quickly, container: "cube", n: "2..50,100", name: "cubes" });
  await sweep({ ...quickly, container: "box:80,100,60", n: 10 });
  await sweep({ ...quickly, container: "sphere", n: 2, db: join(fixtures, "other.db") });
  cpSync(join(ROOT, "examples"), join(fixtures, "examples"), { recursive: true });
  writeFileSync(join(fixtures, "radius.txt"), "2 0.5\n");
  // Lower than our radii, so that some rows are ahead.
  writeFileSync(join(fixtures, "cube-radius.txt"), "2 0.2\n3 0.29\n");
  mkdirSync(join(fixtures, "records"));
  copyFileSync(join(ROOT, "examples", "packings", "cube-210.xyz"), join(fixtures, "records", "cube-210.txt"));
  return () => rmSync(fixtures, { recursive: true });
});

const isRunHere = (line: string) =>
  line.startsWith("packsweep ") ? !NEEDS_A_SERVER.test(line) : line.startsWith("sqlite3 ");

/** These start from an empty folder, and have their own tests. */
const GUIDES = ["docs/tutorial.md", "docs/studies.md"];
const PAGES_TO_RUN = PAGES.filter((page) => !GUIDES.includes(page) && linesOf(page).some(isRunHere));

test.each(PAGES_TO_RUN)("the commands of %s run in order", async (page) => {
  requireProgram("bash");
  const cwd = scratchFolder();
  cpSync(fixtures, cwd, { recursive: true });
  const env = { NODE: process.execPath, MAIN };
  for (const line of linesOf(page).filter(isRunHere)) {
    if (line.startsWith("sqlite3 ")) requireProgram("sqlite3");
    const script = `${SHELL_FUNCTION}\n${shortened(line)}`;
    const shell = startProcess("bash", ["-o", "pipefail", "-c", script], { cwd, env });
    const { code, stderr } = await shell.ended;
    expect(code, `${line}\n${stderr}`).toBe(0);
  }
});

test("every packsweep command in the manual and in --help has flags that exist", () => {
  const helps: string[] = [];
  for (const command of idleProgram().commands) {
    command.configureOutput({ writeOut: (text) => helps.push(text) }).outputHelp();
  }
  const examples = helps.flatMap((text) => text.match(/^ {2}packsweep .*/gm) ?? []);
  // In these programs' arguments, "packsweep" is a user or a database.
  const lines = PAGES.flatMap(linesOf).filter((line) => !/\b(psql|pg_dump|createuser|createdb|useradd)\b/.test(line));
  const commands = [...lines, ...examples].flatMap(
    (line) => line.match(/(?<=^|\s)packsweep (?!--version)([^|>]*)/)?.[1] ?? [],
  );
  expect(commands.length).toBeGreaterThan(examples.length);
  for (const command of commands) {
    expect(() => idleProgram().parse(parseArgsStringToArgv(command), { from: "user" }), command).not.toThrow();
  }
});

test("every npm script in the manual exists", () => {
  const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const named = PAGES.flatMap(linesOf).flatMap((line) => line.match(/npm run (\S+)/)?.[1] ?? []);
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named));
});

test("the dashboard answers every address that the manual gives to curl", async () => {
  const { get } = await served(join(fixtures, "packsweep.db"));
  const paths = PAGES.flatMap(linesOf).flatMap((line) => line.match(/^curl .*?:\/\/[^/]+\/([^'"\s]*)/)?.[1] ?? []);
  expect(paths).not.toEqual([]);
  for (const path of paths) expect((await get(path)).status, path).toBe(200);
});
