// The cubic close packing with a stacking fault tetrahedron, whose vertices are four corners of a cube. The cube's other
// four corners each move inwards by one layer along their diagonals. The packing is then 4/3 of a grid step narrower, so
// it spans cubes that a perfect lattice cannot.

import { spend } from "../effort";
import { depthAt, halfSides } from "../geometry/container";
import { Sites } from "./sites";

/** The signs of x, y and z at the corners that move. */
const CORNERS: StaticArray<i32> = [1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1];
/** How far they move along each axis, in grid steps. */
const SHIFT = 2.0 / 3;

/** The radius of touching balls when the grid had `steps` steps along each edge before the corners moved. */
export function tetrahedronRadius(steps: i32): f64 {
  return min(halfSides.x, min(halfSides.y, halfSides.z)) / (1 + (steps - 2 * SHIFT) * Math.SQRT1_2);
}

/** Lists the sites that are in the container. The packing is stretched to fill its bounding box. */
export function listTetrahedronSites(sites: Sites, steps: i32): void {
  sites.clear();
  for (let k = 0; k <= steps; k++) {
    for (let j = 0; j <= steps; j++) {
      for (let i = 1 - ((j + k) & 1); i <= steps; i += 2)
        addSite(sites, steps, 2 * i - steps, 2 * j - steps, 2 * k - steps);
    }
  }
  spend(f64(sites.count));
}

/** The grid point (i, j, k) is counted in half steps from the middle. */
function addSite(sites: Sites, steps: i32, i: i32, j: i32, k: i32): void {
  let x = 0.5 * i;
  let y = 0.5 * j;
  let z = 0.5 * k;
  for (let at = 0; at < CORNERS.length; at += 3) {
    // Layers across a diagonal are four apart in this sum. The one just beyond a face of the tetrahedron is left out.
    const beyond = CORNERS[at] * i + CORNERS[at + 1] * j + CORNERS[at + 2] * k - (steps - 2);
    if (beyond <= 0) continue;
    if (beyond <= 4) return;
    x -= SHIFT * CORNERS[at];
    y -= SHIFT * CORNERS[at + 1];
    z -= SHIFT * CORNERS[at + 2];
  }
  const half = 0.5 * steps - SHIFT;
  if (max(abs(x), max(abs(y), abs(z))) > half + 0.1) return;
  const radius = tetrahedronRadius(steps);
  x *= (halfSides.x - radius) / half;
  y *= (halfSides.y - radius) / half;
  z *= (halfSides.z - radius) / half;
  if (depthAt(x, y, z, radius) > 0.5 * radius) sites.add(x, y, z, 0);
}
