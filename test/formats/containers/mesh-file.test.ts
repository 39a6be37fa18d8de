import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadContainers } from "../../../src/formats/containers/load.js";
import type { Container } from "../../../src/geometry/container.js";
import { dot, scale, type Vector } from "../../../src/geometry/vector.js";
import { wallDistance } from "../../../src/geometry/wall-distance.js";
import { damaged, saved, unlessRefused } from "../../support/files.js";
import {
  asciiStl,
  binaryStl,
  CUBE,
  ELL,
  fanned,
  globe,
  joined,
  mapped,
  obj,
  off,
  turned,
} from "../../support/meshes.js";
import { scratchFolder } from "../../support/scratch.js";

const load = (name: string, content: string | Uint8Array, prefix = "") =>
  loadContainers(prefix + saved(name, content))[0];
const depth = ({ walls }: Container, point: Vector) => Math.min(...walls.map((wall) => wallDistance(wall, point)));

describe.each(Object.entries({ cube: CUBE, ell: ELL }))("the %s", (_, mesh) => {
  const { vertices, faces } = mesh;
  const last = vertices.length - 1;
  const shuffled = {
    vertices: vertices.toReversed(),
    faces: faces.map((face, i) => (i % 2 ? face : face.toReversed()).map((corner) => last - corner)).toReversed(),
  };

  test.each([
    ["a.obj", obj(mesh)],
    ["ascii.STL", asciiStl(mesh)],
    ["wide.stl", Buffer.from(`\ufeff${asciiStl(mesh)}`, "utf16le")],
    ["binary.stl", binaryStl(mesh)],
    ["triangles.off", off(fanned(mesh))],
    ["shuffled.off", off(shuffled)],
    ["two-sided.off", off(joined(mesh, shuffled))],
    ["saved.off", `\ufeff# a part\n${off(mesh).replaceAll("\n1 ", "\n0.1D+01 ")}`.replaceAll("\n", " # note\r\n")],
  ])("has the same key and volume in %s", (name, content) => {
    const [plain, other] = [load("plain.off", off(mesh)), load(name, content)];
    expect(other).toMatchObject({ key: plain.key, name, bounds: plain.bounds });
    expect(other.volume).toBeCloseTo(mesh === CUBE ? 1 : 3, 13);
  });

  test("has one key when turned, however its faces are split, and another than before", () => {
    const { key } = load("a.off", off(mapped(mesh, turned)));
    expect(load("b.stl", asciiStl(mapped(mesh, turned))).key).toBe(key);
    expect(load("c.off", off(mesh)).key).not.toBe(key);
  });
});

test("a mesh of the centered unit cube is `cube`", () => {
  expect(load("a.off", off(mapped(CUBE, (vertex) => vertex.map((x) => x - 0.5))))).toEqual(loadContainers("cube")[0]);
});

test.each([1, 1e-60, 1e60])("a turned cube of edge %d is six planes, half an edge from its center", (edge) => {
  const { walls } = load("a.off", off(mapped(CUBE, (vertex) => scale(turned(vertex), edge))));
  expect(walls.map(({ kind }) => kind)).toEqual(Array(6).fill("plane"));
  for (const wall of walls)
    expect(wallDistance(wall, scale(turned([0.5, 0.5, 0.5]), edge)) / edge).toBeCloseTo(0.5, 14);
});

test("planes for faces that float32 has bent leave no corner of a face inside its plane", () => {
  const rounded = mapped(CUBE, (vertex) => turned(vertex).map(Math.fround));
  const { walls } = load("a.stl", binaryStl(rounded));
  expect(walls).toHaveLength(6);
  for (const wall of walls) {
    const beyond = rounded.vertices.map((vertex) =>
      wall.kind === "plane" ? dot(wall.normal, vertex) - wall.offset : 1,
    );
    expect(beyond.filter((distance) => distance >= 0 && distance < 1e-6)).toHaveLength(4);
  }
});

test("a non-convex mesh has true distances to its faces and to its inner edge", () => {
  const ell = load("ell.off", off(mapped(ELL, turned)));
  expect(depth(ell, turned([0.8, 0.85, 0.5]))).toBeCloseTo(0.25, 14);
  expect(depth(ell, turned([1.5, 0.9, 0.5]))).toBeCloseTo(0.1, 14);
  expect(depth(ell, turned([1.3, 1.4, 0.5]))).toBeCloseTo(-0.3, 14);
});

test("a surface inside another is a cavity, and one beside it is more room", () => {
  const hollow = load(
    "a.off",
    off(
      joined(
        CUBE,
        mapped(CUBE, (vertex) => vertex.map((x) => 0.25 + x / 2)),
      ),
    ),
    "solid:",
  );
  expect(hollow.volume).toBeCloseTo(7 / 8, 14);
  expect(depth(hollow, [0.5, 0.5, 0.5])).toBeCloseTo(-0.25, 14);
  for (const gap of [0, 1]) {
    expect(
      load(
        "b.off",
        off(
          joined(
            CUBE,
            mapped(CUBE, ([x, y, z]) => [x + 1 + gap, y, z]),
          ),
        ),
      ).volume,
    ).toBeCloseTo(2, 14);
  }
});

test("a globe whose seam meets only to rounding is closed, and nearly a sphere", () => {
  const ball = load("globe.obj", obj(globe(40)));
  expect(ball.volume / ((4 / 3) * Math.PI)).toBeCloseTo(1, 2);
  expect(depth(ball, [0.1, 0.2, 0.2])).toBeCloseTo(0.7, 2);
});

test.each([
  ["open.off", off({ ...CUBE, faces: CUBE.faces.slice(1) }), /open.off, line 12: the mesh is open.*\(1, 0, 0\)/],
  ["open.stl", binaryStl({ ...CUBE, faces: CUBE.faces.slice(1) }), /open.stl, triangle \d+: the mesh is open/],
  ["flat.off", off(mapped(CUBE, ([x, y]) => [x, y, 0])), /is flat/],
  ["aslant.off", off(mapped(CUBE, ([x, y, z]) => turned([x + z / 8, y + z / 4, 0]))), /is flat/],
  [
    "crossed.off",
    off(mapped(CUBE, ([x, y, z]) => [z === 1 ? 2 - 3 * x : x, y, z])),
    /line \d+: the mesh passes through itself/,
  ],
  ["far.off", off(mapped(CUBE, ([x, y, z]) => [x + 1e12, y, z])), /farther from the origin/],
  ["empty.obj", "# nothing\n", /is empty/],
  ["cut.off", off(CUBE).split("\n").slice(0, 13).join("\n"), /line 13: the file is cut short.*3 of its 6 faces/],
  ["cut.stl", binaryStl(CUBE).subarray(0, 400), /cut short: it announces 12 triangles but holds 6/],
  ["cut-text.stl", asciiStl(CUBE).split("\n").slice(0, 11).join("\n"), /line 9: this facet is cut short/],
  ["index.obj", `${obj(CUBE)}f 1 2 9\n`, /line 15: this face uses vertex 9/],
  ["nan.obj", obj(CUBE).replace("v 1 0 0", "v 1 nan 0"), /line 2: y is "nan"/],
  ["huge.off", "OFF\n5 100001 0\n", /line 2.*limit of 100000 faces/],
])("%s is refused with the cause", (name, content, message) => {
  expect(() => load(name, content)).toThrow(message);
});

test.each([
  ["a.off", off(ELL)],
  ["a.obj", obj(ELL)],
  ["a.stl", asciiStl(CUBE)],
  ["b.stl", binaryStl(CUBE).toString("latin1")],
])("damage to %s gives a container with a volume or a clear error", (name, text) => {
  const folder = scratchFolder();
  const property = fc.property(damaged(text), (content) => {
    const containers = unlessRefused(() => loadContainers(saved(name, Buffer.from(content, "latin1"), folder)));
    expect(containers?.[0].volume ?? 1).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
