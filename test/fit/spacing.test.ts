import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fill } from "../../src/commands/fill.js";
import { fit } from "../../src/commands/fit.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import { wallDistance } from "../../src/geometry/wall-distance.js";
import { bondsOf } from "../support/beds.js";
import { ROOT } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";

const fitted = (options) => fit({ db: scratchFile(), threads: 1, withPacking: true, ...options });

/** With a signal that is already aborted, the answer is the first stack. */
const stacked = (options) => fitted({ ...options, signal: AbortSignal.abort() });

/** The least distance between two surfaces, and between a surface and a wall. */
function spacingIn(spec: string, balls) {
  const [{ walls, periods }] = loadContainers(spec);
  const radiusOf = (ball: number) => balls.radii?.[ball] ?? balls.radius;
  const depths = balls.centers.flatMap((center, ball) =>
    walls.map((wall) => wallDistance(wall, center) - radiusOf(ball)),
  );
  return { gap: Math.min(...bondsOf(balls, 3, periods).map(({ gap }) => gap)), clearance: Math.min(...depths) };
}

test.each([
  // A tetrahedron of edge 2.4, and then a radius and the clearance.
  [{ container: "sphere", n: 4, diameter: 2, gap: 0.4, clearance: 0.7 }, 1.2 * Math.sqrt(1.5) + 1.7],
  // Half of this gap is more than the clearance, so it reaches beyond the wall.
  [{ container: "circle", n: 7, radius: 1, gap: 3 }, 6],
  // Three cables touch each other, and the thin ones lie between them and the conduit.
  [{ container: "circle", sizes: "8:3,3:3", radius: 8, gap: 1, clearance: 2 }, 17 / Math.sqrt(3) + 10],
  // The cell of a face-centered cubic crystal has no wall to keep clear of.
  [{ container: "cube:periodic=xyz", n: 4, diameter: 1, gap: 0.25, clearance: 5 }, 1.25 * Math.SQRT2],
])(
  "the least container of %j has the closed form's scale, and the balls have their true radii",
  async (asked, scale) => {
    const answer = await fitted(asked);
    expect(answer.scale).toBeCloseTo(scale, 9);
    expect(answer.packing).toMatchObject({ radius: expect.closeTo(asked.radius ?? asked.diameter / 2, 12) });
    expect(answer.packing?.gap).toBeCloseTo(asked.gap, 12);
    expect(spacingIn(answer.container, answer.packing).gap).toBeCloseTo(asked.gap, 8);
  },
);

test("the shortest strip for a zigzag of discs has the gaps between them and a clearance at each end", async () => {
  const asked = { container: "rectangle:20,1.3", diameter: 1, gap: 0.3, clearance: 0.1, n: 5, vary: "x" };
  // The strip leaves each center 0.05 to either side.
  expect((await fitted(asked)).value).toBeCloseTo(1 + 2 * 0.1 + 4 * Math.sqrt(1.3 ** 2 - 0.1 ** 2), 6);
});

test("a clearance in a bottle costs no more balls than a narrower bottle does", async () => {
  // Seven balls touch in each of two layers. With the clearance added to the radius, only six would fit.
  const { n, packing } = await stacked({ container: "cylinder:d=34,h=24", diameter: 10, clearance: 2 });
  expect(n).toBe(14);
  expect(packing).toMatchObject({ container: "cylinder:d=34,h=24", radius: expect.closeTo(5, 12), clearance: 2 });
  expect(spacingIn("cylinder:d=34,h=24", packing).clearance).toBeCloseTo(2, 9);
});

test("a bed keeps its gap and its clearance in any container, and a jammed one keeps no more", async () => {
  const containers = fc.constantFrom(
    ...["cone:d=9,h=7", "shell:inner=1,r=3.5", "cylinder:d=5,h=5,periodic=z", "ellipse:a=8,b=5", "triangle:edge=16"],
  );
  const lengths = fc.constantFrom(0, 0.05, 0.3);
  const sizes = fc.constantFrom({ diameter: 1 }, { sizes: "0.35:50%,0.5:50%" });
  const property = fc.asyncProperty(containers, lengths, lengths, sizes, async (container, gap, clearance, size) => {
    const bed = await fill({ container, gap, clearance, ...size });
    const kept = spacingIn(container, bed);
    expect(bed).toMatchObject({ radius: 0.5, gap, clearance });
    expect(Math.min(kept.gap - gap, kept.clearance - clearance)).toBeGreaterThanOrEqual(0);
    expect(Math.max(kept.gap - gap, kept.clearance - clearance)).toBeLessThan(0.005);
  });
  await fc.assert(property, { seed: 1, numRuns: 8 });
});

test("a stack keeps them in a mesh that is not convex", async () => {
  const container = join(ROOT, "examples", "containers", "l-room.off");
  const [{ bounds }] = loadContainers(container);
  const radius = (bounds.max[2] - bounds.min[2]) / 8;
  const { packing } = await stacked({ container, radius, gap: radius / 2, clearance: radius / 10 });
  const kept = spacingIn(container, packing);
  expect(packing?.n).toBeGreaterThan(20);
  expect(kept.gap / radius).toBeGreaterThan(0.5 - 1e-9);
  expect(kept.clearance / radius).toBeGreaterThan(0.1 - 1e-9);
});

test.each([
  [{ radius: 1, diameter: 2 }, /both give the size/],
  [{ radius: 0.1, gap: -1 }, /^gap .* a length of 0 or more/],
  [{ radius: 0.1, clearance: "wide" }, /^clearance .* a length of 0 or more/],
])("fit and fill refuse %j", async (options, message) => {
  await expect(fitted({ container: "cube", ...options })).rejects.toThrow(message);
  await expect(fill({ container: "cube", ...options })).rejects.toThrow(message);
});

test.each([
  [{ radius: 0.1, clearance: 0.5 }, /leaves no room/],
  [{ radius: 0.3, n: 1, clearance: 0.25 }, /diameter 0.6 with a clearance of 0.25 needs more room/],
  [{ radius: 0.05, n: 500, clearance: 0.2 }, /500 balls cannot keep `clearance/],
])("fill refuses %j, which leaves no room", async (options, message) => {
  await expect(fill({ container: "cube", ...options })).rejects.toThrow(message);
});

test("the radius that one more ball could have keeps the whole gap and clearance", async () => {
  // Two discs, the gap and two clearances span the diameter at the radius 0.75.
  const answer = await fitted({ container: "circle:r=2.5", radius: 1, gap: 1, clearance: 0.5 });
  expect(answer.n).toBe(1);
  expect(answer.nextRadius).toBeCloseTo(0.75, 9);
});
