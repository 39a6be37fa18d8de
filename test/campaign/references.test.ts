import { expect, test } from "vitest";
import { References, standingAgainst } from "../../src/campaign/references.js";

const listing = (name: string, problem: string, radii: Record<number, number>) =>
  Object.entries(radii).map(([n, radius]) => ({ name, problem, n: Number(n), radius }));

test("a case's reference is the best of all references at its n or any larger n", () => {
  const references = new References([
    ...listing("old", "cube", { 2: 0.31, 3: 0.28, 4: 0.29, 6: 0.2 }),
    ...listing("new", "cube", { 2: 0.3, 6: 0.25 }),
  ]);
  const found = [2, 3, 5, 6, 7].map((n) => references.of("cube", n)).map((best) => best && [best.name, best.radius]);
  expect(found).toEqual([["old", 0.31], ["old", 0.29], ["new", 0.25], ["new", 0.25], undefined]);
  expect(references.of("sphere", 2)).toBeUndefined();
});

test("for unequal balls, only the same n counts", () => {
  const problem = "cube; sizes 1..n";
  const references = new References(listing("a", problem, { 3: 0.2, 5: 0.3 }));
  expect([3, 4].map((n) => references.of(problem, n)?.radius)).toEqual([0.2, undefined]);
});

test("level is within a relative 1e-9, and a case without a packing is behind", () => {
  const radii = [2 + 3e-9, 2 + 1e-9, 2 - 1e-9, 2 - 3e-9, undefined];
  const standings = radii.map((radius) => standingAgainst(radius, { name: "a", radius: 2 }));
  expect(standings).toEqual(["ahead", "level", "level", "behind", "behind"]);
});
