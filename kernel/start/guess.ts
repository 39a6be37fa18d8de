// A packing that the host has found for an easier problem. A restart begins there if it is better than its own start.

import { ballCount, Packing } from "../balls";
import { List } from "../list";
import { Move } from "../search/moves";

/** x, y, z of each ball in turn, or nothing. */
const centers = new List<f64>();

/** Returns the address to which the host writes the centers of `count` balls. A count of zero withdraws the guess. */
export function setGuess(count: i32): usize {
  centers.reset(3 * count);
  return centers.start;
}

export class Guess extends Move {
  apply(packing: Packing, _radius: f64): bool {
    for (let ball = 0; 3 * ball < centers.length; ball++) {
      packing.place(ball, centers.at(3 * ball), centers.at(3 * ball + 1), centers.at(3 * ball + 2));
    }
    return centers.length === 3 * ballCount;
  }
}
