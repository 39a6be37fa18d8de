import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeTable } from "../../src/formats/tables/write.js";
import { findProgram } from "../support/executables.js";
import { saved } from "../support/files.js";
import { skipUnlessInCi } from "../support/requirements.js";

const between = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, i) => String.fromCodePoint(from + i));

const TEXTS = [
  // The alphabets, punctuation, signs and kana, and then the full-width forms and the emoji.
  ...between(0, 0x3400),
  ...between(0xfb00, 0x10000),
  ...between(0x1f300, 0x1f650),
  ...between(0x300, 0x370).flatMap((mark) => [`i${mark}`, `Æ${mark}`, `[${mark}`, `α${mark}`, `\\${mark}`]),
  ...["[1em]", "*", " [x", "\ud800", "\\input{x}", "^^5c", "!`", "球の充填", "한글", "👩‍🔬", "e\u0323\u0302"],
  ...fc.sample(fc.string({ unit: "binary" }), { seed: 1, numRuns: 300 }),
];

test("pdfLaTeX compiles a table of any text with no package, and has every character", () => {
  const pdflatex = findProgram("pdflatex");
  if (!pdflatex) skipUnlessInCi("pdflatex is not on the path. Install it with `apt-get install texlive-latex-base`.");
  const tables = [];
  for (let i = 0; i < TEXTS.length; i += 500) {
    const rows = TEXTS.slice(i, i + 500);
    tables.push(writeTable(rows, [{ name: rows[0], value: (text) => text }], "latex"));
  }
  const body = tables.join("\\newpage\n");
  expect(body).toMatch(/^[ -~\n]*$/);
  const file = saved(
    "table.tex",
    `\\documentclass{article}\\tracinglostchars=3\\begin{document}\n${body}\\end{document}\n`,
  );
  const flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-draftmode"];
  const { status, stdout } = spawnSync(pdflatex, [...flags, file], { cwd: dirname(file), encoding: "utf8" });
  expect(status, stdout.slice(-1000)).toBe(0);
});
