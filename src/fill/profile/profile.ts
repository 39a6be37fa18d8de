import type { Container } from "../../geometry/container.js";
import { Space } from "../../geometry/space.js";
import { across, centerOf, dot, length, subtract } from "../../geometry/vector.js";
import type { Balls } from "../../verify/bed.js";
import type { Bins } from "./bins.js";
import { INTERSECTIONS } from "./intersections.js";

/** One shell or slice of a bed. */
export interface ProfilePoint {
  /** Its middle: the distance from the axis, or the coordinate. */
  readonly position: number;
  /** The share of it that is empty. */
  readonly porosity: number;
  /** The container's volume in it, which is its weight in the bed's porosity. */
  readonly volume: number;
}

/** The volume of the balls in each bin. A ball that crosses a periodic face continues from the opposite one. */
function solidsIn(container: Container, bins: Bins, { centers, radii }: Balls): Float64Array {
  const { isRadial, axis, from, thickness } = bins;
  const space = new Space(container);
  const { below, within } = INTERSECTIONS[space.dimension];
  const count = bins.volumes.length;
  const wraps = !isRadial && dot(axis.direction, space.periods) > 0;
  const solids = new Float64Array(count);
  for (const [ball, radius] of radii.entries()) {
    const center = centerOf(centers, ball);
    const place = isRadial
      ? length(across(subtract(center, axis.center), axis.direction))
      : dot(center, axis.direction);
    const [first, last] = [place - radius, place + radius].map((end) => {
      const bin = Math.floor((end - from) / thickness);
      return wraps ? bin : Math.max(0, Math.min(count - 1, bin));
    });
    const upTo = (edge: number): number => (isRadial ? within(radius, place, edge) : below(radius, edge - place));
    for (let bin = first, counted = 0; bin <= last; bin++) {
      const volume = bin === last ? space.ballVolume(radius) : upTo(from + (bin + 1) * thickness);
      solids[(bin + count) % count] += volume - counted;
      counted = volume;
    }
  }
  return solids;
}

/** The porosity of each bin that has some of the container in it. */
export function profileOf(container: Container, bins: Bins, balls: Balls): ProfilePoint[] {
  const solids = solidsIn(container, bins, balls);
  return Array.from(bins.volumes, (volume, bin) => ({
    position: Number((bins.from + (bin + 0.5) * bins.thickness).toPrecision(14)),
    // A bin that lies inside one ball may come out below zero by a rounding error.
    porosity: Math.max(0, 1 - solids[bin] / volume),
    volume,
  })).filter(({ volume }) => volume > 0);
}
