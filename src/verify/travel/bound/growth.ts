// Grows all the balls on one lattice, by Dijkstra's algorithm, until the first contact. Each cell is crossed at the
// greatest speed that it may hold, and each hop is shortened by as much as rounding to nodes can lengthen it. So the
// lattice path beside any true path is at least as quick, however thin the channel that the true path follows.

import FlatQueue from "flatqueue";
import { centerOf, dot, length, subtract, type Vector } from "../../../geometry/vector.js";
import { wallDistance } from "../../../geometry/wall-distance.js";
import type { Tightest, VerifiedRadius } from "../../examination.js";
import { forEachNearPair } from "../../pairs.js";
import { countsPair, wallsFor } from "../../scope.js";
import type { Balls } from "../balls.js";
import { type Cells, NEAR_WALL_STEPS, placeOf, REACH } from "./cells.js";

/**
 * Cut a path wherever it has advanced two steps along its main axis, and round the cuts to nodes. That adds a variance of
 * at most 1/4 along each other axis, so the mean squared length of a hop is at most this much above the path's.
 */
const ROUNDING_VARIANCE = 0.5;

function countedLength(hop: Vector): number {
  return Math.sqrt(dot(hop, hop) - ROUNDING_VARIANCE);
}

/** The most that a length is shortened, as a factor. */
export const SHORTENING = countedLength([2, 0, 0]) / 2;
/** The factor on a lattice path, on average over its direction. It makes a ball on the lattice that much too wide. */
export const MEAN_SHORTENING = 0.965;
/** Each end of a path is shortened by this many steps, since rounding lengthens its short last hop by more. */
const END_MARGIN = 0.3;

const OFFSETS = [-2, -1, 0, 1, 2].flatMap((z, _, all) => all.flatMap((y) => all.map((x): Vector => [x, y, z])));
const isAdjacent = (offset: Vector): boolean => offset.every((part) => Math.abs(part) < 2);
const PLACES = OFFSETS.map(placeOf);
const ADJACENT = OFFSETS.filter(isAdjacent).map(placeOf);
const CENTER = placeOf([0, 0, 0]);

/** The 98 directions. A hop such as (2, 2, 0) is left out, since it is two shorter hops. */
const HOPS = OFFSETS.filter((offset) => offset.some((part) => Math.abs(part) === 1));
const HOP_ENDS = Int32Array.from(HOPS, placeOf);
const HOP_LENGTHS = Float64Array.from(HOPS, ([x, y, z]) =>
  isAdjacent([x, y, z]) ? countedLength([2 * x, 2 * y, 2 * z]) / 2 : countedLength([x, y, z]),
);
/** The cells in which the middle of each long hop may lie. A short hop has none. */
const HOP_MIDDLES = HOPS.map((hop) => {
  const isMiddle = (offset: Vector): boolean => offset.every((part, axis) => Math.abs(part - hop[axis] / 2) < 1);
  return isAdjacent(hop) ? [] : OFFSETS.filter(isMiddle).map(placeOf);
});

export class Growth {
  /** The radius at the first contact, or the limit, or the radius at which the nodes ran out: the least of these. */
  first: VerifiedRadius;
  settled = 0;
  /** The radius at which each settled node of a bounded ball was reached, in ascending order. */
  readonly arrivals: number[] = [];
  readonly #queue = new FlatQueue<number>();

  /** Only the contacts of the balls that `isBounded` marks are counted. */
  constructor(
    readonly cells: Cells,
    readonly balls: Balls,
    readonly isBounded: readonly boolean[],
    limit: VerifiedRadius,
    mostNodes: number,
  ) {
    this.first = limit;
    this.#noteShortPaths(Array.from(balls.sizes, (_, ball) => this.#launch(ball)));
    for (;;) {
      const radius = this.#queue.peekValue() ?? Infinity;
      if (radius >= this.first.radius) break;
      const node = this.#queue.pop() as number;
      if (cells.isSettled[node]) continue;
      if (this.settled < mostNodes) this.#settle(node, radius);
      else this.first = { ...this.first, radius };
    }
  }

  #note(tightest: Tightest, radius: number): void {
    if (!(radius < this.first.radius)) return;
    const counts =
      tightest.kind === "pair"
        ? countsPair(this.balls, ...tightest.balls)
        : wallsFor(this.balls, tightest.ball).length > 0;
    if (counts) this.first = { radius, tightest };
  }

  #leastSlowness(places: readonly number[]): number {
    const { slowness, neighborhood } = this.cells;
    return places.reduce((least, place) => Math.min(least, slowness[neighborhood[place]]), Infinity);
  }

  /** The time over a distance at the end of a path, within the cells that touch the one last gathered. */
  #endTime(distance: number): number {
    const counted = distance - END_MARGIN * this.cells.step;
    return counted > 0 ? SHORTENING * counted * this.#leastSlowness(ADJACENT) : 0;
  }

  /** Starts a ball's front. Returns a lower bound on the slowness within `REACH` steps of its center. */
  #launch(ball: number): number {
    const { cells } = this;
    const center = centerOf(this.balls.centers, ball);
    cells.gather(cells.nearest(center));
    for (const place of ADJACENT) {
      const node = cells.neighborhood[place];
      this.#offer(node, ball, this.#endTime(length(subtract(cells.pointOf(node), center))));
    }
    return SHORTENING * this.#leastSlowness(PLACES);
  }

  /** A path of a few steps need not pass any node, so it is bounded by its length and the slowness at each center. */
  #noteShortPaths(slowness: readonly number[]): void {
    const { container, centers, sizes } = this.balls;
    const reach = REACH * this.cells.step;
    for (const [ball, size] of sizes.entries()) {
      for (const [wall, surface] of this.isBounded[ball] ? container.walls.entries() : []) {
        const distance = wallDistance(surface, centerOf(centers, ball));
        if (distance < reach) this.#note({ kind: "wall", ball, wall }, (distance * slowness[ball]) / size);
      }
    }
    forEachNearPair(centers, 2 * reach, (a, b, distance) => {
      const time = (distance * (slowness[a] + slowness[b])) / 2;
      if (this.isBounded[a] || this.isBounded[b])
        this.#note({ kind: "pair", balls: [a, b] }, time / (sizes[a] + sizes[b]));
      return undefined;
    });
  }

  #offer(node: number, ball: number, time: number): void {
    const { cells, isBounded } = this;
    const { sizes } = this.balls;
    const other = cells.owner[node] - 1;
    if (other >= 0 && other !== ball && (isBounded[ball] || isBounded[other])) {
      const radius = (time + cells.time[node]) / (sizes[ball] + sizes[other]);
      this.#note({ kind: "pair", balls: [Math.min(ball, other), Math.max(ball, other)] }, radius);
    }
    const radius = time / sizes[ball];
    const best = other >= 0 ? cells.time[node] / sizes[other] : this.first.radius;
    if (cells.isSettled[node] || !(radius < best)) return;
    cells.owner[node] = ball + 1;
    cells.time[node] = time;
    this.#queue.push(node, radius);
  }

  /** Returns the distance to the nearest wall, if it is one of those near the node. */
  #meetWalls(node: number, ball: number): number {
    const { cells } = this;
    let depth = Infinity;
    for (const wall of cells.wallsNear(node)) {
      const distance = wallDistance(cells.container.walls[wall], cells.pointOf(node));
      depth = Math.min(depth, distance);
      if (!this.isBounded[ball] || distance > NEAR_WALL_STEPS * cells.step) continue;
      const time = cells.time[node] + this.#endTime(distance);
      this.#note({ kind: "wall", ball, wall }, time / this.balls.sizes[ball]);
    }
    return depth;
  }

  #settle(node: number, radius: number): void {
    const { cells } = this;
    cells.gather(node);
    const { neighborhood, slowness, owner, time, isSettled, step } = cells;
    const ball = owner[node] - 1;
    isSettled[node] = 1;
    this.settled++;
    if (this.isBounded[ball]) this.arrivals.push(radius);
    // No path inside the container passes through a cell that is wholly outside.
    if (this.#meetWalls(node, ball) < -step) return;

    const isPlane = cells.container.dimension === 2;
    for (let hop = 0; hop < HOP_ENDS.length; hop++) {
      if (isPlane && HOPS[hop][2] !== 0) continue;
      const end = neighborhood[HOP_ENDS[hop]];
      const isOwn = owner[end] === ball + 1;
      if (isOwn && isSettled[end]) continue;
      let mean = (slowness[neighborhood[CENTER]] + slowness[end]) / 2;
      const middles = HOP_MIDDLES[hop];
      if (middles.length > 0) {
        let least = Infinity;
        for (let k = 0; k < middles.length; k++) least = Math.min(least, slowness[neighborhood[middles[k]]]);
        mean = (mean + least) / 2;
      }
      const later = time[node] + step * HOP_LENGTHS[hop] * mean;
      if (!isOwn || later < time[end]) this.#offer(end, ball, later);
    }
  }
}
