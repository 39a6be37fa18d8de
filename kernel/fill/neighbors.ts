// Verlet lists of near balls and near walls. Balls of widely different sizes get a hierarchy of grids: each size class
// has cells of its own size, and a ball looks for neighbors in its own class and in the larger ones.

import { findNearWalls, firstTriangle, walls } from "../geometry/container";
import { inward } from "../geometry/wall";
import { List } from "../list";
import { space } from "../space";
import { bed } from "./bed";
import { Grid } from "./grid";
import { pairs } from "./pairs";

/** From the largest class down. A ball's reach halves from one class to the next. */
const grids: Grid[] = [];
/** The walls that are near a ball, and that ball. The entries of one ball are consecutive. */
export const nearWalls = new List<i32>();
export const nearWallBalls = new List<i32>();
/**
 * Four lanes for each near wall: a linear function of the ball's move that is at most its distance from the wall. The
 * distance from a triangle is convex, so its tangent is one. Other walls have none.
 */
export const distanceBounds = new List<f32>();

/** A ball that has moved this many skins may be deep inside a ball that is not listed. */
const FARTHEST_MOVE = 1.2;

const listedMoves = new List<f32>();
let listedScale: f64 = 0;
let listedSkin: f64 = 0;

function sortIntoClasses(skin: f64): void {
  let longest: f64 = 0;
  for (let ball = 0; ball < bed.count; ball++) longest = max(longest, bed.scale * bed.radii.at(ball) + skin / 2);
  for (let level = 0; level < grids.length; level++) grids[level].members.length = 0;
  for (let ball = 0; ball < bed.count; ball++) {
    const level = 31 - clz(i32(longest / (bed.scale * bed.radii.at(ball) + skin / 2)));
    while (grids.length <= level) grids.push(new Grid());
    grids[level].members.push(ball);
  }
  for (let level = 0; level < grids.length; level++) grids[level].build(skin);
}

function listWalls(ball: i32, skin: f64): void {
  const x = bed.coordinate(ball, 0);
  const y = bed.coordinate(ball, 1);
  const z = bed.coordinate(ball, 2);
  // A wall does not move, so it needs less skin than a ball.
  const reach = bed.wallReach(ball, bed.wallScale) + 0.7 * skin;
  findNearWalls(x, y, z, reach, 0, nearWalls);
  for (let k = nearWallBalls.length, end = nearWalls.length; k < end; k++) {
    const wall = nearWalls.at(k);
    const distance = wall < firstTriangle ? -Infinity : walls[wall].distanceTo(x, y, z);
    if (distance > reach) continue;
    nearWalls.set(nearWallBalls.length, wall);
    nearWallBalls.push(ball);
    const moves = bed.moves;
    distanceBounds.push(f32(inward.x));
    distanceBounds.push(f32(inward.y));
    distanceBounds.push(f32(inward.z));
    distanceBounds.push(f32(distance - inward.dot(moves.at(4 * ball), moves.at(4 * ball + 1), moves.at(4 * ball + 2))));
  }
  nearWalls.length = nearWallBalls.length;
}

/** In a small periodic cell, a ball may touch its own image. */
function listOwnImages(ball: i32, skin: f64): void {
  for (let axis = 0; axis < 3; axis++) {
    const period = space.periodOf(axis);
    if (period === 0 || period > 2 * bed.scale * bed.radii.at(ball) + skin) continue;
    pairs.add(ball, ball, axis === 0 ? period : 0, axis === 1 ? period : 0, axis === 2 ? period : 0);
  }
}

/** Lists every pair and wall with a gap under `skin`. */
export function listNeighbors(skin: f64): void {
  sortIntoClasses(skin);
  pairs.clear();
  nearWalls.length = 0;
  nearWallBalls.length = 0;
  distanceBounds.length = 0;
  for (let level = 0; level < grids.length; level++) {
    const own = grids[level];
    for (let slot = 0; slot < own.sorted.length; slot++) {
      const ball = own.sorted.at(slot);
      own.findPairs(ball, skin, slot + 1);
      for (let larger = 0; larger < level; larger++) {
        if (grids[larger].sorted.length > 0) grids[larger].findPairs(ball, skin, 0);
      }
      listOwnImages(ball, skin);
      listWalls(ball, skin);
    }
  }
  pairs.close();
  listedMoves.reserve(4 * bed.count);
  memory.copy(listedMoves.start, bed.moves.start, usize(bed.count) << 4);
  listedScale = bed.scale;
  listedSkin = skin;
}

/** The share of the balls that have used up their half of the skin. A large ball counts by its surface. */
export function staleShare(): f64 {
  const growth = bed.scale - listedScale;
  let stale: f64 = 0;
  for (let ball = 0; ball < bed.count; ball++) {
    const at = usize(ball) << 4;
    const move = f32x4.sub(v128.load(bed.moves.start + at), v128.load(listedMoves.start + at));
    const squares = f32x4.mul(move, move);
    const squared = f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2);
    const allowed = listedSkin / 2 - growth * bed.radii.at(ball);
    if (allowed > 0 && squared < allowed * allowed) continue;
    if (squared > FARTHEST_MOVE * FARTHEST_MOVE * listedSkin * listedSkin) return Infinity;
    const size = bed.radii.at(ball) / bed.typicalRadius;
    stale += max(1, size * size);
  }
  return stale / bed.count;
}
