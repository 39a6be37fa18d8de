// A degree of longitude is shorter than one of latitude, so a circle in degrees is no circle on the ground.

import { basename } from "node:path";
import { boundsOf, magnitudeOf, middleOf, sidesOf } from "../../geometry/bounds.js";
import { pointsOf } from "../../geometry/outline/curve.js";
import { type Drawing, formatPoint } from "../../geometry/outline/drawing.js";
import type { Vector } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";

/** A site: less than half a degree wide, and this many widths from the origin. */
const SITE = { width: 0.5, remoteness: 20 };
/** A region: this many widths from the origin, with no unit, and with four or more decimals in most coordinates. */
const REGION = { remoteness: 5, decimals: /\.\d{4}/ };

/** The EPSG code of the UTM zone that a place is in. */
function utmCodeAt([longitude, latitude]: Vector): number {
  return (latitude < 0 ? 32701 : 32601) + (Math.floor((longitude + 180) / 6) % 60);
}

/** Refuses a drawing that says it is in longitude and latitude, or whose size and position leave little doubt. */
export function refuseDegrees({ source, figures, unit, isGeographic }: Drawing): void {
  const curves = figures.flatMap(({ paths }) => paths.flatMap((path) => path.curves));
  const points = curves.flatMap((curve) => ("points" in curve || curve.bulge !== 0 ? pointsOf(curve) : [curve.from]));
  const isWithin = (mostX: number, mostY: number): boolean =>
    points.every(([x, y]) => Math.abs(x) <= mostX && Math.abs(y) <= mostY);
  // Some programs write the latitude first.
  if (points.length === 0 || !(isWithin(180, 90) || isWithin(90, 180))) return;
  const bounds = boundsOf(points);
  const width = Math.max(...sidesOf(bounds));
  const remoteness = magnitudeOf(bounds) / width;
  const precise = points.filter(([x, y]) => REGION.decimals.test(`${x}`) && REGION.decimals.test(`${y}`));
  const isSite = width < SITE.width && remoteness >= SITE.remoteness;
  const isRegion = !unit && remoteness >= REGION.remoteness && 2 * precise.length > points.length;
  const isStraight = points.length === curves.length;
  if (!isGeographic && !(width > 0 && isStraight && (isSite || isRegion))) return;
  const middle = middleOf(bounds);
  const system = isWithin(180, 90) ? `EPSG:${utmCodeAt(middle)}` : "its UTM zone";
  throw new InputError(
    `${source} ${isGeographic ? "is" : "seems to be"} in longitude and latitude, near ${formatPoint(middle)}, and circles in degrees are not circles on the ground. ` +
      `Project it to meters, for example by exporting it from QGIS with ${system} as its CRS. ` +
      `To take the coordinates as they are, write planar: before its name, as in planar:${basename(source)}.`,
  );
}
