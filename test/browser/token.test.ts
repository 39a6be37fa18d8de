import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { sweep } from "../../src/index.js";
import { launchChromium } from "../support/browser.js";
import { served } from "../support/dashboard.js";
import { scratchFile } from "../support/scratch.js";

test("the page asks for the token, takes it out of the address, and keeps it for reloads, tabs and downloads", async () => {
  const db = scratchFile();
  await sweep({ db, container: "sphere", n: 2, restarts: 1, threads: 1 });
  const [{ url, token }, browser] = await Promise.all([served(db), launchChromium()]);
  onTestFinished(() => browser.close());
  const context = await browser.newContext();
  const exposed: string[] = [];
  context.on("request", (request) => exposed.push(request.url(), request.headers().referer ?? ""));
  const page = await context.newPage();
  const radius = /0\.5000/;

  await page.goto(`${url}table?n=2`);
  await page.getByRole("heading", { name: "This dashboard needs a token" }).waitFor();
  await page.getByLabel("Token").fill("wröng 球");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "The token is wrong" }).waitFor();

  // Only the fragment changes, so the browser does not load the document again.
  await page.goto(`${url}table?n=2#token=${token}`);
  await page.getByRole("cell", { name: radius }).waitFor();
  expect(page.url()).toBe(`${url}table?n=2`);
  await page.reload();
  await page.getByRole("cell", { name: radius }).waitFor();

  const opened = context.waitForEvent("page");
  await page.getByRole("link", { name: "Campaigns" }).click({ button: "middle" });
  await (await opened).getByRole("article").waitFor();

  for (const button of ["left", "middle"] as const) {
    const saved = page.waitForEvent("download");
    await page.getByRole("link", { name: "CSV" }).click({ button });
    expect((await saved).suggestedFilename()).toBe("sphere-radii.csv");
    expect(readFileSync(await (await saved).path(), "utf8")).toMatch(/^n,radius,.*\n2,0\.(5|49999)/);
  }
  expect(exposed.filter((text) => text.includes(token))).toEqual([]);
});
