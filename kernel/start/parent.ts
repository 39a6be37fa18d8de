// A start from a known packing with the same number of balls, or a few more or fewer.

import { Packing } from "../balls";
import { List } from "../list";
import { uniform } from "../random";
import { Sites } from "./sites";

/** x, y, z of each of the parent's balls in turn. */
const centers = new List<f64>();
const sites = new Sites();

/** Makes room for the parent of the next restarts, and returns the address for its centers. Zero balls mean none. */
export function setParent(count: i32): usize {
  centers.reset(3 * count);
  return centers.start;
}

export function parentCount(): i32 {
  return centers.length / 3;
}

/** Takes the parent's centers, less some at random or with more in its holes. */
export function inherit(packing: Packing): void {
  sites.clear();
  for (let k = 0; k < centers.length; k += 3) sites.add(centers.at(k), centers.at(k + 1), centers.at(k + 2), uniform(0, 1));
  sites.fill(packing);
}
