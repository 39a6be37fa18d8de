import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { binsOf } from "../../src/fill/profile/bins.js";
import { INTERSECTIONS } from "../../src/fill/profile/intersections.js";
import { profileOf } from "../../src/fill/profile/profile.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import { fill } from "../../src/index.js";
import { saved } from "../support/files.js";
import { ROOT } from "../support/processes.js";

const L_ROOM = join(ROOT, "examples", "containers", "l-room.off");

const sum = (values) => values.reduce((a, b) => a + b, 0);

function profileIn(spec: string, direction, center: number[], radius = 1) {
  const [container] = loadContainers(spec);
  const balls = { centers: Float64Array.from(center), radii: Float64Array.of(radius) };
  return profileOf(container, binsOf(container, direction, 2 * radius), balls);
}

test("a cylinder cuts Viviani's solid from a ball, and a napkin ring if it is centered", () => {
  const { within } = INTERSECTIONS[3];
  expect(within(2, 1, 1)).toBeCloseTo((2 / 3) * (Math.PI - 4 / 3) * 8, 11);
  expect(within(5, 0, 3)).toBeCloseTo((4 / 3) * Math.PI * (125 - 4 ** 3), 11);
  expect(INTERSECTIONS[2].within(1, 1, 1)).toBeCloseTo((2 * Math.PI) / 3 - Math.sqrt(3) / 2, 14);
});

test("the part of a ball inside a cylinder is the integral of its discs' parts", () => {
  const property = fc.property(fc.nat(400), fc.integer({ min: -99, max: 99 }), (place, offset) => {
    const [b, reach] = [place / 100, Math.abs(place + offset) / 100 + 0.001];
    const steps = 4000;
    const discs = Array.from({ length: steps }, (_, step) => {
      const radius = Math.sqrt(1 - ((step + 0.5) / steps) ** 2);
      return b >= reach + radius ? 0 : INTERSECTIONS[2].within(radius, b, reach);
    });
    expect(INTERSECTIONS[3].within(1, b, reach)).toBeCloseTo((2 * sum(discs)) / steps, 6);
  });
  fc.assert(property, { seed: 1, numRuns: 60, examples: [[50, 0]] });
});

test("a ball on the axis of a tube leaves each shell its closed form", () => {
  const profile = profileIn("cylinder:d=4,h=3", "radial", [0, 0, 0]);
  const outside = (r: number) => (4 / 3) * Math.PI * Math.max(0, 1 - r * r) ** 1.5;
  expect(profile).toEqual(
    Array.from({ length: 10 }, (_, shell) => {
      const [inner, outer] = [shell / 5, (shell + 1) / 5];
      const volume = 3 * Math.PI * (outer ** 2 - inner ** 2);
      const porosity = 1 - (outside(inner) - outside(outer)) / volume;
      return {
        position: expect.closeTo((inner + outer) / 2, 13),
        porosity: expect.closeTo(porosity, 11),
        volume: expect.closeTo(volume, 10),
      };
    }),
  );
});

test("a ball on a periodic face is half in the first slices and half in the last", () => {
  const porosities = profileIn("box:2.5,2.5,4,periodic=z", "z", [0, 0, -2]).map(({ porosity }) => porosity);
  expect(porosities[0]).toBeCloseTo(1 - (Math.PI * (0.2 - 0.2 ** 3 / 3)) / (0.2 * 2.5 ** 2), 13);
  expect(porosities.toReversed()).toEqual(porosities.map((porosity) => expect.closeTo(porosity, 13)));
  expect(porosities.slice(5, 15)).toEqual(Array(10).fill(expect.closeTo(1, 13)));
});

const segment = (x: number) => Math.asin(x / 2) * 4 + x * Math.sqrt(4 - x * x);

// Each function is the volume of the container below a position, up to a constant.
test.each([
  ["sphere:r=2", "x", (x) => Math.PI * (4 * x - x ** 3 / 3), 1e-7],
  ["sphere:r=2", "radial", (r) => (-4 / 3) * Math.PI * Math.max(0, 4 - r * r) ** 1.5, 1e-6],
  ["cone:d=4,h=4", "z", (z) => (-Math.PI / 12) * (2 - z) ** 3, 1e-6],
  ["cylinder:d=4,h=3,periodic=z", "y", (y) => 3 * segment(y), 2e-4],
  ["circle:r=2", "y", segment, 1e-5],
  ["annulus:inner=0.5,r=2.5", "radial", (r) => Math.PI * r * r, 1e-9],
  [L_ROOM, "z", (z) => 3 * z, 1e-9],
  ["quadrant:r=4", "radial", (r) => (Math.PI / 4) * r * r, 1e-9],
])("the bins of %s along %s have the volumes of the closed form", (spec, direction, below, tolerance) => {
  const { from, thickness, volumes } = binsOf(loadContainers(spec)[0], direction, 2);
  expect(thickness).toBeCloseTo(0.2, 8);
  for (const [bin, volume] of volumes.entries()) {
    const [low, high] = [bin, bin + 1].map((edge) => below(Number((from + edge * thickness).toFixed(7))));
    expect(Math.abs(volume / (high - low) - 1)).toBeLessThan(tolerance);
  }
});

test("shells go around the axis of a tube that lies along x", () => {
  const tube = "container: box:6,9,9\nwalls:\n  - cylinder: { center: [0, 1, 2], axis: [1, 0, 0], radius: 2 }\n";
  const upright = profileIn("cylinder:d=4,h=6", "radial", [0.7, 0, 1]);
  expect(profileIn(saved("tube.yaml", tube), "radial", [1, 1, 2.7]).map(({ porosity }) => porosity)).toEqual(
    upright.map(({ porosity }) => expect.closeTo(porosity, 3)),
  );
});

test("shells go around the axis across which the container is square", () => {
  const [lying, upright] = [profileIn("box:4,6,4", "radial", [0, 1, 0]), profileIn("box:4,4,6", "radial", [0, 0, 1])];
  expect(lying.map(({ porosity }) => porosity)).toEqual(upright.map(({ porosity }) => expect.closeTo(porosity, 4)));
});

test.each([
  [{ container: "cylinder:d=4,h=6,periodic=z", radius: 0.5 }, "radial"],
  [{ container: "cube:edge=5,periodic=xyz", sizes: "0.3:50%,0.5:50%" }, "x"],
  [{ container: "circle:r=5", n: 50 }, "radial"],
  [{ container: "rectangle:9,7,periodic=y", radius: 0.5, clearance: 0.3 }, "y"],
  [{ container: L_ROOM, n: 60 }, "z"],
])("the profile of the bed %j along %s has its porosity as its weighted mean", async (options, direction) => {
  const { profile, porosity, radii, radius } = await fill({ ...options, profile: direction });
  const empty = sum(profile.map((point) => point.porosity * point.volume));
  expect(empty / sum(profile.map(({ volume }) => volume))).toBeCloseTo(porosity, 12);
  expect(profile[1].position - profile[0].position).toBeLessThan(0.2 * (radii?.[0] ?? radius) + 1e-12);
  expect(profile.filter((point) => !(point.porosity > 0 && point.porosity <= 1))).toEqual([]);
});

test.each([
  [{ container: "circle:r=5", profile: "z" }, /in the plane. Give x or y/],
  [{ container: "cube:edge=5,periodic=xz", profile: "radial" }, /periodic along x, so it has no axis/],
  [{ container: "cylinder:d=2,h=20000", profile: "z" }, /about 200000 values.*limit is 100000/],
  [{ container: "cube:edge=5", profile: "radail" }, /Did you mean "radial"/],
])("the profile %j is refused", async (options, message) => {
  await expect(fill({ ...options, radius: 0.5 })).rejects.toThrow(message);
});
