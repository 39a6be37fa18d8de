// Dijkstra's search from one center, on a small lattice of its own. Its times are rough, but it tries every way.

import TinyQueue from "tinyqueue";
import type { Sampler } from "../../problem/speed/evaluate.js";
import { length, subtract, type Vector } from "../../problem/vector.js";
import type { Wall } from "../../problem/wall.js";
import { wallDistance } from "../../problem/wall-distance.js";

/** Steps from the center to the lattice's faces. */
const HALF_WIDTH = 12;
const WIDTH = 2 * HALF_WIDTH + 1;
const CENTER = HALF_WIDTH * (1 + WIDTH + WIDTH * WIDTH);
/** Steps that a front would cover if the speed stayed what it is at the center. */
const STEPS_TO_LIMIT = 8;

/** The 26 neighbors of a node: how far each is in the numbering, and in steps. */
const NEIGHBORS = [-1, 0, 1]
  .flatMap((z) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x): Vector => [x, y, z])))
  .map((way) => ({ stride: way[0] + WIDTH * (way[1] + WIDTH * way[2]), steps: length(way) }))
  .filter(({ stride }) => stride !== 0);

/** A point that a front has reached, and when. */
export interface Arrival {
  readonly point: Vector;
  readonly time: number;
  readonly slowness: number;
  readonly previous?: Arrival;
}

function indicesOf(node: number): Vector {
  return [
    (node % WIDTH) - HALF_WIDTH,
    (Math.floor(node / WIDTH) % WIDTH) - HALF_WIDTH,
    Math.floor(node / (WIDTH * WIDTH)) - HALF_WIDTH,
  ];
}

// By node, for the search under way.
const times = new Float64Array(WIDTH ** 3);
const slownesses = new Float64Array(WIDTH ** 3);

/** All that is within the time `limit` of a center, by ways that stay in the container. */
export class Front {
  /** By node. */
  readonly arrivals = new Map<number, Arrival>();
  step: number;
  /** The Euclidean distance to the farthest arrival. */
  extent = 0;

  constructor(
    readonly center: Vector,
    limit: number,
    slowness: Sampler,
    walls: readonly Wall[],
  ) {
    this.step = limit / slowness(...center)[0] / STEPS_TO_LIMIT;
    while (!this.#spread(limit, slowness, walls)) this.step *= 1.4;
  }

  /** The arrival at the node nearest to a point. */
  near(point: Vector): Arrival | undefined {
    let node = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const index = Math.round((point[axis] - this.center[axis]) / this.step);
      if (Math.abs(index) > HALF_WIDTH) return undefined;
      node = node * WIDTH + index + HALF_WIDTH;
    }
    return this.arrivals.get(node);
  }

  #pointOf(node: number): Vector {
    const [x, y, z] = indicesOf(node);
    return [this.center[0] + x * this.step, this.center[1] + y * this.step, this.center[2] + z * this.step];
  }

  /** Returns false if the front runs off the lattice. */
  #spread(limit: number, slowness: Sampler, walls: readonly Wall[]): boolean {
    const depths = walls.map((wall) => wallDistance(wall, this.center));
    const queue = new TinyQueue<{ node: number; time: number; previous?: Arrival }>([], (a, b) => a.time - b.time);
    this.arrivals.clear();
    this.extent = 0;
    times.fill(limit);
    slownesses.fill(0);
    times[CENTER] = 0;
    slownesses[CENTER] = slowness(...this.center)[0];
    queue.push({ node: CENTER, time: 0 });

    for (let next = queue.pop(); next; next = queue.pop()) {
      const { node, time, previous } = next;
      if (time > times[node]) continue;
      const point = this.#pointOf(node);
      const away = length(subtract(point, this.center));
      if (walls.some((wall, k) => away > depths[k] && wallDistance(wall, point) < 0)) continue;
      if (indicesOf(node).some((index) => Math.abs(index) === HALF_WIDTH)) return false;
      const arrival = { point, time, slowness: slownesses[node], previous };
      this.arrivals.set(node, arrival);
      this.extent = Math.max(this.extent, away);

      for (const { stride, steps } of NEIGHBORS) {
        const neighbor = node + stride;
        if (times[neighbor] <= time) continue;
        slownesses[neighbor] ||= slowness(...this.#pointOf(neighbor))[0];
        const later = time + 0.5 * steps * this.step * (slownesses[node] + slownesses[neighbor]);
        if (!(later < times[neighbor])) continue;
        times[neighbor] = later;
        queue.push({ node: neighbor, time: later, previous: arrival });
      }
    }
    return true;
  }
}
