// The water between z = 0 and a bottom that is known at the nodes of a regular grid.

import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import type { Axis } from "../axis.js";
import type { Solid } from "../solids/part.js";
import type { Vector } from "../vector.js";
import { MeshBuilder, partBelow, type Up } from "./builder.js";
import { constructedSolid } from "./solid.js";

const UP: Up = { axis: 2, sign: 1 };

/** A node, by its indices along x and y. */
type Node = readonly [number, number];

/** The cells between two nodes. */
interface Block {
  readonly from: Node;
  readonly to: Node;
}

/** The nodes around a block, counterclockwise from its first. */
function borderOf({ from: [left, low], to: [right, high] }: Block): Node[] {
  const border: Node[] = [];
  for (let i = left; i < right; i++) border.push([i, low]);
  for (let j = low; j < high; j++) border.push([right, j]);
  for (let i = right; i > left; i--) border.push([i, high]);
  for (let j = high; j > low; j--) border.push([left, j]);
  return border;
}

function cornersOf({ from, to }: Block): Node[] {
  return [from, [to[0], from[1]], to, [from[0], to[1]]];
}

function isCell({ from, to }: Block): boolean {
  return to[0] - from[0] === 1 && to[1] - from[1] === 1;
}

function halvesOf({ from, to }: Block): Block[] {
  const [i, j] = [(from[0] + to[0]) >> 1, (from[1] + to[1]) >> 1];
  const isWide = to[0] - from[0] >= to[1] - from[1];
  return [
    { from, to: isWide ? [i, to[1]] : [to[0], j] },
    { from: isWide ? [i, from[1]] : [from[0], j], to },
  ];
}

function* cellsOf({ from, to }: Block): Generator<Block> {
  for (let j = from[1]; j < to[1]; j++)
    for (let i = from[0]; i < to[0]; i++) yield { from: [i, j], to: [i + 1, j + 1] };
}

const atSurface = ([x, y]: Vector): Vector => [x, y, 0];

/** `depths` run along x, then y. The bottom is linear in each half of a cell, and the shore is where it reaches z = 0. */
export function waterOver(x: Axis, y: Axis, depths: readonly number[], source: string): Solid {
  const indexOf = ([i, j]: Node): number => i + j * x.count;
  const bottomAt = (node: Node): Vector => [
    x.origin + node[0] * x.step,
    y.origin + node[1] * y.step,
    -depths[indexOf(node)],
  ];
  // A cell is split along its shallower diagonal. A dam from corner to corner then stays closed.
  const bottomOf = (cell: Block): Vector[][] => {
    const [a, b, c, d] = cornersOf(cell).map(bottomAt);
    const [p, q, r, s] = a[2] + c[2] >= b[2] + d[2] ? [a, b, c, d] : [b, c, d, a];
    return [partBelow([p, q, r], 0, UP), partBelow([p, r, s], 0, UP)];
  };
  const isWater = (block: Block): boolean => {
    for (const cell of cellsOf(block)) if (cornersOf(cell).some((node) => depths[indexOf(node)] <= 0)) return false;
    return true;
  };
  const blocksOf = (block: Block): Block[] =>
    isCell(block) || isWater(block) ? [block] : halvesOf(block).flatMap(blocksOf);

  const mesh = new MeshBuilder();
  const add = (corners: readonly Vector[]): void => {
    mesh.add(corners);
    if (mesh.triangles.length <= LIMITS.triangles) return;
    throw new InputError(
      `${source}: the water over its ${x.count} × ${y.count} nodes has more than the limit of ${LIMITS.triangles} ` +
        "triangles. Resample it with at most 300 × 300 nodes in the water, or cut out a smaller area.",
    );
  };
  const whole: Block = { from: [0, 0], to: [x.count - 1, y.count - 1] };
  for (const cell of cellsOf(whole)) for (const part of bottomOf(cell)) add(part.toReversed());

  const border = borderOf(whole);
  for (const [place, node] of border.entries()) {
    const [from, to] = partBelow([bottomAt(node), bottomAt(border[(place + 1) % border.length])], 0, UP);
    if (from) add([from, to, atSurface(to), atSurface(from)]);
  }

  // Open water is covered by large blocks, each of which has the corners of its neighbors on its border.
  const blocks = blocksOf(whole);
  const corners = new Set([...border, ...blocks.flatMap(cornersOf)].map(indexOf));
  for (const block of blocks) {
    if (isCell(block)) for (const part of bottomOf(block)) add(part.map(atSurface));
    else {
      const [from, to] = [bottomAt(block.from), bottomAt(block.to)];
      const middle: Vector = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, 0];
      const ring = borderOf(block).flatMap((node) => (corners.has(indexOf(node)) ? [atSurface(bottomAt(node))] : []));
      for (const [place, corner] of ring.entries()) add([middle, corner, ring[(place + 1) % ring.length]]);
    }
  }
  return constructedSolid(mesh, source);
}
