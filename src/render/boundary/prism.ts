import { add, scale, type Vector } from "../../geometry/vector.js";
import type { MeshWall, OutlineWall } from "../../geometry/wall.js";
import { inSteps } from "./curves.js";
import { curvesOfOutline } from "./wall-curves.js";

/** Every container is lower than this in scene coordinates, so the other walls trim off the prism's ends. */
const HALF_HEIGHT = 1.5;
/** The angle that one face of an arc covers. */
const STEP = Math.PI / 32;

/** An outline in 3D, as a closed mesh. The outline is in scene coordinates. */
export function prismOf(wall: OutlineWall): MeshWall {
  const [vertices, triangles]: number[][] = [[], []];
  for (const loop of curvesOfOutline(wall)) {
    const ring = loop.flatMap((curve) => inSteps(curve, STEP)).map(({ from }) => from);
    const first = vertices.length / 3;
    // A low pyramid closes each end, since its triangles have an area whatever the loop's shape.
    const tip: Vector = scale(ring.reduce(add), 1 / ring.length);
    vertices.push(tip[0], tip[1], -1.001 * HALF_HEIGHT, tip[0], tip[1], 1.001 * HALF_HEIGHT);
    for (const [i, [x, y]] of ring.entries()) {
      const [own, next] = [i, (i + 1) % ring.length].map((corner) => first + 2 + 2 * corner);
      vertices.push(x, y, -HALF_HEIGHT, x, y, HALF_HEIGHT);
      triangles.push(own, next, next + 1, own, next + 1, own + 1, first, next, own, first + 1, own + 1, next + 1);
    }
  }
  return { kind: "mesh", vertices, triangles, ...(wall.obstacle && { obstacle: true }) };
}
