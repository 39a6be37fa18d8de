// The dashboard in a real Chromium: the time to open large pages and to start a sweep, and how much open pages slow a sweep.

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { Browser, Page } from "playwright-core";
import type { TableRow } from "../src/index.js";
import { launchChromium, openPage } from "../test/support/browser.js";
import { MAIN, median, type Outcome, packsweep, scratchPath, sum } from "./command.js";
import { atMost, type Figure, reported, show } from "./figure.js";

const OPENINGS = 3;
const TOKEN = randomUUID();
const TIMEOUT_MS = 60_000;
const SWEEP = "sweep --container sphere --n 2..50 --restarts 24";
/** Chromium uses the CPU for some seconds after it opens a window, even for an empty page. */
const SETTLING_MS = 2500;
/** Whether each sweep is watched. This order cancels a linear or quadratic drift in the machine's speed. */
const WATCHED = [false, true, true, false, true, false, false, true];

type Sweep = Outcome<TableRow[]>;

/** Runs the built command's server for as long as `work` does. */
async function withServer<T>(db: string, work: (url: string) => Promise<T>, flag = "--public"): Promise<T> {
  const server = spawn(process.execPath, [MAIN, "serve", flag, "--port", "0", "--db", db], {
    env: { ...process.env, PACKSWEEP_TOKEN: TOKEN },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "close");
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), ended]);
    if (server.exitCode !== null) throw new Error("packsweep serve did not start.");
    return await work(String(line).trim());
  } finally {
    server.kill();
    await ended;
  }
}

async function withPage<T>(browser: Browser, work: (page: Page) => Promise<T>): Promise<T> {
  const { page } = await openPage(browser);
  await page.waitForTimeout(SETTLING_MS);
  return work(page).finally(() => page.close());
}

/** Playwright's own waits may poll only twice a second, which is too coarse. */
async function untilDrawn(page: Page, selector: string): Promise<void> {
  const deadline = performance.now() + TIMEOUT_MS;
  const isDrawn = `new Promise(requestAnimationFrame).then(() => !!document.querySelector(${JSON.stringify(selector)}))`;
  while (!(await page.evaluate(isDrawn))) {
    if (performance.now() > deadline) throw new Error(`${page.url()} did not show ${selector}.`);
  }
}

/** Median seconds from the request until `selector` is drawn, each time with a new server and an empty cache. */
async function timeOpening(browser: Browser, db: string, path: string, selector: string): Promise<number> {
  const seconds: number[] = [];
  const open = async (page: Page, url: string): Promise<void> => {
    const started = performance.now();
    await page.goto(url + path, { waitUntil: "commit" });
    await untilDrawn(page, selector);
    // Reading a pixel waits for the drawing that WebGL has only queued.
    await page.screenshot({ clip: { x: 400, y: 400, width: 1, height: 1 } });
    seconds.push((performance.now() - started) / 1000);
  };
  while (seconds.length < OPENINGS) await withServer(db, (url) => withPage(browser, (page) => open(page, url)));
  return median(seconds);
}

async function largeTable(browser: Browser): Promise<Figure> {
  const db = scratchPath("large.db");
  const line = "sweep --container cylinder:d=1,h=1..10.99:0.01 --n 1..10 --method billiard --restarts 1";
  const { result } = await packsweep(line, db);
  const seconds = await timeOpening(browser, db, "table?family=cylinder", "main:has(.chart svg) tbody tr");
  return atMost(`a table of ${result.length} rows opens, with its plots`, seconds, 2, " s");
}

async function largePacking(browser: Browser): Promise<Figure> {
  const db = scratchPath("balls.db");
  await packsweep("sweep --container sphere --n 5000 --time 6s", db);
  const seconds = await timeOpening(browser, db, "packing?container=sphere&n=5000", "canvas[data-drawn]");
  return atMost("a packing of 5000 balls opens, drawn without a GPU", seconds, 2, " s");
}

/** Each try has a new server and no database yet. The form has been checked, as it has when a person presses Start. */
async function firstRow(browser: Browser): Promise<Figure> {
  const seconds: number[] = [];
  const start = async (page: Page, url: string): Promise<void> => {
    await page.goto(`${url}sweep?container=sphere&n=2..20#token=${TOKEN}`);
    await page.getByText("19 cases").waitFor();
    await page.waitForTimeout(SETTLING_MS);
    const started = performance.now();
    await page.getByRole("button", { name: "Start" }).click();
    await untilDrawn(page, "tbody tr");
    seconds.push((performance.now() - started) / 1000);
  };
  while (seconds.length < OPENINGS) {
    const db = scratchPath(`started-${seconds.length}.db`);
    await withServer(db, (url) => withPage(browser, (page) => start(page, url)), "--control");
  }
  return atMost("from pressing Start to the first row of a small sweep", median(seconds), 2, " s");
}

/** Runs a sweep with two pages open from the start: the campaigns and the table. */
function watchedSweep(browser: Browser): Promise<Sweep> {
  const db = scratchPath("watched.db");
  return withServer(db, (url) =>
    withPage(browser, (campaigns) =>
      withPage(browser, async (table) => {
        await Promise.all([campaigns.goto(url), table.goto(`${url}table`)]);
        await Promise.all([campaigns, table].map((page) => page.locator("code").waitFor()));
        const sweep = await packsweep(SWEEP, db);
        if ((await table.locator("tbody tr").count()) === 0) throw new Error("The table did not follow the sweep.");
        return sweep;
      }),
    ),
  );
}

async function* slowdown(browser: Browser): AsyncGenerator<Figure> {
  const [alone, watched]: Sweep[][] = [[], []];
  for (const isWatched of WATCHED) {
    if (isWatched) watched.push(await watchedSweep(browser));
    else alone.push(await packsweep(SWEEP));
  }
  const rise = (of: (sweep: Sweep) => number): number => 100 * (sum(watched.map(of)) / sum(alone.map(of)) - 1);
  const inWallTime = rise(({ seconds }) => seconds);
  yield atMost("an open dashboard slows a sweep on every core by", inWallTime, 5, "%");
  // The sweeps do equal work, so this ratio does not depend on the machine's speed. It omits contention for CPU caches.
  const inCores = rise(({ seconds, cpuSeconds }) => seconds / cpuSeconds);
  yield atMost("  measured as wall time ÷ CPU time", inCores, 5, "%");
  const list = (sweeps: Sweep[]): string => sweeps.map(({ seconds }) => show(seconds)).join(", ");
  yield reported("  seconds alone; watched", `${list(alone)}; ${list(watched)}`);
}

export async function* measureDashboard(): AsyncGenerator<Figure> {
  const browser = await launchChromium();
  try {
    yield await firstRow(browser);
    yield await largeTable(browser);
    yield await largePacking(browser);
    yield* slowdown(browser);
  } finally {
    await browser.close();
  }
}
