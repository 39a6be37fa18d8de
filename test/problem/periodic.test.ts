import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDescription } from "../../src/formats/containers/description.js";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { Space } from "../../src/geometry/space.js";
import { parseContainers, scaledSpec } from "../../src/problem/container.js";
import { familiesOf } from "../../src/problem/family.js";
import { similarityOf } from "../../src/problem/similar.js";

const one = (spec: string) => parseContainers(spec)[0];

test.each([
  ["box:1,1,1,periodic=YX", "cube:periodic=xy", [1, 1, 0], 2],
  ["cube:periodic=xyz,edge=10", "box:10,10,10,periodic=xyz", [10, 10, 10], 0],
  ["box:0,5;2;3;periodic=x", "box:0.5,2,3,periodic=x", [0.5, 0, 0], 4],
  ["cylinder:1,5,periodic=z", "cylinder:d=1,h=5,periodic=z", [0, 0, 5], 1],
])("%s has the key %s", (spec, key, periods, walls) => {
  expect(one(spec)).toMatchObject({ key, periods, walls: { length: walls } });
  expect(JSON.parse(JSON.stringify(one(spec)))).toEqual(one(key));
});

test.each([
  ["sphere:periodic=x", /cannot be periodic.*Use a cube, a box, a cylinder/],
  ["cylinder:periodic=xz", /cannot be periodic along x.*periodic=z/],
  ["cube:periodic=true", /Name each periodic axis once/],
  ["cube:periodic=xx", /Name each periodic axis once/],
  ["cube:periodic=", /Name each periodic axis once/],
  ["cube:periodic", /in one word/],
  ["cube:periodic=x,y", /in one word/],
  ["cube:periodc=x", /Did you mean "periodic"/],
])("%s is refused", (spec, message) => {
  expect(() => parseContainers(spec)).toThrow(message);
});

test("a periodic container takes no speed and no obstacle", () => {
  expect(() => loadProblems({ container: "cube:periodic=x", speed: "2+z" })).toThrow(/across periodic faces/);
  const text = 'container: "cube:periodic=x"\nobstacles:\n  - sphere: {radius: 0.1}\n';
  expect(() => parseDescription(text, "cell.yaml")).toThrow(/no further walls or obstacles/);
});

test("scaling keeps the periodic axes, and containers with other periodic axes are not similar", () => {
  expect(scaledSpec(one("cube:periodic=xz"), 2)).toBe("box:2,2,2,periodic=xz");
  expect(similarityOf(one("cube:periodic=x"), one("cube:2,periodic=x"))?.factor).toBe(2);
  expect(similarityOf(one("cube:periodic=x"), one("cube:2,periodic=y"))).toBeUndefined();
});

test("the periodic axes are part of a family", () => {
  expect(familiesOf(["cube:periodic=xy", "box:1,1,2,periodic=xy", "box:1,1,3"])).toEqual([
    { family: "box:periodic=xy", parameters: { x: 1, y: 1, z: 1 } },
    { family: "box:periodic=xy", parameters: { x: 1, y: 1, z: 2 } },
    { family: "box", parameters: { x: 1, y: 1, z: 3 } },
  ]);
});

test("wrapping moves a point into the cell by whole periods, and leaves the other axes alone", () => {
  const space = new Space(one("box:0.3,2,1,periodic=xy"));
  const coordinate = fc.double({ min: -50, max: 50, noNaN: true });
  const property = fc.property(fc.tuple(coordinate, coordinate, coordinate), (point) => {
    const wrapped = space.wrap(point);
    expect(wrapped[2]).toBe(point[2]);
    for (const axis of space.axes) {
      const turns = (point[axis] - wrapped[axis]) / space.periods[axis];
      expect(turns).toBeCloseTo(Math.round(turns), 9);
      expect(Math.abs(wrapped[axis])).toBeLessThanOrEqual(space.periods[axis] / 2);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("the images of a point in a periodic cube form the shells of the simple cubic lattice", () => {
  const space = new Space(one("cube:periodic=xyz"));
  expect([0.5, 1, 1.5, 1.8, 2].map((reach) => space.imagesWithin([7, 0, -3], reach).length)).toEqual([
    1, 7, 19, 27, 33,
  ]);
});
