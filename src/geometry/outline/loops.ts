import { add, scale, subtract, type Vector } from "../vector.js";
import type { OutlineWall } from "../wall.js";
import { areaOfLoop, circleOf, type Edge, edgeOf, type Stroke } from "./edge.js";

const known = new WeakMap<OutlineWall, Edge[][]>();

function edgesOfLoop(loop: readonly number[]): Edge[] {
  const cornerAt = (at: number): Vector => [loop[at % loop.length], loop[(at + 1) % loop.length], 0];
  return Array.from({ length: loop.length / 3 }, (_, i) =>
    edgeOf({ from: cornerAt(3 * i), to: cornerAt(3 * i + 3), bulge: loop[3 * i + 2] }),
  );
}

/** The edges of each loop in order, with the inside on their left. */
export function loopsOf(wall: OutlineWall): readonly (readonly Edge[])[] {
  const loops = known.get(wall) ?? wall.loops.map(edgesOfLoop);
  known.set(wall, loops);
  return loops;
}

/** A loop as a wall holds it. Adding zero turns −0 into 0, which is what JSON would store. */
export function numbersOf(loop: readonly Stroke[]): number[] {
  return loop.flatMap(({ from, bulge }) => [from[0] + 0, from[1] + 0, bulge + 0]);
}

export function areaOfOutline(wall: OutlineWall): number {
  return loopsOf(wall).reduce((sum, loop) => sum + areaOfLoop(loop), 0);
}

/** The outline with every corner moved. `move` may shift, scale and rotate in the plane, but not mirror. */
export function movedOutline(wall: OutlineWall, move: (corner: Vector) => Vector): OutlineWall {
  const loops = loopsOf(wall).map((loop) => numbersOf(loop.map((edge) => ({ ...edge, from: move(edge.from) }))));
  return { ...wall, loops };
}

/** The circle that a loop is, if it is one. Every circle of a drawing is stored as two halves. */
export function circleOfLoop([first, second, third]: readonly Stroke[]):
  | { center: Vector; radius: number }
  | undefined {
  return !third && Math.abs(first.bulge) === 1 && first.bulge === second.bulge ? circleOf(first) : undefined;
}

/** The two halves of a circle, counterclockwise. */
export function loopOfCircle(center: Vector, radius: number): Stroke[] {
  const reach = scale([1, 0, 0], radius);
  const [from, to] = [subtract(center, reach), add(center, reach)];
  return [
    { from, to, bulge: 1 },
    { from: to, to: from, bulge: 1 },
  ];
}
