// Layers of concentric rings, which follow the wall of a cylinder.

import { cross, dot, length } from "../../geometry/vector.js";
import type { CylinderWall } from "../../geometry/wall.js";
import { type Shift, WHOLE } from "./lattices.js";
import { ListedPattern } from "./layer.js";
import type { Orientation } from "./orientations.js";
import { PARALLEL, type Region } from "./region.js";
import type { Stacking } from "./sequence.js";

/** In a cylinder that is more diameters wide than this, a lattice holds more than rings do. */
const WIDEST = 12;

interface Ring {
  readonly radius: number;
  readonly count: number;
}

/** Rings a diameter apart, from the wall inward. The outermost has `fewer` balls than it could. Lengths are in diameters. */
function ringsWithin(outer: number, fewer: number): Ring[] {
  const rings: Ring[] = [];
  for (let radius = outer; radius >= 0; radius--) {
    const most = radius < 0.5 ? 1 : Math.floor(Math.PI / Math.asin(0.5 / radius) + WHOLE ** 1.5);
    rings.push({ radius, count: Math.max(1, most - (radius === outer ? fewer : 0)) });
  }
  return rings;
}

/** The rings as they are and turned by half a step, so that each ball lies between two of the layer below. */
function stackingOf(region: Region, orientation: Orientation, middle: Shift, rings: readonly Ring[]): Stacking {
  const diameter = 2 * region.radius;
  const patterns = [0, 0.5].map((turn) => {
    const sites = rings.flatMap(({ radius, count }) =>
      Array.from({ length: count }, (_, ball): Shift => {
        const angle = (2 * Math.PI * (ball + turn)) / count;
        return [middle[0] + diameter * radius * Math.cos(angle), middle[1] + diameter * radius * Math.sin(angle)];
      }),
    );
    return new ListedPattern(region, orientation, sites);
  });
  const offset = Math.min(1, ...rings.map(({ radius, count }) => 2 * radius * Math.sin(Math.PI / count / 2)));
  const rise = diameter * Math.max(0.5, Math.sqrt(1 - offset * offset));
  return { patterns, rise, base: orientation.bounds.min[2] };
}

/** The stackings of rings inside the narrowest cylinder that runs along w, if there is one. */
export function ringStackings(region: Region, orientation: Orientation): Stacking[] {
  const [u, v, w] = orientation.axes;
  const [tube] = region.container.walls
    .filter((wall): wall is CylinderWall => wall.kind === "cylinder" && !wall.obstacle)
    .filter(({ axis }) => length(cross(axis, w)) <= PARALLEL)
    .sort((a, b) => a.radius - b.radius);
  const outer = tube ? (tube.radius - region.margin) / (2 * region.radius) : -1;
  if (outer < 0 || 2 * outer + 1 > WIDEST) return [];
  const middle: Shift = [dot(tube.center, u), dot(tube.center, v)];
  // A ball on the axis cannot nest, so a layer may do better without the innermost ring.
  const choices = [0, 1].map((fewer) => ringsWithin(outer, fewer)).flatMap((rings) => [rings, rings.slice(0, -1)]);
  return choices.filter((rings) => rings.length > 0).map((rings) => stackingOf(region, orientation, middle, rings));
}
