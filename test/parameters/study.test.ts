import fc from "fast-check";
import { expect, test } from "vitest";
import { RADIUS_COLUMNS } from "../../src/formats/tables/radius-columns.js";
import { withParameterColumns, writeTable } from "../../src/formats/tables/write.js";
import { parseField } from "../../src/options/schema.js";
import { STUDY } from "../../src/options/study.js";
import { Template } from "../../src/parameters/template.js";
import { describeNearMatch } from "../../src/problem/family.js";
import { type Study, variantsOf } from "../../src/problem/study.js";
import { parseSpeed } from "../../src/speed/expression.js";
import { unlessRefused } from "../support/files.js";

const variants = (study: Partial<Study>) =>
  variantsOf({ params: {}, container: ["cube"], speed: [], sizes: [], ...study });

test("a study has every combination, and the last parameter changes fastest", () => {
  const found = variants({ params: { a: "1,2", b: "0.1..0.3:0.1" }, container: ["box:{a},{b},{max(a, b)}"] });
  expect(found.map(({ container }) => container).join(" ")).toBe(
    "box:1,0.1,1 box:1,0.2,1 box:1,0.3,1 box:2,0.1,2 box:2,0.2,2 box:2,0.3,2",
  );
  expect(found[5].params).toEqual({ a: 2, b: 0.3 });
});

test("a range in a container is a parameter of that container, which expressions can use", () => {
  const explicit = variants({ params: { h: "1,2" }, container: ["cylinder:d={2/h},h={h}"], speed: ["{h}+z"] });
  expect(variants({ container: ["cylinder:d={2/h},h=1..2"], speed: ["{h}+z"] })).toEqual(explicit);
  expect(variants({ container: ["box:1..2,1,1", "sphere"] }).map(({ params }) => params)).toEqual([
    { x: 1 },
    { x: 2 },
    {},
  ]);
  expect(variants({ params: { a: "2" }, container: ["cone:h={a}..{2*a}:2"] }).map(({ params }) => params.h)).toEqual([
    2, 4,
  ]);
});

test("given combinations replace the study's own", () => {
  const study = { params: {}, container: ["cylinder:d=1..2,h={1/d}"], speed: [], sizes: [] };
  expect(variantsOf(study, { at: [{ d: 1.25 }] })).toMatchObject([{ container: "cylinder:d=1.25,h=0.8" }]);
});

test.each([
  ["{a+b}", { a: 0.1, b: 0.2 }, "0.3"],
  ["{1-a}", { a: 0.9999 }, "0.0001"],
  ["{0.3-a-b}", { a: 0.1, b: 0.2 }, "0"],
  ["{a}", { a: Math.SQRT2 }, "1.4142135623730951"],
  ["{4/(πd²)}", { d: 2 }, "0.318309886183791"],
  ["{D/d}", { D: 6, d: 2 }, "3"],
  ["{2φ + true}", { φ: 1, true: 3 }, "5"],
  ["tank{k}.stl", { k: 3 }, "tank3.stl"],
  ["tank{old}.stl", {}, "tank{old}.stl"],
])("%s with %j is %s", (text, params, filled) => {
  expect(new Template("container", text, Object.keys(params)).fill(params)).toBe(filled);
});

test("a value loses the error of binary arithmetic, but no digit that it needs", () => {
  const found = variants({ params: { h: `${0.1 + 0.2},0.3,${Math.SQRT2}` }, container: ["cone:h={h}"] });
  expect(found.map(({ params }) => params.h)).toEqual([0.3, Math.SQRT2]);
});

test("in a speed, an expression is one value whatever its sign", () => {
  const property = fc.property(fc.integer({ min: -9, max: 9 }), (a) => {
    const { key } = parseSpeed(new Template("speed", "{a}^2 - {a}z + 2{a}x", ["a"]).fill({ a }));
    expect(key).toBe(parseSpeed(`${a * a} + ${-a}*z + ${2 * a}*x`).key);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test.each<[Partial<Study>, RegExp]>([
  [{ params: { q: "1" } }, /params q is not used/],
  [{ sizes: ["1,{q}"] }, /unknown name "q".*Give its values/],
  [{ params: { ratio: "1" }, sizes: ["1,{ratoi}"] }, /Did you mean "ratio"/],
  [{ params: { a: "1" }, speed: ["1+{a*z}"] }, /unknown name "z"/],
  [{ params: { Radius: "1" } }, /a column of the table/],
  [{ params: { sin: "1" } }, /a function or a constant/],
  [{ params: { z: "1" } }, /a coordinate/],
  [{ params: { "a-b": "1" } }, /A name is a letter/],
  [{ params: { a: "1-5" } }, /neither a number nor a range/],
  [{ params: { h: "1" }, container: ["cone:h=1..2"] }, /Keep one of them/],
  [{ params: { a: "1" }, container: ["cone:h=2{a}"] }, /braces inside a number/],
  [{ params: { a: "1" }, speed: ["1+0.{a}*z"] }, /braces inside a number/],
  [{ params: { a: "1" }, container: ["cone:h={a"] }, /unmatched/],
  [{ params: { a: "1,0" }, container: ["cone:h={1/a}"] }, /infinite or undefined. This happens with a = 0/],
  [{ params: { a: "1..1000", b: "1..1000" }, container: ["cone:d={a},h={b}"] }, /limit of 100000 cases/],
])("%j is refused", (study, message) => {
  expect(() => variants(study)).toThrow(message);
});

test("no parameter can have the name of a column", () => {
  for (const { name } of RADIUS_COLUMNS) expect(() => variants({ params: { [name]: "1" } })).toThrow(/a column/);
});

test("any text gives variants or a refusal", () => {
  const unit = fc.constantFrom("{", "}", "{a}", "{0}", "a", "h=", "d=", "1", "..", ":", ",", ";", "-", "(", ")");
  const property = fc.property(fc.string({ unit, maxLength: 8 }), (text) => {
    const found = unlessRefused(() => variants({ params: { a: "2" }, container: [`cone:${text}`], speed: ["{a}"] }));
    for (const { container } of found ?? []) expect(container).not.toMatch(/[{}]|undefined/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [[1, 1, 2.5], ["1,1,2.5"]],
  [["1:50%", "0.4:50%"], ["1:50%,0.4:50%"]],
  [["1:8", "2:3"], ["1:8,2:3"]],
  [["1..3", 5], ["1..3,5"]],
  [["1:{p}%", "2:{100-p}%"], ["1:{p}%,2:{100-p}%"]],
  [["lognormal:median=2", "sigma=0.3"], ["lognormal:median=2,sigma=0.3"]],
  [
    [["1..5"], [1, 2, 4]],
    ["1..5", "1,2,4"],
  ],
])("the sizes %j are %j", (given, problems) => {
  expect(parseField("sizes", STUDY.sizes, given)).toEqual(problems);
});

test.each([
  ["1:50%,0.4:50%", "1:50%,0.6:50%"],
  ["1:50%,{q}:50%", "1:20%,{q}:80%"],
  ["1:50%, {q}:50%", "1:20%, {q}:80%"],
  ["1,2,3", "1,2,4"],
  ["1, 2, 3", "1, 2, 4"],
  ["1..n", "uniform:min=1,max=2"],
  ["fine.csv", "coarse.csv"],
  ["1:100%", "1:50%,2:50%"],
])("the sizes %s and %s are two problems", (...given) => {
  expect(parseField("sizes", STUDY.sizes, given)).toEqual(given);
});

test.each([
  ["1..5", "6..10"],
  ["1,5", "2,5"],
])("the sizes %s and %s could be read in two ways, and are refused", (...given) => {
  expect(() => parseField("sizes", STUDY.sizes, given)).toThrow(/may be one/);
});

test("each parameter has a column, which is empty in a row that lacks it", () => {
  const rows = [
    { n: 1, params: { constructor: 2 } },
    { n: 2, params: { h: 0.5 } },
  ];
  const columns = withParameterColumns([{ name: "n", value: ({ n }) => n }], rows);
  expect(writeTable(rows, columns, "csv")).toBe("constructor,h,n\n2,,1\n,0.5,2\n");
});

test.each([
  ["cone:d=1,h=0.3", "cone:d=1,h=0.30000000000000004"],
  ["cube", "box:1,1,0.9999999999999999"],
  ["sphere", "sphere:r=1.0000000000000002"],
  ["cube; speed 0.33333*z + 1", "cube; speed 0.333333333333333*z + 1"],
])("%s is nearly %s", (wanted, near) => {
  const others = ["cone:d=1,h=0.31", "cylinder:d=1,h=0.3", "cube:periodic=x", "cube; speed 0.33333*y + 1"];
  expect(describeNearMatch([wanted], [...others, near])).toContain(`it has "${near}"`);
  expect(describeNearMatch([wanted], others)).toBeUndefined();
  expect(describeNearMatch([wanted], [wanted, near])).toBeUndefined();
});
