import type { Mesh } from "./meshes.js";

export const SIDES = 24;

/** A solid of revolution around the z axis, with flat ends. Each ring is a height and a radius. */
export function revolved(...rings: [number, number][]): Mesh {
  const around = Array.from({ length: SIDES }, (_, side) => side);
  const vertex = (ring: number, side: number) => ring * SIDES + (side % SIDES);
  const vertices = rings.flatMap(([z, radius]) =>
    around.map((side) => {
      const angle = (2 * Math.PI * side) / SIDES;
      return [radius * Math.cos(angle), radius * Math.sin(angle), z] as const;
    }),
  );
  const walls = rings
    .slice(1)
    .flatMap((_, ring) =>
      around.map((side) => [
        vertex(ring, side),
        vertex(ring, side + 1),
        vertex(ring + 1, side + 1),
        vertex(ring + 1, side),
      ]),
    );
  return { vertices, faces: [...walls, around.toReversed(), around.map((side) => vertex(rings.length - 1, side))] };
}

/** A stem of radius 4 under a bowl of radius 40. */
export const FUNNEL = revolved([0, 4], [80, 4], [120, 40], [160, 40]);
/** A body of radius 30, and a neck that narrows from 9 to 5. */
export const BOTTLE = revolved([0, 30], [70, 30], [90, 9], [130, 5]);
/** Two unequal chambers, joined by a passage of radius 2. */
export const HOURGLASS = revolved([0, 30], [40, 30], [55, 2], [65, 2], [80, 22], [115, 22]);
