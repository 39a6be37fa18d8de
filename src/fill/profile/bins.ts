// The shells or slices of a container, over which a profile is taken. Their volumes are integrated along rays.

import { type Bounds, middleOf, sidesOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { planesOfBounds } from "../../geometry/solids/polytope.js";
import type { RayIntervals } from "../../geometry/solids/ray-intervals.js";
import { intervalsInside } from "../../geometry/solids/volume.js";
import { AXIS_NAMES, Space } from "../../geometry/space.js";
import { COORDINATE_AXES } from "../../geometry/transform.js";
import { add, cross, dot, length, perpendicularTo, scale, subtract, type Vector } from "../../geometry/vector.js";
import type { Wall } from "../../geometry/wall.js";
import { isObstacle } from "../../geometry/wall-distance.js";
import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import type { ProfileDirection } from "../../options/commands/fill.js";

const BINS_PER_DIAMETER = 10;

/** The shells share this many rays. So do the slices, but each gets at least the second number. */
const RAYS = { all: 100_000, leastPerSlice: 233 };

/** Rays find the radii of walls to about this many digits. */
const DIGITS = 9;

/** A ray that grazes an edge of a mesh gives nothing, and an edge may lie on the axis. So rays start this far off it. */
const NUDGE: Vector = [0.7548e-6, 0.5698e-6, 0.4301e-6];

/** Two sides of a bounding box that differ by less than this share may be those of a round mesh. */
const EQUAL_SIDES = 0.02;

/** A line through `center`. */
interface Axis {
  readonly center: Vector;
  readonly direction: Vector;
}

/** Bins of equal thickness, by the distance from an axis or else by the coordinate along it. */
export interface Bins {
  readonly isRadial: boolean;
  readonly axis: Axis;
  /** Where the first one begins. */
  readonly from: number;
  readonly thickness: number;
  /** The container's volume in each. They add up to its whole volume. */
  readonly volumes: Float64Array;
}

/** The coordinate axis across which a box is square, as that of a tube is. It is z, unless only another one is. */
function squareAxisOf(bounds: Bounds): Vector {
  const sides = sidesOf(bounds);
  const isSquare = (index: number): boolean =>
    Math.abs(sides[(index + 1) % 3] / sides[(index + 2) % 3] - 1) < EQUAL_SIDES;
  return COORDINATE_AXES[[2, 0, 1].find(isSquare) ?? 2];
}

/** The axis of the container's round wall. Without one, it goes through the middle of the bounding box. */
function axisOf({ walls, bounds }: Container): Axis {
  const own = walls.filter((wall) => !isObstacle(wall));
  const round = own.find((wall) => "axis" in wall) ?? own.find((wall) => "center" in wall);
  if (!round) return { center: middleOf(bounds), direction: squareAxisOf(bounds) };
  const direction = "axis" in round ? round.axis : COORDINATE_AXES[2];
  return { center: "apex" in round ? round.apex : round.center, direction };
}

/** Refuses a profile that this container does not have, or that would be too long for balls of this diameter. */
export function checkProfile(container: Container, direction: ProfileDirection, diameter: number): void {
  const space = new Space(container);
  const sides = space.sidesOf(container.bounds);
  const subject = message`${field("profile")} is "${direction}"`;
  const axis = axisOf(container).direction;
  const across = space.axes.find((index) => Math.abs(axis[index]) !== 1);
  if (direction === "radial" && across !== undefined) {
    const name = AXIS_NAMES[across];
    throw new InputError(
      message`${subject}, but the container is periodic along ${name}, so it has no axis. Give ${field("profile", name)}.`,
    );
  }
  const extent =
    direction === "radial"
      ? Math.hypot(...sides.map((side, index) => side * Math.sqrt(1 - axis[index] ** 2))) / 2
      : sides.at(AXIS_NAMES.indexOf(direction));
  if (extent === undefined) throw new InputError(message`${subject}, but the container is in the plane. Give x or y.`);
  const count = Math.ceil((BINS_PER_DIAMETER * extent) / diameter);
  if (count <= LIMITS.profileBins) return;
  throw new InputError(
    message`${subject}, which would have about ${count} values, each for a tenth of the smallest diameter. The limit is ${LIMITS.profileBins}. Use a smaller container.`,
  );
}

/** The Fibonacci lattice with the most points up to `most`. Each has a share from 0 to 1, and an angle. */
function latticeOf(most: number): { share: number; cos: number; sin: number }[] {
  let [stride, count] = [1, 1];
  while (stride + count <= most) [stride, count] = [count, stride + count];
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * (((i * stride) % count) + 0.25)) / count;
    return { share: (i + 0.5) / count, cos: Math.cos(angle), sin: Math.sin(angle) };
  });
}

/** Gives the intervals of a ray that are in the container, and in the cell if it is periodic. */
function tracerOf({ walls, bounds, periods }: Container): (from: Vector, direction: Vector) => RayIntervals {
  const faces = periods ? planesOfBounds(bounds).filter(({ normal }) => dot(normal, periods) !== 0) : [];
  const all = [...walls, ...faces];
  const nudge = scale(NUDGE, walls.some(({ kind }) => kind === "mesh") ? Math.min(...sidesOf(bounds)) : 0);
  return (from, direction) => intervalsInside(all, { from: add(from, nudge), direction }, Infinity);
}

function countOf(extent: number, diameter: number): number {
  return Math.max(1, Math.ceil(Number(((BINS_PER_DIAMETER * extent) / diameter).toPrecision(DIGITS))));
}

/** Rays go outward from the axis, so each is cut exactly at every shell. */
function shellsOf(container: Container, diameter: number): Bins {
  const axis = axisOf(container);
  const { center, direction } = axis;
  const u = perpendicularTo(direction);
  const v = cross(direction, u);
  const middle = dot(subtract(middleOf(container.bounds), center), direction);
  const height = sidesOf(container.bounds).reduce((sum, side, index) => sum + side * Math.abs(direction[index]), 0);
  const trace = tracerOf(container);
  const ends = latticeOf(RAYS.all).flatMap(({ share, cos, sin }) =>
    trace(add(center, scale(direction, middle + (share - 0.5) * height)), add(scale(u, cos), scale(v, sin))),
  );
  const [from, to] = [Math.min, Math.max].map((extreme) =>
    Number(ends.reduce((a, b) => extreme(a, b)).toPrecision(DIGITS)),
  );
  const count = countOf(to - from, diameter);
  const thickness = (to - from) / count;
  const [volumes, leaving] = [new Float64Array(count), new Int32Array(count)];
  for (const [index, distance] of ends.entries()) {
    const sign = index % 2 === 0 ? -1 : 1;
    const shell = Math.max(0, Math.min(count - 1, Math.floor((distance - from) / thickness)));
    volumes[shell] += sign * (distance ** 2 - (from + shell * thickness) ** 2);
    leaving[shell] += sign;
  }
  for (let shell = count - 1, crossing = 0; shell >= 0; crossing += leaving[shell--]) {
    volumes[shell] += crossing * thickness * (2 * from + (2 * shell + 1) * thickness);
  }
  return { isRadial: true, axis, from, thickness, volumes };
}

/** Whether a wall is the same all along an axis, or is a flat end across it. */
function isPrismatic(wall: Wall, index: number): boolean {
  if (wall.kind === "plane") return wall.normal[index] === 0 || Math.abs(wall.normal[index]) === 1;
  if (wall.kind === "cylinder") return wall.halfLength === undefined && Math.abs(wall.axis[index]) === 1;
  return wall.kind === "outline" && index === 2;
}

/** In space, rays go outward from the middle of each cross-section. In the plane, each crosses the whole container. */
function slicesOf(container: Container, index: number, diameter: number): Bins {
  const { bounds, walls, dimension } = container;
  const [direction, sides, middle] = [COORDINATE_AXES[index], sidesOf(bounds), middleOf(bounds)];
  const count = countOf(sides[index], diameter);
  const [from, thickness] = [bounds.min[index], sides[index] / count];
  const bins = { isRadial: false, axis: { center: middle, direction }, from, thickness };
  if (walls.every((wall) => isPrismatic(wall, index))) return { ...bins, volumes: new Float64Array(count).fill(1) };

  const [u, v] = [0, 1, 2]
    .filter((other) => other !== index)
    .map((other) => scale(COORDINATE_AXES[other], sides[other]));
  const [start, power] = dimension === 2 ? [subtract(middle, u), 1] : [middle, 2];
  const lattice = latticeOf(Math.max(RAYS.leastPerSlice, RAYS.all / count));
  const trace = tracerOf(container);
  const volumes = new Float64Array(count);
  for (const { share, cos, sin } of lattice) {
    const heading = dimension === 2 ? u : add(scale(u, cos), scale(v, sin));
    const unit = length(heading);
    for (let slice = 0; slice < count; slice++) {
      const point = add(start, scale(direction, (slice + share - count / 2) * thickness));
      for (const [end, distance] of trace(point, scale(heading, 1 / unit)).entries()) {
        volumes[slice] += (end % 2 === 0 ? -1 : 1) * (distance / unit) ** power;
      }
    }
  }
  return { ...bins, volumes };
}

/** Bins that are at most a tenth of this diameter thick. */
export function binsOf(container: Container, direction: ProfileDirection, diameter: number): Bins {
  const bins =
    direction === "radial"
      ? shellsOf(container, diameter)
      : slicesOf(container, AXIS_NAMES.indexOf(direction), diameter);
  const total = bins.volumes.reduce((sum, volume) => sum + volume, 0);
  return { ...bins, volumes: bins.volumes.map((volume) => (volume / total) * container.volume) };
}
