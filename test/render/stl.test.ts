import { expect, test } from "vitest";
import { writeStl } from "../../src/commands/write-packing.js";
import { cross, dot, subtract } from "../../src/geometry/vector.js";
import { resolutionOf } from "../../src/render/stl.js";

/** The normal and the three corners of each triangle. */
function trianglesIn(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer);
  expect(bytes).toHaveLength(84 + 50 * view.getUint32(80, true));
  return Array.from({ length: view.getUint32(80, true) }, (_, triangle) =>
    [0, 12, 24, 36].map((start) => [0, 4, 8].map((axis) => view.getFloat32(84 + 50 * triangle + start + axis, true))),
  );
}

const CELL = { bounds: { min: [-2, -2, -2], max: [2, 2, 2] }, speed: null, radius: 1 };

test("the coarsest ball is an icosahedron, with the depth and the volume of its closed forms", () => {
  const edge = 1 / Math.sin((2 * Math.PI) / 5);
  expect(resolutionOf(20)).toEqual({
    depth: expect.closeTo(1 - (edge * Math.sqrt(3) * (3 + Math.sqrt(5))) / 12, 12),
    lostVolume: expect.closeTo(1 - ((5 / 12) * (3 + Math.sqrt(5)) * edge ** 3) / ((4 / 3) * Math.PI), 12),
  });
});

test("every rounded corner is just inside its ball, and every triangle faces outward", () => {
  const centers = [
    [1000.1, 0, 0],
    [1001.4, 0, 0],
  ];
  const radii = [0.3, 1];
  const triangles = trianglesIn(writeStl({ ...CELL, centers, radii }, 80));
  expect(triangles).toHaveLength(160);
  for (const [index, [normal, a, b, c]] of triangles.entries()) {
    const ball = Math.floor(index / 80);
    const depths = [a, b, c].map((corner) => radii[ball] - Math.hypot(...subtract(corner, centers[ball])));
    expect(Math.min(...depths)).toBeGreaterThan(0);
    expect(Math.max(...depths)).toBeLessThan(4e-4);
    expect(dot(normal, subtract(a, centers[ball]))).toBeGreaterThan(0);
    expect(dot(normal, cross(subtract(b, a), subtract(c, a)))).toBeGreaterThan(0);
  }
});

test.each([
  [[0, 0, 0], "xyz", 1],
  [[1.5, 0, 1.5], "z", 2],
  [[-2, -2, -2], "xyz", 8],
  // It crosses two faces, but not the edge between them.
  [[1.2, 1.2, 0], "xy", 3],
])("a ball at %j in a cell that is periodic along %s is written %i times", (center, periodic, copies) => {
  expect(trianglesIn(writeStl({ ...CELL, periodic, centers: [center] }, 20))).toHaveLength(20 * copies);
});

test.each([
  [{ dimension: 2 }, 20, /in the plane. Use the format dxf/],
  [{ speed: "1+z" }, 20, /radius is a time/],
  [{ centers: [[5e6, 0, 0]] }, 20, /only 7 digits/],
  [{ centers: Array(20_000).fill([0, 0, 0]) }, undefined, /25600000 triangles.*`triangles: "320"`/],
  [{}, 100, /^triangles is "100". It must be one of 20, 80/],
])("an STL of case %# is refused", (packing, triangles, message) => {
  expect(() => writeStl({ ...CELL, centers: [[0, 0, 0]], ...packing }, triangles)).toThrow(message);
});
