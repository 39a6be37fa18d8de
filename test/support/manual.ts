import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./processes.js";

const pagesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".md"))
    .map((path) => join(folder, path));

/** Every page of the manual, relative to the repository's root. */
export const PAGES = ["README.md", "CHANGELOG.md", ...pagesIn("docs"), ...pagesIn("examples")];

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

const textOf = (page: string) => readFileSync(join(ROOT, page), "utf8");

/** A page without its code blocks. */
export const proseOf = (page: string) => textOf(page).replace(FENCED, "");

export function blocksOf(page: string, language: string) {
  return [...textOf(page).matchAll(FENCED)].flatMap(([, marked, code]) => (marked === language ? [code] : []));
}

/** The commands of a shell block, without comments, and with `packsweep` in place of `npm start --`. */
export function commandsIn(block: string) {
  return block
    .replaceAll("\\\n", " ")
    .split(/\n| && /)
    .map((line) => line.replace(/(^|\s+)#.*/, "").replace(/^npm start (-s )?--/, "packsweep"))
    .filter(Boolean);
}

/** Each shell or Python block of a page, with its output: the `text` block that follows it, or else nothing. */
export function stepsOf(page: string) {
  const blocks = [...textOf(page).matchAll(FENCED)].map(([, language, code]) => ({ language, code }));
  return blocks.flatMap(({ language, code }, i) => {
    const next = blocks[i + 1];
    return ["sh", "python"].includes(language)
      ? [{ language, code, output: next?.language === "text" ? next.code : "" }]
      : [];
  });
}
