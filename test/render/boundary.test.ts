import { join } from "node:path";
import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { cross, dot, length, subtract } from "../../src/geometry/vector.js";
import { basisOf } from "../../src/render/appearance.js";
import { boundaryOf, frameOf } from "../../src/render/boundary/boundary.js";
import { outlineOf } from "../../src/render/outline.js";
import { pointAt, type Surface } from "../../src/render/scene.js";
import { saved } from "../support/files.js";
import { ELL, off } from "../support/meshes.js";
import { ROOT } from "../support/processes.js";
import { plate } from "../support/scenes.js";

const { PI, SQRT2, sqrt } = Math;

/** By the divergence theorem, so it is right only for a closed surface that is wound the right way. */
function volumeOf({ vertices, triangles }: Surface) {
  let volume = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3).map((vertex) => pointAt(vertices, 3 * vertex));
    volume += dot(a, cross(b, c)) / 6;
  }
  return volume;
}

function lengthOf(ends: readonly number[]) {
  let sum = 0;
  for (let i = 0; i < ends.length; i += 6) sum += length(subtract(pointAt(ends, i), pointAt(ends, i + 3)));
  return sum;
}

function expectMeasures(spec: string, volume: number, edges: number) {
  const [container] = loadContainers(spec);
  const [boundary, { unit }] = [boundaryOf(container), frameOf(container)];
  expect(((volumeOf(boundary.walls) + volumeOf(boundary.obstacles)) * unit ** 3) / volume).toBeCloseTo(1, 1.8);
  expect(Math.abs(lengthOf(boundary.edges) * unit - edges)).toBeLessThanOrEqual(0.003 * edges);
}

test.each([
  ["sphere:r=2", (32 * PI) / 3, 0],
  ["sphere:r=1e-30", (4e-90 * PI) / 3, 0],
  ["hemisphere", (2 * PI) / 3, 2 * PI],
  ["octant", PI / 6, 3 + (3 * PI) / 2],
  ["shell:inner=0.5", (7 * PI) / 6, 0],
  ["ellipsoid:a=2,b=1.5,c=1", 4 * PI, 0],
  ["box:80,100,60", 480_000, 960],
  ["cylinder:d=1,h=2", PI / 2, 2 * PI],
  ["cone:d=2,h=3", PI, 2 * PI],
  ["capsule:d=2,h=1", (7 * PI) / 3, 0],
  ["tetrahedron", SQRT2 / 12, 6],
  ["octahedron", SQRT2 / 3, 12],
  ["dodecahedron", (15 + 7 * sqrt(5)) / 4, 30],
  ["icosahedron", (5 * (3 + sqrt(5))) / 12, 30],
])("the boundary of %s has its volume and the length of its edges", expectMeasures);

test("so has that of the lens that two spheres share", () => {
  expectMeasures(join(ROOT, "examples", "containers", "lens.yaml"), (5 * PI) / 12, sqrt(3) * PI);
});

test("so has that of a mesh that is not convex", () => {
  expectMeasures(saved("ell.off", off(ELL)), 3, 22);
});

test.each([
  ["a bore", "cylinder: { radius: 0.5 }", 8 - PI / 2, 24 + 2 * PI],
  ["a bite at a corner", "sphere: { center: [1, 1, 1], radius: 1 }", 8 - PI / 6, 21 + (3 * PI) / 2],
  ["a block flush on the floor", "box: { min: [-0.5, -0.5, -1], max: [0.5, 0.5, 0] }", 7, 36],
  ["a step flush with three sides", "box: { min: [0, -1, -1], max: [1, 1, 0] }", 6, 28],
])("a cube with %s has the walls and seams that are left", (_, obstacle, volume, edges) => {
  expectMeasures(saved("room.yaml", `container: cube:edge=2\nobstacles:\n  - ${obstacle}\n`), volume, edges);
});

test.each([0, 20, 90])("the outline of the unit sphere from an elevation of %d is a great circle", (elevation) => {
  const boundary = boundaryOf(loadContainers("sphere")[0]);
  expect(lengthOf(outlineOf(boundary, basisOf({ azimuth: 0, elevation }).toward))).toBeCloseTo(2 * PI, 1);
});

test("an outline is an obstacle at every height, also with an arc and a hole, and where it crosses a wall", () => {
  const [box] = loadContainers("box:200,100,10");
  const container = { ...box, walls: [...box.walls, { ...plate(undefined, [-50, -60]).walls[0], obstacle: true }] };
  const { walls, obstacles } = boundaryOf(container);
  const volume = (volumeOf(walls) + volumeOf(obstacles)) * frameOf(container).unit ** 3;
  expect((200_000 - volume) / (10 * (5600 - 1000))).toBeCloseTo(1, 3);
});
