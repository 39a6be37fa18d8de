import { BOX_FACES, type Bounds, boundsAround, cornersOfBounds, sidesOf } from "../bounds.js";
import { meshSolid } from "../mesh/solid.js";
import { across, compareVectors, dot, negated, ORIGIN, type Vector } from "../vector.js";
import type { Wall } from "../wall.js";
import type { Solid } from "./part.js";
import { planesOfBounds } from "./polytope.js";

/** What lies around a segment that runs `halfLength` each way from the center, along the unit vector `axis`. */
export interface Rod {
  readonly center: Vector;
  readonly axis: Vector;
  readonly radius: number;
  readonly halfLength: number;
}

function side(obstacle: boolean): { obstacle?: true } {
  return obstacle ? { obstacle } : {};
}

/** An axis and its opposite describe the same wall, so one is chosen to give the wall a single key. */
function withCanonicalAxis(rod: Rod): Rod {
  return compareVectors(rod.axis, ORIGIN) < 0 ? { ...rod, axis: negated(rod.axis) } : rod;
}

function boundsOfRod({ center, axis, halfLength }: Rod, overhang: (cosine: number) => number): Bounds {
  const [x, y, z] = axis.map((cosine) => Math.abs(cosine) * halfLength + overhang(cosine));
  return boundsAround(center, [x, y, z]);
}

export function sphereSolid(center: Vector, radius: number, obstacle: boolean): Solid {
  const bounds = boundsAround(center, [radius, radius, radius]);
  const volume = (4 / 3) * Math.PI * radius * radius * radius;
  return { walls: [{ kind: "sphere", center, radius, ...side(obstacle) }], extent: { bounds, volume } };
}

/** The cylinder is unbounded if `halfLength` is infinite. */
export function cylinderSolid(given: Rod, obstacle: boolean): Solid {
  const rod = withCanonicalAxis(given);
  const { center, axis, radius, halfLength } = rod;
  const tube: Wall = { kind: "cylinder", center: across(center, axis), axis, radius, ...side(obstacle) };
  if (halfLength === Infinity) return { walls: [tube] };
  const ends = [axis, negated(axis)].map(
    (normal): Wall => ({ kind: "plane", normal, offset: dot(normal, center) + halfLength }),
  );
  return {
    walls: obstacle ? [{ kind: "cylinder", ...rod, obstacle }] : [tube, ...ends],
    extent: {
      bounds: boundsOfRod(rod, (cosine) => radius * Math.sqrt(Math.max(0, 1 - cosine * cosine))),
      volume: 2 * Math.PI * radius * radius * halfLength,
    },
  };
}

export function capsuleSolid(rod: Rod, obstacle: boolean): Solid {
  const { radius, halfLength } = rod;
  const volume = Math.PI * radius * radius * (2 * halfLength + (4 / 3) * radius);
  return {
    walls: [{ kind: "capsule", ...withCanonicalAxis(rod), ...side(obstacle) }],
    extent: { bounds: boundsOfRod(rod, () => radius), volume },
  };
}

export function boxSolid(bounds: Bounds, obstacle: boolean, place: string): Solid {
  if (obstacle) {
    return meshSolid(
      { source: place, vertices: cornersOfBounds(bounds), faces: BOX_FACES, placeOf: () => place },
      "obstacle",
    );
  }
  return { walls: planesOfBounds(bounds), extent: { bounds, volume: sidesOf(bounds).reduce((a, b) => a * b) } };
}
