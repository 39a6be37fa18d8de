// check.py, run by a real Python on archives that are right and on archives that were tampered with.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeProblems } from "../../src/archive/problems.js";
import { fileNameOf } from "../../src/formats/packings/stored.js";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { sidesOf } from "../../src/geometry/bounds.js";
import { relativeSizes } from "../../src/problem/sizes.js";
import { verifyRadius } from "../../src/verify/radius.js";
import { archiveOf, check, edit, renewChecksums } from "../support/archives.js";
import { ELL, mapped, off, turned } from "../support/meshes.js";
import { ROOT } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

const raised = (radius: number) => String(radius + 10 ** (Math.floor(Math.log10(radius)) - 11));

describe("an archive of cubes", () => {
  const FILE = "cube-5.csv";
  const raise = (folder: string, files: string[]) => {
    const radius = readFileSync(join(folder, FILE), "utf8").split("\n")[1].split(",")[3];
    for (const file of files) edit(folder, file, (text) => text.replaceAll(radius, raised(Number(radius))));
  };
  const withoutLastLine = (text: string) => text.replace(/.*\n$/, "");

  test.each<[string, RegExp, (folder: string) => void]>([
    [
      "a moved center",
      /overlap/,
      (folder) => edit(folder, FILE, (text) => text.replace(/\n[^,]*,[^,]*,[^,]*/, "\n0.01,0.1,0.1")),
    ],
    ["a radius raised in the file", /does not have the radius/, (folder) => raise(folder, [FILE])],
    ["a radius raised in the table", /does not have the radius/, (folder) => raise(folder, ["table.csv"])],
    ["a radius raised in both", /crosses wall|overlap/, (folder) => raise(folder, [FILE, "table.csv"])],
    ["a removed ball", /has 4 balls/, (folder) => edit(folder, FILE, withoutLastLine)],
    ["a removed file", /cube-5.csv: .*No such file/, (folder) => rmSync(join(folder, FILE))],
    ["a removed row", /differ in the cases/, (folder) => edit(folder, "table.csv", withoutLastLine)],
    [
      "a center that is no number",
      /cube-5.csv/,
      (folder) => edit(folder, FILE, (text) => text.replace(/\n[^,]*/, "\nnan")),
    ],
  ])("fails with %s, also when its checksums are renewed", async (_, fault, tamper) => {
    const folder = await archiveOf({ container: "cube", n: "4..5" });
    tamper(folder);
    expect(await check(folder)).toMatchObject({ code: 1, stderr: expect.stringMatching(/checksum/) });
    renewChecksums(folder);
    const { code, stderr } = await check(folder);
    expect(code).toBe(1);
    expect(stderr).toMatch(fault);
    expect(stderr).not.toMatch(/checksum|Traceback/);
  });
});

test("a small ball may not shrink", async () => {
  const folder = await archiveOf({ container: "sphere", sizes: "1,3,3" });
  expect((await check(folder)).code).toBe(0);
  edit(folder, "sphere-sizes-*", (text) => text.replace(/\n((?:[^,]*,){3})[^,\n]*/, "\n$10.01"));
  renewChecksums(folder);
  expect((await check(folder)).stderr).toMatch(/ball 1 does not have the radius/);
});

const FILES = {
  "ell.off": off(ELL),
  "turned.off": off(mapped(ELL, turned)),
  "cut.yaml": "container: sphere\nwalls:\n- plane: {normal: [1, 2, 3], offset: 0.7}",
  "tube.yaml": "container: sphere\nwalls:\n- cylinder: {axis: [1, 2, 3], radius: 0.5, center: [0.1, 0, 0]}",
  "rod.yaml": "container: sphere\nobstacles:\n- cylinder: {axis: [1, 2, 3], radius: 0.4}",
  "disk.yaml": "container: sphere\nobstacles:\n- cylinder: {axis: [1, 2, 3], radius: 0.5, height: 0.7}",
  "pill.yaml": "container: sphere\nobstacles:\n- capsule: {axis: [3, 1, 2], radius: 0.4, height: 0.7}",
  "block.yaml": "container: sphere\nobstacles:\n- box: {size: [0.7, 0.8, 0.9]}",
  "plate.yaml":
    "container: circle\nobstacles:\n- rectangle: {size: [0.7, 0.8]}\n- slot: {center: [0, 0.7], radius: 0.1, length: 0.3}",
};

test.each<[string, string?]>([
  ["icosahedron"],
  ["octant"],
  ["shell:inner=0.4"],
  ["cone:d=1,h=2"],
  ["capsule"],
  ["ellipse:a=1,b=2"],
  ["ellipsoid:a=2,b=1.5,c=1"],
  ["box:1,2,0.3,periodic=xyz"],
  ["cylinder:periodic=z", "1..n"],
  ["cube:periodic=xyz", "1:70%,30:30%"],
  ["cube", "lognormal:median=1,sigma=0.5"],
  ...Object.keys(FILES).map((name): [string] => [name]),
])("in %s, random centers hold at the verifier's radius, and at no larger one", async (spec, sizes) => {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const [problem] = loadProblems({ container: spec in FILES ? join(folder, spec) : spec, sizes });
  const { bounds } = problem.container;
  let state = 1;
  const draw = (_: unknown, i: number) => {
    state = (state * 48271) % 2147483647;
    return bounds.min[i % 3] + (state / 2147483647) * sidesOf(bounds)[i % 3];
  };
  // Each case has a key of its own, so that all can have few balls.
  const cases = Array.from({ length: 60 }, (_, i) => {
    const n = i % 3 === 0 ? 1 + i / 3 : 1;
    const balls = Array.from({ length: n }, () => {
      for (;;) {
        const center = Float64Array.from({ length: 3 }, draw);
        if (verifyRadius(problem, center).radius > 0) return [...center];
      }
    });
    const own = { ...problem, key: `case${i}`, container: { ...problem.container, key: `case${i}` } };
    return { problem: own, n, balls, radius: verifyRadius(problem, Float64Array.from(balls.flat())).radius };
  }).filter(({ radius }) => radius > 1e-4);

  const failing = async (factor: number) => {
    for (const { problem, n, balls, radius } of cases) {
      const sizes = relativeSizes(problem.sizes, n);
      const lines = balls.map((center, ball) => `${center},${sizes[ball] * (radius * factor)}\n`);
      writeFileSync(join(folder, fileNameOf(problem, n, "csv")), `x,y,z,radius\n${lines.join("")}`);
    }
    const rows = cases.map(({ problem, n, radius }) => `${problem.key},${n},${radius * factor}\n`);
    writeFileSync(join(folder, "table.csv"), `problem,n,radius\n${rows.join("")}`);
    writeFileSync(join(folder, "problems.json"), writeProblems(cases));
    writeFileSync(join(folder, "check.py"), readFileSync(join(ROOT, "src", "archive", "check.py")));
    renewChecksums(folder);
    return (await check(folder)).stderr.split("\n").slice(1, -1);
  };
  expect(cases.length).toBeGreaterThan(50);
  expect(await failing(1)).toEqual([]);
  expect(await failing(1 + 1e-9)).toEqual(cases.map(() => expect.stringMatching(/crosses wall|overlap/)));
});

test.each([
  ["ell.off", "1.5,1.5,0.5"],
  ["block.yaml", "0,0,0"],
  ["disk.yaml", "0,0,0"],
  ["cone", "0,0,5"],
  ["cube", "0,0,5"],
  ["ellipsoid:a=2", "0,0,5"],
])("a small ball that is wholly on the wrong side of a wall of %s fails", async (spec, center) => {
  const path = join(scratchFolder(), spec);
  if (spec in FILES) writeFileSync(path, FILES[spec as keyof typeof FILES]);
  const folder = await archiveOf({ container: spec in FILES ? path : spec, n: 1 });
  edit(folder, "*-1.csv", () => `x,y,z,radius\n${center},0.01\n`);
  edit(folder, "table.csv", () => "n,radius\n1,0.01\n");
  renewChecksums(folder);
  expect((await check(folder)).stderr).toMatch(/ball 1 crosses wall/);
});
