import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../../src/commands/verify.js";
import { PACKING_FORMATS } from "../../../src/formats/packings/exported.js";
import { parsePacking } from "../../../src/formats/packings/read.js";
import { writePacking } from "../../../src/formats/packings/write.js";
import { damaged, saved, unlessRefused } from "../../support/files.js";

const PAIR = {
  ...{ container: "box:2,2,4,periodic=xz", speed: null, n: 2, radius: 1, exact: true },
  ...{ density: Math.PI / 6, contacts: 0, wallContacts: 0, loose: 0 },
  centers: [
    [0, 0, -1],
    [0, 0, 1],
  ],
};

const dump = (box, columns, rows) =>
  `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n${rows.length}\nITEM: BOX BOUNDS ${box}\nITEM: ATOMS ${columns}\n${rows.join("\n")}\n`;
const CORNER_BOX = "pp ff pp\n0 2\n0 2\n0 4";
const DUMP = dump(CORNER_BOX, "id type x y z radius", ["2 1 1 1 1 1", "1 1 1 1 3 1"]);

test("a data file has the box, the boundary and the diameters", () => {
  expect(writePacking(PAIR, "data").split("\n").slice(1)).toEqual([
    ...["# boundary p f p", '# container="box:2,2,4,periodic=xz"', "", "2 atoms", "1 atom types", ""],
    ...["-1 1 xlo xhi", "-1 1 ylo yhi", "-2 2 zlo zhi", "", "Atoms", "", "1 1 2 1 0 0 -1", "2 1 2 1 0 0 1", ""],
  ]);
  expect(() => writePacking({ ...PAIR, speed: "2" }, "data")).toThrow(/a radius is a time/);
});

test("xyz has the lattice, its origin and its periodic axes", () => {
  expect(writePacking(PAIR, "xyz")).toContain('Lattice="2 0 0 0 2 0 0 0 4" Origin="-1 -1 -2" pbc="T F T"');
});

test.each(["vtp", "data", "xyz"])("long labels with any characters come back from %s", (format) => {
  const labels = { container: "custom:0123", containerFile: `<a> & "b" #+ 'c' = \\${"é瓶 x".repeat(90)}.stl` };
  const text = writePacking({ ...PAIR, ...labels }, format);
  expect(parsePacking(text, "f")).toMatchObject({ labels, centers: PAIR.centers, radii: [1, 1] });
  if (format === "data") expect(Math.max(...text.split("\n").map((line) => Buffer.byteLength(line)))).toBeLessThan(255);
});

test.each(PACKING_FORMATS.filter((format) => format !== "pac"))(
  "a periodic packing reads back from %s",
  async (format) => {
    const file = saved("pair", writePacking(PAIR, format));
    expect(await verify(file)).toMatchObject({ problem: PAIR.container, valid: true, claimed: 1, inferred: false });
  },
);

test("a file may list the sizes of more balls than a campaign has", async () => {
  const centers = Array.from({ length: 20_001 }, (_, i) => [(i % 150) * 4 - 298, Math.floor(i / 150) * 4 - 298, 0]);
  const radii = centers.map((_, ball) => (ball < 20_000 ? 1 : 2));
  const packing = { ...PAIR, container: "box:600,600,4", sizes: "1:20000,2", n: 20_001, radius: 2, centers, radii };
  expect(await verify(saved("bed.vtp", writePacking(packing, "vtp")))).toMatchObject({ n: 20_001, valid: true });
});

test.each([
  ["a dump", DUMP],
  [
    "a dump of diameters and fractions of the box",
    dump(CORNER_BOX, "diameter zs ys xs", ["2 0.25 0.5 0.5", "2 0.75 0.5 0.5"]),
  ],
  ["a dump of unwrapped centers", dump(CORNER_BOX, "xu yu zu radius", ["5 1 1 1", "1 1 -5 1"])],
  [
    "a data file with image flags and velocities",
    "by hand\n# boundary p f p\n2 atoms\n0 2 xlo xhi\n0 2 ylo yhi\n0 4 zlo zhi\n\nAtoms # sphere\n\n" +
      "1 1 2 9 1 1 1 0 0 0\n2 1 2 9 1 1 3 0 0 1\n\nVelocities\n\n1 0 0 0 0 0 0\n2 0 0 0 0 0 0\n",
  ],
  [
    "xyz with a lattice",
    '2\nLattice="2 0 0 0 2 0 0 0 4" pbc="T F T" Properties=species:S:1:pos:R:3:Radius:R:1\nX 1 1 1 1\nX 1 1 3 1\n',
  ],
  [
    "xyz with brackets",
    "2\nflag Lattice = [[2,0,0], [0,2,0], [0,0,4]] 'pbc'={True False True} Properties= \"diameter:R:1:pos:R:3\"\n2 1 1 1\n2 1 1 3\n",
  ],
])("%s, in a box with a corner at the origin, is a packing in that box", async (_, text) => {
  const expected = { problem: PAIR.container, valid: true, claimed: 1, radius: expect.closeTo(1, 12) };
  expect(await verify(saved("balls", text))).toMatchObject({ ...expected, inferred: true });
  expect(await verify(saved("balls", text), { container: PAIR.container })).toMatchObject(expected);
});

test("xyz may have spaces around = and single quotes, and a quoted phrase holds no pairs", () => {
  const text = "1\nProperties = species:S:1:pos:R:3:radius:R:1 container = 'sphere:r=2' note=\"speed=3\"\nX 0 0 0 2\n";
  const { labels, radii } = parsePacking(text, "f");
  expect({ labels, radii }).toEqual({ labels: { container: "sphere:r=2" }, radii: [2] });
});

test.each([
  [DUMP + DUMP.slice(0, -12), /line 15: this announces 2 balls, but the file has 1/],
  [`${DUMP}ITEM: TIME\n`, /line 12: another time step begins here, but is not complete/],
  [DUMP.replace(/1 1 1 1 3 1\n/, ""), /announces 2 balls, but the file has 1/],
  [DUMP.replace(" x y z", " vx vy vz"), /no columns x, y and z/],
  [DUMP.replace(CORNER_BOX, "xy xz yz pp pp pp\n0 2 1\n0 2 0\n0 4 0"), /tilted/],
  [writePacking(PAIR, "data").replace("Atoms", "Atoms # full"), /style full/],
  [writePacking(PAIR, "vtp").replace("<VTKFile", '<VTKFile compressor="vtkLZ4DataCompressor"'), /data mode Ascii/],
  [writePacking(PAIR, "vtp").slice(0, -200), /cut short/],
])("the file %# is refused with its cause", (text, message) => {
  expect(() => parsePacking(text, "f")).toThrow(message);
});

test.each([DUMP, ...["data", "vtp", "xyz"].map((format) => writePacking(PAIR, format))])(
  "damage to the file %# gives finite centers or a clear error",
  (clean) => {
    const property = fc.property(damaged(clean), (text) =>
      (unlessRefused(() => parsePacking(text, "f"))?.centers ?? []).flat().every(Number.isFinite),
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);

test("a packing that was rounded to single precision is valid, and a radius that is 1e-5 larger is not", async () => {
  const property = fc.asyncProperty(fc.double({ min: 0.1, max: 90, noNaN: true }), fc.boolean(), async (seed, all) => {
    // Two balls on a diagonal of a sphere.
    const radius = seed * Math.E;
    const single = (value) => Math.fround(value).toPrecision(10);
    const x = all ? single(radius / Math.sqrt(3)) : (radius / Math.sqrt(3)).toPrecision(10);
    const isValid = async (claimed) => {
      const rows = [x, -x].map((each) => `X ${each} ${each} ${each} ${single(claimed)}\n`).join("");
      const file = saved("a.xyz", `2\nProperties=species:S:1:pos:R:3:radius:R:1\n${rows}`);
      return (await verify(file, { container: `sphere:r=${2 * radius}` })).valid;
    };
    return (await isValid(radius)) && !(await isValid(radius * (1 + 1e-5)));
  });
  await fc.assert(property, { seed: 2, numRuns: 30 });
});

test("a radius may be the single-precision number after the nearest one", async () => {
  // Four balls in the unit sphere have the radius √6 − 2.
  const radius = Math.sqrt(6) - 2;
  const saved32 = (Math.fround(radius) + 2 ** -25).toPrecision(10);
  const x = ((1 - radius) / Math.sqrt(3)).toPrecision(10);
  const rows = ["+++", "+--", "-+-", "--+"].map(
    (signs) => `X ${[...signs].map((sign) => sign + x).join(" ")} ${saved32}`,
  );
  const file = saved("a.xyz", `4\nProperties=species:S:1:pos:R:3:radius:R:1\n${rows.join("\n")}\n`);
  expect(await verify(file)).toMatchObject({ problem: "sphere", valid: true });
});
