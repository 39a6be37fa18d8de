// What the user has chosen, or is looking at, stays as it is.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Dashboard, exportFigure, importPackings, importReference, serve, sweep } from "../../src/index.js";
import { launchChromium } from "../support/browser.js";
import { ROOT } from "../support/processes.js";
import { groupOf, numbersIn } from "../support/svg.js";
import { download, visitSite } from "./visit.js";

const folder = mkdtempSync(join(tmpdir(), "packsweep-"));
const db = join(folder, "results.db");
const quick = { db, restarts: 1, threads: 1 };
let browser: Browser;
let dashboard: Dashboard;

beforeAll(async () => {
  await sweep({ ...quick, container: "cube", n: "1..12", name: "cubes" });
  await sweep({ ...quick, container: "box:1,1,0.8..1.2:0.1", n: 6, name: "boxes" });
  await sweep({ ...quick, container: "cylinder:d=1,h=1..2:1", n: 2, name: "cans" });
  await sweep({ ...quick, container: "cylinder:d=2,h=1", n: 2, name: "other can" });
  await sweep({ ...quick, container: join(ROOT, "examples/containers/l-room.off"), sizes: "1,2", n: 2 });
  await sweep({ ...quick, container: "circle", n: "2,3" });
  // A row of small discs for each n. At n = 100 they are twice as large, which makes a spike in the plots.
  const files = Array.from({ length: 200 }, (_, i) => {
    const centers = Array.from({ length: i + 2 }, (_, k) => [k * (i === 98 ? 2 : 1) - 110, 0, 0]);
    writeFileSync(join(folder, `${i}.json`), JSON.stringify({ container: "rectangle:240,4", dimension: 2, centers }));
    return join(folder, `${i}.json`);
  });
  await importPackings(files, { db });
  writeFileSync(join(folder, "radius.txt"), "2 0.5000001\n3 0.5\n");
  await importReference(join(folder, "radius.txt"), { db, reference: "tables", container: "circle" });
  [browser, dashboard] = await Promise.all([launchChromium(), serve({ db, port: 0 })]);
});

afterAll(async () => {
  await Promise.all([browser?.close(), dashboard?.close()]);
  rmSync(folder, { recursive: true, force: true });
});

const visit = async (path: string) => (await visitSite(browser, dashboard, path)).page;
const column = (page: Page, place: number) => page.locator(`tbody td:nth-child(${place})`).allTextContents();
const queryOf = (page: Page) => Object.fromEntries(new URL(page.url()).searchParams);

test("the filters keep each other, and follow new campaigns", async () => {
  const page = await visit("");
  await page
    .getByText(/^CPU time0\.\d+s$/)
    .first()
    .waitFor();
  await page.getByRole("link", { name: "cans", exact: true }).click();
  await page.getByLabel("Found by").selectOption("");
  await page.getByRole("heading", { name: "The problems of cans" }).waitFor();
  await expect.poll(() => column(page, 2)).toEqual(["cylinder:d=1,h=1", "cylinder:d=1,h=2"]);

  await page.getByLabel("Problem").selectOption({ label: "Every box (5)" });
  const curves = page.getByRole("img", { name: "Density against z" }).locator("[id^=series]");
  await page.getByText("1 of 12 curves: n = 6.").waitFor();
  expect([await curves.count(), await curves.locator("circle").count()]).toEqual([1, 5]);

  await sweep({ ...quick, container: "cube", n: 2, name: "late" });
  await page.getByLabel("Found by").selectOption("late");
  await page.getByLabel("Show").selectOption("unsettled");
  await page.getByLabel("Values of n").fill("2,3");
  await page.keyboard.press("Enter");
  await page.getByLabel("Problem").selectOption({ label: "cube" });
  expect(queryOf(page)).toEqual({ problem: "cube", campaign: "late", n: "2,3", only: "unsettled" });

  await page.goto(`${dashboard.url}table?problem=circle`);
  await expect.poll(() => column(page, 3)).toEqual(["+2.0×10⁻⁵%", "+7.2%"]);
});

test("a long table keeps its place, starts its next page at the top, and reads out a spike from beside it", async () => {
  const page = await visit("table?problem=rectangle:240,4");
  const curve = page.getByRole("img", { name: "Radius against n" }).locator("#series-1");
  const { x, y, width, height } = await curve.boundingBox();
  for (const down of [0, height / 3]) {
    await page.mouse.move(0, 0);
    await page.mouse.move(x + (width * 98) / 199 + 3, y + down);
    await expect.poll(() => page.locator(".readout").textContent()).toBe("n = 100: 1.000000000000");
  }

  const row = page.getByRole("link", { name: "80", exact: true });
  const placeOfRow = async () => (await row.boundingBox())?.y;
  await row.scrollIntoViewIfNeeded();
  const place = await placeOfRow();
  await row.click();
  await page.getByRole("heading", { name: "80 discs in rectangle:240,4" }).waitFor();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.goBack();
  await expect.poll(placeOfRow).toBe(place);
  await page.reload();
  await expect.poll(placeOfRow).toBe(place);

  await page.getByRole("button", { name: "Next" }).last().click();
  const first = await page.getByRole("link", { name: "102", exact: true }).boundingBox();
  expect(first.y).toBeGreaterThan(0);
  expect(first.y).toBeLessThan(200);
});

test("a download is the picture on the screen, also with a zoom, hidden walls or a cut that misses", async () => {
  const page = await visit("packing?problem=cube&n=2&cut=z=0.7");
  await expect.poll(() => queryOf(page).cut).toBe("z");
  const { text } = await download(page, "SVG");
  expect(text).toBe(await exportFigure({ db, container: "cube", n: 2, cut: "z" }));

  await page.getByLabel("Cut across").selectOption("none");
  await page.getByLabel("Walls").uncheck();
  for (let step = 0; step < 4; step++) await page.getByRole("button", { name: "Zoom in" }).click();
  const zoomed = (await download(page, "SVG")).text;
  expect(groupOf(zoomed, "container-behind")).toEqual([]);
  // Two balls in the unit cube have the radius (3 − √3) / 4, and the viewer shows 1.06 times its half diagonal.
  const radius = (240 * 2.44 * (3 - Math.sqrt(3))) / 4 / (1.06 * Math.sqrt(0.75));
  expect(numbersIn(groupOf(zoomed, "balls")[0], "r")[0]).toBeCloseTo(radius, 0);
  expect((await download(page, "HTML")).text).toContain('"settings":{"zoom":"2.44","walls":"off"}');

  const held = [];
  await page.route("**/api/scene?*", (route) => held.push(route));
  await page.getByRole("link", { name: "Previous: n = 1" }).press("Enter");
  await page.getByText("Drawing…").waitFor();
  expect(await page.locator("a:focus").textContent()).toBe("Previous");
  await expect.poll(() => held).toHaveLength(1);
  await held[0].continue();
  await page.getByText("Drawing…").waitFor({ state: "detached" });
});

test("the controls are in sight under a tall heading, and downloads have the name of the container's file", async () => {
  const page = await visit("packing?container=l-room.off&sizes=1,2&n=2");
  const { y, height } = await page.getByRole("group", { name: "What the picture shows" }).boundingBox();
  expect(y + height).toBeLessThanOrEqual(800);
  expect((await download(page, "CSV")).name).toBe("l-room-sizes-1..n-2.csv");
  await page.getByRole("link", { name: /^Table of/ }).click();
  expect((await download(page, "LaTeX")).name).toBe("l-room_sizes_1..n-radii.tex");
  await page.goto(`${dashboard.url}packing?problem=circle&n=3`);
  expect(await download(page, "DXF")).toEqual({ name: "circle-3.dxf", text: expect.stringContaining("CIRCLE") });
});
