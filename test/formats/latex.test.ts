import { expect, test } from "vitest";
import { latexText } from "../../src/formats/latex.js";

test.each([
  ["φ ≥ 2", "$\\varphi$ $\\geq$ 2"],
  ["caf\u00e9 cafe\u0301", "caf\\'{e} caf\\'{e}"],
  ["naïve Łódź", "na\\\"{\\i}ve \\L{}\\'{o}d\\'{z}"],
  ["a≠b≰c", "a$\\not=$b$\\not\\leq$c"],
  ["m³ x₁ 1½", "m\\textsuperscript{3} x\\textsubscript{1} 1 1/2"],
  ["Москва", "Moskva"],
  ["球", "{[}U+7403]"],
  ["*⨁", "{*}{[}U+2A01]"],
])("in LaTeX, %s is %s", (text, expected) => {
  expect(latexText(text)).toBe(expected);
});
