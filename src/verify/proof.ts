// A proof, in exact integer arithmetic, that a packing has no overlap when its numbers are read as decimals.

import { doubtfulDepth } from "../geometry/inside.js";
import { forEachNear } from "../geometry/mesh/tree.js";
import { fromEdge } from "../geometry/outline/edge.js";
import { edgeTreeOf } from "../geometry/outline/tree.js";
import { centerOf, type Vector } from "../geometry/vector.js";
import type { CylinderWall, OutlineWall, PlaneWall, SphereWall, Wall } from "../geometry/wall.js";
import { wallDistance, wallMagnitude } from "../geometry/wall-distance.js";
import { metricOf } from "../problem/metric.js";
import { fixedCount } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import { clearsEdge } from "./exact-edge.js";
import { ImageTree } from "./image-tree.js";

/** A gap of this fraction of the largest length is a million times the rounding error, so it needs no exact test. */
const SAFE_GAP = 1e-9;

/** At this fraction of the safe gap from an outline, a point is still a hundred rounding errors from its other side. */
const SAFE_SIDE = 1e-4;

/** The exact numbers of so many balls are kept, since a ball is tested against each of its neighbors. */
const RECENT_BALLS = 2 ** 15;

const ZERO = { digits: "0", exponent: 0 };

const powersOfTen: bigint[] = [];

function powerOfTen(exponent: number): bigint {
  powersOfTen[exponent] ??= 10n ** BigInt(exponent);
  return powersOfTen[exponent];
}

type ProvableWall = PlaneWall | SphereWall | CylinderWall | OutlineWall;
type IntegerVector = readonly [bigint, bigint, bigint];

function isProvable(wall: Wall): wall is ProvableWall {
  switch (wall.kind) {
    case "plane":
    case "sphere":
    case "outline":
      return true;
    case "cylinder":
      return wall.halfLength === undefined;
    case "capsule":
    case "ellipsoid":
    case "cone":
    case "mesh":
      return false;
  }
}

/** The shortest decimal that reads back as `value`, which is what every export writes, as digits × 10^exponent. */
function decimalOf(value: number): { digits: string; exponent: number } {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: whole + fraction, exponent: Number(exponent) - fraction.length };
}

/** Represents numbers as integer multiples of one power of ten, which is small enough for all of them to be exact. */
class FixedPoint {
  readonly one: bigint;
  readonly #exponent: number;

  constructor(values: readonly number[]) {
    this.#exponent = values.reduce((finest, value) => Math.min(finest, decimalOf(value).exponent), 0);
    this.one = this.of(1);
  }

  of(value: number): bigint {
    const { digits, exponent } = decimalOf(value);
    return BigInt(digits) * powerOfTen(exponent - this.#exponent);
  }

  vector([x, y, z]: Vector): IntegerVector {
    return [this.of(x), this.of(y), this.of(z)];
  }
}

const dot = (a: IntegerVector, b: IntegerVector): bigint => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a: IntegerVector, b: IntegerVector): IntegerVector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** A center that clears every edge is so far from them that rounding cannot put it on the wrong side. */
function clearsOutline(wall: OutlineWall, [x, y]: Vector, radius: number, safeGap: number): boolean {
  const center: Vector = [x, y, 0];
  let holds = wallDistance(wall, center) > SAFE_SIDE * safeGap;
  forEachNear(edgeTreeOf(wall), fromEdge, center, radius + safeGap, ({ from, to, bulge }) => {
    const fixed = new FixedPoint([...center, radius, ...from, ...to, bulge]);
    const [start, end] = [from, to].map((corner) => minus(fixed.vector(corner), fixed.vector(center)));
    holds &&= clearsEdge(start, end, fixed.of(bulge), fixed.one, fixed.of(radius));
    return radius + safeGap;
  });
  return holds;
}

/** Every test compares squares, and none assumes that a normal or an axis has length exactly 1. */
function clearsWall(wall: ProvableWall, center: Vector, radius: number, safeGap: number): boolean {
  if (wall.kind === "outline") return clearsOutline(wall, center, radius, safeGap);
  const fixed = new FixedPoint([...center, radius, ...Object.values(wall).flat().filter(Number.isFinite)]);
  const [point, r] = [fixed.vector(center), fixed.of(radius)];
  switch (wall.kind) {
    case "plane": {
      const normal = fixed.vector(wall.normal);
      const depth = fixed.of(wall.offset) * fixed.one - dot(normal, point);
      return depth >= 0n && depth * depth >= r * r * dot(normal, normal);
    }
    case "sphere":
    case "cylinder": {
      const offset = minus(point, fixed.vector(wall.center));
      const axis = wall.kind === "cylinder" ? fixed.vector(wall.axis) : undefined;
      const weight = axis ? dot(axis, axis) : 1n;
      const squared = dot(offset, offset) * weight - (axis ? dot(offset, axis) ** 2n : 0n);
      if (wall.obstacle) return squared >= (fixed.of(wall.radius) + r) ** 2n * weight;
      const room = fixed.of(wall.radius) - r;
      return room >= 0n && squared <= room * room * weight;
    }
  }
}

/** The least absolute value that differs from `offset` by whole periods. */
function nearestImage(offset: bigint, period: bigint): bigint {
  const rest = (offset < 0n ? -offset : offset) % period;
  return 2n * rest > period ? period - rest : rest;
}

/** A ball's numbers and the container's periods, as whole multiples of 10^exponent. */
interface ExactBall {
  readonly index: number;
  readonly center: IntegerVector;
  readonly radius: bigint;
  readonly periods: IntegerVector;
  readonly exponent: number;
}

function exactBall(index: number, center: Vector, radius: number, periods: Vector): ExactBall {
  const decimals = [...center, radius, ...periods].map((value) => (value === 0 ? ZERO : decimalOf(value)));
  const exponent = Math.min(...decimals.map((decimal) => decimal.exponent));
  const [x, y, z, r, px, py, pz] = decimals.map(
    (decimal) => BigInt(decimal.digits) * powerOfTen(decimal.exponent - exponent),
  );
  return { index, center: [x, y, z], radius: r, periods: [px, py, pz], exponent };
}

/** Whether a ball clears every image of another. It does if it clears the nearest. */
function areApart(a: ExactBall, b: ExactBall): boolean {
  if (a.exponent > b.exponent) return areApart(b, a);
  const factor = powerOfTen(b.exponent - a.exponent);
  const along = (axis: number): bigint => {
    const direct = a.center[axis] - b.center[axis] * factor;
    return a.periods[axis] === 0n ? direct : nearestImage(direct, a.periods[axis]);
  };
  const offset: IntegerVector = [along(0), along(1), along(2)];
  const reach = a.radius + b.radius * factor;
  return dot(offset, offset) >= reach * reach;
}

function clearsOwnImages(radius: number, period: number): boolean {
  if (period === Infinity) return true;
  const fixed = new FixedPoint([radius, period]);
  return 2n * fixed.of(radius) <= fixed.of(period);
}

/**
 * Whether balls of these ascending radii overlap nothing, with every number taken as its shortest decimal.
 * `undefined` where there is no such proof: under a speed, or with walls other than planes, spheres, cylinders and
 * outlines.
 */
export function proveFeasible(problem: Problem, centers: Float64Array, radii: readonly number[]): boolean | undefined {
  const { walls } = problem.container;
  if (metricOf(problem).kind !== "euclidean" || !walls.every(isProvable)) return undefined;
  const tree = new ImageTree(problem.container, centers);
  const { periods, shortestPeriod } = tree.cell;
  if (!clearsOwnImages(radii.at(-1) ?? 0, shortestPeriod)) return false;
  const safeGap = SAFE_GAP * Math.max(tree.magnitude, ...walls.map(wallMagnitude));
  // Centers this far from the cell have too few digits to show which images are near.
  if (safeGap > shortestPeriod) return undefined;
  const recent: (ExactBall | undefined)[] = new Array(RECENT_BALLS).fill(undefined);
  const exact = (ball: number): ExactBall => {
    const known = recent[ball % RECENT_BALLS];
    if (known?.index === ball) return known;
    const converted = exactBall(ball, centerOf(centers, ball), radii[ball], periods);
    recent[ball % RECENT_BALLS] = converted;
    return converted;
  };
  return radii.every((radius, ball) => {
    const center = centerOf(centers, ball);
    const reach = problem.walls ? 0 : radius;
    // A fixed center is part of the problem, and may lie on a wall to within rounding.
    const clears = (wall: ProvableWall): boolean =>
      reach === 0 && wall.kind === "outline"
        ? wallDistance(wall, center) >= doubtfulDepth(wall, problem.container)
        : wallDistance(wall, center) > reach + safeGap || clearsWall(wall, center, reach, safeGap);
    let holds = (reach === 0 && ball < fixedCount(problem)) || walls.every(clears);
    tree.forEachEarlierNeighbor(ball, 2 * radius + safeGap, (other) => {
      holds &&= areApart(exact(ball), exact(other));
    });
    return holds;
  });
}
