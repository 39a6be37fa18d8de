import type { Vector } from "../vector.js";
import type { MeshWall } from "../wall.js";

/** The three corners of each triangle. */
export function cornersOf({ vertices, triangles }: MeshWall): Vector[][] {
  const vertex = (index: number): Vector => [vertices[3 * index], vertices[3 * index + 1], vertices[3 * index + 2]];
  return Array.from({ length: triangles.length / 3 }, (_, i) => triangles.slice(3 * i, 3 * i + 3).map(vertex));
}
