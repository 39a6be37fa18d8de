// Opens exported files in the programs that they are for, and verifies what those programs save again.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { exportPacking, sweep, verify, writePacking } from "../../src/index.js";
import { findProgram } from "../support/executables.js";
import { saved } from "../support/files.js";
import { PYTHON, requirePythonModule, skipUnlessInCi } from "../support/requirements.js";
import { scratchFile } from "../support/scratch.js";

function readInPython(module, file) {
  requirePythonModule(module);
  const script = fileURLToPath(new URL("read.py", import.meta.url));
  return JSON.parse(execFileSync(PYTHON, [script, file], { encoding: "utf8" }));
}

/** Reads a data file with the boundary that its comment gives, and returns the path of a dump of its atoms. */
function dumpWith(name, debianPackage, file) {
  const program = findProgram(name);
  if (!program) skipUnlessInCi(`${name} is not on the path. Install it with \`apt-get install ${debianPackage}\`.`);
  const script = [
    "atom_style sphere",
    readFileSync(file, "utf8").includes("# dimension=2") ? "dimension 2" : "",
    /^# (boundary .*)/m.exec(readFileSync(file, "utf8"))[1],
    "atom_modify sort 0 0",
    `read_data ${file}`,
    "dump all all custom 1 saved.dump id x y z radius",
    `dump_modify all sort id format ${name === "lmp" ? "line " : ""}"%d %.17g %.17g %.17g %.17g"`,
    "run 0",
  ];
  const cwd = dirname(file);
  const run = spawnSync(program, ["-in", saved("in.read", `${script.join("\n")}\n`, cwd)], { cwd, encoding: "utf8" });
  expect(run.status, run.stdout + run.stderr).toBe(0);
  return join(cwd, "saved.dump");
}

/** Its label is too long for one line of a data file. */
const MANY_SIZES = Array.from({ length: 20 }, (_, i) => Math.sqrt(i + 1)).join();

describe.each([
  { container: "box:4,6,8,periodic=xz", sizes: "uniform:min=1,max=2", half: [2, 3, 4], periodic: [true, false, true] },
  { container: "box:4,6,8", sizes: MANY_SIZES, half: [2, 3, 4], periodic: [false, false, false] },
  { container: "sphere", sizes: undefined, half: [1, 1, 1], periodic: [false, false, false] },
])("20 balls in $container", ({ container, sizes, half, periodic }) => {
  let [packing, balls] = [];
  const written = (format) => saved(`balls.${format}`, writePacking(packing, format));
  const expectValid = async (file) => {
    const verdict = await verify(file);
    expect(verdict).toMatchObject({ valid: true, n: 20, radius: expect.closeTo(packing.radius, 5) });
    expect(verdict.problem.split(";")[0]).toBe(container);
  };

  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "packsweep-readers-"));
    const options = { container, sizes, n: 20, db: join(folder, "packsweep.db") };
    await sweep({ ...options, restarts: 1, threads: 1 });
    packing = await exportPacking(options);
    balls = { centers: packing.centers, radii: packing.radii ?? Array(20).fill(packing.radius) };
    rmSync(folder, { recursive: true });
  });

  test("open in VTK", async () => {
    const file = written("vtp");
    const [bounds, vertices] = [half.flatMap((side) => [-side, side]), [...balls.radii.keys()]];
    expect(readInPython("vtkmodules", file)).toEqual({ ...balls, vertices, bounds, periodic, container });
    await expectValid(`${file}.saved`);
  });

  test("open in ASE", async () => {
    const file = written("xyz");
    const cell = half.map((side, axis) => [0, 0, 0].with(axis, 2 * side));
    expect(readInPython("ase", file)).toEqual({
      ...balls,
      cell,
      origin: half.map((side) => -side),
      periodic,
      container,
    });
    await expectValid(`${file}.saved`);
  });

  test.each([
    ["LAMMPS", "lmp", "lammps"],
    ["LIGGGHTS", "liggghts", "liggghts"],
  ])("open in %s", async (_, program, debianPackage) => {
    const dump = dumpWith(program, debianPackage, written("data"));
    const lines = readFileSync(dump, "utf8")
      .trim()
      .split("\n")
      .map((line) => line.trim().split(/\s+/));
    expect(lines[4].slice(3)).toEqual(periodic.map((wraps) => (wraps ? "pp" : "ff")));
    expect(lines.slice(5, 8).map((line) => line.map(Number))).toEqual(half.map((side) => [-side, side]));
    const atoms = balls.centers.map((center, ball) => [ball + 1, ...center, balls.radii[ball]]);
    expect(lines.slice(9).map((line) => line.map(Number))).toEqual(atoms);
    await expectValid(dump);
  });
});

test("discs open in VTK, ASE and LAMMPS, and are still discs in what those save", async () => {
  const options = { container: "rectangle:4,6,periodic=x", n: 7, db: scratchFile() };
  await sweep({ ...options, restarts: 1, threads: 1 });
  const packing = await exportPacking(options);
  const same = { valid: true, problem: options.container, density: expect.closeTo(packing.density, 5) };
  for (const [module, format] of [
    ["vtkmodules", "vtp"],
    ["ase", "xyz"],
  ]) {
    const file = saved(`discs.${format}`, writePacking(packing, format));
    expect(readInPython(module, file).centers).toEqual(packing.centers);
    expect(await verify(`${file}.saved`)).toMatchObject(same);
  }
  const dump = dumpWith("lmp", "lammps", saved("discs.data", writePacking(packing, "data")));
  expect(await verify(dump, { container: options.container })).toMatchObject(same);
});
