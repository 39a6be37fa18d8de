import { expect, test } from "vitest";
import { adjacentProblems } from "../../src/parameters/adjacent.js";

test("problems are adjacent along each parameter, in the order of the values and not of the rows", () => {
  const grid = [3, 1, 2].flatMap((a) => [5, 6].map((b) => ({ params: { a, b }, problem: `${a}${b}` })));
  expect(adjacentProblems(grid).map(String).sort()).toEqual([
    "15,16",
    "15,25",
    "16,26",
    "25,26",
    "25,35",
    "26,36",
    "35,36",
  ]);
});

test("each container of a study has its own line, and one that ignores the parameter has none", () => {
  const rows = [1, 2].flatMap((h) =>
    [`box ${h}`, "sphere", `cone ${h}`].map((problem) => ({ params: { h }, problem })),
  );
  expect(adjacentProblems(rows).map(String)).toEqual(["box 1,box 2", "cone 1,cone 2"]);
});
