import { middleOf, sidesOf } from "../bounds.js";
import type { Vector } from "../vector.js";
import { crossings, encloses, type Tree } from "./tree.js";

const RAYS = 64;

/** Points along each side of the grid on which a hollow is looked for. */
const GRID = 5;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Direction i of a Fibonacci lattice on the sphere. */
function directionOf(i: number): Vector {
  const z = (2 * i + 1) / RAYS - 1;
  const [radius, angle] = [Math.sqrt(1 - z * z), (i + 0.5) * GOLDEN_ANGLE];
  return [radius * Math.cos(angle), radius * Math.sin(angle), z];
}

/**
 * Whether a point is outside the solid, and more than `share` of the directions from it lead to a wall whose thickness
 * is less than `thinness` times its distance.
 */
function isWalledIn(tree: Tree, point: Vector, share: number, thinness: number): boolean {
  if (encloses(tree, point) !== false) return false;
  for (let i = 0, open = 0; i < RAYS; i++) {
    const [enter, leave] = crossings(tree, point, directionOf(i))?.sort((a, b) => a - b) ?? [];
    if (!(leave - enter < thinness * enter) && ++open >= (1 - share) * RAYS) return false;
  }
  return true;
}

/**
 * Whether a solid looks like the wall of a vessel: thin walls stand around a hollow. A handle or a stem moves the hollow
 * away from the middle. The test is stricter there, since the corner between two wings of a room has walls too.
 */
export function isVessel(tree: Tree): boolean {
  const sides = sidesOf(tree);
  const at = (axis: number, step: number): number =>
    tree.min[axis] + (sides[axis] * ((Math.floor(step) % GRID) + 0.5)) / GRID;
  const grid = Array.from({ length: GRID ** 3 }, (_, i): Vector => [at(0, i), at(1, i / GRID), at(2, i / GRID ** 2)]);
  return isWalledIn(tree, middleOf(tree), 0.5, 2) || grid.some((point) => isWalledIn(tree, point, 0.7, 1));
}
