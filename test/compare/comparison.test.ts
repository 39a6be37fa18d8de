import { expect, test } from "vitest";
import { compareCampaigns } from "../../src/compare/comparison.js";
import { summaryOf, writeCases } from "../../src/compare/report.js";
import { rowOf } from "../support/rows.js";

const cubes = (name: string, radii: Record<number, number>) => ({
  name,
  rows: Object.entries(radii).map(([n, radius]) => rowOf("cube", Number(n), radius)),
});

test("the wins are A's, the gap is 1 − a / b, and a tie is within 1e-9", () => {
  const result = compareCampaigns(cubes("a", { 2: 3, 3: 1 + 9e-10, 4: 1 - 2e-9 }), cubes("b", { 2: 2, 3: 1, 4: 1 }));
  expect(Object.keys(result)).toEqual(["wins", "ties", "losses", "meanGap", "cases"]);
  expect(result).toMatchObject({ wins: 1, ties: 1, losses: 1, meanGap: expect.closeTo(-0.5 / 3, 8) });
  expect(result.cases[0]).toStrictEqual({ problem: "cube", n: 2, a: 3, b: 2, gap: -0.5 });
});

test("cases that only one campaign has are listed, and not counted", () => {
  const result = compareCampaigns(cubes("a", { 2: 1, 3: 1 }), cubes("b", { 3: 1, 4: 1 }));
  expect(result).toMatchObject({ wins: 0, ties: 1, losses: 0, onlyA: [{ n: 2 }], onlyB: [{ n: 4 }] });
  expect(summaryOf(result, "a", "b")).toContain("1 case that only B has (n = 4 in cube)");
});

test("campaigns with no case in common are refused", () => {
  expect(() => compareCampaigns(cubes("a", { 2: 1, 5: 1 }), cubes("b", {}))).toThrow(
    '"a" has n from 2 to 5 in cube. "b" has no packing yet.',
  );
});

test("a case that two combinations give counts once, and a parameter called a keeps its own column", () => {
  const rows = [7, 8].map((a) => rowOf("cube", 2, 1, { params: { a } }));
  const result = compareCampaigns(cubes("a", { 2: 1 }), { name: "b", rows });
  expect(writeCases(result, "csv")).toBe("params.a,n,a,b,gap,better\n7,2,1,1,0,tie\n");
});
