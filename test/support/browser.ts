import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const FLAGS = [
  // A test machine has no GPU. Only WebGL gets the imitation of one, on which plain pages would be many times slower.
  "--use-angle=swiftshader-webgl",
  "--enable-unsafe-swiftshader",
  // The browser has nothing to ask of any other machine.
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function chromiumPath(): string {
  const { CHROMIUM, PATH = "" } = process.env;
  const candidates = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (CHROMIUM ? [CHROMIUM] : candidates).find(isProgram);
  if (found) return found;
  throw new Error(
    CHROMIUM
      ? `CHROMIUM is ${CHROMIUM}, which is not a program.`
      : `None of ${NAMES.join(", ")} is on the path. Install Chromium, or set CHROMIUM to its program.`,
  );
}

/** A headless Chromium with WebGL. The caller closes it. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath(), args: FLAGS });
}

export interface WatchedPage {
  readonly page: Page;
  /** Uncaught errors, errors on the console, and dialogs that a script opened. */
  readonly faults: string[];
  /** Every address that the page asked for. */
  readonly requests: string[];
}

/** A page with a profile of its own, which ends with `page.close()`. */
export async function openPage(browser: Browser, options: BrowserContextOptions = {}): Promise<WatchedPage> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: "en-GB", ...options });
  const watched: WatchedPage = { page, faults: [], requests: [] };
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => watched.faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && watched.faults.push(message.text()));
  page.on("dialog", (dialog) => {
    watched.faults.push(`a dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on("request", (request) => watched.requests.push(request.url()));
  return watched;
}
