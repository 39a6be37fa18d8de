// The space that a vessel holds, up to its rim.

import { greatest } from "d3-array";
import { InputError } from "../../../input/input-error.js";
import { notify } from "../../../input/notices.js";
import { shown } from "../../../input/shown.js";
import { sidesOf } from "../../bounds.js";
import { AXIS_NAMES } from "../../space.js";
import type { Vector } from "../../vector.js";
import type { Triangles } from "../bodies.js";
import type { Boundary } from "../boundary.js";
import { heightOf, MeshBuilder, partBelow, type Up } from "../builder.js";
import { openEdgesOf } from "../edges.js";
import { signedVolume } from "../orient.js";
import { withLid } from "./lid.js";
import { type Pool, PoolFinder } from "./pools.js";

/** Programs differ in which axis is up. An earlier direction wins a tie. */
const DIRECTIONS: readonly Up[] = [1 as const, -1 as const].flatMap((sign) =>
  [2, 1, 0].map((axis) => ({ axis, sign })),
);

/** Two volumes are equal if they differ by less than this fraction of the bounding box. */
const SAME = 1e-6;

/** A mesh that holds less than this fraction of its bounding box has only dents. */
const LEAST_SHARE = 1e-3;

/** The triangles of a polygon with up to four corners. */
const FAN = [
  [0, 1, 2],
  [0, 2, 3],
];

interface Held {
  /** The polygons that the water touches, wound away from it. */
  readonly wetted: readonly Vector[][];
  readonly level: number;
  readonly volume: number;
}

function heldBy({ vertices, triangles }: Boundary, pools: readonly Pool[], up: Up): Held[] {
  const wetted = pools.map((): Vector[][] => []);
  const poolOf = new Map(pools.flatMap((pool, index) => pool.vertices.map((vertex) => [vertex, index] as const)));
  for (const ring of triangles) {
    const index = poolOf.get(greatest(ring, (corner) => -heightOf(vertices[corner], up)) ?? -1);
    if (index === undefined) continue;
    const part = partBelow(ring.map((corner) => vertices[corner]).reverse(), pools[index].level, up);
    if (part.length > 0) wetted[index].push(part);
  }
  return pools.flatMap(({ level }, index) => {
    // From a point of the lid, the lid adds no volume.
    const apex = greatest(wetted[index].flat(), (corner) => heightOf(corner, up));
    if (!apex) return [];
    const volume = wetted[index].reduce(
      (sum, part) => sum + signedVolume(part, FAN.slice(0, part.length - 2), apex),
      0,
    );
    return { wetted: wetted[index], level, volume };
  });
}

/**
 * The surface of what a vessel holds, wound outward. The vessel stands along the axis on which it holds the most. That
 * is its largest space, with the compartments that overflow at the same level.
 */
export function hollowOf(vessel: Boundary, source: string): Triangles {
  const sides = sidesOf(vessel.tree);
  const boxVolume = sides[0] * sides[1] * sides[2];
  const finder = new PoolFinder(vessel);
  let best: { up: Up; spaces: Held[]; volume: number } | undefined;
  for (const up of DIRECTIONS) {
    const all = heldBy(vessel, finder.poolsFor(up), up).filter(({ volume }) => volume > SAME * boxVolume);
    const largest = greatest(all, ({ volume }) => volume);
    const spaces = all.filter((held) => held === largest || (held.level === largest?.level && held.level < Infinity));
    const volume = spaces.reduce((sum, held) => sum + held.volume, 0);
    if (volume > (best?.volume ?? LEAST_SHARE * boxVolume) + SAME * boxVolume) best = { up, spaces, volume };
  }
  if (!best) {
    throw new InputError(
      `${source} holds nothing, whichever side is up. A vessel needs a bottom, and walls that have a thickness. If ` +
        "the mesh is the space to fill, leave out hollow: before its name.",
    );
  }
  const { up, spaces, volume } = best;
  const mesh = new MeshBuilder();
  for (const { wetted } of spaces) for (const part of wetted) mesh.add(part);
  const hollow = withLid(mesh, up);
  if (openEdgesOf(hollow.triangles).length > 0)
    throw new InputError(`${source}: the space up to its rim could not be closed. Export that space as the mesh.`);
  const [{ level }] = spaces;
  const axis = AXIS_NAMES[up.axis];
  const where =
    level === Infinity
      ? "in its largest closed cavity"
      : `up to ${axis} = ${shown(up.sign * level)}, with its opening toward ${up.sign > 0 ? "+" : "−"}${axis}`;
  notify(`${source} holds a volume of ${Number(volume.toPrecision(6))} ${where}.`);
  return hollow;
}
