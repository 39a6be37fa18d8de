import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Dashboard, importReference, plot, serve, sweep } from "../../src/index.js";
import { launchChromium } from "../support/browser.js";
import { download, pointAt, visitSite } from "./visit.js";

const REFERENCE = "<b>A & B</b>";

const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
const db = join(folder, "results.db");
let browser: Browser;
let dashboard: Dashboard;

beforeAll(async () => {
  const file = join(folder, "radius.txt");
  writeFileSync(file, "2 0.5\n3 0.5\n4 0.4\n5 0.39\n");
  await importReference(file, { db, reference: REFERENCE, container: "sphere" });
  const quick = { db, restarts: 2, threads: 1 };
  await sweep({ ...quick, container: "cylinder:d=1..3:1,h=1..4:1", n: "1,2", name: "grid" });
  await sweep({ ...quick, container: "cone:d=1,h=1..3:1", n: 1, maximize: "radius", tolerance: 0.3, name: "cones" });
  await sweep({ ...quick, params: { a: "1..3:1" }, container: "box:{a},{6/a},1", n: 1, name: "boxes" });
  const twice = { params: { a: "-1,1" }, container: "sphere:r={a^2}", n: "2..5", only: "2..4" };
  await sweep({ ...quick, ...twice, restarts: 8, name: "twice" });
  await sweep({ ...quick, container: "sphere", n: 2, until: "matched", name: "record" });
  [browser, dashboard] = await Promise.all([launchChromium(), serve({ db, port: 0 })]);
});

afterAll(async () => {
  await Promise.all([browser?.close(), dashboard?.close()]);
  rmSync(folder, { recursive: true, force: true });
});

const visit = async (path: string) => (await visitSite(browser, dashboard, path)).page;
const column = (page: Page, place: number) => page.locator(`tbody td:nth-child(${place})`).allTextContents();
const curves = (page: Page, name: string) => page.getByRole("img", { name }).locator("[id^=series]");

test("two combinations of one problem are two rows that sort by their parameter, and count as one case", async () => {
  const page = await visit("table?campaign=twice");
  await page.getByText(`Against ${REFERENCE}: 1 ahead, 1 level, 1 behind, 1 not yet tried`).waitFor();
  expect(await column(page, 1)).toEqual(["2", "3", "4", "2", "3", "4"]);
  await page.locator("#legend").getByText(REFERENCE).waitFor();
  await page.getByRole("link", { name: "1 behind" }).click();
  await expect.poll(() => column(page, 1)).toEqual(["3", "3"]);
  await page.getByRole("button", { name: "a", exact: true }).dblclick();
  await expect.poll(() => column(page, 2)).toEqual(["1", "-1"]);
  // Eight hits settle two balls, and are too few for three.
  await page.getByLabel("Show").selectOption("settled");
  await expect.poll(() => column(page, 1)).toEqual(["2", "2"]);
  expect(await page.getByRole("cell", { name: "yes" }).count()).toBe(2);
});

test("a filter by reference says so if the table has none", async () => {
  const page = await visit("table?campaign=grid");
  await page.getByLabel("Show").selectOption("behind");
  await expect.poll(() => page.locator(".blank").textContent()).toMatch(/^These rows have no reference/);
});

test("two parameters give a heat map of one n, which downloads as `plot` draws it, and whose cells open packings", async () => {
  const page = await visit("table?campaign=grid");
  expect(await page.getByLabel("At n").inputValue()).toBe("2");
  await page.getByLabel("At n").selectOption("1");
  await page.reload();
  expect(await download(page, "Download Density against h and d", "button")).toEqual({
    name: "density-h-d.svg",
    text: await plot({ db, campaign: "grid", n: 1, x: "h", y: "d", z: "density" }),
  });
  const cells = page.getByRole("img", { name: "Radius against h and d" }).locator("#cells");
  const { height } = await cells.boundingBox();
  await cells.hover({ force: true, position: { x: 5, y: height / 2 } });
  await expect.poll(() => page.locator(".readout").textContent()).toBe("d = 2, h = 1, n = 1: 0.500000000000");
  await page.mouse.down();
  await page.mouse.up();
  await expect.poll(() => page.locator("h1").textContent()).toBe("1 ball in cylinder:d=2,h=1");
});

test("curves run along any variable, one for each value of the others", async () => {
  const page = await visit("table?campaign=grid");
  await page.getByLabel("Heat map with").selectOption("");
  await expect.poll(() => curves(page, "Density against h.").count()).toBe(6);
  await page.getByLabel("Plot against").selectOption("d");
  await page.getByText("7 of 8 curves").waitFor();
  await page.getByLabel("At n").selectOption("2");
  await expect.poll(() => curves(page, "Density against d").count()).toBe(4);
  expect(new URL(page.url()).search).toBe("?campaign=grid&x=d&at.n=2");
});

test("a family with one n is one curve, also if a second length follows from the first", async () => {
  const page = await visit("table?family=box");
  await expect.poll(() => curves(page, "Density against x").count()).toBe(1);
  await pointAt(curves(page, "Density against x").locator("circle").last());
  await expect.poll(() => page.locator(".readout").textContent()).toBe(`n = 1, x = 3: ${(Math.PI / 36).toFixed(6)}`);
});

test("the cards say what each campaign varies and aims at, and the improvements name the records", async () => {
  const page = await visit("");
  const card = (name: string) => page.getByRole("article").filter({ has: page.getByRole("heading", { name }) });
  expect(await card("twice").textContent()).toMatch(
    /Settled1.*a = -1\.\.1 \(2 values\).*1\sahead, 1\slevel, 1\sbehind, 1\snot yet/,
  );
  expect(await card("record").textContent()).toContain("each case matches its reference");
  await page.getByRole("link", { name: "n = 4 in sphere" }).getByText(`Beats ${REFERENCE} (+12%)`).waitFor();
  await page.getByRole("link", { name: "n = 2 in sphere" }).getByText(`Matches ${REFERENCE}`).waitFor();
  expect(await card("cones").textContent()).toMatch(/Maximizesradius: best 0\.\d+ at h = 3/);
  await card("cones").getByRole("link", { name: "cones" }).click();
  await expect
    .poll(() =>
      page
        .locator("tr.best td")
        .allTextContents()
        .then((cells) => cells.slice(0, 2)),
    )
    .toEqual(["best1", "3"]);
});

test("a packing's page has its reference, its symmetry and whether it is settled", async () => {
  const page = await visit("packing?container=sphere&n=4");
  await expect
    .poll(() => page.locator(".ledger").textContent())
    .toMatch(/^Reference0\.4.*A & B.*Gap−12%SymmetryTd.*Settledno/);
});
