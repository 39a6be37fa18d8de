// The kernel's parts, reached through the exports of `probes/index.ts`.

import { join } from "node:path";
import asc from "assemblyscript/asc";
import fc from "fast-check";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { SoftBed } from "../../src/fill/soft-bed.js";
import { Space } from "../../src/geometry/space.js";
import { compareVectors, ORIGIN, scale, subtract } from "../../src/geometry/vector.js";
import type { Problem } from "../../src/problem/problem.js";
import { relativeSizes } from "../../src/problem/sizes.js";
import { CaseSolver } from "../../src/solver/case-solver.js";
import { Frame } from "../../src/solver/frame.js";
import { ROOT } from "../support/processes.js";
import { problemNamed } from "../support/restarts.js";

/** The module with the probes, its latest instance, what that has reported, and its poll. */
const probed = vi.hoisted(() => ({ module: undefined, kernel: undefined, entries: [], poll: () => 0 }));

vi.mock("../../src/solver/kernel.js", async (original) => ({
  ...(await original()),
  instantiateKernel: () => {
    const poll = () => probed.poll();
    const report = (ball, partner, distance) => probed.entries.push({ ball, partner, distance });
    probed.kernel = new WebAssembly.Instance(probed.module, { effort: { poll }, index: { report } }).exports;
    return probed.kernel;
  },
}));

beforeAll(async () => {
  const flags = "--outFile probes.wasm --runtime stub --enable simd --noAssert --uncheckedBehavior always --use abort=";
  const { error, stderr } = await asc.main(["test/kernel/probes/index.ts", "--baseDir", ROOT, ...flags.split(" ")], {
    writeFile: (name, bytes) => {
      if (name.endsWith(".wasm")) probed.module = new WebAssembly.Module(bytes);
    },
  });
  if (error) throw new Error(stderr.toString());
});

const range = (count: number) => [...Array(count).keys()];
const forSeeds = (numRuns: number, check: (seed: number) => void) =>
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.integer({ min: 1 }))), check), { seed: 1, numRuns });

interface Case {
  container: string;
  n: number;
  sizes?: string;
  speed?: string;
}

// Loading a container from a file takes longer than checking it.
const problems = new WeakMap<Case, Problem>();

function problemOf(given: Case): Problem {
  const { container, sizes, speed } = given;
  const spec = /\.(off|yaml)$/.test(container) ? join(ROOT, "examples/containers", container) : container;
  if (!problems.has(given)) problems.set(given, problemNamed(spec, { sizes, speed }));
  return problems.get(given);
}

const kernelFor = (given: Case) => new CaseSolver(problemOf(given), given.n, { method: "search", seed: "1" }).kernel;

/** A kernel with a scattered bed, whose balls overlap. Its lists have a skin of half the largest radius. */
function bedFor(given: Case, seed: number, gap = 0) {
  const { container, sizes } = problemOf(given);
  const space = new Space(container);
  const relative = relativeSizes(sizes, given.n);
  const radius = Math.min(0.45 * space.shortestPeriod, space.lengthFactor(container.volume / space.volumeOf(relative)));
  const radiiOf = () => relative.map((size) => size * radius);
  new SoftBed({ container, radiiOf, gap: gap * radius, clearance: 0, seed: String(seed) }).scatter(radiiOf());
  const { kernel } = probed;
  const skin = Math.max(...range(given.n).map(kernel.bedRadiusOf)) / 2;
  kernel.bedList(skin);
  return { kernel, skin };
}

/** The largest error of the gradient against central differences, over the largest derivative by a center. */
function gradientError({ variableAt, setVariable, evaluate, gradientAt }, n: number, step: number) {
  evaluate();
  const gradient = range(3 * n + 1).map((variable) => gradientAt(variable));
  const largest = Math.max(...gradient.slice(0, -1).map(Math.abs));
  const errors = gradient.map((derivative, variable) => {
    const value = variableAt(variable);
    const [above, below] = [value + step, value - step].map((moved) => {
      setVariable(variable, moved);
      return evaluate();
    });
    setVariable(variable, value);
    return Math.abs((above - below) / (2 * step) - derivative) / Math.max(largest, Math.abs(derivative));
  });
  return Math.max(...errors);
}

const WALLS: Case[] = [
  ...[
    "cube",
    "tetrahedron",
    "sphere",
    "cylinder",
    "capsule",
    "cone",
    "shell:inner=0.4",
    "ellipsoid:a=1,b=0.7,c=0.5",
  ].map((container) => ({ container, n: 13 })),
  { container: "sphere", n: 2 },
  { container: "l-room.off", n: 13 },
  { container: "stirred-tank.yaml", n: 13 },
  { container: "cylinder", n: 13, sizes: "1..n" },
  { container: "l-room.off", n: 13, sizes: "1..n" },
  { container: "box:1,1.2,1.5,periodic=xyz", n: 13 },
  { container: "box:1,1,0.3,periodic=xz", n: 5 },
  { container: "cylinder:d=1,h=2,periodic=z", n: 13, sizes: "1..n" },
];

describe("the gradient agrees with finite differences", () => {
  const euclidean = [
    ...WALLS,
    { container: "octant", n: 13, speed: "x + 2y + 3z + 1" },
    { container: "semicircle", n: 13 },
    { container: "square", n: 13, sizes: "1..n" },
    { container: "square:periodic=x", n: 13 },
  ];

  test.each(euclidean)("in double precision, without and with multipliers: %j", (given) => {
    const kernel = kernelFor(given);
    const energy = { ...kernel, evaluate: () => kernel.evaluate(false) };
    forSeeds(10, (seed) => {
      kernel.scatterBalls(seed, 1, 0.5, false);
      expect(gradientError(energy, given.n, 1e-7)).toBeLessThan(1e-6);
      energy.evaluate();
      kernel.loadMultipliers();
      expect(gradientError(energy, given.n, 1e-7)).toBeLessThan(1e-6);
    });
  });

  test.each(euclidean)("in single precision, whose value is that of double precision: %j", (given) => {
    const kernel = kernelFor(given);
    const energy = { ...kernel, evaluate: () => kernel.evaluate(true) };
    forSeeds(10, (seed) => {
      kernel.scatterBalls(seed, 1, 0.5, false);
      const value = kernel.evaluate(false);
      kernel.scatterBalls(seed, 1, 0.5, true);
      expect(energy.evaluate()).toBeCloseTo(value, 4);
      expect(gradientError(energy, given.n, 2e-4)).toBeLessThan(0.01);
    });
  });

  test.each([
    { container: "sphere:r=0.5", n: 4, speed: "(1 - x^2 - y^2 - z^2)/2" },
    { container: "cube", n: 4, speed: "1 + x^2 + sin(y)/2", sizes: "1..n" },
  ])("under a curved speed: %j", (given) => {
    const kernel = kernelFor(given);
    forSeeds(3, (seed) => {
      kernel.scatterBalls(seed, 0.8, 0.5, false);
      expect(gradientError({ ...kernel, evaluate: () => kernel.evaluate(false) }, given.n, 1e-4)).toBeLessThan(1e-3);
    });
  });

  test.each(WALLS)("in a bed with a gap, whose scale acts on the walls or not: %j", (given) => {
    forSeeds(3, (seed) => {
      const { kernel } = bedFor(given, seed, 0.1);
      const energy = {
        variableAt: kernel.bedVariableAt,
        setVariable: kernel.bedSetVariable,
        evaluate: kernel.bedEvaluate,
        gradientAt: kernel.bedGradientAt,
      };
      for (const wallScale of [0, 0.9]) {
        kernel.bedFixWallScale(wallScale);
        expect(gradientError(energy, given.n, 2e-4)).toBeLessThan(0.01);
      }
    });
  });
});

/** Covers the margins that the lists add for single precision. */
const MARGIN = 1e-5;

/** Checks the reported lists against all pairs: every gap under `least` is listed, once, and no pair's is over `most`. */
function expectLists({ variableAt, radiusOf, reportNeighbors }, given: Case, least: number, most: number) {
  const { kernel } = probed;
  const { n } = given;
  probed.entries = [];
  reportNeighbors();
  const listed = new Map<number, number[]>();
  const keyOf = (a: number, b: number) => Math.min(a, b) + n * Math.max(a, b);
  for (const { ball, partner, distance } of probed.entries) {
    listed.set(keyOf(ball, partner), [...(listed.get(keyOf(ball, partner)) ?? []), distance]);
  }

  const { container } = problemOf(given);
  const space = new Space({ periods: container.periods && scale(container.periods, 1 / new Frame(container).unit) });
  const centers = range(n).map((ball) => range(3).map((axis) => variableAt(3 * ball + axis)));
  const radii = range(n).map((ball) => radiusOf(ball));
  const faults = [];
  for (const [a, center] of centers.entries()) {
    for (let b = 0; b <= a; b++) {
      const touching = radii[a] + radii[b];
      const images = space.imagesWithin(subtract(center, centers[b]), touching + most + MARGIN);
      // A ball meets its own images in opposite twos, and each two are one pair.
      const near = images
        .filter(({ shift }) => a !== b || compareVectors(shift, ORIGIN) > 0)
        .map((image) => image.distance);
      const found = (listed.get(keyOf(a, b)) ?? []).sort((x, y) => x - y);
      for (const distance of near.sort((x, y) => x - y)) {
        if (Math.abs(found[0] - distance) < MARGIN) found.shift();
        else if (distance < touching + least - MARGIN) faults.push(`balls ${a} and ${b} are not listed`);
      }
      if (found.length > 0) faults.push(`balls ${a} and ${b} are listed too often`);
    }
    for (const wall of range(kernel.wallCount())) {
      const isNear = kernel.distanceToWall(wall, ...center) < radii[a] + least / 2 - MARGIN;
      const times = listed.get(keyOf(a, n + wall))?.length ?? 0;
      if (times > 1 || (isNear && times === 0)) faults.push(`ball ${a} has wall ${wall} ${times} times`);
    }
  }
  expect(faults).toEqual([]);
  expect(listed.size).toBeGreaterThan(0);
}

describe("the neighbor lists agree with all pairs", () => {
  const cases: Case[] = [
    { container: "cube", n: 37 },
    { container: "box:1,2,3", n: 201 },
    { container: "sphere", n: 201, sizes: "1:5%,0.3:20%,0.1:75%" },
    { container: "stirred-tank.yaml", n: 50 },
    { container: "l-room.off", n: 50, sizes: "1..n" },
    { container: "box:1,1.2,1.5,periodic=xyz", n: 150 },
    { container: "cube:periodic=xyz", n: 2 },
    { container: "box:1,1,0.3,periodic=xz", n: 9 },
    { container: "cylinder:d=1,h=2,periodic=z", n: 100, sizes: "1..n" },
  ];

  test.each(cases)("in the search, also after the balls have moved: %j", (given) => {
    const kernel = kernelFor(given);
    forSeeds(3, (seed) => {
      kernel.scatterBalls(seed, 0.9, 0.5, false);
      const skin = 0.5 * kernel.variableAt(3 * given.n);
      expectLists(kernel, given, skin, skin);
      // The first step stays within half the skin, so the lists are kept. The second makes them anew.
      for (const reach of [0.25 * skin, skin]) {
        const steps = fc.sample(fc.noBias(fc.integer({ min: -99, max: 99 })), { seed, numRuns: 3 * given.n });
        for (const [variable, step] of steps.entries()) {
          kernel.setVariable(variable, kernel.variableAt(variable) + (reach * step) / 100);
        }
        expectLists(kernel, given, 0, 2 * skin);
      }
    });
  });

  test.each(cases)("in a bed: %j", (given) => {
    forSeeds(3, (seed) => {
      const { kernel, skin } = bedFor(given, seed);
      const lists = {
        variableAt: kernel.bedVariableAt,
        radiusOf: kernel.bedRadiusOf,
        reportNeighbors: kernel.bedReportNeighbors,
      };
      expectLists(lists, given, skin, skin);
    });
  });
});

test("the free hops of a large packing go on in regions, and the whole packing gains by them", () => {
  const kernel = kernelFor({ container: "sphere", n: 2000 });
  kernel.scatterBalls(1, 0.85, 0.5, true);
  let before: number | undefined;
  probed.poll = () => {
    if (kernel.isInRegion()) before ??= kernel.softScale();
    return 0;
  };
  kernel.hopFreely(0.04);
  expect(kernel.softScale() / before - 1).toBeGreaterThan(1e-6);
});
