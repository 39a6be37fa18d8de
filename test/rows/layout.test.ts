import { expect, test } from "vitest";
import { writeTable } from "../../src/formats/tables/write.js";
import { layOut } from "../../src/rows/layout.js";
import { cans, rowOf } from "../support/rows.js";

function csvOf(...args: Parameters<typeof layOut>) {
  const { rows, columns } = layOut(...args);
  return writeTable(rows, columns, "csv").trim().split("\n");
}

test("chosen columns are fields, parameters or lengths, in the order given", () => {
  const { rows } = layOut(cans([2], [3]), { columns: ["Radius", "h", "d", "problem", "gap", "error"] });
  expect(JSON.stringify(rows)).toBe(
    '[{"radius":213,"h":3,"d":1,"problem":"cylinder:d=1,h=3","gap":null,"error":null}]',
  );
});

test.each([
  [cans([3, 2], [2, 1.5]).slice(1), { pivot: "h" }, ["n,h=1.5,h=2", "2,211.5,212", "3,311.5,"]],
  [cans([3, 2], [1]), { pivot: "h", sort: "-n" }, ["n,h=1", "3,311", "2,211"]],
  [cans([2], [1, 3]), { pivot: "h", columns: ["density"] }, ["n,h=1,h=3", "2,0.5,0.25"]],
  [cans([2], [1]), { pivot: "h", columns: ["n", "radius", "hits"] }, ["n,radius h=1,hits h=1", "2,211,4"]],
  [cans([2], [1], [1, 2]), { pivot: "h", columns: ["n", "d", "radius"] }, ["n,d,h=1", "2,1,211", "2,2,221"]],
  [cans([2, 3], [1, 2]), { pivot: "n" }, ["h,n=2,n=3", "1,211,311", "2,212,312"]],
  [[rowOf("sphere", 2, 0.5), rowOf("cube", 2, 0.3)], { pivot: "problem" }, ["n,sphere,cube", "2,0.5,0.3"]],
])("a pivoted table has a column for each value (%#)", (rows, layout, lines) => {
  expect(csvOf(rows, layout)).toEqual(lines);
});

test.each([
  [cans([2], [1], [1, 2]), { pivot: "h" }, /one for d = 1, h = 1, and one for d = 2, h = 1.*"n,d,radius"/],
  [[...cans([2], [1]), rowOf("sphere", 2, 0.5)], { pivot: "h" }, /sphere has none/],
  [cans([2], [1]), { pivot: "radius" }, /is a result/],
  [cans([2], [1]), { columns: ["raduis"] }, /Did you mean "radius"/],
  [cans([2], [1]), { columns: ["constructor"] }, /unknown name/],
])("a layout that would hide or invent a value is refused (%#)", (rows, layout, reason) => {
  expect(() => layOut(rows, layout)).toThrow(reason);
});
