import { type Bounds, magnitudeOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { planesOfBounds } from "../../geometry/solids/polytope.js";
import { intersection, type RayIntervals } from "../../geometry/solids/ray-intervals.js";
import { Space } from "../../geometry/space.js";
import { across, add, dot, scale, subtract, type Vector } from "../../geometry/vector.js";
import type { CylinderWall, PlaneWall, SphereWall, Wall } from "../../geometry/wall.js";
import { isObstacle, wallDistance, wallMagnitude } from "../../geometry/wall-distance.js";
import { runsClearOfMesh } from "./mesh-runs.js";
import { runsClearOfOutline } from "./outline-runs.js";
import { extendRuns, type Row, type Runs, siteOf } from "./row.js";

/** A site may be too near a wall by this fraction of the largest length, so that rounding loses no exact fit. */
const ROUNDING = 16 * Number.EPSILON;

/** A row whose direction has a smaller component than this across a wall is parallel to it. */
export const PARALLEL = 1e-14;

const EVERYWHERE: RayIntervals = [-Infinity, Infinity];

type SimpleWall = PlaneWall | SphereWall | CylinderWall;

function isSimple(wall: Wall): wall is SimpleWall {
  return wall.kind === "plane" || wall.kind === "sphere" || (wall.kind === "cylinder" && wall.halfLength === undefined);
}

/** The values of k for which `offset + k × heading` is no longer than `radius`. */
function withinRadius(offset: Vector, heading: Vector, radius: number, stepSquared: number): RayIntervals {
  const rate = dot(heading, heading);
  if (radius < 0) return [];
  if (rate <= PARALLEL * PARALLEL * stepSquared) return dot(offset, offset) <= radius * radius ? EVERYWHERE : [];
  const middle = -dot(offset, heading) / rate;
  const nearest = add(offset, scale(heading, middle));
  const half = Math.sqrt((radius * radius - dot(nearest, nearest)) / rate);
  return half >= 0 ? [middle - half, middle + half] : [];
}

/** The values of k for which a site is at least `margin` from a wall. */
function clearOf(wall: SimpleWall, { from, step }: Row, margin: number): RayIntervals {
  const stepSquared = dot(step, step);
  if (wall.kind === "plane") {
    const [room, rate] = [wall.offset - margin - dot(wall.normal, from), dot(wall.normal, step)];
    if (rate * rate <= PARALLEL * PARALLEL * stepSquared) return room >= 0 ? EVERYWHERE : [];
    return rate > 0 ? [-Infinity, room / rate] : [room / rate, Infinity];
  }
  const flatten = (vector: Vector): Vector => (wall.kind === "cylinder" ? across(vector, wall.axis) : vector);
  const radius = wall.radius + (wall.obstacle ? margin : -margin);
  const inside = withinRadius(flatten(subtract(from, wall.center)), flatten(step), radius, stepSquared);
  return wall.obstacle ? [-Infinity, ...inside, Infinity] : inside;
}

/**
 * Balls that stay inside a periodic cell cannot overlap each other's images, so its faces are taken as walls.
 * They need no clearance but half of the gap, so they move outward by `shift`.
 */
function withClosedCell(container: Container, shift: number): Container {
  const { periods, walls } = container;
  if (!periods) return container;
  const outward = scale([Math.sign(periods[0]), Math.sign(periods[1]), Math.sign(periods[2])], shift);
  const bounds = { min: subtract(container.bounds.min, outward), max: add(container.bounds.max, outward) };
  const faces = planesOfBounds(bounds).filter(({ normal }) => dot(normal, periods) !== 0);
  return { ...container, bounds, walls: [...walls, ...faces] };
}

/** The points of a container where the center of a ball of one radius may be. */
export class Region {
  readonly container: Container;
  /** How much nearer than `margin` to a wall a site may be. */
  readonly slack: number;
  readonly space: Space;
  readonly #simple: SimpleWall[];
  readonly #others: Wall[];

  constructor(
    container: Container,
    /** Half of the least distance between two centers. */
    readonly radius: number,
    /** The least distance from a center to a wall. */
    readonly margin = radius,
  ) {
    this.container = withClosedCell(container, margin - radius);
    this.space = new Space(container);
    const { walls, bounds } = this.container;
    this.slack = ROUNDING * Math.max(magnitudeOf(bounds), ...walls.map(wallMagnitude));
    this.#simple = walls.filter(isSimple);
    this.#others = walls.filter((wall) => !isSimple(wall));
  }

  /** The part of the region that is inside one more wall, which lies within these bounds. */
  within(wall: Wall, bounds: Bounds): Region {
    const { periods: _, walls, ...container } = this.container;
    return new Region({ ...container, walls: [wall, ...walls], bounds }, this.radius, this.margin);
  }

  /** The sites of a row that are in the region. Planes, spheres and cylinders cost the same for a row of any length. */
  runsOf(row: Row): Runs {
    let runs: Runs = [0, row.length];
    for (const wall of this.#simple) {
      const clear = clearOf(wall, row, this.margin - this.slack);
      runs = intersection(
        runs,
        clear.map((k, end) => (end % 2 === 0 ? Math.ceil(k) : Math.floor(k) + 1)),
      );
      if (runs.length === 0) return runs;
    }
    for (const wall of this.#others) {
      if (wall.kind === "mesh") runs = runsClearOfMesh(wall, row, runs, this.margin - this.slack);
      else if (wall.kind === "outline") runs = runsClearOfOutline(wall, row, runs, this.margin - this.slack);
      else runs = this.#trace(wall, row, runs);
    }
    return runs;
  }

  /** Sphere tracing: a site at a distance d from the region's edge decides all the sites within d of it. */
  #trace(wall: Wall, row: Row, runs: Runs): Runs {
    const spacing = Math.sqrt(dot(row.step, row.step));
    const roomAt = (k: number): number => wallDistance(wall, siteOf(row, k)) - this.margin + this.slack;
    const stride = (room: number): number => Math.max(1, Math.floor(Math.abs(room) / spacing));
    const isConvex = !isObstacle(wall);
    const kept: number[] = [];
    for (let run = 0; run < runs.length; run += 2) {
      let end = runs[run + 1];
      for (let k = runs[run]; k < end; ) {
        const room = roomAt(k);
        let next = Math.min(end, k + stride(room));
        if (room >= 0 && isConvex) {
          // Inside a convex wall, all the sites between the first and the last are clear.
          for (let last = roomAt(end - 1); last < 0; last = roomAt(end - 1)) end = Math.max(k + 1, end - stride(last));
          next = end;
        }
        if (room >= 0) extendRuns(kept, k, next);
        k = next;
      }
    }
    return kept;
  }
}
