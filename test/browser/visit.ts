import { readFileSync } from "node:fs";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import type { Dashboard } from "../../src/index.js";
import { openPage } from "../support/browser.js";

/** Every test also shows that its page raises no error and asks no other host. */
export async function visitSite(
  browser: Browser,
  { url, token }: Dashboard,
  path: string,
  options: BrowserContextOptions = {},
) {
  const watched = await openPage(browser, options);
  onTestFinished(async () => {
    await watched.page.close();
    expect(watched.faults).toEqual([]);
    expect(watched.requests.filter((request) => !request.replace(/^blob:/, "").startsWith(url))).toEqual([]);
  });
  await watched.page.goto(`${url}${path}#token=${token}`);
  return watched;
}

export async function download(page: Page, name: string, role: "link" | "button" = "link") {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole(role, { name }).click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

/** The parts of a plot take no events themselves, which `hover` would wait for. */
export const pointAt = (part: Locator) => part.hover({ force: true });
