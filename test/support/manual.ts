import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./processes.js";

const pagesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".md"))
    .map((path) => join(folder, path));

/** Every page of the manual, from the repository's root. */
export const PAGES = ["README.md", "CHANGELOG.md", ...pagesIn("docs"), ...pagesIn("examples")];

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

const textOf = (page: string) => readFileSync(join(ROOT, page), "utf8");

/** A page less its blocks of code. */
export const proseOf = (page: string) => textOf(page).replace(FENCED, "");

export function blocksOf(page: string, language: string) {
  return [...textOf(page).matchAll(FENCED)].flatMap(([, marked, code]) => (marked === language ? [code] : []));
}
