import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import Slugger from "github-slugger";
import { expect, test } from "vitest";
import { PAGES, proseOf } from "../support/manual.js";
import { ROOT } from "../support/processes.js";

function anchorsOf(page: string) {
  const slugger = new Slugger();
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => slugger.slug(heading));
}

/** The links and pictures that point into the repository. */
function linksOf(page: string) {
  return [...proseOf(page).matchAll(/(?:\]\(|\b(?:src|href)=")(?!\w+:)([^)"\s]+)/g)].map(([, link]) => {
    const [path, anchor] = link.split("#");
    return { link, file: path ? join(dirname(page), path) : page, anchor };
  });
}

test.each(PAGES)("the links of %s lead to files and headings that exist", (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test.each(PAGES)("the source files that %s names exist", (page) => {
  const named = proseOf(page).matchAll(
    /`((?:src|kernel|web|test|bench|workflows|activities|prisma|examples)\/[\w./-]*)`/g,
  );
  expect([...named].map(([, path]) => path).filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test("the README links to every page under docs/", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  expect(PAGES.filter((page) => dirname(page) === "docs" && !linked.includes(page))).toEqual([]);
});
