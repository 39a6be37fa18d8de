import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { drawBed } from "../../src/fill/draw.js";
import { fill } from "../../src/index.js";
import { parseContainers } from "../../src/problem/container.js";
import { type FigureOptions, writeFigure } from "../../src/render/figure.js";
import type { Scene } from "../../src/render/scene.js";
import { launchChromium, openPage } from "../support/browser.js";
import { saved } from "../support/files.js";
import { coloredShare } from "../support/pixels.js";
import { discsAndRattler, MARKUP, named, pairAndRattler, rows, sceneWith } from "../support/scenes.js";
import { POINCARE } from "../support/speeds.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

interface Visit extends BrowserContextOptions {
  look?: FigureOptions;
  webgl?: boolean;
}

/** Opens an exported page from its file. It must raise no error, and ask for nothing else. */
async function visit(scene: Scene | string, { look, webgl = true, ...options }: Visit = {}) {
  const url = pathToFileURL(
    saved("viewer.html", typeof scene === "string" ? scene : writeFigure(scene, "html", look)),
  ).href;
  const { page, faults, requests } = await openPage(browser, { viewport: { width: 720, height: 480 }, ...options });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
    expect(new Set(requests)).toEqual(new Set([url]));
  });
  if (!webgl) await page.addInitScript("HTMLCanvasElement.prototype.getContext = () => null");
  await page.goto(url);
  await page.locator("canvas[data-drawn]").waitFor();
  return page;
}

/** The area that balls cover, in the square of the container's reach, which fills the canvas but for 6%. */
async function ballArea(page: Page) {
  const canvas = page.locator("canvas");
  const { width = 0, height = 0 } = (await canvas.boundingBox()) ?? {};
  return ((await coloredShare(canvas)) * width * height) / (Math.min(width, height) / 2 / 1.06) ** 2;
}

const expectArea = (page: Page, area: number) =>
  expect.poll(async () => (await ballArea(page)) / area).toBeCloseTo(1, 0.8);

const fragmentOf = (page: Page) => Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));

const disc = (radius: number) => Math.PI * radius ** 2;

test.each([true, false])("balls cover their discs as they are turned, zoomed and cut (WebGL: %s)", async (webgl) => {
  const page = await visit(pairAndRattler(), { look: { view: "0,0", color: "plain" }, webgl });
  expect(await page.locator("svg").count()).toBe(webgl ? 0 : 1);
  await expectArea(page, 2 * disc(0.5) + disc(0.25));
  await page.getByLabel("Cut across").selectOption("z");
  await expectArea(page, disc(0.5) + disc(0.25) / 2);
  await page.goto(`${page.url().split("#")[0]}#view=0,90&color=plain`);
  await expectArea(page, disc(0.5) + disc(0.25));
  await page.getByRole("button", { name: "Zoom out" }).click();
  await expectArea(page, (disc(0.5) + disc(0.25)) / 1.25 ** 2);
});

test("a ball under a curved speed is drawn in its shape, with a solid face where it is cut", async () => {
  // From the middle of Poincaré's ball, the largest ball is the container itself.
  const page = await visit(sceneWith(POINCARE, [[0, 0, 0]]), { look: { view: "0,90", cut: "z=-0.3" } });
  await expectArea(page, disc(0.8));
});

test("the keyboard reaches everything, and the address brings the view back", async () => {
  const page = await visit(pairAndRattler());
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "ArrowLeft", "ArrowDown", "+");
  await press("Tab", "Tab", "Tab", "Tab", "ArrowDown", "Tab", "Space", "Tab", "Space");
  await press("Tab", "Tab", "Tab", "ArrowDown", "Tab", "ArrowRight");
  const settings = { view: "42,30", zoom: "1.25", color: "size", contacts: "on", walls: "off", cut: "x=0.02" };
  await expect.poll(() => fragmentOf(page)).toEqual(settings);

  await page.reload();
  expect(await page.getByRole("listitem").allTextContents()).toEqual(["50 ×1", "100 ×2", "to a ball", "to a wall"]);
  await page.locator("canvas").press("Home");
  await expect.poll(() => fragmentOf(page)).toEqual({ ...settings, view: undefined, zoom: undefined });
});

test("a drag turns the packing", async () => {
  const page = await visit(pairAndRattler(), { look: { view: "0,0" } });
  const { height = 0 } = (await page.locator("canvas").boundingBox()) ?? {};
  await page.mouse.move(400, 200);
  await page.mouse.down();
  // The canvas's height is a whole turn.
  await page.mouse.move(400 - height / 4, 200);
  await page.mouse.up();
  await expect.poll(() => Number.parseFloat(fragmentOf(page).view)).toBeCloseTo(90, -0.5);
});

test("discs are drawn flat, move without turning, and keep their axes and numbers under a zoom", async () => {
  const page = await visit(discsAndRattler(), { look: { labels: true } });
  await expectArea(page, 2 * disc(0.5) + disc(0.25));
  expect(await page.getByRole("heading").textContent()).toBe("3 discs in circle, sizes 1,2:2");
  expect(await page.getByRole("listitem").allTextContents()).toEqual(["2 ×2", "rattler ×1", "to a disc", "to a wall"]);
  expect(await page.getByLabel("Cut across").count()).toBe(0);
  expect(await page.locator("#labels text").allTextContents()).toEqual(["1", "2", "3"]);

  await page.getByLabel("Axes").check();
  await expect.poll(() => page.locator("#axes text").allTextContents()).toContain("−1");
  await page.mouse.move(300, 200);
  await page.mouse.down();
  await page.mouse.move(250, 200);
  await page.mouse.up();
  await expect
    .poll(() => fragmentOf(page))
    .toEqual({ axes: "on", labels: "on", focus: expect.stringMatching(/^0\.\d+,0,0$/) });

  await page.goto(`${page.url().split("#")[0]}#axes=on&labels=on&zoom=10&focus=0.5,0,0&view=10,10&cut=x`);
  await expect.poll(() => page.locator("#labels text").allTextContents()).toEqual(["3"]);
  expect(await page.locator("#axes text").allTextContents()).toEqual(expect.arrayContaining(["0.4", "0.6", "−0.1"]));
  await expect.poll(() => Object.keys(fragmentOf(page)).sort()).toEqual(["axes", "focus", "labels", "zoom"]);
});

test("a random bed has one count of rattlers, in its header and in its legend", async () => {
  const container = "cylinder:d=5,h=5";
  const bed = await fill({ container, radius: 0.5 });
  const page = await visit(drawBed(bed, parseContainers(container)[0], "html", { color: "contacts" }));
  expect(bed.loose).toBeGreaterThan(1);
  expect(await page.locator("header p").textContent()).toContain(`${bed.contacts} contacts, ${bed.loose} rattlers`);
  expect(await page.getByRole("listitem").last().textContent()).toBe(`rattler ×${bed.loose}`);
});

test("on a phone in the dark, a hostile name is text and nothing overflows", async () => {
  const phone = { viewport: { width: 340, height: 640 }, colorScheme: "dark" } as const;
  const page = await visit(named(pairAndRattler(), MARKUP), phone);
  const title = `3 balls in ${MARKUP}, speed ${MARKUP}, sizes 1,2:2`;
  expect([await page.title(), await page.getByRole("heading").textContent()]).toEqual([title, title]);
  expect(await page.getByRole("listitem").allTextContents()).toEqual(["2 ×2", "rattler ×1"]);
  expect(await page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]")).toEqual([
    340, 640,
  ]);
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(20, 24, 31)");
});

test("the SVG is well-formed whatever the name, and its title is that name", async () => {
  const { page } = await openPage(browser);
  onTestFinished(() => page.close());
  const svg = writeFigure(named(sceneWith({ container: "cube" }, rows(2)), `${MARKUP}\u0001\uffff`), "svg");
  await page.goto(pathToFileURL(saved("figure.svg", svg)).href);
  expect(await page.title()).toContain(`8 balls in ${MARKUP}\\u0001\ufffd`);
  expect(await page.locator("parsererror").count()).toBe(0);
  expect(await page.locator("#balls circle").count()).toBe(8);
});
