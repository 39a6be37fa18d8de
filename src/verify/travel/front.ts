// Dijkstra's algorithm from one center, on a small lattice of its own. Its times are rough, but it misses no path if
// the lattice resolves the speed.

import FlatQueue from "flatqueue";
import type { Container } from "../../geometry/container.js";
import { length, type Vector } from "../../geometry/vector.js";
import type { Wall } from "../../geometry/wall.js";
import { wallDistance } from "../../geometry/wall-distance.js";
import type { Sampler } from "../../speed/evaluate.js";

/** Steps from the center to the lattice's faces. */
const HALF_WIDTH = 12;
/** A lattice may have this many times as many steps, which are shorter by as much. */
export const MOST_REFINEMENT = 2;
const MOST_NODES = (2 * MOST_REFINEMENT * HALF_WIDTH + 1) ** 3;
/** Steps that a front would cover if the speed stayed what it is at the center. */
const STEPS_TO_LIMIT = 8;
/** A front that runs off its lattice starts again on one that is this much wider. */
const WIDENING = 1.4;

/** The 26 neighbors of a node. */
const DIRECTIONS = [-1, 0, 1]
  .flatMap((z) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x): Vector => [x, y, z])))
  .filter((direction) => length(direction) > 0);
const PLANE_DIRECTIONS = DIRECTIONS.filter(([, , z]) => z === 0);

/** A point that a front has reached, and when. */
export interface Arrival {
  readonly point: Vector;
  readonly time: number;
  readonly slowness: number;
  /** Its place in the order of arrival. */
  readonly rank: number;
}

// Scratch arrays of the current search, indexed by node.
const earliest = new Float64Array(MOST_NODES);
const nodeSlowness = new Float64Array(MOST_NODES);
const cameFrom = new Int32Array(MOST_NODES);

/** A wavefront: the lattice nodes within the travel time `limit` of a center, by paths inside the container. */
export class Front {
  step: number;
  /** The Euclidean distance to the farthest arrival. */
  extent = 0;
  /** By node: its rank plus one, or zero if the front does not reach it. */
  readonly #ranks: Uint16Array | Uint32Array;
  readonly #halfWidth: number;
  readonly #width: number;
  // By rank.
  /** Steps from the center along x, y and z, for each in turn. */
  #offsets: number[] = [];
  #times: number[] = [];
  #slownesses: number[] = [];
  #previous: number[] = [];

  constructor(
    readonly center: Vector,
    limit: number,
    slowness: Sampler,
    { walls, dimension }: Pick<Container, "walls" | "dimension">,
    refinement = 1,
  ) {
    this.#halfWidth = refinement * HALF_WIDTH;
    this.#width = 2 * this.#halfWidth + 1;
    this.#ranks = new (refinement === 1 ? Uint16Array : Uint32Array)(this.#width ** 3);
    this.step = limit / slowness(...center)[0] / (refinement * STEPS_TO_LIMIT);
    const directions = dimension === 2 ? PLANE_DIRECTIONS : DIRECTIONS;
    while (!this.#spread(limit, slowness, walls, directions)) this.step *= WIDENING;
  }

  /** How many nodes it reaches. The center has the rank 0. */
  get size(): number {
    return this.#times.length;
  }

  /** No point that is farther from the center is within the time limit. */
  get reach(): number {
    return this.extent + 2 * this.step;
  }

  arrival(rank: number): Arrival {
    const offsets = this.#offsets;
    const point = this.#pointAt(offsets[3 * rank], offsets[3 * rank + 1], offsets[3 * rank + 2]);
    return { point, time: this.#times[rank], slowness: this.#slownesses[rank], rank };
  }

  /** The ranks of the arrivals that are within `reach` of a point, in ascending order. */
  ranksWithin(point: Vector, reach: number): number[] {
    const [x, y, z] = point.map((value, axis) => (value - this.center[axis]) / this.step);
    const squared = (reach / this.step) ** 2;
    const offsets = this.#offsets;
    const ranks: number[] = [];
    for (let rank = 0; rank < this.size; rank++) {
      const dx = offsets[3 * rank] - x;
      const dy = offsets[3 * rank + 1] - y;
      const dz = offsets[3 * rank + 2] - z;
      if (dx * dx + dy * dy + dz * dz <= squared) ranks.push(rank);
    }
    return ranks;
  }

  /** The arrival at the node nearest to a point. */
  near(point: Vector): Arrival | undefined {
    let node = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const offset = Math.round((point[axis] - this.center[axis]) / this.step);
      if (Math.abs(offset) > this.#halfWidth) return undefined;
      node = node * this.#width + offset + this.#halfWidth;
    }
    return this.#ranks[node] > 0 ? this.arrival(this.#ranks[node] - 1) : undefined;
  }

  /** The path from an arrival back to the center. */
  retrace(last: Arrival): Arrival[] {
    const path = [last];
    for (let { rank } = last; rank > 0; rank = this.#previous[rank]) path.push(this.arrival(this.#previous[rank]));
    return path;
  }

  #pointAt(x: number, y: number, z: number): Vector {
    const { center, step } = this;
    return [center[0] + x * step, center[1] + y * step, center[2] + z * step];
  }

  /** Returns false if the front runs off the lattice. */
  #spread(limit: number, slowness: Sampler, walls: readonly Wall[], directions: readonly Vector[]): boolean {
    const width = this.#width;
    const half = this.#halfWidth;
    const { step } = this;
    const middle = half * (1 + width + width * width);
    const strides = Int32Array.from(directions, ([x, y, z]) => x + width * (y + width * z));
    const lengths = Float64Array.from(directions, length);
    const depths = walls.map((wall) => wallDistance(wall, this.center));
    const depth = Math.min(...depths);
    const queue = new FlatQueue<number>();
    queue.push(middle, 0);
    [this.#offsets, this.#times, this.#slownesses, this.#previous] = [[], [], [], []];
    this.#ranks.fill(0);
    this.extent = 0;
    earliest.fill(limit, 0, width ** 3)[middle] = 0;
    nodeSlowness.fill(0, 0, width ** 3)[middle] = slowness(...this.center)[0];

    for (let time = queue.peekValue(); time !== undefined; time = queue.peekValue()) {
      const node = queue.pop() as number;
      if (time > earliest[node]) continue;
      const row = (node / width) | 0;
      const layer = (row / width) | 0;
      const x = node - row * width - half;
      const y = row - layer * width - half;
      const z = layer - half;
      const away = Math.sqrt(x * x + y * y + z * z) * step;
      if (away > depth && walls.some((wall, k) => away > depths[k] && wallDistance(wall, this.#pointAt(x, y, z)) < 0))
        continue;
      if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) === half) return false;
      this.#ranks[node] = this.#times.push(time);
      this.#offsets.push(x, y, z);
      this.#slownesses.push(nodeSlowness[node]);
      this.#previous.push(this.#ranks[cameFrom[node]] - 1);
      this.extent = Math.max(this.extent, away);

      for (let direction = 0; direction < strides.length; direction++) {
        const neighbor = node + strides[direction];
        if (earliest[neighbor] <= time) continue;
        if (nodeSlowness[neighbor] === 0) {
          const towards = directions[direction];
          const point = this.#pointAt(x + towards[0], y + towards[1], z + towards[2]);
          nodeSlowness[neighbor] = slowness(point[0], point[1], point[2])[0];
        }
        const later = time + 0.5 * lengths[direction] * step * (nodeSlowness[node] + nodeSlowness[neighbor]);
        if (!(later < earliest[neighbor])) continue;
        earliest[neighbor] = later;
        cameFrom[neighbor] = node;
        queue.push(neighbor, later);
      }
    }
    return true;
  }
}
