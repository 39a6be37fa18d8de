import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { archive } from "../../src/commands/archive.js";
import { exportPacking } from "../../src/commands/export.js";
import { importPackings } from "../../src/commands/import.js";
import { importReference } from "../../src/commands/references.js";
import { sweep } from "../../src/commands/sweep.js";
import { verify } from "../../src/commands/verify.js";
import { canDescribe, PACKING_FORMATS } from "../../src/formats/packings/exported.js";
import { fileNameOf } from "../../src/formats/packings/stored.js";
import { writePacking } from "../../src/formats/packings/write.js";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { saved } from "../support/files.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const PLATE = "container: rectangle:4,2\nobstacles:\n  - rectangle: {center: [1, 0], size: [0.5, 1]}\n";

test.each([
  { container: "circle" },
  { container: "square" },
  { container: "circle", sizes: "1..5" },
  { container: "quadrant:r=9" },
  { container: "rectangle:8,3", sizes: "3:4,7" },
  { container: "ellipse:2,1", sizes: "mass:1=50%,2=50%" },
  { container: "rectangle:2,3,periodic=xy" },
  { container: "triangle", speed: "1 - y/2" },
  { container: "plate.yaml" },
])("discs in %j come back from every format with the same bits, and never as balls", async (spec) => {
  const folder = scratchFolder();
  const container = spec.container.endsWith(".yaml") ? saved(spec.container, PLATE, folder) : spec.container;
  const options = { ...spec, container, n: 5, db: scratchFile() };
  await sweep({ ...options, restarts: 1, threads: 1 });
  const packing = await exportPacking(options);
  expect(packing.dimension).toBe(2);
  const db = scratchFile();
  for (const format of PACKING_FORMATS.filter((each) => canDescribe(each, packing.container, packing.speed))) {
    const file = saved("packing.dat", writePacking(packing, format, "X. Y. Name"), folder);
    const { radius, density, contacts } = packing;
    expect(await verify(file, { db }), format).toMatchObject({ valid: true, radius, density, contacts });
    await expect(verify(file, { container: "cube:edge=20" }), format).rejects.toThrow(/of discs|discs in the plane/);
    if (format === "csv") await importPackings([file], { db });
  }
  expect(await exportPacking({ ...options, db })).toEqual(packing);
  if (spec.speed) return;
  const out = join(folder, "archive");
  await archive({ ...options, out });
  expect(readFileSync(join(out, fileNameOf(loadProblems(options)[0], 5, "csv")), "utf8")).toMatch(/^x,y,radius/);
  expect(spawnSync("python3", [join(out, "check.py")], { encoding: "utf8" }).stdout).toMatch(/^OK/);
});

const CORNERS = ["-0.25 -0.25", "0.25 -0.25", "-0.25 0.25", "0.25 0.25"];
const indexed = (rows: string[]) => rows.map((row, i) => `${i + 1} ${row}`).join("\n");
const pac = (type: string, sizes: string) =>
  `#PACKING\n#CONTAINER\n${type}\n1\n${sizes} 0 0\n#CONTENT\nCircle\n2\n1 -1 0\n1 1 0\n`;

test.each([
  ["a.txt", indexed(CORNERS), undefined, "square", 0.25],
  ["a.txt", `# index x y\n${indexed(CORNERS)}`, undefined, "square", 0.25],
  ["cci1.txt", "1 0.0 0.0", undefined, "circle", 1],
  ["csq1.txt", "1 0.0 0.0", undefined, "square", 0.5],
  ["a.txt", indexed(["-0.5 0", "0.5 0"]), "circle", "circle", 0.5],
  ["a.txt", CORNERS.join("\n"), undefined, "square", 0.25],
  ["a.txt", CORNERS.map((row) => `${row} 0`).join("\n"), "square", "square", 0.25],
  ["a.txt", CORNERS.map((row) => `${row} 0.25`).join("\n"), "square", "square", 0.25],
  ["a.txt", `0.25\n${indexed(CORNERS.map((row) => `${row} 0.25`))}`, undefined, "square", 0.25],
  ["a.txt", "4 4.0\n-1 -1\n1 -1\n-1 1\n1 1", undefined, "square", 0.25],
  ["a.txt", "2 1\n6 1\n4 1", "semicircle:r=10", "semicircle:r=10", 1],
  ["a.pck", "0.5\nA. Name\n0 0.5\n0 -0.5", undefined, "circle", 0.5],
  ["a.pck", "0.75\nA. Name\n0.75 0 0.25\n-0.25 0 0.75", "circle", "circle; sizes 1,3", 0.75],
  ["a.csv", "X;Y;Diameter\n-0,5;0;1\n0,5;0;1", undefined, "circle", 0.5],
  ["a.json", "[[-0.5, 0], [0.5, 0]]", undefined, "circle", 0.5],
  ["a.pac", pac("Circle", "2"), undefined, "circle", 0.5],
  ["a.pac", pac("SquareAA", "2"), undefined, "square", 0.25],
  ["a.pac", pac("RectangleAA", "2 1"), undefined, "rectangle:4,2", 1],
])("%s with %j is read as discs", async (name, text, container, problem, radius) => {
  const found = await verify(saved(name, `${text}\n`), { container, db: scratchFile() });
  expect(found).toMatchObject({ problem, radius: expect.closeTo(radius, 12), valid: true });
});

const DUMP = `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n0 2\n0 1\n-0.5 0.5
ITEM: ATOMS id x y z radius\n1 0.5 0.5 0 0.5\n2 1.5 0.5 0 0.5\n`;

test.each([
  ["0.1 0.2 -0.3\n0.3 0.1 0.2", "circle", "has balls in 3D: ball 1 is at z = -0.3"],
  ["x,y,z\n0.1,0.2,0\n0.3,0.1,0.2", "circle", "has balls in 3D: ball 2"],
  ["0.1 0.2 0.3\n0.3 0.1 0.2", "circle", "may be x, y and a size, or x, y and z"],
  ["1 5 0.5\n2 5 0.5", "square:20", "may be an index, x and y"],
  [indexed(CORNERS), "cube:20", "an index and the x and y of discs"],
  [CORNERS.join("\n"), "cube", "has discs in the plane"],
  ["x,y,height\n0.1,0.2,0.3", undefined, "no heading names z"],
  ["1 1.0\n2 0.5\n3 0.464", "circle", "is a table of radii"],
  [DUMP, undefined, "may hold discs or one layer of balls"],
])("%j is refused in the container %s", async (text, container, error) => {
  await expect(verify(saved("a.txt", text), { container })).rejects.toThrow(error);
});

test.each(["x,y,radius,\n0.5,0,0.5,\n-0.5,0,0.5,\n", "name,x,y,radius\nP1,0.5,0,0.5\nP2,-0.5,0,0.5\n"])(
  "a column without numbers is not taken for z in %j",
  async (text) => {
    expect(await verify(saved("a.csv", text))).toMatchObject({ problem: "circle", n: 2, valid: true });
  },
);

test("discs are moved from the box of a simulation, or by two lengths", async () => {
  const found = await verify(saved("a.dump", DUMP), { container: "rectangle:2,1" });
  expect(found).toMatchObject({ valid: true, density: expect.closeTo(Math.PI / 4, 12) });
  const file = saved("a.csv", "x,y,radius\n1,1,1\n3,1,1\n");
  expect(await verify(file, { container: "rectangle:4,2", shift: "-2,-1" })).toMatchObject({ proved: true });
});

test("Packomania's files have its names, and a table of radii must fit the area", async () => {
  const nameOf = (container: string, sizes?: string) => fileNameOf(loadProblems({ container, sizes })[0], 9, "pck");
  expect([nameOf("circle"), nameOf("square"), nameOf("circle", "1..n")]).toEqual(["cci9.pck", "csq9.pck", "ccin9.pck"]);
  const [file, options] = [saved("radius.txt", "1 1.0\n7 0.333333\n"), { reference: "table", db: scratchFile() }];
  await importReference(file, { ...options, container: "circle" });
  await expect(importReference(file, { ...options, container: "square" })).rejects.toThrow("discs have more area");
});
