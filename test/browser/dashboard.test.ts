import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Dashboard, importPackings, serve, sweep } from "../../src/index.js";
import { withStore } from "../../src/store/open.js";
import { launchChromium, openPage } from "../support/browser.js";
import { served } from "../support/dashboard.js";
import { coloredShare } from "../support/pixels.js";
import { ROOT, start } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";
import { download, pointAt, visitSite } from "./visit.js";

const HOSTILE = "<img src=x onerror=alert(1)>";
const PAGES = ["", "table", "table?family=cylinder", "packing?container=sphere&n=4"];

const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
let browser: Browser;
let dashboard: Dashboard;

beforeAll(async () => {
  const [db, against] = [join(folder, "results.db"), join(folder, "radius.txt")];
  await sweep({ db, container: "sphere", n: "2..6", restarts: 4, threads: 1, name: HOSTILE });
  await sweep({ db, container: "cylinder:d=1,h=1..6.9:0.1", n: "1,2", method: "billiard", restarts: 1, threads: 1 });
  await withStore(db, "write", async (store) => {
    const { id, problems } = await store.readCampaign(HOSTILE);
    await store.recordFailures(id, [{ problemId: problems[0].id, n: 6, first: 4, count: 2, message: HOSTILE }]);
  });
  writeFileSync(against, "2 0.5\n3 0.5\n4 0.4\n");
  [browser, dashboard] = await Promise.all([launchChromium(), serve({ db, port: 0, against, container: "sphere" })]);
});

afterAll(async () => {
  await Promise.all([browser?.close(), dashboard?.close()]);
  rmSync(folder, { recursive: true, force: true });
});

const visit = (path: string, options: BrowserContextOptions = {}, site = dashboard) =>
  visitSite(browser, site, path, options);

const counts = (page: Page) => page.locator("tbody td:first-child").allTextContents();
const heading = (page: Page) => page.locator("h1").textContent();
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).first();

test("an empty database says how to start, and the table and the campaign then follow a sweep", async () => {
  const db = scratchFile();
  const site = await served(db);
  const [{ page: table }, { page: campaigns }] = [await visit("table", {}, site), await visit("", {}, site)];
  for (const page of [table, campaigns]) {
    await expect.poll(() => page.locator("code").textContent()).toMatch(/^packsweep sweep .* --db .*results\.db/);
  }
  const run = start(["sweep", "--container", "sphere", "--n", "2..4", "--time", "1h", "--threads", "1", "--db", db]);
  await expect.poll(() => counts(table)).toEqual(["2", "3", "4"]);
  const before = await table.locator("tbody").textContent();
  await expect.poll(() => table.locator("tbody").textContent()).not.toBe(before);
  const card = () => campaigns.getByRole("article").textContent();
  await expect.poll(card).toMatch(/Running.*Restarts per second[\d,.]*[1-9].*Time left5\dm/);
  await campaigns
    .getByRole("link", { name: /n = 3 in sphere.*0\.4641016/ })
    .first()
    .waitFor();
  await run.kill("SIGINT");
  await expect.poll(card).toMatch(/Paused.*Budget used.* of 1h00m wall time/);
});

test("a database of imports leads to its table, where a few large n get a logarithmic axis", async () => {
  const db = scratchFile();
  const files = [[0], [-0.25, 0.25]].map((xs) => {
    const file = scratchFile(`${xs.length}.json`);
    writeFileSync(file, JSON.stringify({ container: "cube", centers: xs.map((x) => [x, 0, 0]) }));
    return file;
  });
  await importPackings([...files, join(ROOT, "examples/packings/cube-210.xyz")], { db });
  const { page } = await visit("", {}, await served(db));
  await page.getByRole("link", { name: "See the 3 stored packings" }).click();
  await expect.poll(() => counts(page)).toEqual(["1", "2", "210"]);
  await expect
    .poll(() => page.locator("#x-axis").first().locator("text").allTextContents())
    .toEqual(expect.arrayContaining(["1", "10", "100"]));
});

test("a campaign's name and a failure's message show as text", async () => {
  const { page } = await visit("");
  await page.getByText("1 failed batch").click();
  expect(await page.locator("details li").innerText()).toBe(`sphere, n = 6, restarts 4..5\n${HOSTILE}`);
  await page.getByRole("link", { name: HOSTILE, exact: true }).click();
  await expect.poll(() => counts(page)).toHaveLength(5);
  expect(await heading(page)).toBe(HOSTILE);
  expect(await page.locator("main img").count()).toBe(0);
});

test("sort and filter are kept in the address, and the CSV has the rows on the screen", async () => {
  const { page } = await visit("table");
  await page.getByText("Against radius.txt: 1 ahead, 1 level, 1 behind, 0 not yet tried").waitFor();
  await page.getByLabel("Values of n").fill("2..4");
  await page.keyboard.press("Enter");
  await button(page, "Radius").click();
  await page.reload();
  await expect.poll(() => counts(page)).toEqual(["4", "3", "2"]);
  const { name, text } = await download(page, "CSV");
  expect(name).toBe("sphere-radii.csv");
  expect(text).toMatch(/^n,radius,.*\n4,0\.449489742783.*\n3,0\.464101615137.*\n2,.*\n$/);
  await page.getByLabel("Show").selectOption("behind");
  await expect.poll(() => counts(page)).toEqual(["3"]);
  await page.goBack();
  await expect.poll(() => counts(page)).toEqual(["4", "3", "2"]);
});

test("a swept parameter gets plots of its own, and a long table has pages", async () => {
  const { page } = await visit("table");
  await page.getByLabel("Problem").selectOption({ label: "Every cylinder (60)" });
  await page.getByRole("img", { name: "Density against h" }).waitFor();
  await page.getByLabel("Plot against").selectOption("n");
  await expect.poll(() => page.getByRole("img", { name: "Radius against n" }).locator("[id^=series]").count()).toBe(60);
  expect(await counts(page)).toHaveLength(100);
  await button(page, "Next").click();
  await expect.poll(() => counts(page)).toHaveLength(20);
});

test("a point of a plot gives its value, and opens its packing", async () => {
  const { page } = await visit("table");
  await pointAt(page.getByRole("img", { name: "Radius against n" }).locator("#series-1 circle").first());
  await expect.poll(() => page.locator(".readout").textContent()).toBe("n = 2: 0.500000000000");
  await page.mouse.down();
  await page.mouse.up();
  await expect.poll(() => heading(page)).toBe("2 balls in sphere");
});

test("a packing's page shows balls, keeps the viewer's settings from n to n, and downloads the centers", async () => {
  const { page } = await visit("packing?container=sphere&n=3");
  await expect.poll(() => coloredShare(page.locator(".stage canvas"))).toBeGreaterThan(0.1);
  await page.locator(".stage canvas").press("ArrowLeft");
  const settings = () =>
    [...new URL(page.url()).searchParams].filter(([name]) => !/^(container|problem|n)$/.test(name));
  await expect.poll(settings).not.toEqual([]);
  const turned = settings();
  await page.getByRole("link", { name: "Next: n = 4" }).click();
  await page.getByRole("application", { name: /^4 balls/ }).waitFor();
  expect(settings()).toEqual(turned);
  const { name, text } = await download(page, "JSON");
  expect(name).toBe("sphere-4.json");
  expect(JSON.parse(text).radius).toBeCloseTo(Math.sqrt(6) - 2, 12);
  // Any other dialog counts as a fault of the page.
  page.removeAllListeners("dialog").once("dialog", (dialog) => dialog.accept("A. Name"));
  expect(await download(page, "PCK")).toEqual({ name: "ssp4.pck", text: expect.stringContaining("\nA. Name\n") });
});

test("the keyboard alone leads from the campaigns through a sorted table to the next packing", async () => {
  const { page } = await visit("");
  const enter = async (name: RegExp) => {
    const target = page.locator("a, button").filter({ hasText: name }).first();
    await target.waitFor();
    for (let tabs = 0; !(await target.evaluate((element) => element.matches(":focus-visible"))); tabs++) {
      expect(tabs).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  };
  await enter(/^Best known$/);
  await enter(/^Radius$/);
  await enter(/^4$/);
  await enter(/^n = 5$/);
  await expect.poll(() => heading(page)).toBe("5 balls in sphere");
  await page.keyboard.press("Enter");
  await expect.poll(() => heading(page)).toBe("6 balls in sphere");
});

test("a bad filter and an unknown packing give their reasons", async () => {
  for (const [path, reason] of [
    ["table?n=5..2", /runs backwards/],
    ["packing?container=sphere&n=99", /no packing for n = 99 in sphere/],
  ] as const) {
    const { page, faults } = await openPage(browser);
    await page.goto(`${dashboard.url}${path}#token=${dashboard.token}`);
    expect(await page.getByRole("alert").textContent()).toMatch(reason);
    expect(faults.filter((fault) => !/status of 40[04]/.test(fault))).toEqual([]);
    await page.close();
  }
});

test("no page is wider than a phone", async () => {
  const { page } = await visit("", { viewport: { width: 360, height: 740 } });
  for (const path of PAGES) {
    await page.goto(dashboard.url + path);
    await page.locator("main :is(article, canvas, .chart)").first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(360);
  }
});

test("the theme follows the system's, and a switch is remembered", async () => {
  const { page } = await visit("", { colorScheme: "dark" });
  const red = () =>
    page.evaluate(() => Number(getComputedStyle(document.documentElement).backgroundColor.match(/\d+/)));
  await expect.poll(red).toBeLessThan(40);
  await button(page, "Switch to the light theme").click();
  await page.reload();
  await expect.poll(red).toBeGreaterThan(220);
});

test("a page says when its server has gone, and keeps what it shows", async () => {
  const site = await serve({ db: dashboard.database, port: 0, public: true });
  const { page } = await openPage(browser);
  onTestFinished(() => page.close());
  await page.goto(`${site.url}table`);
  await expect.poll(() => counts(page)).toHaveLength(5);
  await site.close();
  await page.getByText("Offline").waitFor();
  expect(await counts(page)).toHaveLength(5);
});
