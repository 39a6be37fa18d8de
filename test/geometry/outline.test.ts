// Properties of outlines that hold for random drawings.

import fc from "fast-check";
import { expect, test } from "vitest";
import { problemOf } from "../../src/problem/problem.js";
import { proveFeasible } from "../../src/verify/proof.js";
import { verifyRadius } from "../../src/verify/radius.js";
import {
  depthIn,
  dxf,
  dxfArc,
  dxfCircle,
  dxfLine,
  dxfLoop,
  outlined,
  rectangleCorners,
  svg,
} from "../support/drawings.js";
import { unlessRefused } from "../support/files.js";

const RUNS = { seed: 1, numRuns: 40 };
const { PI, atan, atan2, cos, hypot, sin } = Math;
const between = (least: number, most: number) =>
  fc.nat(999_983).map((k) => least + ((most - least) * ((k * 7919) % 999_983)) / 999_983);

/** Corners around a point, each with the bulge of the next side. They are too flat to cross. */
const stars = (x = 0, y = 0) =>
  fc
    .array(fc.tuple(between(70, 100), fc.oneof(fc.constant(0), between(0.02, 0.15), between(-0.15, -0.02))), {
      minLength: 4,
      maxLength: 9,
    })
    .map((all) =>
      all.map(([reach, bulge], i) => [
        x + reach * cos((2 * PI * i) / all.length),
        y + reach * sin((2 * PI * i) / all.length),
        bulge,
      ]),
    );

/** Each side with its circle, by the textbook's formulas. */
const sidesOf = (corners: number[][]) =>
  corners.map(([x, y, bulge], i) => {
    const [u, v] = corners[(i + 1) % corners.length];
    const [angle, lift] = [4 * atan(bulge), (1 / bulge - bulge) / 4];
    const [cx, cy] = [(x + u) / 2 - lift * (v - y), (y + v) / 2 + lift * (u - x)];
    const radius = hypot(x - cx, y - cy);
    const area = (x * v - y * u) / 2 + (bulge && (radius * radius * (angle - sin(angle))) / 2);
    const angles = [atan2(y - cy, x - cx), atan2(v - cy, u - cx)].map((each) => (each * 180) / PI);
    return {
      area,
      line: bulge ? undefined : [x, y, u, v],
      arc: [cx, cy, radius, ...(bulge < 0 ? angles.reverse() : angles)],
    };
  });

test("loose lines and arcs in any order, saved with few decimals, enclose the area of their loop", () => {
  const property = fc.property(stars(), fc.constantFrom(3, 6, 12), fc.nat(), (corners, decimals, seed) => {
    const sides = sidesOf(corners);
    const rounded = (values: number[]) => values.map((value) => value.toFixed(decimals));
    const entities = sides.map(({ line, arc }) => (line ? dxfLine(...rounded(line)) : dxfArc(...rounded(arc))));
    const [shuffled] = fc.sample(fc.shuffledSubarray(entities, { minLength: entities.length }), { seed, numRuns: 1 });
    const area = sides.reduce((sum, side) => sum + side.area, 0);
    expect(Math.abs(outlined("a.dxf", dxf(shuffled)).volume / area - 1)).toBeLessThan(10 ** (1 - decimals));
  });
  fc.assert(property, RUNS);
});

const saving = fc.record({
  angle: fc.oneof(fc.constant(0), between(0, 7)),
  decimals: fc.constantFrom(3, 4, 6, 8, 10, 14),
  isLoose: fc.boolean(),
});

/** A loop's entities, turned and rounded. */
function entitiesOf(corners: number[][], { angle, decimals, isLoose }) {
  const rounded = (values: number[]) => values.map((value) => Number(value.toFixed(decimals)));
  const turned = corners.map(([x, y, bulge = 0]) => [
    x * cos(angle) - y * sin(angle),
    x * sin(angle) + y * cos(angle),
    bulge,
  ]);
  if (!isLoose) return [dxfLoop(turned.map(([x, y, bulge]) => [...rounded([x, y]), bulge]))];
  return sidesOf(turned).map(({ line, arc }) => (line ? dxfLine(...rounded(line)) : dxfArc(...rounded(arc))));
}

test("arcs that leave lines at a tangent, smoothly or in a cusp, are no crossings", () => {
  const property = fc.property(saving, between(2, 29), fc.constantFrom(1, -1), (how, r, side) => {
    const q = side * (Math.SQRT2 - 1);
    // A plate with round corners, and a hole with four cusps.
    const plate = [
      [r, 0],
      [200 - r, 0, q],
      [200, r],
      [200, 90 - r, q],
      [200 - r, 90],
      [r, 90, q],
      [0, 90 - r],
      [0, r, q],
    ];
    const inward = 1 - Math.SQRT2;
    const star = [
      [100 + r, 45, inward],
      [100, 45 + r, inward],
      [100 - r, 45, inward],
      [100, 45 - r, inward],
    ];
    const area = 18_000 - (side > 0 ? 4 - PI : PI) * r * r - (4 - PI) * r * r;
    const { volume } = outlined("a.dxf", dxf([plate, star].flatMap((loop) => entitiesOf(loop, how))));
    expect(Math.abs(volume / area - 1)).toBeLessThan(10 ** (1 - how.decimals) + 1e-9);
  });
  fc.assert(property, RUNS);
});

test("round holes that touch each other and the border are no crossings", () => {
  const property = fc.property(saving, between(10, 30), (how, r) => {
    const height = (2 + Math.sqrt(3)) * r;
    const holes = [
      [r, r],
      [3 * r, r],
      [5 * r, r],
      [2 * r, height - r],
      [4 * r, height - r],
    ].map(([x, y]) => {
      const center = [x * cos(how.angle) - y * sin(how.angle), x * sin(how.angle) + y * cos(how.angle)];
      return dxfCircle(...[...center, r].map((value) => value.toFixed(how.decimals)));
    });
    const { volume } = outlined("a.dxf", dxf([...entitiesOf(rectangleCorners(0, 0, 6 * r, height), how), ...holes]));
    expect(Math.abs(volume / (6 * r * height - 5 * PI * r * r) - 1)).toBeLessThan(10 ** (1 - how.decimals) + 1e-8);
  });
  fc.assert(property, RUNS);
});

test("cells of a grid give their union, however they touch", () => {
  const cells = fc.uniqueArray(fc.nat(24), { minLength: 1, maxLength: 20 });
  const property = fc.property(cells, fc.constantFrom(0, 0.3, 1), (chosen, angle) => {
    const turned = ([x, y]: number[]) => [x * cos(angle) - y * sin(angle), x * sin(angle) + y * cos(angle)];
    const rings = chosen.map((cell) => {
      const [x, y] = [cell % 5, Math.floor(cell / 5)];
      const corners = rectangleCorners(x, y, x + 1, y + 1).map((corner) => turned(corner).join(" "));
      return `((${corners}, ${corners[0]}))`;
    });
    const plot = outlined("a.wkt", `MULTIPOLYGON (${rings})`, { isPlanar: true });
    expect(plot.volume).toBeCloseTo(chosen.length, 9);
    for (let cell = 0; cell < 25; cell++)
      expect(depthIn(plot, ...turned([(cell % 5) + 0.5, Math.floor(cell / 5) + 0.5])) > 0).toBe(chosen.includes(cell));
  });
  fc.assert(property, RUNS);
});

test("tangled rings and circles are refused, or are read by the even-odd rule", () => {
  const ring = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 3, maxLength: 6 });
  const circle = fc.tuple(fc.nat(4), fc.nat(4), fc.constantFrom(1, 2));
  const circles = fc.uniqueArray(circle, { maxLength: 2, selector: String });
  const property = fc.property(ring, circles, (corners, discs) => {
    const part = unlessRefused(() =>
      outlined("a.dxf", dxf([dxfLoop(corners), ...discs.map((disc) => dxfCircle(...disc))])),
    );
    for (let k = 0; part && k < 100; k++) {
      const [x, y] = [((k * 0.618034) % 1) * 8 - 1.99, k * 0.0791 - 1.93];
      const crossed = corners.filter(([a, b], i) => {
        const [c, d] = corners[(i + 1) % corners.length];
        return b > y !== d > y && x < a + ((y - b) * (c - a)) / (d - b);
      });
      const around = discs.filter(([a, b, radius]) => hypot(x - a, y - b) < radius);
      expect(depthIn(part, x, y) > 0).toBe((crossed.length + around.length) % 2 === 1);
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 5 * RUNS.numRuns });
});

test("no point of a true curve is inside the outline that stands for it", () => {
  const controls = fc.tuple(between(0, 10), between(1, 9), between(0, 10), between(1, 9));
  const property = fc.property(controls, fc.boolean(), ([a, b, c, d], isHole) => {
    const plate = isHole ? '<rect x="-9" y="-9" width="30" height="30"/>' : "";
    const part = outlined("a.svg", svg(`${plate}<path d="M0 0C${a} ${b} ${c} ${d} 10 0z"/>`));
    for (let t = 0.003; t < 1; t += 0.007) {
      const along = (p: number, q: number, end: number) => 3 * t * (1 - t) * ((1 - t) * p + t * q) + t ** 3 * end;
      const depth = depthIn(part, along(a, c, 10), along(b, d, 0));
      expect(depth < 1e-13 && depth > -3e-5, String(depth)).toBe(true);
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 15 });
});

test.each([
  [0, 0],
  [500_000, 4_200_000],
])("around (%d, %d), the verified radius is proved, and a slightly larger one is not", (x, y) => {
  const property = fc.property(
    stars(x, y),
    between(-25, 25),
    between(-25, 25),
    fc.boolean(),
    (corners, u, v, obstacle) => {
      const plate = obstacle ? [dxfLoop(rectangleCorners(x - 400, y - 400, x + 400, y + 400))] : [];
      const problem = problemOf(outlined("a.dxf", dxf([...plate, dxfLoop(corners)])));
      const center = Float64Array.of(x + (obstacle ? 150 : 0) + u, y + v, 0);
      const { radius } = verifyRadius(problem, center);
      const proofs = [radius, radius + 1e-13 * (400 + y)].map((each) => proveFeasible(problem, center, [each]));
      expect(proofs).toEqual([true, false]);
      expect(proveFeasible(problem, Float64Array.of(x + (obstacle ? 0 : 300), y, 0), [1])).toBe(false);
    },
  );
  fc.assert(property, RUNS);
});
