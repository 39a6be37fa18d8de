// A cubic lattice in which each node has a lower bound on the slowness over the cell around it. Nodes are stored in
// blocks that are made on demand, so a long thin channel costs no more than its own cells. In the plane, one layer
// of nodes stands for all.

import type { Container } from "../../../geometry/container.js";
import { add, scale, subtract, type Vector } from "../../../geometry/vector.js";
import { wallDistance } from "../../../geometry/wall-distance.js";
import { cubeAround, speedRange } from "../../../speed/bounds/bounds.js";
import type { Speed } from "../../../speed/speed.js";

/** Nodes along each side of a block. A node's number within its block has three bits for each axis. */
const SIDE = 8;
const BLOCK_NODES = SIDE ** 3;
const MIDDLE = (SIDE - 1) / 2;
/** Blocks along each side of the lattice, at most. A block's key must be an exact number. */
const MOST_BLOCKS = 2 ** 17;
/** The container's longest side has at most this many steps. */
export const MOST_STEPS = (SIDE * MOST_BLOCKS) / 2;
/** If the speed varies by less than this factor in a block, its cells share one bound. */
const EVEN_SPEED = 1.002;
/** It stands for zero, which marks a slowness that is not yet known. */
const LEAST_SLOWNESS = 1e-200;
/** A block lists the walls that may be within this many steps of its nodes. */
export const NEAR_WALL_STEPS = 1.8;

/** A neighborhood reaches this many steps from its node along each axis. */
export const REACH = 2;
const WIDTH = 2 * REACH + 1;

/** Where a neighborhood keeps the node at an offset. */
export function placeOf([x, y, z]: Vector): number {
  return x + REACH + WIDTH * (y + REACH + WIDTH * (z + REACH));
}

interface Block {
  /** The indices of its first node along x, y and z. */
  readonly corner: Int32Array;
  readonly nearWalls: readonly number[];
}

export class Cells {
  // By node. These arrays are replaced as the lattice grows.
  /** Zero until `gather` has needed it. */
  slowness = new Float64Array(0);
  time = new Float64Array(0);
  /** The ball that reaches the node first so far, plus one, or zero. */
  owner = new Int32Array(0);
  isSettled = new Uint8Array(0);

  hasUnboundedCell = false;
  /** The nodes around the one that was last gathered. */
  readonly neighborhood = new Int32Array(WIDTH ** 3);

  readonly #blocks: Block[] = [];
  /** The first node of each block, by its key. */
  readonly #firstNodes = new Map<number, number>();
  readonly #origin: Vector;

  constructor(
    readonly speed: Speed,
    readonly container: Container,
    readonly step: number,
  ) {
    this.#origin = subtract(container.bounds.min, scale([1, 1, 1], 2 * SIDE * step));
  }

  nearest(point: Vector): number {
    const [x, y, z] = subtract(point, this.#origin).map((offset) => Math.round(offset / this.step));
    return this.#firstNode(x >> 3, y >> 3, z >> 3) + (x & 7) + 8 * (y & 7) + 64 * (z & 7);
  }

  pointOf(node: number): Vector {
    const [x, y, z] = this.#indicesOf(node);
    const origin = this.#origin;
    return [origin[0] + x * this.step, origin[1] + y * this.step, origin[2] + z * this.step];
  }

  wallsNear(node: number): readonly number[] {
    return this.#blocks[Math.floor(node / BLOCK_NODES)].nearWalls;
  }

  /** Fills `neighborhood`, and gives each of its nodes a slowness. */
  gather(node: number): void {
    const [atX, atY, atZ] = this.#indicesOf(node);
    // A neighborhood meets at most two blocks along each axis.
    const [lowX, lowY, lowZ] = [(atX - REACH) >> 3, (atY - REACH) >> 3, (atZ - REACH) >> 3];
    const firstNodes = [-1, -1, -1, -1, -1, -1, -1, -1];
    let place = 0;
    for (let layer = atZ - REACH; layer <= atZ + REACH; layer++) {
      const z = this.container.dimension === 2 ? atZ : layer;
      for (let y = atY - REACH; y <= atY + REACH; y++) {
        for (let x = atX - REACH; x <= atX + REACH; x++) {
          const which = (x >> 3) - lowX + 2 * ((y >> 3) - lowY) + 4 * ((z >> 3) - lowZ);
          if (firstNodes[which] < 0) firstNodes[which] = this.#firstNode(x >> 3, y >> 3, z >> 3);
          const neighbor = firstNodes[which] + (x & 7) + 8 * (y & 7) + 64 * (z & 7);
          if (this.slowness[neighbor] === 0) this.slowness[neighbor] = this.#leastSlowness(neighbor);
          this.neighborhood[place++] = neighbor;
        }
      }
    }
  }

  #indicesOf(node: number): Vector {
    const { corner } = this.#blocks[Math.floor(node / BLOCK_NODES)];
    return [corner[0] + (node & 7), corner[1] + ((node >> 3) & 7), corner[2] + ((node >> 6) & 7)];
  }

  /** It is infinite where the speed is nowhere positive, which is outside the container. */
  #leastSlowness(node: number): number {
    const { high } = speedRange(this.speed, cubeAround(this.pointOf(node), this.step));
    this.hasUnboundedCell ||= high === Infinity;
    return high > 0 ? Math.max(LEAST_SLOWNESS, 1 / high) : Infinity;
  }

  #firstNode(x: number, y: number, z: number): number {
    const key = x + MOST_BLOCKS * (y + MOST_BLOCKS * z);
    let first = this.#firstNodes.get(key);
    if (first === undefined) {
      first = this.#addBlock(Int32Array.of(SIDE * x, SIDE * y, SIDE * z));
      this.#firstNodes.set(key, first);
    }
    return first;
  }

  #addBlock(corner: Int32Array): number {
    const first = BLOCK_NODES * this.#blocks.length;
    if (first === this.time.length) this.#grow(2 * first + BLOCK_NODES);
    const middle = add(this.#origin, scale([corner[0] + MIDDLE, corner[1] + MIDDLE, corner[2] + MIDDLE], this.step));
    const reach = ((Math.sqrt(3) * SIDE) / 2 + NEAR_WALL_STEPS) * this.step;
    const nearWalls = this.container.walls.flatMap((wall, k) => (wallDistance(wall, middle) < reach ? [k] : []));
    this.#blocks.push({ corner, nearWalls });
    const { low, high } = speedRange(this.speed, cubeAround(middle, SIDE * this.step));
    if (high < EVEN_SPEED * low) this.slowness.fill(1 / high, first, first + BLOCK_NODES);
    return first;
  }

  #grow(nodes: number): void {
    const filled = <Values extends Float64Array | Int32Array | Uint8Array>(longer: Values, values: Values): Values => {
      longer.set(values);
      return longer;
    };
    this.slowness = filled(new Float64Array(nodes), this.slowness);
    this.time = filled(new Float64Array(nodes), this.time);
    this.owner = filled(new Int32Array(nodes), this.owner);
    this.isSettled = filled(new Uint8Array(nodes), this.isSettled);
  }
}
