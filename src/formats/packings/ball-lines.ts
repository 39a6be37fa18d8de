import { Space } from "../../geometry/space.js";
import type { Vector } from "../../geometry/vector.js";
import type { ExportedPacking } from "./exported.js";

/** Lines are joined in blocks, since a million separate strings take several times the memory of their text. */
const BLOCK = 1024;

/** A line for each ball, each ending in a line break. `ball` counts from 0. */
export function ballLines(
  { centers, radii, radius }: ExportedPacking,
  lineOf: (center: Vector, radius: number, ball: number) => string,
): string {
  let text = "";
  for (let start = 0; start < centers.length; start += BLOCK) {
    const block = centers.slice(start, start + BLOCK);
    text += block.map((center, i) => `${lineOf(center, radii?.[start + i] ?? radius, start + i)}\n`).join("");
  }
  return text;
}

/** The same for a format that has no z in the plane. */
export function coordinateLines(
  packing: ExportedPacking,
  lineOf: (coordinates: readonly number[], radius: number, ball: number) => string,
): string {
  const space = new Space({ dimension: packing.dimension });
  return ballLines(packing, (center, radius, ball) => lineOf(space.coordinates(center), radius, ball));
}

export interface SizeColumn {
  readonly name: "radius" | "travelTime";
  of(ball: number): number;
}

/** The columns that follow a center. Viewers draw `radius` as a length, so a travel time has a name of its own. */
export function sizeColumnsOf({ speed, radii, radius, drawnRadii }: ExportedPacking): SizeColumn[] {
  const of = (ball: number): number => radii?.[ball] ?? radius;
  if (!speed) return [{ name: "radius", of }];
  const time: SizeColumn = { name: "travelTime", of };
  return drawnRadii ? [{ name: "radius", of: (ball) => drawnRadii[ball] }, time] : [time];
}
