// The curves of each kind of entity, in the coordinates of the block that it is in.

import {
  type Affine,
  arcAround,
  type Curve,
  IDENTITY,
  line,
  mapCurve,
  scaling,
} from "../../../geometry/outline/curve.js";
import { leftOf } from "../../../geometry/outline/edge.js";
import { beziersOfSpline } from "../../../geometry/outline/spline.js";
import { ORIGIN, scale, type Vector } from "../../../geometry/vector.js";
import { LIMITS } from "../../../input/limits.js";
import type { Item } from "./items.js";

const DEGREES_PER_RADIAN = 180 / Math.PI;

/** An arc that is this many degrees from a whole turn is one. Files have 2π with as few as five decimals. */
const WHOLE_TURN = 1e-3;

/** A plane that is tilted by less than this shortens no length by more than its last digits. */
const TILT = 1e-7;

const FLAGS = { closed: 1, spatial: 8, mesh: 16 | 64, framePoint: 16, polylinePath: 2 };

/** 1 if an entity's plane is seen from above, and −1 if from below, as after mirroring. */
function sideOf(item: Item): number {
  const [x, y, z] = [item.number(210, 0), item.number(220, 0), item.number(230, 1)];
  if (Math.abs(x) + Math.abs(y) <= TILT * Math.abs(z)) return z < 0 ? -1 : 1;
  throw item.error("it is not parallel to the xy plane. Turn the drawing into that plane");
}

/** The map from an entity's own coordinates. */
export function planeOf(item: Item): Affine {
  return sideOf(item) < 0 ? scaling(-1, 1) : IDENTITY;
}

const mapped = (map: Affine, curves: readonly Curve[]): Curve[] => curves.flatMap((curve) => mapCurve(map, curve));

/** The arc that runs counterclockwise between two angles in degrees. */
function arcBetween(item: Item, radius: number, center: Vector, start: number, end: number): Curve[] {
  if (radius < 0) throw item.error(`its radius is ${radius}`);
  const turn = end - start;
  const sweep = turn === 0 || Math.abs(Math.abs(turn) - 360) < WHOLE_TURN ? 360 : turn - 360 * Math.floor(turn / 360);
  return arcAround(center, radius, start % 360, sweep);
}

function ellipse(item: Item, side: number, start: number, end: number): Curve[] {
  const [[x, y], major] = [item.point(10), item.point(11)];
  const minor = scale(leftOf(major), side * item.number(40));
  return mapped([major[0], major[1], minor[0], minor[1], x, y], arcBetween(item, 1, ORIGIN, start, end));
}

function polylineThrough(corners: readonly Item[], isClosed: boolean): Curve[] {
  const points = corners.map((corner) => corner.point(10));
  return corners
    .slice(0, isClosed ? undefined : -1)
    .map((corner, i) => ({ from: points[i], to: points[(i + 1) % points.length], bulge: corner.number(42, 0) }));
}

function lightPolyline(item: Item): Curve[] {
  const corners = item.split(10);
  const count = item.number(90, corners.length);
  if (count > corners.length) throw item.error(`it should have ${count} corners, and has ${corners.length}`);
  return mapped(planeOf(item), polylineThrough(corners, item.hasFlag(70, FLAGS.closed)));
}

function polyline(item: Item, vertices: readonly Item[]): Curve[] {
  if (item.hasFlag(70, FLAGS.mesh))
    throw item.error("it is a 3D mesh, which is no outline. Delete or hide it, or export it as STL");
  const corners = vertices.filter((vertex) => !vertex.hasFlag(70, FLAGS.framePoint));
  const curves = polylineThrough(corners, item.hasFlag(70, FLAGS.closed));
  return item.hasFlag(70, FLAGS.spatial) ? curves : mapped(planeOf(item), curves);
}

function spline(item: Item, degree: number, weightCode: number): Curve[] {
  const [points, knots, weights] = [item.points(10), item.numbers(40), item.numbers(weightCode)];
  if (points.length === 0)
    throw item.error(
      "it has no control points, and programs draw different curves through its fit points. Convert it to control points or to a polyline. With ezdxf, use add_cad_spline_control_frame",
    );
  if (!Number.isInteger(degree) || degree < 1 || degree > LIMITS.splineDegree)
    throw item.error(`its degree is ${degree}, and the limit is 1 to ${LIMITS.splineDegree}`);
  if (
    knots.length !== points.length + degree + 1 ||
    knots.some((knot, i) => knot < knots[i - 1]) ||
    !(knots[degree] < knots[points.length])
  )
    throw item.error(`its ${points.length} control points need ${points.length + degree + 1} ascending knots`);
  if (weights.length > 0 && (weights.length !== points.length || weights.some((weight) => weight <= 0)))
    throw item.error("it needs a positive weight for each control point");
  return beziersOfSpline(
    points.map((point, i) => [point, weights[i] ?? 1]),
    knots,
    degree,
  );
}

const lineOf = (item: Item): Curve[] => [line(item.point(10), item.point(11))];

/** How the entities that are curves are read. `vertices` are those that follow a POLYLINE. */
export const CURVE_READERS: ReadonlyMap<string, (item: Item, vertices: readonly Item[]) => Curve[]> = new Map(
  Object.entries({
    LINE: lineOf,
    CIRCLE: (item: Item) => mapped(planeOf(item), arcBetween(item, item.number(40), item.point(10), 0, 360)),
    ARC: (item: Item) => {
      const [start, end] = [item.number(50), item.number(51)];
      if (start === end)
        throw item.error(
          "it ends at the angle at which it starts, so it may be a circle or nothing. Replace or delete it",
        );
      return mapped(planeOf(item), arcBetween(item, item.number(40), item.point(10), start, end));
    },
    ELLIPSE: (item: Item) =>
      ellipse(
        item,
        sideOf(item),
        DEGREES_PER_RADIAN * item.number(41, 0),
        DEGREES_PER_RADIAN * item.number(42, 2 * Math.PI),
      ),
    LWPOLYLINE: lightPolyline,
    POLYLINE: polyline,
    SPLINE: (item: Item) => spline(item, item.number(71), 41),
  }),
);

/** The parameter, in degrees, of an ellipse's point at an angle from its major axis. */
function parameterAt(degrees: number, ratio: number): number {
  const angle = degrees / DEGREES_PER_RADIAN;
  const parameter = DEGREES_PER_RADIAN * Math.atan2(Math.sin(angle), ratio * Math.cos(angle));
  return parameter + 360 * Math.round((degrees - parameter) / 360);
}

function hatchEdge(edge: Item): Curve[] {
  const kind = edge.number(72);
  if (kind === 1) return lineOf(edge);
  if (kind === 4) return spline(edge, edge.number(94), 42);
  if (kind !== 2 && kind !== 3) throw edge.error(`its boundary has an edge of the unknown type ${kind}`);
  // A clockwise edge counts its angles clockwise.
  const [side, start, end] = [edge.number(73, 1) ? 1 : -1, edge.number(50), edge.number(51)];
  if (kind === 3) return ellipse(edge, side, parameterAt(start, edge.number(40)), parameterAt(end, edge.number(40)));
  const [x, y] = edge.point(10);
  return mapped([1, 0, 0, side, x, y], arcBetween(edge, edge.number(40), ORIGIN, start, end));
}

/** The loops around a hatch. The groups of its pattern and its seed points follow them. */
export function hatchLoops(item: Item): Curve[][] {
  const loops = item.until(75).split(92);
  return loops.map((loop) =>
    mapped(
      planeOf(item),
      loop.hasFlag(92, FLAGS.polylinePath) ? polylineThrough(loop.split(10), true) : loop.split(72).flatMap(hatchEdge),
    ),
  );
}
