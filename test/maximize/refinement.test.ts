import fc from "fast-check";
import { expect, test } from "vitest";
import { refine } from "../../src/maximize/refinement.js";

const grid = (name: string, count: number) => ({
  name,
  values: Array.from({ length: count }, (_, i) => i / (count - 1)),
});

/** Every combination that the search tries, the best first. */
function search(
  parameters: Parameters<typeof refine>[0],
  score: (at: Record<string, number>) => number,
  tolerance = 1e-3,
) {
  const tried: Record<string, number>[] = [];
  const stages = refine(parameters, tolerance);
  for (let stage = stages.next(); !stage.done; stage = stages.next(stage.value.combinations.map(score))) {
    tried.push(...stage.value.combinations);
  }
  return tried.sort((a, b) => score(b) - score(a));
}

const share = fc.integer({ min: 0, max: 9973 }).map((i) => i / 9973);

test("a cusp anywhere in the range is found to the tolerance, with under a tenth of a full grid", () => {
  const property = fc.property(share, (peak) => {
    const tried = search([grid("a", 9)], ({ a }) => 2 - Math.abs(a - peak) * (a < peak ? 1 : 0.2));
    expect(Math.abs(tried[0].a - peak)).toBeLessThan(1e-3);
    expect(new Set(tried.map(({ a }) => a)).size).toBe(tried.length);
    expect(tried.length).toBeLessThan(100);
    expect(tried.every(({ a }) => a >= 0 && a <= 1)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test("the highest maximum is found where the first grid shows another one as higher", () => {
  const score = ({ a }: Record<string, number>) => Math.max(1 - Math.abs(a - 0.25), 1.02 - Math.abs(a - 0.81));
  expect(search([grid("a", 9)], score)[0].a).toBeCloseTo(0.81, 2.8);
});

test("the top of a slanted ridge is found in two parameters", () => {
  const score = ({ a, b }: Record<string, number>) => 9 - 8 * (b - 0.3 * a - 0.4) ** 2 - (a - 0.63) ** 2;
  const [best] = search([grid("a", 5), grid("b", 5)], score);
  expect(Math.hypot(best.a - 0.63, best.b - 0.589)).toBeLessThan(3e-3);
});

test("uneven first values and a parameter with one value are kept, and a plateau ends the search soon", () => {
  const parameters = [
    { name: "a", values: [0.1, 0.2, 0.4, 3] },
    { name: "b", values: [7] },
  ];
  const [best] = search(parameters, ({ a }) => 9 - Math.abs(a - 1));
  expect([Math.abs(best.a - 1) < 2.9e-3, best.b]).toEqual([true, 7]);
  expect(search(parameters, () => 1).length).toBeLessThan(20);
});
