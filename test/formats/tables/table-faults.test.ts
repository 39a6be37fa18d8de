// What pandas, R and spreadsheets add to a table must never change what is read from it.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parsePacking } from "../../../src/formats/packings/read.js";
import { parseRadiusTable } from "../../../src/formats/tables/radius-table.js";
import { parseSizeTable } from "../../../src/formats/tables/sizes/table.js";
import { loadRealSizes } from "../../../src/formats/tables/sizes.js";
import { parseField } from "../../../src/formats/tables/speed-field.js";
import { choiceOf, parseSizes } from "../../../src/options/sizes.js";
import { drawRadii } from "../../../src/problem/real-sizes.js";
import { damaged, saved, unlessRefused } from "../../support/files.js";
import { noticesOf } from "../../support/notices.js";

const sizes = (text) => choiceOf(parseSizeTable(text, "f", { most: 1000, isRelative: true }));
const balls = (text) => (({ centers, radii, labels }) => ({ centers, radii, labels }))(parsePacking(text, "f"));

const value = fc.oneof(
  fc.integer({ min: 1, max: 40 }),
  fc.integer({ min: 1, max: 400 }).map((k) => k / 4),
);
const rowsOf = (...cells) => fc.array(fc.tuple(...cells), { minLength: 3, maxLength: 7 });
const CORNERS = [0, 1].flatMap((x) => [0, 1].flatMap((y) => [0, 1].map((z) => [x, y, z])));

const TABLES = [
  ["a column of sizes", ["diameter"], rowsOf(value), sizes],
  ["sizes with counts", ["radius", "count"], rowsOf(value, fc.integer({ min: 1, max: 9 })), sizes],
  [
    "a sieve curve",
    ["diameter", "passing"],
    value.map((d) => [
      [d, 0],
      [2 * d, 35],
      [3 * d, 100],
    ]),
    sizes,
  ],
  [
    "radii",
    ["n", "radius"],
    rowsOf(value).map((rows) => rows.map(([r], i) => [i + 1, r])),
    (text) => parseRadiusTable(text, "f"),
  ],
  [
    "speeds",
    ["x", "y", "z", "speed"],
    fc.array(value, { minLength: 8, maxLength: 8 }).map((speeds) => CORNERS.map((corner, i) => [...corner, speeds[i]])),
    (text) => parseField(text, "f"),
  ],
  ["coordinates", ["x", "y", "z", "radius"], rowsOf(value, value, value, value), balls],
];

const sums = (rows) => rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0));
const means = (rows) => sums(rows).map((sum) => sum / rows.length);
const labeled = (names, rows, last) => [["label", ...names], ...rows.map((row, i) => [`item ${i}`, ...row]), last];
const quoted = (names) => names.map((name) => `"${name}"`);

const UNDERSTOOD = {
  "the index of pandas": (names, rows) => [["", ...names], ...rows.map((row, i) => [i, ...row])],
  "that index saved twice": (names, rows) => [["", "Unnamed: 0", ...names], ...rows.map((row, i) => [i, i, ...row])],
  "the row names of R's write.csv": (names, rows) => [
    quoted(["", ...names]),
    ...rows.map((row, i) => [`"${i + 1}"`, ...row]),
  ],
  "the row names of R's write.table": (names, rows) => [
    quoted(names),
    ...rows.map((row, i) => [`"${3 * i + 2}"`, ...row]),
  ],
  "a row of totals": (names, rows) => labeled(names, rows, ["Total", ...sums(rows)]),
  "line breaks in the heading": (names, rows) => [names.map((name) => `"${name}\n(mm)"`), ...rows],
  "notes with line breaks": (names, rows) => [
    [...names, "note"],
    ...rows.map((row) => [...row, '"see ""B"", #2\n\n1,2;3\n"']),
  ],
};

const UNDERSTOOD_OR_REFUSED = {
  "an index without a heading": (names, rows) => [names, ...rows.map((row, i) => [i, ...row])],
  "an index from 1 without a heading": (names, rows) => [names, ...rows.map((row, i) => [i + 1, ...row])],
  "a row of means": (names, rows) => labeled(names, rows, ["Mean", ...means(rows)]),
  "totals and means without a label": (names, rows) => [
    ...labeled(names, rows, ["", ...sums(rows)]),
    ["", ...means(rows)],
  ],
  "totals under an index, with a label in any language": (names, rows) => [
    ["", ...names],
    ...rows.map((row, i) => [i, ...row]),
    ["Yhteensä", ...sums(rows)],
  ],
  "totals without a label": (names, rows) => labeled(names, rows, ["", ...sums(rows)]),
  "means without a label": (names, rows) => labeled(names, rows, ["", ...means(rows)]),
};

describe.each(TABLES)("%s", (_, names, table, read) => {
  const textOf = (lines, mark) => `${lines.map((cells) => cells.join(mark)).join("\n")}\n`;
  const check = (change, mayRefuse) => {
    const property = fc.property(table, fc.constantFrom(",", ";", "\t"), (rows, mark) => {
      const clean = unlessRefused(() => read(textOf([names, ...rows], ",")));
      fc.pre(clean !== undefined);
      const changed = () => read(textOf(change(names, rows), mark));
      expect(mayRefuse ? (unlessRefused(changed) ?? clean) : changed()).toEqual(clean);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  };
  test.each(Object.entries(UNDERSTOOD))("with %s is read the same", (_, change) => check(change, false));
  test.each(Object.entries(UNDERSTOOD_OR_REFUSED))("with %s is read the same or refused", (_, change) =>
    check(change, true),
  );
});

test.each([
  [",0\n0,10\n1,12\n2,20\n", "5,6,10"],
  ['"","x"\n"1",10\n"2",12\n', "5,6"],
  ["   radius\n0      10\n1      12\n", "5,6"],
  ["Ball diameter,material\n1,7\n2,7\n", "1,2"],
  ["diameter,percent passing\n2,0\n4,10\n6,70\n8,100\n", "sieve:1=0%,2=10%,3=70%,4=100%"],
  [
    "Sieve;Opening (mm);Retained (g);Passing (%)\nNo. 4;4,0;0;100\nNo. 10;2,0;30;70\nNo. 18;1,0;70;0\nPan;;0;\nTotal;;100;\n",
    "sieve:1=0%,2=70%,4=100%",
  ],
  ["sieve size,mass retained (g)\n4,0\n2,150\n1,350\npan,0\n", "sieve:1=0%,2=70%,4=100%"],
  ["size,cumulative retained\n4,0%\n2,30%\n1,100%\n", "sieve:1=0%,2=70%,4=100%"],
  ["radius,cumulative number fraction\n1,0\n2,0.7\n4,1\n", "sieve:1=0%,2=70%,4=100%,by=number"],
  ["diameter,mass fraction\n2,0.3\n4,0.7\n", "mass:1=30%,2=70%"],
  ["d,Volume (%)\n2,30\n4,70\n", "mass:1=30%,2=70%"],
  ["radius error,radius\n0.01,1\n0.03,2\n", "1,2"],
  ["# radius count\n1 3\n2 1\n", "1:3,2"],
  ["#,radius\n1,3\n2,5\n", "3,5"],
  ["name,radius\na,1\nb,3\n合计,4\n", "1,3"],
  ["radius,count (%)\n1,30\n2,70\n", "1:30%,2:70%"],
])("the file %j has the sizes %s", (text, spec) => {
  expect(sizes(text)).toEqual(parseSizes(spec));
});

test.each([
  ["0,10\n1,12\n2,20\n", /line 1: "0,10" may be one number, or an index and a size/],
  ["radius,Anteil\n1,0.25\n2,0.75\n", /the column "Anteil" is not understood/],
  ["radius,mass\n1,30.5\n2,12.5\n", /the column "mass" is not understood/],
  ["name,radius\na,1\nb,2\nAverage,1.5\n", /line 4: the row "Average" looks like a summary/],
  ["radius,count\n1,2\n2,1\n4,4\n7,7\n", /line 5: this row is the sum/],
  ["radius,amount (g)\n1,30\n2,70\n", /the column "amount \(g\)" is not understood/],
  ["radius,amount\nmm,%\n1,30\n2,70\n", /the column "amount \(%\)" is not understood/],
  ["radius,no.\n1,30\n2,50\n", /the column "no." is not understood/],
  ["radius,count per batch\n1,3\n2,5\n", /the column "count per batch" is not understood/],
  ["name,radius,note\na,1,total\nb,3,\n", /line 2: the row "total" looks like a summary/],
  ["diameter,mass share\n1,30\n2,30\n", /add up to 60%/],
])("the sizes %j are refused", (text, message) => {
  expect(() => sizes(text)).toThrow(message);
});

test("a damaged sieve table gives sizes or a clear error", () => {
  const property = fc.property(damaged("sieve,retained\n4,0\n2,15\n1,35\npan,0\n"), (text) => {
    expect(JSON.stringify(unlessRefused(() => sizes(text)) ?? {})).not.toMatch(/null|NaN/);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("real sizes are radii, and a column that may be either is refused", () => {
  expect([...drawRadii(loadRealSizes(saved("a.csv", ",diameter\n0,10\n1,12\n")), 2).radii]).toEqual([5, 6]);
  expect(() => loadRealSizes(saved("a.csv", "size\n10\n12\n"))).toThrow(/may be a radius or a diameter/);
});

test.each([
  "# diameter\n10\n12\n",
  "# Diameters in mm\n10\n12\n",
  "size (diameter),count\n10,1\n12,1\n",
  "size (radius),count\n5,1\n6,1\n",
])("%j has the real radii 5 and 6", (text) => {
  expect([...drawRadii(loadRealSizes(saved("a.csv", text)), 2).radii]).toEqual([5, 6]);
});

test.each([
  ["radius,count\n0.75,2\n1.25,1\n2,3\n", sizes],
  ["n,radius\n2,0.5\n3,0.46\n5,0.96\n", (text) => parseRadiusTable(text, "f")],
  ["x,y,z,r\n1,2,3,0.5\n4,5,6,0.5\n5,7,9,1\n", balls],
  ["title\n1.5 2 3\n4 5 6\n5.5 7 9\n", balls],
])("the last row of %j may be a total or data, and is refused", (text, read) => {
  expect(() => read(text)).toThrow(/line 4: this row is the sum of the rows above/);
});

test.each([
  '"radius","Points:0","Points:1","Points:2"\n0.5,1,2,3\n',
  "pos_x,pos_y,pos_z,diameter\n1,2,3,1\n",
  "Radius;Position.X;Position.Y;Position.Z\n0,5;1;2;3\n",
  "# id x y z diameter\n1 1 2 3 1\n",
  "# id r x y z\n1 0.5 1 2 3\n",
])("the heading of %j says which column is which", (text) => {
  expect(balls(text)).toEqual({ centers: [[1, 2, 3]], radii: [0.5], labels: {} });
});

test.each(["a,b,c,diameter\n1,2,3,1\n", "radius,u,v,w\n0.5,1,2,3\n", "id,u,v,w\n7,1,2,3\n"])(
  "the coordinates %j are not read against their heading",
  (text) => {
    expect(() => balls(text)).toThrow("line 1: no heading names x, y, z");
  },
);

test("one line says what was read from a file of sizes, and what was not", () => {
  expect(noticesOf(() => sizes(",Diameter (mm),count,price\n0,10,2,1.5\n1,20,1,4\n"))).toEqual([
    'f: read 3 balls, with diameters from 10 to 20 mm in the columns "Diameter (mm)" and "count". Ignored: "price".',
  ]);
  expect(noticesOf(() => sizes("radius,passing\n1,0\n2,100\n"))[0]).toMatch(
    /a distribution by mass, with radii from 1 to 2/,
  );
});

test("what is left out of a table of centers is named", () => {
  expect(noticesOf(() => balls("x,y,z,vx\n0,0,0,1\nSum,0,0,1\n"))).toEqual([
    "f, line 3: skipped the row of totals.",
    'f: ignored the column "vx".',
  ]);
});

test("coordinates may have diameters, or the default heading of pandas or R", () => {
  const clean = balls("x,y,z,radius\n0.5,0,0,0.5\n-0.5,0,0,0.5\n");
  expect(balls("x,y,z,diameter\n0.5,0,0,1\n-0.5,0,0,1\n")).toEqual(clean);
  expect(balls(",0,1,2,3\n0,0.5,0,0,0.5\n1,-0.5,0,0,0.5\n")).toEqual(clean);
  expect(balls('"","V1","V2","V3"\n"1",0.5,0,0\n"2",-0.5,0,0\n')).toEqual({ ...clean, radii: undefined });
  expect(() => balls("0,1,2\n0.5,0,0\n-0.5,0,0\n")).toThrow(/numbers in place of a heading/);
});

test("an error below a cell with a line break has the file's own line number", () => {
  expect(() => sizes('"Radius\n(mm)",count\n1,3\n2,x\n')).toThrow(/line 4: the count/);
});

test.each([
  ["only the first", ["north", "", "", ""]],
  ["all but one", ["north", "east", "", "west"]],
])("coordinates in the millions are not taken for their mean where %s has a note", (_, notes) => {
  const rows = notes.map((note, i) => `${501_200.5 + 90 * i * i},${4_200_100.5 + 70 * i},${note}\n`);
  expect(parsePacking(`x,y,note\n${rows.join("")}`, "sites.csv").centers).toHaveLength(4);
});
