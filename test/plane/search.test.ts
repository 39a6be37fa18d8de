import { expect, test } from "vitest";
import { saved } from "../support/files.js";
import { bestRadius, problemNamed, relativeError } from "../support/restarts.js";

const { PI, SQRT2, sin, sqrt } = Math;
/** The radius of discs whose centers are `separation` apart in a container of size 1. */
const inCircle = (separation: number) => separation / (2 + separation);
const inSquare = (separation: number) => separation / (2 + 2 * separation);

// For the circle and the square, these closed forms are the radii of E. Specht's tables at packomania.com.
test.each([
  ["circle", 5, "a ring", inCircle(2 * sin(PI / 5))],
  ["circle", 19, "two rings around one disc", 1 / (1 + SQRT2 + sqrt(6))],
  ["circle", 37, "a curved hexagonal packing", inCircle(2 * sin(PI / 18))],
  ["circle", 61, "a curved hexagonal packing", inCircle(2 * sin(PI / 24))],
  ["square", 7, "one rattler", inSquare(4 - 2 * sqrt(3))],
  ["square", 18, "compressed rows", inSquare(sqrt(13) / 12)],
  ["square", 36, "a square grid", 1 / 12],
  ["triangle", 21, "six hexagonal rows", 1 / (10 + 2 * sqrt(3))],
  [`rectangle:4,${2 * sqrt(3)},periodic=xy`, 16, "the hexagonal lattice", 0.5],
  ["square:periodic=xy", 2, "a square lattice", SQRT2 / 4],
])("in the %s, %i discs reach the best known radius to the last digits: %s", (container, n, _, expected) => {
  expect(relativeError(bestRadius(container, n, { count: 4 }), expected)).toBeLessThan(1e-12);
});

test("the two largest of the discs of radii 1..4 span the circle", () => {
  expect(relativeError(bestRadius(problemNamed("circle", { sizes: "1..n" }), 4), 4 / 7)).toBeLessThan(1e-13);
});

test("no disc stays in a pocket that is slightly too narrow, although soft discs gain by it", () => {
  // The triangle holds 28 discs of radius 1. Each square beside it holds one that is 0.1% smaller.
  const [edge, side] = [12 + 2 * sqrt(3), 1.998];
  const triangle = `0 0, ${edge} 0, ${edge / 2} ${(edge * sqrt(3)) / 2}, 0 0`;
  const pockets = [0, 3, 6].map(
    (x) => `((${x} -3, ${x + side} -3, ${x + side} ${side - 3}, ${x} ${side - 3}, ${x} -3))`,
  );
  const problem = problemNamed(saved("pockets.wkt", `MULTIPOLYGON (((${triangle})), ${pockets.join(", ")})`));
  expect(bestRadius(problem, 28, { count: 2 })).toBeGreaterThan(1 - 1e-12);
});
