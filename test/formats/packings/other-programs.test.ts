// A packing keeps its balls and its verdict, however LAMMPS, OVITO or ASE lay out and round it.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { verifyFile } from "../../../src/claims/verdict.js";
import { PACKING_FORMATS } from "../../../src/formats/packings/exported.js";
import { parsePacking } from "../../../src/formats/packings/read.js";
import { parseXyzPairs } from "../../../src/formats/packings/xyz-pairs.js";
import { fill, verify, writePacking } from "../../../src/index.js";
import { saved } from "../../support/files.js";
import { noticesOf } from "../../support/notices.js";

/** OVITO multiplies the decimals of a single-precision number by 1e10, also in single precision. */
function asOvito(value) {
  const single = Math.fround(value);
  const decimals = Math.round(Math.fround((single % 1) * 1e10));
  return `${Math.floor(single)}.${String(decimals).padStart(10, "0")}`.replace(/(?<=\.\d+)0+$/, "");
}

const digits = (count) => (value) => String(Number(value.toPrecision(count)));
const single = (value) => String(Math.fround(value));

/** How a program prints a coordinate and a size. */
const PRINTERS = {
  "all digits": [String, String],
  "%g": [digits(6), digits(6)],
  OVITO: [(value) => value.toFixed(10), asOvito],
  "single precision": [single, single],
};

const dump = (box, sides, names, rows) =>
  `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n${rows.length}\nITEM: BOX BOUNDS ${box}\n${sides.join("\n")}\n` +
  `ITEM: ATOMS ${names}\n${rows.join("\n")}\n`;

/** Each writes balls of one radius in a periodic cube from `low` to `low + edge`. */
const LAYOUTS = {
  "a dump": ({ low, edge, centers, radius }, x, size) =>
    dump(
      "pp pp pp",
      Array(3).fill(`${x(low)} ${x(low + edge)}`),
      "id type x y z radius",
      centers.map((center, ball) => `${ball + 1} 1 ${center.map(x).join(" ")} ${size(radius)}`),
    ),
  "a dump of fractions and diameters": ({ low, edge, centers, radius }, x, size) =>
    dump(
      "pp pp pp",
      Array(3).fill(`${x(low)} ${x(low + edge)}`),
      "diameter xs ys zs",
      centers.map((center) => `${size(2 * radius)} ${center.map((value) => x((value - low) / edge)).join(" ")}`),
    ),
  "a dump of unwrapped centers, with edges and an origin": ({ low, edge, centers, radius }, x, size) =>
    dump(
      "abc origin pp pp pp",
      [0, 1, 2].map((axis) => `${[0, 0, 0].with(axis, x(edge)).join(" ")} ${x(low)}`),
      "xu yu zu radius",
      centers.map((center, ball) => `${center.map((value) => x(value + (ball % 2) * edge)).join(" ")} ${size(radius)}`),
    ),
  "a data file with edges and an origin": ({ low, edge, centers, radius }, x, size) =>
    `# title\n# boundary p p p\n${centers.length} atoms\n${edge} 0 0 avec\n0 ${edge} 0 bvec\n0 0 ${edge} cvec\n` +
    `${low} ${low} ${low} abc origin\n\nAtoms  # sphere\n\n` +
    centers.map((center, ball) => `${ball + 1} 1 ${size(2 * radius)} 0.0 ${center.map(x).join(" ")}\n`).join(""),
  "extended XYZ": ({ low, edge, centers, radius }, x, size) =>
    `${centers.length}\nLattice="${edge} 0 0 0 ${edge} 0 0 0 ${edge}" Origin="${low} ${low} ${low}" Properties=pos:R:3:radius:R:1\n` +
    centers.map((center) => `${center.map(x).join(" ")} ${size(radius)}\n`).join(""),
};

/** The four balls of a face-centered cubic cell touch at the radius edge / √8. */
const lattices = fc.tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: -9, max: 9 })).map(([size, shift]) => {
  const edge = (size * Math.PI) / 20;
  const low = (shift * edge) / 10;
  const sites = ["000", "011", "101", "110"].map((site) => [...site].map((step) => 0.1 * Math.E + step / 2));
  return { edge, low, radius: edge / Math.sqrt(8), centers: sites.map((site) => site.map((at) => low + at * edge)) };
});

describe.each(Object.entries(LAYOUTS))("%s", (_, write) => {
  test.each(Object.entries(PRINTERS))("in %s holds a true claim and no false one", async (_, [x, size]) => {
    const property = fc.asyncProperty(lattices, async (lattice) => {
      const verdictOf = (radius) => verify(saved("balls", write({ ...lattice, radius }, x, size)));
      const verdict = await verdictOf(lattice.radius);
      expect(verdict).toMatchObject({ n: 4, valid: true, problem: expect.stringMatching(/periodic=xyz$/) });
      expect(verdict.radius / lattice.radius).toBeCloseTo(1, 3);
      expect((await verdictOf(lattice.radius * 1.001)).valid).toBe(false);
    });
    await fc.assert(property, { seed: 3, numRuns: 8 });
  });
});

const pair = (x, radius) => `2\nProperties=pos:R:3:radius:R:1\n${x} 0 0 ${radius}\n-${x} 0 0 ${radius}\n`;

test("single precision changes the verdict, and never the true radius", async () => {
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 9999 }), async (seed) => {
    const radius = (seed * Math.E) / 100;
    const check = (claimed) =>
      verifyFile(saved("a.xyz", pair(radius, claimed)), { container: `sphere:r=${2 * radius}` });
    const [rounded, exact] = [await check(asOvito(radius)), await check(radius)];
    expect(rounded.verification).toMatchObject({ valid: true, radius: exact.verification.radius });
    expect(rounded.verification.radius).toBeLessThanOrEqual(radius);
    expect(rounded.needsSingle).toBe(Number(asOvito(radius)) > radius + 1e-10);
    expect((await check(asOvito(radius * (1 + 1e-6)))).verification.valid).toBe(false);
    expect((await check(radius * (1 + 1e-8))).verification.valid).toBe(false);
  });
  await fc.assert(property, { seed: 4, numRuns: 25 });
});

test("a round radius with many zeros is not taken for single precision", async () => {
  const file = saved("a.xyz", pair("0.4999999900001", "0.5000000000000"));
  expect(await verify(file, { container: "sphere" })).toMatchObject({ valid: false });
});

test.each([
  ["a dump", (x) => dump("ff ff ff", Array(3).fill("-1 1"), "x y z", [`${x} 0 0`]), 21],
  ["XYZ whose comment is a number", (x) => `1\n7\nX ${x} 0 0\n`, 7],
  ["XYZ from LAMMPS", (x) => `1\nAtoms. Timestep: 0\n1 ${x} 0 0\n`, 7],
])("%s with several frames gives the last, and says so", (_, frame, line) => {
  const text = [0.1, 0.2, 0.3].map(frame).join("");
  expect(parsePacking(text, "f").centers).toEqual([[0.3, 0, 0]]);
  expect(noticesOf(() => parsePacking(text, "f"))).toEqual([`f has 3 frames. Read only the last, from line ${line}.`]);
});

test("pairs read the same under any quoting and spacing that ASE allows", () => {
  const quotings = [
    (text) => `"${text.replace(/["\\]/g, "\\$&")}"`,
    (text) => `'${text.replace(/['\\]/g, "\\$&")}'`,
    (text) => `{${text.replace(/[}\\]/g, "\\$&")}}`,
    (text) => `[${text.replace(/[[\]\\]/g, "\\$&")}]`,
    (text) => text.replace(/[^\w]/g, "\\$&"),
  ];
  const piece = fc.tuple(
    fc.string({ unit: fc.constantFrom(..."ab1 =:,'\"{}[]\\"), minLength: 1 }),
    fc.constantFrom(...quotings),
  );
  const entry = fc.tuple(fc.array(piece, { minLength: 1, maxLength: 3 }), fc.constantFrom("=", " = ", "=\t", " ="));
  const property = fc.property(fc.array(entry), (entries) => {
    const line = entries.map(
      ([pieces, equals], i) => `flag K${i}${equals}${pieces.map(([text, quoted]) => quoted(text)).join("")}`,
    );
    const pairs = entries.map(([pieces], i) => [`k${i}`, pieces.map(([text]) => text).join("")]);
    expect([...parseXyzPairs(line.join("  "))]).toEqual(pairs);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test("an apostrophe in a title hides no pair", () => {
  expect([...parseXyzPairs("Bob's run container=box:1,2,3,periodic=x")]).toEqual([
    ["container", "box:1,2,3,periodic=x"],
  ]);
});

test("the cell may follow the atoms, as vectors", () => {
  const { cell } = parsePacking("1\n\nX 0 0 0\nVEC1 2 0 0\nVEC2 0 3 0\nVEC3 0 0 4\n", "f");
  expect(cell).toEqual({ min: [0, 0, 0], max: [2, 3, 4], periodic: "xyz" });
});

test.each([
  ["1\nProperties=pos:R:2:radius:R:1\n0 0 1\n", /pos has 2 columns. It should have 3/],
  ["1\nProperties=pos:R:3:radius:R:1:Radius:R:1\n0 0 0 1 2\n", /two properties are named "radius"/],
  ["1\n\nX 0 0 0\n1", /line 4: this announces 1 balls, but the file has 0/],
  [dump("abc origin pp pp pp", ["2 0 0 0", "1 2 0 0", "0 0 2 0"], "x y z", ["1 1 1"]), /tilted/],
])("%j is refused", (text, message) => {
  expect(() => parsePacking(text, "f")).toThrow(message);
});

test.each([
  { container: "cube", radius: 0.1, n: 3 },
  { container: "sphere", radius: 0.2, n: 5 },
  { container: "box:4,5,6,periodic=xz", sizes: "lognormal:median=0.7,sigma=0.2", n: 12 },
  { container: "cylinder:d=6,h=5", sizes: "mass:0.7=30%,1.3=70%", gap: 0.01, n: 12 },
])("a bed in $container reads back from every format", async (options) => {
  const bed = await fill(options);
  for (const format of PACKING_FORMATS.filter((each) => each !== "pac" || !options.sizes)) {
    const { problem, ...verdict } = await verify(saved("bed", writePacking(bed, format, "A. Name")));
    expect(verdict, format).toMatchObject({ n: options.n, valid: true, claimed: bed.radius });
    expect(problem.split(";")[0], format).toBe(bed.container);
  }
});
