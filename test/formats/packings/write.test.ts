import { expect, test } from "vitest";
import type { ExportedPacking } from "../../../src/formats/packings/exported.js";
import { parsePacking } from "../../../src/formats/packings/read.js";
import { exported, fileNameOf } from "../../../src/formats/packings/stored.js";
import { writePacking } from "../../../src/formats/packings/write.js";
import { loadProblems } from "../../../src/formats/problem-spec.js";
import { verify, writePacking as writeForUser } from "../../../src/index.js";
import { saved } from "../../support/files.js";

const PAIR: ExportedPacking = {
  ...{ container: "sphere", speed: null, n: 2, radius: 0.5, exact: true, density: 0.25 },
  ...{ contacts: 3, wallContacts: 2, loose: 0 },
  centers: [
    [0.5, 0, 0],
    [-0.5, 0, 0],
  ],
};

test.each([
  ["csv", "x,y,z,radius\n0.5,0,0,0.5\n-0.5,0,0,0.5\n"],
  ["pck", "0.5\nA. Name\n0.5 0 0\n-0.5 0 0\n"],
  ["pac", "#PACKING\n#CONTAINER\nSphere\n1\n1 0 0 0\n#CONTENT\nSphere\n2\n0.5 0.5 0 0\n0.5 -0.5 0 0\n"],
] as const)("%s has the layout that other programs expect", (format, text) => {
  expect(writePacking(PAIR, format, "A.\nName")).toBe(text);
});

test("xyz names its columns for ASE and OVITO", () => {
  expect(writePacking(PAIR, "xyz")).toMatch(
    /^2\nProperties=species:S:1:pos:R:3:radius:R:1 .*\nX 0.5 0 0 0.5\nX -0.5 0 0 0.5\n$/,
  );
});

test.each(["json", "csv", "xyz", "pck"] as const)(
  "labels with awkward characters come back from %s as text",
  (format) => {
    const labels = { container: "custom:0123", containerFile: '=part #2, "a";b\\.stl', speed: "-x + 2" };
    expect(parsePacking(writePacking({ ...PAIR, ...labels }, format), "f")).toMatchObject({
      labels,
      centers: PAIR.centers,
    });
  },
);

test("pac refuses a container that it has no word for", () => {
  expect(() => writePacking({ ...PAIR, container: "cone:d=1,h=1" }, "pac")).toThrow(/only spheres, cubes, boxes/);
  expect(() => writePacking({ ...PAIR, container: "cube:periodic=x" }, "pac")).toThrow(/periodic axes/);
});

test("a pck file needs its author, and has Packomania's name where that has a table", () => {
  expect(() => writeForUser(PAIR, "pck", " ")).toThrow(/credits its author/);
  const nameOf = (spec) => fileNameOf(loadProblems(spec)[0], 12, "pck");
  const specs = [{ container: "cube" }, { container: "sphere" }, { container: "sphere", sizes: "1..n" }];
  expect(specs.map(nameOf)).toEqual(["scu12.pck", "ssp12.pck", "sphere-sizes-1..n-12.pck"]);
});

/** One ball at the origin of the unit cube, where the speed is 10. */
const timed = (speed, radius) =>
  exported(loadProblems({ container: "cube", speed })[0], {
    ...PAIR,
    centers: new Float64Array(3),
    radius,
    error: null,
  });

test.each([
  ["10", 0.3],
  // Toward lower speed, z' = −(10 + 4z).
  ["10 + 4*z", 2.5 * (1 - Math.exp(-0.12))],
  ["10 * exp(0.6*x + 0.8*y)", Math.log(1.3)],
])("at the speed %s, a ball of the time 0.03 is drawn with the radius %d", (speed, length) => {
  expect(timed(speed, 0.03).drawnRadii).toEqual([expect.closeTo(length, 9)]);
});

test.each(["csv", "xyz", "vtp", "pck", "json"] as const)("under a speed, %s claims the travel time", async (format) => {
  const text = writePacking(timed("10", 0.05), format);
  expect(text).toContain("travelTime");
  expect(await verify(saved("a", text))).toMatchObject({ claimed: 0.05, valid: true });
});

test("under a speed, the radius in xyz is a length, and in a file without travelTime it is the time", async () => {
  expect(writePacking(timed("8", 0.0625), "xyz")).toMatch(/:radius:R:1:travelTime:R:1 .*\nX 0 0 0 0.5 0.0625\n/);
  const file = saved("a.xyz", '1\nProperties=pos:R:3:radius:R:1 container="cube" speed="10"\n0 0 0 0.05\n');
  expect(await verify(file)).toMatchObject({ claimed: 0.05, valid: true });
});
