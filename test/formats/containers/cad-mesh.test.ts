import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scale, type Vector } from "../../../src/geometry/vector.js";
import { saved } from "../../support/files.js";
import { read, readFile } from "../../support/mesh-reading.js";
import {
  asciiStl,
  binaryStl,
  box,
  CUBE,
  ELL,
  fanned,
  globe,
  joined,
  type Mesh,
  mapped,
  obj,
  off,
  turned,
} from "../../support/meshes.js";
import { scratchFolder } from "../../support/scratch.js";

const sample = (name: string) => readFile(join(import.meta.dirname, "samples", name));
const cube = (low: number, high: number) => box([low, low, low], [high, high, high]);
const all = (...meshes: Mesh[]) => meshes.reduce(joined);

/** The surface of a box from the origin, in unit squares. */
function tiled(sides: Vector): Mesh {
  const cells = Array.from({ length: sides[0] * sides[1] * sides[2] }, (_, i) => {
    const low = [i % sides[0], Math.floor(i / sides[0]) % sides[1], Math.floor(i / sides[0] / sides[1])];
    return box(
      low,
      low.map((x) => x + 1),
    );
  });
  const { vertices, faces } = all(...cells);
  const isOuter = (face: number[]) =>
    sides.some((side, axis) => [0, side].some((end) => face.every((i) => vertices[i][axis] === end)));
  return { vertices, faces: faces.filter(isOuter) };
}

describe("bodies that overlap or touch are their union", () => {
  test("two cubes that share a corner of edge 3", () => {
    const { volume, depth, notices } = sample("overlapping-cubes.stl");
    expect(volume).toBeCloseTo(2000 - 27, 10);
    expect(depth([8.5, 8.5, 8.5])).toBeCloseTo(1.5 * Math.SQRT2, 13);
    expect(notices).toMatch(/read as their union/);
  });

  test("two halves of a cube are that cube", () => {
    expect(sample("touching-halves.stl").key).toBe(read("a.off", off(cube(0, 10))).key);
  });

  test.each([1, 1e-60, 1e60])("at a scale of %d, with every digit of a double", (factor) => {
    const mesh = mapped(all(CUBE, cube(0.3, 1.3)), (vertex) => scale(turned(vertex), factor));
    expect(read("a.off", off(mesh)).volume / factor ** 3).toBeCloseTo(2 - 0.7 ** 3, 13);
  });

  test.each([
    ["faces", [2, 1, 1], [1, 0, 0], 3],
    ["edges", [2, 2, 2], [1, 1, 1], 15],
  ] as const)("also if they overlap along %s that both have", (_, sides, shift, volume) => {
    const moved = mapped(tiled(sides), (vertex) => vertex.map((x, axis) => x + shift[axis]));
    expect(read("a.stl", asciiStl(all(tiled(sides), moved))).volume).toBeCloseTo(volume, 12);
  });

  test("two balls lose the lens between them", () => {
    const ball = globe(24);
    const both = read(
      "a.stl",
      binaryStl(
        all(
          ball,
          mapped(ball, ([x, y, z]) => [x + 0.6, y + 0.8, z]),
        ),
      ),
    );
    expect(both.volume / read("b.off", off(ball)).volume).toBeCloseTo(2 - 5 / 16, 2);
    expect(both.depth([0.3, 0.4, 0])).toBeCloseTo(Math.sqrt(3) / 2, 1);
  });

  test("a cavity stays one, and a rod into it adds room", () => {
    const { volume, notices } = readFile(
      `solid:${saved("a.off", off(all(cube(0, 5), cube(1, 4), box([2, 2, -1], [3, 3, 2]))))}`,
    );
    expect(volume).toBeCloseTo(125 - 27 + 2, 12);
    expect(notices).toMatch(/read as a cavity/);
  });

  test("in an obstacle too", () => {
    const folder = scratchFolder();
    saved("pegs.obj", obj(all(cube(0, 2), cube(1, 3))), folder);
    const path = saved("a.yaml", "container: cube:edge=10\nobstacles:\n  - mesh: pegs.obj\n", folder);
    expect(readFile(path).volume).toBeCloseTo(1000 - 15, 10);
  });
});

describe("a surface that only rounding or splitting has opened is repaired", () => {
  test.each([
    ["t-junction.stl", /repaired: split edges at 1 T-junction\./],
    ["zero-area-face.stl", /repaired: removed 1 face of zero area\./],
  ])("%s is the cube of edge 10", (name, notice) => {
    const { key, notices } = sample(name);
    expect(key).toBe(read("a.off", off(cube(0, 10))).key);
    expect(notices).toMatch(notice);
  });

  test("a seam of one float32 step, far from the origin", () => {
    const { volume, notices } = sample("float32-seam.stl");
    expect(volume / 1000).toBeCloseTo(1, 4);
    expect(notices).toMatch(/repaired: closed seams up to 0.00024 wide/);
  });

  test("but not a slit of that width between coordinates with every digit", () => {
    const { vertices, faces } = mapped(cube(0, 10), (vertex) => vertex.map((x) => x + 1000 * Math.PI));
    const slit: Mesh = {
      vertices: [...vertices, [vertices[0][0] + 0.00024, vertices[0][1], vertices[0][2]]],
      faces: faces.map((face, i) => face.map((corner) => (i === 0 && corner === 0 ? 8 : corner))),
    };
    expect(() => read("a.off", off(slit))).toThrow(/the mesh is open/);
  });
});

test("holes are refused with their number and the place of the first", () => {
  expect(() => read("a.off", off({ ...CUBE, faces: CUBE.faces.slice(2) }))).toThrow(
    /line 11: the mesh is open. It has a hole 1 wide around \(0.5, 0.5, [01]\).*all 2 holes/,
  );
});

test("a partition inside one body is refused as an inner wall", () => {
  const { vertices, faces } = all(CUBE, box([0, 0, 1], [1, 1, 2]));
  expect(() => read("a.off", off({ vertices, faces: faces.toSpliced(1, 1) }))).toThrow(/inner wall. 3 faces meet/);
});

/** A cube of edge 10 without a lid, whose walls and floor are 1 thick. */
const CUP = all(
  box([0, 0, 0], [10, 10, 1]),
  ...[0, 9].flatMap((at) => [box([at, 0, 0], [at + 1, 10, 10]), box([0, at, 0], [10, at + 1, 10])]),
);

test("a vessel is refused, also if a long handle moves its middle out of the hollow", () => {
  expect(() => sample("thick-walled-cup.stl")).toThrow(/looks like a vessel.*solid:.*thick-walled-cup.stl/);
  expect(() => read("pan.off", off(all(CUP, box([9.5, 4, 8], [40, 6, 9]))))).toThrow(/looks like a vessel/);
});

test("solid: packs the material of a vessel, under one key on the command line and in a YAML file", () => {
  const folder = scratchFolder();
  const cup = readFile(`solid:${saved("cup.off", off(CUP), folder)}`);
  expect(cup).toMatchObject({ name: "cup.off", volume: expect.closeTo(1000 - 8 * 8 * 9, 9) });
  const described = (text: string) => readFile(saved("a.yaml", text, folder));
  expect(described("container: solid:cup.off").key).toBe(cup.key);
  expect(described("walls:\n  - mesh: solid:cup.off").key).toBe(cup.key);
  expect(() => described("container: cup.off")).toThrow(/a.yaml, line 1.*solid:/);
  expect(() => readFile(`solid:${join(folder, "a.yaml")}`)).toThrow(/solid: is for a mesh/);
});

test("a fold of a few faces among thousands is refused", () => {
  // One vertex of the equator is pulled through the opposite side.
  const spike = mapped(globe(32), (vertex) => (vertex[0] > 0.9999 ? [-1.5, 0.03, 0.04] : vertex));
  expect(() => read("a.obj", obj(spike))).toThrow(/passes through itself/);
});

test.each(["NCOFF", "3"])("an OFF file may begin with %s", (keyword) => {
  expect(read("a.off", off(cube(-1, 1)).replace("OFF", keyword)).key).toBe("box:2,2,2");
});

test("a room or two nearby tanks are no vessel", () => {
  expect(read("a.off", off(ELL)).notices).toBe("");
  expect(read("a.off", off(all(CUBE, box([1.1, 0, 0], [2.1, 1, 1])))).notices).toBe("");
});

/** Halves and quarters keep these coordinates the same on every platform. */
const sheared = (mesh: Mesh) => mapped(mesh, ([x, y, z]) => [x + y / 4, y + z / 2, z + x / 8]);

test.each([
  ["a sheared cube", sheared(CUBE), "custom:9aa0214d5c1a1f50"],
  ["a sheared room", sheared(fanned(ELL)), "custom:776d51c7a638e2dc"],
  ["a cube with a cavity", all(cube(0, 3), cube(1, 2)), "custom:b11372a872250fcc"],
  ["cubes apart", all(CUBE, cube(2, 3)), "custom:2a364a091a8c4c21"],
  ["cubes that share a corner", all(CUBE, cube(1, 2)), "custom:4186afe5ef0a62a2"],
  ["cubes that share an edge", all(CUBE, box([1, 1, 0], [2, 2, 1])), "custom:1af9beae85423e0c"],
  [
    "cubes that share faces",
    all(CUBE, box([1, 0, 0], [2, 1, 1]), box([0, 1, 0], [1, 2, 1])),
    "custom:83db4d1d75c6e5df",
  ],
  ["a room that is written twice", all(ELL, ELL), "custom:e423439f71b944e5"],
])("%s has the key that release 0.1.0 gave it", (_, mesh, key) => {
  expect(read("a.off", off(mesh)).key).toBe(key);
});
