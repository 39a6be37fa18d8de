// A day's work in the browser alone.

import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { references, status, sweep, table } from "../../src/index.js";
import { launchChromium } from "../support/browser.js";
import { startCluster } from "../support/cluster.js";
import { served } from "../support/dashboard.js";
import { createDatabase, PostgresServer } from "../support/postgres-server.js";
import { ROOT } from "../support/processes.js";
import { MARKUP } from "../support/scenes.js";
import { scratchFile } from "../support/scratch.js";
import { shell } from "../support/shell.js";
import { download, visitSite } from "./visit.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const counts = (page: Page) => page.locator("main tbody td:first-child").allTextContents();
const errorsOf = (page: Page) => page.locator(".error:not(:empty)").allTextContents();
const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

async function fillIn(page: Page, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
}

/** The browser logs each refused request as an error. */
function expectRefusals(faults: string[], ...codes: number[]) {
  expect(faults.splice(0)).toEqual(codes.map((code) => expect.stringContaining(`status of ${code}`)));
}

test("a sweep is checked as it is typed, starts as its command line would, and its table leads further", async () => {
  const db = scratchFile();
  const { page, faults } = await visitSite(browser, await served(db, { control: true, threads: 1 }), "");
  await page.getByRole("link", { name: "Start a sweep" }).click();
  await fillIn(page, { Container: "cylnder", "Wall time": "soon" });
  await expect
    .poll(() => errorsOf(page))
    .toEqual([expect.stringMatching(/Did you mean "cylinder"/), expect.stringMatching(/^"soon" is not a positive/)]);
  await press(page, "Start");
  await page.locator("input:focus[aria-invalid=true]").waitFor();
  expectRefusals(faults, 400);

  const name = `a/b? 100% ${MARKUP}`;
  await fillIn(page, { Container: "circle:r={r}", Parameters: "r=1,2", "Numbers of balls": "2..4", Name: name });
  await fillIn(page, { "Wall time": "", "Restarts for each case": "2" });
  await page.getByText("6 cases").waitFor();
  expect(await page.locator("figcaption").textContent()).toBe("circlearea 3.14159");
  const commandLine = await page.locator("code").textContent();
  await press(page, "Start");
  await page.getByText("Complete", { exact: true }).waitFor();
  await expect.poll(() => counts(page)).toHaveLength(6);
  const { code, stdout } = await shell(`${commandLine} --threads 1 --format json`, { cwd: process.cwd() });
  expect([code, JSON.parse(stdout)]).toEqual([0, await table({ db, campaign: name })]);
  expect(await status({ db })).toMatchObject([{ name, done: 12 }]);

  await page.getByLabel("Found by").selectOption("");
  await page.getByLabel("Problem").selectOption({ label: "circle" });
  await expect.poll(() => counts(page)).toEqual(["2", "3", "4"]);
  await press(page, "Import a reference");
  await field(page, "Table of radii").setInputFiles(file("radius.txt", "2 0.5\n3 0.47\n"));
  await page.getByRole("button", { name: "Remove radius.txt" }).waitFor();
  await field(page, "Name").fill("tables");
  await press(page, "Import");
  await page.getByRole("link", { name: "1 behind" }).click();
  expect(await references({ db })).toMatchObject([{ name: "tables", problem: "circle", radii: 2 }]);
  await expect.poll(() => counts(page)).toEqual(["3"]);
  await press(page, "Search these rows further");
  await field(page, "Wall time").fill("0.3s");
  await press(page, "Start");
  await page.getByRole("heading", { name: /^circle_further_/ }).waitFor();
  expect((await status({ db })).find((each) => each.name !== name)).toMatchObject({ problems: ["circle"], n: "3" });
});

test("a card pauses, resumes and weighs a run, and deleting asks about the best packings", async () => {
  const db = scratchFile();
  await sweep({ db, container: "cube", n: "2,3", restarts: 1, threads: 1, name: "a/b" });
  const site = await served(db, { control: true, public: true, threads: 1 });
  const { page, faults } = await visitSite(browser, { ...site, token: "" }, "");
  const card = () => page.getByRole("article").textContent();
  await expect.poll(card).toContain("Complete");
  expect(await page.getByRole("article").getByRole("button").count()).toBe(0);
  await press(page, "Enter the token");
  await field(page, "Token").fill("wrong");
  await page.keyboard.press("Enter");
  await expect.poll(() => errorsOf(page)).toEqual(["The token is wrong."]);
  await field(page, "Token").fill(site.token);
  await page.keyboard.press("Enter");
  await press(page, "Your name and token");
  await field(page, "Your name").fill("Ada");
  await press(page, "Save");

  await press(page, "Add effort");
  await field(page, "CPU time").fill("1h");
  await press(page, "Run");
  await expect.poll(card).toMatch(/Running.*Time left.*\dm.*last run by Ada.*Budget used[\d.]+s of 1h00m CPU/);
  await press(page, "Weight");
  await field(page, "Weight").fill("3");
  await press(page, "Change");
  await expect.poll(card).toMatch(/of 1h00m CPU.*Weight3/);
  await press(page, "Pause");
  await expect.poll(card).toContain("Paused");
  await press(page, "Resume");
  await expect.poll(card).toMatch(/Running.*of 1h00m CPU.*Weight3/);
  await press(page, "Pause");

  await press(page, "Delete");
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await page.getByRole("heading", { name: "Only a/b has 2 best-known packings" }).waitFor();
  await press(page, "Keep the packings");
  await page.getByRole("link", { name: "See the 2 stored packings" }).waitFor();
  expectRefusals(faults, 401, 409);

  await press(page, "Your name and token");
  await press(page, "Forget the token");
  await page.getByRole("link", { name: "New sweep" }).click();
  await page.getByRole("heading", { name: "This page needs the token" }).waitFor();
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain(site.token);
});

test("a fit of an uploaded drawing gives a plan, and a fit in 3D can be stopped with its best so far", async () => {
  const site = await served(scratchFile(), { control: true, threads: 1 });
  const { page } = await visitSite(browser, site, "fit", { viewport: { width: 375, height: 700 } });
  await press(page, "Start");
  await expect.poll(() => errorsOf(page)).toHaveLength(2);
  await field(page, "Container from a file").setInputFiles(file("strip.wkt", "POLYGON((0 0,34 0,34 10,0 10,0 0))"));
  await fillIn(page, { Diameter: "10", "Gap between balls": "2", "Time limit": "1s" });
  await page.getByText("area 340").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await press(page, "Start");
  await page.getByRole("heading", { name: "3 discs fit" }).waitFor();
  await page.reload();
  await page.locator("canvas[data-drawn]").waitFor();
  expect((await download(page, "SVG")).text.match(/<circle .* r="5"/g)).toHaveLength(3);
  expect((await download(page, "DXF")).name).toBe("fit-3.dxf");

  await page.getByRole("link", { name: "Change the question" }).click();
  await expect.poll(() => field(page, "Diameter").inputValue()).toBe("10");
  await expect
    .poll(() => errorsOf(page))
    .toEqual([expect.stringMatching(/^strip.wkt was not.* Choose it with “File”/)]);
  await field(page, "Container from a file").setInputFiles(join(ROOT, "examples/containers/hopper.stl"));
  await page.getByText(/^volume \d/).waitFor();
  await press(page, "Remove hopper.stl");
  await fillIn(page, { Container: "sphere:r=4", Diameter: "2", "Gap between balls": "", "Time limit": "1h" });
  await press(page, "Start");
  await page.getByText(/^With n = \d+, the diameter reaches/).waitFor();
  await press(page, "Stop and take the best so far");
  const title = await page.getByRole("heading", { name: /^\d+ balls fit$/ }).textContent();
  expect(JSON.parse((await download(page, "JSON")).text).centers).toHaveLength(Number.parseInt(title, 10));
});

test("with a cluster and PostgreSQL, a sweep waits for a worker, shows its fleet, and pauses", async () => {
  const postgres = await PostgresServer.start({ fsync: "off" });
  onTestFinished(() => postgres.close());
  const cluster = await startCluster({}, { db: await createDatabase(postgres.url) });
  const site = await served(cluster.db, { control: true, temporal: cluster.server.address });
  const { page } = await visitSite(browser, site, "sweep?container=cube&n=2..4&time=1h&weight=2&name=cubes");
  const commandLine = () => page.locator("code").textContent();
  await expect.poll(commandLine).toContain(`--temporal ${cluster.server.address} --db`);
  expect(await commandLine()).not.toContain(postgres.password);
  await press(page, "Start");
  await page.getByText("Waiting: no worker").waitFor();
  await page.getByText("The first packings will appear here.").waitFor();
  cluster.worker();
  await expect.poll(() => counts(page)).toEqual(["2", "3", "4"]);

  await page.getByRole("link", { name: "Campaigns" }).click();
  const card = () => page.getByRole("article").textContent();
  await expect.poll(card).toMatch(/Running on a cluster.*1 thread at .*per second[\d,.]*[1-9].*Time left5\dm/);
  await expect.poll(() => page.locator(".fleet").textContent()).toMatch(/1 worker · 1 thread.*cubes\d+%weight 2/);
  await press(page, "Pause");
  await expect.poll(card).toMatch(/Paused.*Budget used.* of 1h00m/);
  await press(page, "Resume");
  await expect.poll(card).toContain("Running on a cluster");

  await page.close();
  await site.close();
  const reader = await visitSite(browser, await served(cluster.db), "");
  await reader.page.getByText("Waiting: no coordinator").waitFor();
});
