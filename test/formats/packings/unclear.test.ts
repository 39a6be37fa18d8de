// Files that could be misread are read as their programs mean them, or are refused with the way out.

import { join } from "node:path";
import { expect, test } from "vitest";
import { verify } from "../../../src/commands/verify.js";
import { saved } from "../../support/files.js";

const sample = (name) => join(import.meta.dirname, "samples", name);
const CUBE = { container: "cube:edge=10" };
const PERIODIC = { container: "cube:edge=10,periodic=xyz" };

const data = (atoms, rows, more = "") =>
  `title\n\n2 atoms\n2 atom types\n0 10 xlo xhi\n0 10 ylo yhi\n0 10 zlo zhi\n${more}\n${atoms}\n\n${rows.join("\n")}\n`;
const dump = (box, names, rows) =>
  `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n${rows.length}\nITEM: BOX BOUNDS ${box}\nITEM: ATOMS ${names}\n${rows.join("\n")}\n`;
const BOX = "ff ff ff\n-5 5\n-5 5\n-5 5";

// VTK 9 wrote the last three.
test.each([
  "bpm-sphere.data",
  "column-comment.data",
  "separate-base64.vtp",
  "single-quotes.vtp",
  "appended-raw.vtp",
  "appended-base64.vtp",
  "big-endian.vtp",
])("%s has two balls of radius 1", async (name) => {
  expect(await verify(sample(name), CUBE)).toMatchObject({ n: 2, claimed: 1, valid: true });
});

test.each([
  ["Atoms # sphere/kk", ["1 1 2 1 3 5 5", "2 1 2 1 7 5 5"]],
  ["Atoms # hybrid sphere dipole", ["1 1 3 5 5 2 1 0 0 0 1", "2 1 7 5 5 2 1 0 0 0 1"]],
  ["Atoms", ["1 1 2 2500 3 5 5", "2 1 2 2500 7 5 5"]],
])("the section %j has two balls of radius 1", async (atoms, rows) => {
  expect(await verify(saved("a.data", data(atoms, rows)))).toMatchObject({ claimed: 1, radius: expect.closeTo(2, 12) });
});

test.each(["bed-yade.txt", "bed-mercury.data"])("%s has four unequal balls", async (name) => {
  expect(await verify(sample(name), { container: "cube:edge=4,periodic=xyz" })).toMatchObject({
    n: 4,
    claimed: 0.95,
    valid: true,
  });
});

test("an atomic number is an element, and not x", async () => {
  expect(await verify(sample("atomic-numbers.xyz"), CUBE)).toMatchObject({
    claimed: null,
    radius: expect.closeTo(Math.sqrt(10) / 2, 12),
  });
});

test.each([
  ["tilted-box.data", PERIODIC, /line 9: the box is tilted/],
  ["tilted-box.data", {}, /the box is tilted/],
  ["bare-atoms.data", {}, /a density of 0 is not that of a sphere.*Atoms # sphere/],
  ["points.ply", CUBE, /is a PLY file/],
])("%s in %j is refused", async (name, options, message) => {
  await expect(verify(sample(name), options)).rejects.toThrow(message);
});

test.each([
  [dump("xy xz yz ff ff ff\n-5 9 4\n-5 5 0\n-5 5 0", "x y z radius", ["0 0 0 1"]), PERIODIC, /tilted/],
  ['1\nLattice="10 0 0 4 10 0 0 0 10" pbc="F F F"\nX 0 0 0\n', PERIODIC, /tilted/],
  ['1\nLattice="2 0 0 0 2 0 0 0 0" pbc="T T F"\nX 0 0 0\n', {}, /an edge of no positive length. Give `container`/],
  [data("Atoms # sphere", ["1 1 2 1 0.1 5 5", "2 1 2 1 7 5 5"]), {}, /whether it is periodic. Give `container`/],
  [data("Atoms", ["1 1 1 0.4 3 5 5", "2 1 2 0.8 7 5 5"]), {}, /could also be types and charges/],
  [data("Atoms", ["1 1 1 50 3 5 5", "2 1 1 50 7 5 5"], "\nMasses\n\n1 12\n"), {}, /no section Masses/],
  ["1\n\nX 0 0 0\n2\n\nX 0 0 0\nX 1 1 1\n", CUBE, /2 packings, which are not steps/],
  ["1\nProperties=pos:R:3:travelTime:R:1\n0 0 0 1\n", CUBE, /Give `speed`/],
  ["# vtk DataFile Version 3.0\nballs\nASCII\nDATASET POLYDATA\nPOINTS 1 float\n0 0 0\n", CUBE, /legacy VTK/],
  ["# radii\n1\t0.5\n2\t0.317\n", CUBE, /a table of radii.*`reference: "NAME"`/],
  ["n,radius,density\n2,0.317,0.267\n", CUBE, /a table of radii/],
  ["VERSION .7\nFIELDS x y z\nSIZE 4 4 4\nDATA ascii\n0 0 0\n", CUBE, /PCD/],
  ["Si\n1.0\n5 0 0\n0 5 0\n0 0 5\nSi\n1\nDirect\n0 0 0\n", CUBE, /POSCAR/],
  ["water\n 1\n    1SOL     OW    1   0.126   1.624   1.679\n 2 2 2\n", CUBE, /GROMACS/],
  ["ATOM      1  N   ALA A   1       1.104   1.134   1.504\n", CUBE, /PDB/],
  ["OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", CUBE, /OFF mesh/],
  [Buffer.from("\x93NUMPY\x01\x00v\x00", "latin1"), CUBE, /NumPy/],
  ['<VTKFile type="UnstructuredGrid"></VTKFile>', CUBE, /UnstructuredGrid/],
  ['<VTKFile><PolyData><Piece NumberOfPoints="3" NumberOfPolys="1"/></PolyData></VTKFile>', CUBE, /surface/],
])("the file %# is refused with its cause", async (content, options, message) => {
  await expect(verify(saved("balls", content), options)).rejects.toThrow(message);
});

const vtp = (name) =>
  `<VTKFile type="PolyData"><PolyData>${[-2, 2].map(
    (x) => `<Piece NumberOfPoints="1"><PointData><DataArray Name="${name}" format="ascii">3</DataArray></PointData>
      <Points><DataArray format="ascii"><!-- a center -->${x} 0 0</DataArray></Points></Piece>`,
  )}</PolyData></VTKFile>`;

test.each([
  ["plain XYZ", "2\n\nX -2 0 0 3\nX 2 0 0 3\n", "5"],
  ["extended XYZ", "2\nProperties=pos:R:3:forces:R:3:extent:R:1\n-2 0 0 0 0 0 3\n2 0 0 0 0 0 3\n", "extent"],
  ["a dump", dump(BOX, "id type x y z vx c_7", ["1 1 -2 0 0 0 3", "2 1 2 0 0 0 3"]), "c_7"],
  ["a vtp file of two pieces", vtp("extent"), "extent"],
])("in %s, a column that may be a size is refused until its meaning is given", async (_, text, key) => {
  const read = (meaning?) => verify(saved("balls", text), { ...CUBE, readAs: meaning && `${key}=${meaning}` });
  await expect(read()).rejects.toThrow(`readAs: "${key}=`);
  expect(await read("radius")).toMatchObject({ claimed: 3, valid: false });
  expect(await read("diameter")).toMatchObject({ claimed: 1.5, valid: true });
  expect(await read("ignore")).toMatchObject({ claimed: null, radius: expect.closeTo(2, 12) });
});

test("velocities, forces and types beside centers are ignored", async () => {
  const names = "id mol type element x y z ix iy iz xu yu zu vx vy vz fx fy fz omegax q mass proc";
  const file = saved("a.dump", dump(BOX, names, [names.replace(/\S+/g, "0")]));
  expect(await verify(file)).toMatchObject({ claimed: null, radius: expect.closeTo(5, 12) });
});

test("whole numbers before a center are refused if they could be x before a radius", async () => {
  const read = (readAs?) => verify(saved("a.xyz", "2\n\n1 0 0 0.5\n3 0 0 0.5\n"), { ...CUBE, readAs });
  await expect(read()).rejects.toThrow(/1=x,2=y,3=z,4=radius/);
  expect(await read("1=x,2=y,3=z,4=radius")).toMatchObject({ claimed: 0.5, valid: true });
});
