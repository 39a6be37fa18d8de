import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { blocksOf, PAGES } from "../support/manual.js";
import { EVENTUALLY, ROOT, startProcess } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";
import { TemporalServer } from "../support/temporal-server.js";

const THREE_BALLS = ["--container", "sphere", "--n", "3"];
const ROWS = [{ n: 3, radius: expect.closeTo(2 * Math.sqrt(3) - 3, 9) }];

/** A project outside the checkout, whose only dependency is the tarball. */
let project: string;

beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), "packsweep-"));
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(lifecycle|package)/.test(name));
  const env = Object.fromEntries(inherited);
  const npm = (cwd: string, ...args: string[]) => promisify(execFile)("npm", args, { cwd, env });
  await npm(ROOT, "pack", "--pack-destination", project);
  const [tarball] = readdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }\n');
  // Without install scripts nothing can be compiled or downloaded.
  await npm(project, "install", `./${tarball}`, "--ignore-scripts", "--prefer-offline", "--no-audit");
  return () => rmSync(project, { recursive: true });
}, 600_000);

const installed = (...path: string[]) => join(project, "node_modules", ...path);

const packsweep = (cwd: string, ...args: string[]) => startProcess(installed(".bin", "packsweep"), args, { cwd });

async function outputOf({ ended }: ReturnType<typeof startProcess>) {
  const { code, stdout, stderr } = await ended;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

test("no build tool is installed with the package", () => {
  const tools = ["assemblyscript", "prisma", "three", "tsx", "typescript", "vite", "vitest", "wireit"];
  expect(tools.filter((name) => existsSync(installed(name)))).toEqual([]);
});

test("it sweeps, writes a viewer and serves the dashboard", async () => {
  const cwd = scratchFolder();
  expect(JSON.parse(await outputOf(packsweep(cwd, "sweep", ...THREE_BALLS, "--format", "json")))).toMatchObject(ROWS);
  await outputOf(packsweep(cwd, "export", ...THREE_BALLS, "--out", "three.html"));
  expect(readFileSync(join(cwd, "three.html"), "utf8")).toMatch(/WebGL/);

  const { output } = packsweep(cwd, "serve", "--public", "--port", "0");
  await vi.waitFor(() => expect(output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+.*\n/), EVENTUALLY);
  const get = (path: string) => fetch(new URL(path, output.stdout.trim()));
  expect(await (await get("/api/table")).json()).toMatchObject(ROWS);
  const assets = (await (await get("/")).text()).match(/\/assets\/[^"]+/g) ?? [];
  expect(assets).not.toEqual([]);
  for (const asset of assets) expect((await get(asset)).status, asset).toBe(200);
});

test("it imports its bundled tables", async () => {
  const rows = JSON.parse(await outputOf(packsweep(scratchFolder(), "import", "--bundled", "--format", "json")));
  expect(rows).toContainEqual(expect.objectContaining({ problem: "sphere", ...ROWS[0] }));
});

test("its worker solves a campaign on a cluster", async () => {
  const cwd = scratchFolder();
  const server = await TemporalServer.start(cwd);
  onTestFinished(() => server.close());
  packsweep(cwd, "worker", "--threads", "1", "--temporal", server.address);
  const run = packsweep(cwd, "sweep", ...THREE_BALLS, "--format", "json", "--temporal", server.address);
  expect(JSON.parse(await outputOf(run))).toMatchObject(ROWS);
});

test("the manual's scripts type-check against it, and run", async () => {
  const scripts = PAGES.flatMap((page) => blocksOf(page, "ts")).filter((code) => code.includes('from "packsweep"'));
  expect(scripts).not.toEqual([]);
  for (const [i, code] of scripts.entries()) writeFileSync(join(project, `script-${i}.ts`), code);
  const compilerOptions = { strict: true, module: "nodenext", target: "es2023" };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  await outputOf(startProcess(join(ROOT, "node_modules", ".bin", "tsc"), [], { cwd: project }));
  for (const i of scripts.keys()) {
    await outputOf(startProcess(process.execPath, [`script-${i}.js`], { cwd: project }));
  }
});
