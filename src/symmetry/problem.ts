import { cornersOfBounds, sidesOf } from "../geometry/bounds.js";
import { verticesOf } from "../geometry/mesh/corners.js";
import { isSurface } from "../geometry/surface.js";
import { add, length, normalized, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Wall } from "../geometry/wall.js";
import { isObstacle, wallDistance } from "../geometry/wall-distance.js";
import type { Problem } from "../problem/problem.js";
import { samplerOf } from "../speed/evaluate.js";
import type { Speed } from "../speed/speed.js";
import { type Isometry, imageOf } from "./isometry.js";
import { landmarksOf, mapsWall, type Setting } from "./walls.js";

/** So many points of the container's bounding box are tried as probes. */
const PROBES = 4096;

/** The steps of an additive recurrence that fills a cube evenly: the powers of 1/x, where x⁴ = x + 1. */
const STEPS: Vector = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];

/** Speeds count as equal within this fraction, besides what the tolerance of positions allows. */
const SPEED_ROUNDING = 1e-9;

function nodesOf(speed: Speed | undefined): Vector[] {
  if (speed?.kind !== "field") return [];
  const { origin, steps, counts } = speed;
  return speed.values.map((_, node) => {
    const [i, j, k] = [node, Math.floor(node / counts[0]), Math.floor(node / counts[0] / counts[1])];
    return add(origin, [(i % counts[0]) * steps[0], (j % counts[1]) * steps[1], k * steps[2]]);
  });
}

/** Tells which isometries about a center map a problem's container and speed to themselves. */
export class ProblemSymmetry {
  readonly #walls: readonly Wall[];
  #probes?: readonly Vector[];

  constructor(
    private readonly problem: Problem,
    private readonly setting: Setting,
  ) {
    const corners = cornersOfBounds(problem.container.bounds);
    // A convex wall that is clear of the bounding box is no part of the container's shape.
    const isClear = (wall: Wall): boolean =>
      !isSurface(wall) &&
      !isObstacle(wall) &&
      corners.every((corner) => wallDistance(wall, corner) > setting.tolerance);
    this.#walls = problem.container.walls.filter((wall) => !isClear(wall));
  }

  /** Sets of points, relative to the center, each of which every symmetry permutes. */
  landmarks(): Vector[][] {
    const { speed } = this.problem;
    const slopes = speed?.kind === "linear" && length(speed.slope) > 0 ? [normalized(speed.slope)] : [];
    return [
      slopes.map((slope) => scale(slope, this.setting.size)),
      this.#walls.flatMap((wall) => landmarksOf(wall, this.setting)),
    ];
  }

  /**
   * Walls that map onto each other show a symmetry, and a point whose image has another distance from the walls shows
   * that there is none. With neither the answer is `undefined`, since the walls that differ may not bound the container.
   */
  holds(isometry: Isometry): boolean | undefined {
    const { center, tolerance } = this.setting;
    const moved = (point: Vector): Vector => add(center, imageOf(isometry, subtract(point, center)));
    if (this.#walls.every((from) => this.#walls.some((to) => mapsWall(isometry, from, to, this.setting)))) {
      return this.#keepsSpeed(moved);
    }
    const differs = (point: Vector): boolean => Math.abs(this.#depth(point) - this.#depth(moved(point))) > tolerance;
    return this.#probesInside().some(differs) ? false : undefined;
  }

  #keepsSpeed(moved: (point: Vector) => Vector): boolean {
    if (!this.problem.speed) return true;
    const sample = samplerOf(this.problem.speed);
    return this.#probesInside().every((point) => {
      const [here, x, y, z] = sample(...point);
      const [there] = sample(...moved(point));
      return !(Math.abs(here - there) > this.setting.tolerance * length([x, y, z]) + SPEED_ROUNDING * here);
    });
  }

  #depth(point: Vector): number {
    return this.#walls.reduce((least, wall) => Math.min(least, wallDistance(wall, point)), Infinity);
  }

  #probesInside(): readonly Vector[] {
    if (this.#probes) return this.#probes;
    const { container, speed } = this.problem;
    const sides = sidesOf(container.bounds);
    const spread = Array.from({ length: PROBES }, (_, k) => {
      const along = (axis: number): number => ((0.5 + k * STEPS[axis]) % 1) * sides[axis];
      return add(container.bounds.min, [along(0), along(1), along(2)]);
    });
    const corners = this.#walls.flatMap((wall) => (wall.kind === "mesh" ? verticesOf(wall) : []));
    const points = [...spread, ...corners, ...nodesOf(speed)];
    this.#probes = points.filter((point) => this.#depth(point) >= -this.setting.tolerance / 2);
    return this.#probes;
  }
}
