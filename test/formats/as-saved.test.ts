import { describe, expect, test } from "vitest";
import { readCampaignFile } from "../../src/formats/campaign-file.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import { readPacking } from "../../src/formats/packings/read.js";
import { readRadiusTable } from "../../src/formats/tables/radius-table.js";
import { loadSizes } from "../../src/formats/tables/sizes.js";
import { parseField } from "../../src/formats/tables/speed-field.js";
import { readText } from "../../src/formats/text/decode.js";
import { saved } from "../support/files.js";
import { SAMPLES } from "../support/samples.js";

type Change = (text: string) => string | Uint8Array;

const lines = (change: (line: string, i: number) => string) => (text: string) =>
  `${text.trimEnd().split("\n").map(change).join("\n")}\n`;
const semicolons = (text: string) => text.replace(/[, ]/g, ";");
const decimalCommas = (text: string) => text.replace(/(\d)\.(\d)/g, "$1,$2");

const ANY_FILE: Record<string, Change> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "CR alone": (text) => text.replaceAll("\n", "\r"),
  "blank lines at both ends": (text) => `\n\n${text}\n \n`,
  "trailing spaces": lines((line) => `${line}  `),
  "no last line break": (text) => text.trimEnd(),
  "a Markdown fence": (text) => `\`\`\`text\n${text}\`\`\`\n`,
};

const TITLED: Record<string, Change> = {
  "a title": (text) => `2024 survey of the radius, by n and z\n\n${text}`,
  capitals: (text) => text.toUpperCase(),
  "blank rows": lines((line) => `${line}\n`),
  "semicolons and decimal commas": (text) => decimalCommas(semicolons(text)),
};

const MESH: Record<string, Change> = { ...TITLED, "decimal commas": decimalCommas };

const TABLE: Record<string, Change> = {
  ...TITLED,
  semicolons,
  "Excel's sep line": (text) => `sep=;\n${semicolons(text)}`,
  "tabs and decimal commas": (text) => decimalCommas(text.replaceAll(",", "\t")),
  "aligned columns": (text) => text.replaceAll(",", "   "),
  "quotes and decimal commas": (text) => decimalCommas(text.replace(/[^,\n]+/g, '"$&"')),
  "rows of empty cells": lines((line) => `${line}\n,,,`),
  "an empty first column": lines((line) => `,${line}`),
  "a column of notes": lines((line, i) => `${line},${i === 0 ? "note" : '"new, unchecked"'}`),
  "columns in another order": lines((line) => line.split(",").reverse().join(",")),
  "units in the heading": lines((line, i) => (i === 0 ? line.replace(/\w+/g, "$& (mm)") : line)),
  "a row of units": lines((line, i) => (i === 0 ? `${line}\n${line.replace(/\w+/g, "mm")}` : line)),
  "full-width digits": (text) => text.replace(/[-.\d]/g, (one) => String.fromCharCode(one.charCodeAt(0) + 0xfee0)),
};

const NUMPY: Record<string, Change> = { "NumPy's heading": (text) => `# ${text.replaceAll(",", " ")}` };

const YAML: Record<string, Change> = {
  "keys in capitals": (text) => text.replace(/^[ -]*[a-z-]+:/gm, (key) => key.toUpperCase()),
  "tabs for indentation": (text) => text.replace(/^ +/gm, (spaces) => "\t".repeat(spaces.length / 2)),
  "curled quotes": (text) => text.replace(/"(.*)"/g, "“$1”"),
};

const JSON_FILE: Record<string, Change> = {
  comments: (text) => `// mine\n${text.replace(/\}\s*$/, " /* the end */ }")}`,
  "a trailing comma": (text) => text.replace(/\}\s*$/, ", // more to come\n}"),
  "keys in capitals": (text) => text.replace(/"[a-z-]+":/g, (key) => key.toUpperCase()),
};

const campaign = (path: string) => readCampaignFile(path).fields;
const volume = (path: string) => loadContainers(path)[0].volume;
const speeds = (path: string) => parseField(readText(path), path).values;
const radii = (path: string) => Object.fromEntries(readRadiusTable(path));
const sizes = (path: string) => loadSizes(path).sizes?.key;
const balls = (path: string) => (({ centers, radius }) => ({ centers, radius }))(readPacking(path));

const CAMPAIGN = { container: ["sphere", "cube"], n: "12", untilHits: "3", seed: "007" };
const HOLLOW_CUBE = expect.closeTo(8 - (4 / 3) * Math.PI * 0.25 ** 3, 12);
const TETRAHEDRON = expect.closeTo((1.5 * 1.25 * 2.5) / 6, 12);
const CENTERS = [
  [0.5, 0, 0.125],
  [-0.5, 0.25, 0],
];
const BALLS = { centers: CENTERS, radius: 0.25 };

describe.each([
  ["campaign.yaml", campaign, CAMPAIGN, { ...YAML, underscores: (text: string) => text.replace("l-h", "l_h") }],
  ["campaign.json", campaign, CAMPAIGN, JSON_FILE],
  ["container.yaml", volume, HOLLOW_CUBE, { ...YAML, "a decimal comma": decimalCommas }],
  [
    "outline.wkt",
    volume,
    expect.closeTo(9.5 + 2 * Math.PI, 12),
    { "a title": TITLED["a title"], "small letters": (text: string) => text.toLowerCase() },
  ],
  ["outline.dxf", volume, expect.closeTo(10 + 1.75 * Math.PI, 12), { "decimal commas": decimalCommas }],
  ["outline.svg", volume, expect.closeTo(10 + 1.75 * Math.PI, 12), {}],
  ["container.json", volume, HOLLOW_CUBE, JSON_FILE],
  ["mesh.off", volume, TETRAHEDRON, MESH],
  ["mesh.obj", volume, TETRAHEDRON, MESH],
  ["mesh.stl", volume, TETRAHEDRON, MESH],
  ["field.csv", speeds, [1.5, 2, 3, 4, 5, 6, 7, 8], { ...TABLE, ...NUMPY }],
  ["sizes.csv", sizes, "2:1200,5:3", TABLE],
  ["radii.csv", radii, { 2: 0.5, 3: 0.4641 }, { ...TABLE, ...NUMPY }],
  ["radii.txt", radii, { 2: 0.5, 3: 0.4641 }, TITLED],
  ["balls.csv", balls, BALLS, { ...TABLE, ...NUMPY }],
  ["balls.json", balls, BALLS, JSON_FILE],
  ["balls.pck", balls, BALLS, TITLED],
  ["balls.pac", balls, BALLS, MESH],
  ["balls.xyz", balls, BALLS, { capitals: TITLED.capitals, "decimal commas": decimalCommas }],
] as const)("%s", (name, read, expected, changes) => {
  test.each(Object.entries<Change>({ ...ANY_FILE, ...changes }))("reads the same with %s", (_, change) => {
    expect(read(saved(name, change(SAMPLES[name])))).toEqual(expected);
  });
});

const FIELD_OF_THOUSANDS = SAMPLES["field.csv"].replace("1.5", '"1,500"');

test.each([
  [speeds, "a.csv", FIELD_OF_THOUSANDS, /line 2: "1,500" may be 1.5 or 1500/],
  [speeds, "a.csv", SAMPLES["field.csv"].replace(",2\n", ',"1,500"\n'), /point on line 2 and a comma on line 3/],
  [speeds, "a.csv", SAMPLES["field.csv"].replace("1.5", '"1,480.5"'), /"1,480.5". Save numbers with no separator/],
  [speeds, "a.csv", SAMPLES["field.csv"].replace("speed", "sped"), /"sped".*Did you mean "speed"/],
  [sizes, "a.csv", 'radius,count\n1,"1,000"\n2,1\n', /line 2: the count is "1,000". Save numbers with no separator/],
  [sizes, "a.csv", "radius;count\n1.500;1\n900;1\n", /line 2: "1.500" may be 1.5 or 1500/],
  [sizes, "a.csv", "radius,cuont\n1,5\n2,1\n", /line 1: the column "cuont".*Did you mean "count"/],
  [sizes, "a.csv", "raduis,count\n1,5\n2,1\n", /line 1: .*"raduis".*Did you mean "radius"/],
  [sizes, "a.csv", "radius,number\n1,5\n2,1\n", /line 1: the column "number" is not understood/],
  [radii, "a.txt", "N\tdensity\n2\t0.25\n", /line 1: no heading names radius/],
  [radii, "a.txt", "2 0.5x\n3 0.46\n", /line 1: the radius is "0.5x"/],
  [balls, "a.csv", "x,y,z,raduis\n0,0,0,1\n", /line 1: the column "raduis".*Did you mean "radius"/],
  [balls, "a.csv", ",1,0.5\n0.5,0,0\n0,0,0\n0,0.5,0\n", /line 1: a coordinate is missing/],
  [balls, "a.json", '{"raduis": 2, "centers": [[0, 0, 0]]}', /the key "raduis".*Did you mean "radius"/],
  [balls, "a.json", '{"radius": 2, "Radius": 1, "centers": [[0, 0, 0]]}', /two keys/],
  [balls, "a.xyz", '1\ncontianer="cube"\nX 0 0 0\n', /line 2: "contianer".*Did you mean "container"/],
  [balls, "a.xlsx", "PK\x03\x04\x14\0", /it is a workbook or a zip archive. Save the sheet as CSV/],
  [campaign, "a.yaml", "My cans\nn: 2\n", /line 1: "My cans" is not like "key: value"/],
  [campaign, "a.yaml", "n: 2\n---\nn: 3\n", /line 2: a second document/],
  [volume, "a.yaml", "walls:\n- sphere:\n    radius: 1,500\n", /line 3: .*separator of thousands/],
  [volume, "a.yaml", "walls:\n- sphere: {raduis: 1}\n", /unknown key "raduis" in "sphere". Did you mean "radius"/],
] as const)("a file that could be misread is refused with the cause (%#)", (read, name, text, message) => {
  expect(() => read(saved(name, text))).toThrow(message);
});

test("three decimals are decimals where the separator of columns or another number says so", () => {
  for (const text of ["radius;count\n1,500;1\n3;1\n", "1.500\n3\n", "radius\tcount\n1,500\t1\n3,0\t1\n"]) {
    expect(sizes(saved("sizes.csv", text))).toBe("1..n");
  }
});
