// Warm starts. A parent is a known packing. The first is the case's own best, if it has as many balls. The others are
// neighbors: they have a few balls more or fewer, or come from a slightly different problem.

import { ballCount, freeCount, Packing } from "../balls";
import { depthAt, meshesAdmit } from "../geometry/container";
import { confinesCenters } from "../geometry/wall-rule";
import { List } from "../list";
import { metric } from "../metric";
import { randomIndex } from "../random";
import { Move, moveToHole } from "../search/moves";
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

function hasEqualCount(parent: i32): bool {
  return ends.at(parent) - startOf(parent) === 3 * ballCount;
}

export function hasParentOfOtherProblem(): bool {
  for (let parent = 1; parent < ends.length; parent++) if (hasEqualCount(parent)) return true;
  return false;
}

/** A center from another container may be where no relaxation could bring it back from. */
function moveStrayBalls(packing: Packing): void {
  for (let ball = 0; ball < freeCount; ball++) {
    const x = packing.x(ball);
    const y = packing.y(ball);
    const z = packing.z(ball);
    if (!confinesCenters && !(depthAt(x, y, z) > 0 && meshesAdmit(x, y, z))) moveToHole(packing, ball);
  }
}

/** Takes a parent's centers, less some at random, or with more in its holes. */
export class WarmStart extends Move {
  private sites: Sites = new Sites();
  private parent: i32 = 0;

  /** Whether the chosen parent is a neighbor with as many balls, so that it needs little change. */
  get isFromOtherProblem(): bool {
    return this.parent > 0 && hasEqualCount(this.parent);
  }

  /** Chooses the case's own best. Returns false if there is none. */
  takeOwn(): bool {
    this.parent = 0;
    return ends.length > 0 && hasEqualCount(0);
  }

  /** Chooses one of the other parents at random. Returns false if there is none. */
  drawNeighbor(): bool {
    let count = 0;
    for (let parent = i32(this.takeOwn()); parent < ends.length; parent++) {
      if (randomIndex(++count) === 0) this.parent = parent;
    }
    return count > 0;
  }

  /** The hard scale of the case's own best, or zero if there is none. Overwrites `scratch`. */
  incumbentScale(scratch: Packing): f64 {
    return this.takeOwn() && this.apply(scratch, 0) ? metric.hardScale(scratch) : 0;
  }

  apply(packing: Packing, _radius: f64): bool {
    this.sites.clear();
    for (let k = startOf(this.parent); k < ends.at(this.parent); k += 3) {
      this.sites.add(centers.at(k), centers.at(k + 1), centers.at(k + 2), 0);
    }
    this.sites.fill(packing, 1);
    if (this.isFromOtherProblem) moveStrayBalls(packing);
    return true;
  }
}
