import type { FigureFormat } from "../formats/packings/exported.js";
import type { Container } from "../geometry/container.js";
import { drawBalls } from "../render/draw-balls.js";
import type { FigureOptions } from "../render/figure.js";
import type { Bed } from "./bed.js";

export function drawBed(bed: Bed, container: Container, format: FigureFormat, look: FigureOptions): string {
  const { n, radius, density, contacts, wallContacts, loose, contactTolerance, gap, clearance } = bed;
  const centers = Float64Array.from({ length: 3 * n }, (_, i) => bed.centers[Math.floor(i / 3)][i % 3]);
  const radii = bed.radii ? Float64Array.from(bed.radii) : new Float64Array(n).fill(radius);
  const sizes = bed.radii && `${radii[0].toPrecision(3)} to ${radius.toPrecision(3)}`;
  const facts = { sizes, density, contacts, wallContacts, loose };
  return drawBalls(
    { container, centers, radii, facts, contactTolerance, gap, clearance, isRandom: true },
    format,
    look,
  );
}
