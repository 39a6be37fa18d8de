import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readBundledTable } from "../../src/formats/bundled-tables.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import { add, cross, dot, length, normalized, scale, subtract, type Vector } from "../../src/geometry/vector.js";
import { type Problem, problemOf } from "../../src/problem/problem.js";
import { pointGroup, pointGroupOfBalls } from "../../src/symmetry/point-group.js";
import { measurePacking } from "../../src/verify/measure.js";
import { ELL, off } from "../support/meshes.js";
import { scratchFolder } from "../support/scratch.js";
import { problemWith } from "../support/speeds.js";

const X: Vector = [1, 0, 0];
const Z: Vector = [0, 0, 1];
const GOLDEN = (1 + Math.sqrt(5)) / 2;

type Move = (point: Vector) => Vector;

function turn(direction: Vector, order: number): Move {
  const [axis, angle] = [normalized(direction), (2 * Math.PI) / order];
  return (point) =>
    add(
      add(scale(point, Math.cos(angle)), scale(cross(axis, point), Math.sin(angle))),
      scale(axis, dot(axis, point) * (1 - Math.cos(angle))),
    );
}
const mirror =
  (normal: Vector): Move =>
  (point) =>
    subtract(point, scale(normal, 2 * dot(normal, point)));
const invert: Move = (point) => scale(point, -1);
const turnAndMirror =
  (order: number): Move =>
  (point) =>
    mirror(Z)(turn(Z, order)(point));

const T = [turn(Z, 2), turn([1, 1, 1], 3)];
const O = [...T, turn(Z, 4)];
const I = [...T, turn([0, 1, GOLDEN], 5)];
const GENERATORS: Record<string, Move[]> = {
  C1: [],
  Cs: [mirror(Z)],
  Ci: [invert],
  T,
  Td: [...T, turnAndMirror(4)],
  Th: [...T, invert],
  O,
  Oh: [...O, invert],
  I,
  Ih: [...I, invert],
};
for (const n of [2, 3, 4, 5, 6, 12]) {
  Object.assign(GENERATORS, {
    [`C${n}`]: [turn(Z, n)],
    [`C${n}v`]: [turn(Z, n), mirror(X)],
    [`C${n}h`]: [turn(Z, n), mirror(Z)],
    [`S${2 * n}`]: [turnAndMirror(2 * n)],
    [`D${n}`]: [turn(Z, n), turn(X, 2)],
    [`D${n}h`]: [turn(Z, n), turn(X, 2), mirror(Z)],
    [`D${n}d`]: [turnAndMirror(2 * n), turn(X, 2)],
  });
}

function orbit(generators: Move[], start: Vector) {
  const points = [start];
  for (const point of points) {
    for (const image of generators.map((move) => move(point))) {
      if (points.every((other) => length(subtract(other, image)) > 1e-9)) points.push(image);
    }
  }
  return points;
}

const within = (spec: string) => problemOf(loadContainers(spec)[0]);
const groupOf = (problem: Problem, centers: Vector[], sizes = centers.map(() => 1)) =>
  pointGroupOfBalls(problem, centers, sizes);

function withinFile(name: string, text: string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return within(path);
}

const SPHERE = within("sphere");
const CENTER: Vector[] = [[0, 0, 0]];
const PAIR = orbit([invert], [0, 0, 0.25]);
const OCTAHEDRON = orbit(O, [0, 0, 0.3]);
const CUBE = orbit(O, [0.2, 0.2, 0.2]);

describe("balls in a sphere", () => {
  it.each(Object.keys(GENERATORS))(
    "four orbits of %s have that group, in any orientation and despite rounding",
    (name) => {
      const starts: Vector[] = [
        [0.31, 0.17, 0.52],
        [-0.23, 0.41, 0.11],
        [0.13, -0.29, -0.19],
        [0.61, 0.07, -0.37],
      ];
      const points = starts.flatMap((start) => orbit(GENERATORS[name], start));
      const number = fc.integer({ min: 1, max: 1000 });
      fc.assert(
        fc.property(fc.tuple(number, number, number), number, (axis, order) => {
          const moved = points.map(turn(axis, 1 + order / 97));
          const rounded = moved.map((point, i) => add(point, scale([Math.sin(i), Math.cos(i), 0], 1e-9)));
          expect(groupOf(SPHERE, rounded)).toBe(name);
        }),
        { seed: 1, numRuns: 3 },
      );
    },
  );

  const hexagon = orbit([turn(Z, 6)], [0.6, 0, 0]);
  const triangle = orbit([turn(Z, 3)], [0, 0.6 / Math.sqrt(3), 0.6 * Math.sqrt(2 / 3)]);
  it.each<[string, string, Vector[]]>([
    ["one at the center", "Kh", CENTER],
    ["one off the center", "C∞v", [[0.1, 0.2, 0.3]]],
    ["an opposite pair", "D∞h", PAIR],
    ["a pair off the center", "C2v", PAIR.map((point) => add(point, [0.2, 0, 0]))],
    ["a hexagon", "D6h", hexagon],
    ["a hexagon above the center", "C6v", hexagon.map((point) => add(point, [0, 0, 0.1]))],
    ["a tetrahedron", "Td", orbit(T, [0.3, 0.3, 0.3])],
    ["an octahedron", "Oh", OCTAHEDRON],
    ["an icosahedron", "Ih", orbit(I, [0, 0.3, 0.3 * GOLDEN])],
    ["an FCC cluster", "Oh", [...CENTER, ...hexagon, ...triangle, ...triangle.map(invert)]],
    ["an HCP cluster", "D3h", [...CENTER, ...hexagon, ...triangle, ...triangle.map(mirror(Z))]],
  ])("%s has %s", (_, name, centers) => expect(groupOf(SPHERE, centers)).toBe(name));

  it("a ball takes only the place of one of its size", () => {
    expect(groupOf(SPHERE, PAIR, [0.5, 1])).toBe("C∞v");
    expect(
      groupOf(
        SPHERE,
        CUBE,
        CUBE.map(([x, y, z]) => (x * y * z > 0 ? 1 : 0.5)),
      ),
    ).toBe("Td");
  });

  it("a ball that is moved by a hundred tolerances breaks the symmetry", () => {
    expect(groupOf(SPHERE, [[0, 0, 0.3002], ...OCTAHEDRON.slice(1)])).toBe("C4v");
  });
});

describe("the container", () => {
  it.each<[string, string, Vector]>([
    ["cube", "Oh", [0, 0, 0]],
    ["cube", "C3v", [0.1, 0.1, 0.1]],
    ["box:1,1,2", "D4h", [0, 0, 0]],
    ["box:1,2,3", "D2h", [0, 0, 0]],
    ["cylinder", "D∞h", [0, 0, 0]],
    ["cylinder", "C2v", [0.1, 0.2, 0]],
    ["capsule", "D∞h", [0, 0, 0]],
    ["cone", "C∞v", [0, 0, -0.2]],
    ["hemisphere", "C∞v", [0, 0, 0.5]],
    ["octant", "C3v", [0.3, 0.3, 0.3]],
    ["shell:inner=0.4", "C∞v", [0.7, 0, 0]],
    ["ellipsoid:a=2,b=1,c=1", "D∞h", [0, 0, 0]],
    ["ellipsoid:a=3,b=2,c=1", "D2h", [0, 0, 0]],
    ["tetrahedron", "Td", [0, 0, 0]],
    ["dodecahedron", "Ih", [0, 0, 0]],
  ])("%s with one ball has %s", (spec, name, center) => expect(groupOf(within(spec), [center])).toBe(name));

  it("keeps only the symmetries that it shares with the balls", () => {
    expect(groupOf(within("cube"), orbit([invert], [0.2, 0.2, 0.2]))).toBe("D3d");
    expect(groupOf(within("cube"), orbit(I, [0, 0.1, 0.1 * GOLDEN]))).toBe("Th");
    expect(groupOf(within("cylinder"), CUBE)).toBe("D4h");
    expect(groupOf(within("cone"), CUBE)).toBe("C4v");
  });

  it("has its obstacles, and not the walls that are clear of it", () => {
    const rod = "container: cube\nobstacles:\n- cylinder: {radius: 0.05, axis: [1, 1, 1], center: [2, 2, 2]}";
    expect(groupOf(withinFile("rod.yaml", rod), OCTAHEDRON)).toBe("D3d");
    const cut = "container: cube\nwalls:\n- plane: {normal: [0, 0, 1], offset: 0.3}";
    expect(groupOf(withinFile("cut.yaml", cut), [[0, 0, -0.1]])).toBe("D4h");
  });

  it("is a mesh's surface, however that is split into triangles", () => {
    const ell = withinFile("ell.off", off(ELL));
    expect(groupOf(ell, [[0.5, 0.5, 0.5]])).toBe("C2v");
    expect(groupOf(ell, [[1.5, 0.5, 0.5]])).toBe("Cs");
    const block = "container: sphere\nobstacles:\n- box: {size: [0.1, 0.1, 0.2]}";
    expect(groupOf(withinFile("block.yaml", block), OCTAHEDRON)).toBe("D4h");
  });

  it("gives no group if it is periodic, or if a wall that does not bound it hides the group", () => {
    expect(groupOf(within("cube:periodic=xyz"), CUBE)).toBeNull();
    const hidden = "container: shell:inner=0.2\nobstacles:\n- sphere: {radius: 0.05, center: [0.1, 0, 0]}";
    expect(groupOf(withinFile("hidden.yaml", hidden), OCTAHEDRON)).toBeNull();
  });
});

it.each<[string, string | null, Vector[]]>([
  ["2", "Oh", OCTAHEDRON],
  ["2 + z", "C4v", OCTAHEDRON],
  ["2 + z", "C∞v", CENTER],
  ["2 + x", "C2v", PAIR],
  ["2 + x*y*z", "Td", OCTAHEDRON],
  ["2 + z^2", "D∞h", PAIR],
  ["2 + x^2 + y^2 + z^2", "Kh", CENTER],
  ["2 + x*y*z", null, CENTER],
])("the speed %s leaves %s", (speed, name, centers) =>
  expect(groupOf(problemWith("sphere", speed), centers)).toBe(name),
);

describe("a stored packing", () => {
  const stored = (container: string, n: number) => {
    const [problem, { centers }] = [within(container), readBundledTable("tables", container)[n - 1]];
    return pointGroup(problem, { centers, ...measurePacking(problem, centers) });
  };

  it.each([
    ["sphere", 1, "Kh"],
    ["sphere", 2, "D∞h"],
    ["sphere", 3, "D3h"],
    ["sphere", 4, "Td"],
    ["sphere", 6, "Oh"],
    ["sphere", 8, "D4d"],
    ["sphere", 12, "Ih"],
    ["cube", 2, "D3d"],
    ["cube", 4, "Td"],
    ["cube", 6, "D3d"],
    ["cube", 9, "Oh"],
    ["cube", 14, "Oh"],
  ])("in the %s, the best of %i balls has %s", (container, n, name) => expect(stored(container, n)).toBe(name));

  it("has the group of the balls that are not rattlers, and none if those are unknown", () => {
    const [cube] = loadContainers("cube");
    const problem = problemOf(cube, undefined, {
      kind: "list",
      key: "1,10*8",
      grades: [
        { radius: 1, amount: 1 },
        { radius: 10, amount: 8 },
      ],
    });
    const centers = Float64Array.from([[0.01, 0.02, 0.03], ...orbit(O, [0.25, 0.25, 0.25])].flat());
    expect(pointGroup(problem, { centers, ...measurePacking(problem, centers) })).toBe("Oh");
    expect(pointGroup(problem, { centers, loose: null })).toBeNull();
  });
});
