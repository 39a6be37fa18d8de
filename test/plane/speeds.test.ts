import { expect, test } from "vitest";
import { exportPacking } from "../../src/commands/export.js";
import { sweep } from "../../src/commands/sweep.js";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { measurePacking } from "../../src/verify/measure.js";
import { saved } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

const STEPS = [-0.5, -0.25, 0, 0.25, 0.5];
const gridOf = (heading: string, rowOf: (x: number, y: number) => string) =>
  saved("field.csv", [heading, ...STEPS.flatMap((x) => STEPS.map((y) => rowOf(x, y)))].join("\n"));
const measuredField = () => gridOf("x,y,speed", (x, y) => `${x},${y},${1 + x}`);
const measured = (container: string, speed: string, ...centers: number[]) =>
  measurePacking(loadProblems({ container, speed })[0], Float64Array.from(centers));

test("a linear speed and its measurements give the radius and the area of the closed form", () => {
  // The disc is a Euclidean one that reaches from x = −1/2 to x = 1/2.
  const center = [Math.sqrt(3) / 2 - 1, 0, 0];
  const withZ = gridOf("x,y,z,speed", (x, y) => `${x},${y},0,${1 + x}`);
  for (const speed of ["1 + x", measuredField(), withZ]) {
    expect(measured("square", speed, ...center)).toMatchObject({
      radius: expect.closeTo(Math.log(3) / 2, 7),
      density: expect.closeTo(Math.PI / 4, 4),
      wallContacts: 4,
    });
  }
});

test("a path does not leave the plane, though the wall of a circle is nearer in time along z", () => {
  const { radius, density } = measured("circle", "1 / (1 + 3*(x^2 + y^2))", 0, 0, 0);
  expect(radius).toBeCloseTo(2, 7);
  expect(density).toBeCloseTo(1, 3);
});

test("a thin fast channel between two discs bounds their radius from below", () => {
  const { radius } = measured("square", "1 + 20*exp(-(y/0.0005)^2)", -0.2, 0.05, 0, 0.2, 0.05, 0);
  // The quickest way enters the channel at the critical angle.
  const time = 0.4 / 21 + 0.1 * Math.sqrt(1 - 1 / 441);
  expect(radius).toBeLessThan(time / 2);
  expect(radius).toBeGreaterThan((0.8 * time) / 2);
});

test.each(["search", "billiard"] as const)(
  "%s finds under a measured speed what the closed form gives",
  async (method) => {
    const best = async (speed: string) => {
      const options = { container: "square", speed, n: 2, db: scratchFile() };
      await sweep({ ...options, method, restarts: 4, threads: 1 });
      return exportPacking(options);
    };
    const [exact, numerical] = [await best("1 + x"), await best(measuredField())];
    expect(numerical.radius / exact.radius).toBeCloseTo(1, method === "search" ? 6 : 1);
    expect(numerical.centers.map(([, , z]) => z)).toEqual([0, 0]);
  },
);

test("a speed of the other dimension is refused", () => {
  const layers = gridOf("x,y,z,speed", (x, y) => `${x},${y},-1,1\n${x},${y},1,2`);
  for (const speed of ["2 + z", "2 + sin(z)", layers])
    expect(() => loadProblems({ container: "square", speed })).toThrow("depends on z, and square is in the plane");
  expect(() => loadProblems({ container: "cube", speed: measuredField() })).toThrow("no column for z");
  expect(() => loadProblems({ container: "circle", speed: "1 + x" })).toThrow("is 0 at (-1, 0)");
});
