import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import { beforeAll, expect, test } from "vitest";
import { sweep } from "../../src/index.js";
import { served } from "../support/dashboard.js";
import { blocksOf, PAGES } from "../support/manual.js";
import { MAIN, ROOT, startProcess } from "../support/processes.js";
import { idleProgram } from "../support/program.js";
import { scratchFolder } from "../support/scratch.js";

/** `packsweep` for the shell. The last of two flags counts, so these cut a search short and leave the rest as written. */
const HURRIED = `packsweep() {
  case $1 in
    sweep) set -- "$@" --threads 1 --method billiard --restarts 1 ;;
    resume | fit) set -- "$@" --threads 1 --time 0.3s ;;
  esac
  "$NODE" "$MAIN" "$@"
}`;

/** These name other machines or fixed ports. Their words are checked here, and they run in the tests of their parts. */
const NEEDS_A_PEER = /--temporal|^packsweep (worker|serve|stop)\b/;

const hasSqlite = Boolean(process.env.CI) || spawnSync("sqlite3", ["-version"]).status === 0;

function linesOf(page: string) {
  return blocksOf(page, "sh")
    .flatMap((block) => block.replaceAll("\\\n", " ").split(/\n| && /))
    .map((line) => line.replace(/(^|\s+)#.*/, "").replace(/^npm start (-s )?--/, "packsweep"))
    .filter(Boolean);
}

/** What a reader has by the time they open a page: the examples, some results, and files from other people. */
let desk: string;

beforeAll(async () => {
  desk = mkdtempSync(join(tmpdir(), "packsweep-"));
  const quickly = { method: "billiard", restarts: 1, threads: 1, db: join(desk, "packsweep.db") } as const;
  await sweep({ ...quickly, container: "sphere", n: "2..30" });
  await sweep({ ...quickly, container: "cube", n: "2..50,100", name: "cubes" });
  await sweep({ ...quickly, container: "box:80,100,60", n: 10 });
  await sweep({ ...quickly, container: "sphere", n: 2, db: join(desk, "other.db") });
  cpSync(join(ROOT, "examples"), join(desk, "examples"), { recursive: true });
  writeFileSync(join(desk, "radius.txt"), "2 0.5\n");
  mkdirSync(join(desk, "records"));
  copyFileSync(join(ROOT, "examples", "packings", "cube-210.xyz"), join(desk, "records", "cube-210.txt"));
  return () => rmSync(desk, { recursive: true });
});

const isRunHere = (line: string) =>
  line.startsWith("packsweep ") ? !NEEDS_A_PEER.test(line) : hasSqlite && line.startsWith("sqlite3 ");

test.each(PAGES.filter((page) => linesOf(page).some(isRunHere)))("the commands of %s run in order", async (page) => {
  const cwd = scratchFolder();
  cpSync(desk, cwd, { recursive: true });
  const env = { NODE: process.execPath, MAIN };
  for (const line of linesOf(page).filter(isRunHere)) {
    const shell = startProcess("bash", ["-o", "pipefail", "-c", `${HURRIED}\n${line}`], { cwd, env });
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
  const commands = [...PAGES.flatMap(linesOf), ...examples].flatMap(
    (line) => line.match(/(?<=^|\s)packsweep ([^|>]*)/)?.[1] ?? [],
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
  const { get } = await served(join(desk, "packsweep.db"));
  const paths = PAGES.flatMap(linesOf).flatMap((line) => line.match(/^curl .*?:\/\/[^/]+\/([^'"\s]*)/)?.[1] ?? []);
  expect(paths).not.toEqual([]);
  for (const path of paths) expect((await get(path)).status, path).toBe(200);
});
