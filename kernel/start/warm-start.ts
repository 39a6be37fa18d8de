// Warm starts. A parent is a known packing with the same number of balls, or a few more or fewer.

import { ballCount, Packing } from "../balls";
import { List } from "../list";
import { metric } from "../metric";
import { randomIndex } from "../random";
import { Move } from "../search/moves";
import { Sites } from "./sites";

/** x, y, z of each ball of each parent in turn. */
const centers = new List<f64>();
/** Where each parent ends in `centers`. */
const ends = new List<i32>();

export function clearParents(): void {
  centers.length = 0;
  ends.length = 0;
}

/** Returns the address to which the host writes the new parent's centers. */
export function addParent(count: i32): usize {
  const first = centers.length;
  centers.reserve(first + 3 * count);
  centers.length += 3 * count;
  ends.push(centers.length);
  return centers.start + 8 * first;
}

function startOf(parent: i32): i32 {
  return parent > 0 ? ends.at(parent - 1) : 0;
}

function isOwn(parent: i32): bool {
  return ends.at(parent) - startOf(parent) === 3 * ballCount;
}

/** Takes a parent's centers, less some at random, or with more in its holes. */
export class WarmStart extends Move {
  private sites: Sites = new Sites();
  private parent: i32 = 0;

  /** Chooses the parent that has as many balls as the packing. Returns false if there is none. */
  takeOwn(): bool {
    for (this.parent = 0; this.parent < ends.length; this.parent++) if (isOwn(this.parent)) return true;
    return false;
  }

  /** Chooses one of the other parents at random. Returns false if there is none. */
  drawNeighbor(): bool {
    let count = 0;
    for (let parent = 0; parent < ends.length; parent++) {
      if (!isOwn(parent) && randomIndex(++count) === 0) this.parent = parent;
    }
    return count > 0;
  }

  /** The hard scale of the parent that has as many balls, or zero if there is none. Overwrites `scratch`. */
  incumbentScale(scratch: Packing): f64 {
    return this.takeOwn() && this.apply(scratch, 0) ? metric.hardScale(scratch) : 0;
  }

  apply(packing: Packing, _radius: f64): bool {
    this.sites.clear();
    for (let k = startOf(this.parent); k < ends.at(this.parent); k += 3) {
      this.sites.add(centers.at(k), centers.at(k + 1), centers.at(k + 2), 0);
    }
    this.sites.fill(packing, 1);
    return true;
  }
}
