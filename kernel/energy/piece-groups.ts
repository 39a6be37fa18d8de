// A ball near a fine mesh or outline has dozens of pieces on its list and touches a few, so they are taken four at a time,
// from copies that lie together in memory.

import { ballCount } from "../balls";
import { walls } from "../geometry/container";
import { listVersion, nearWalls, nearWallsStart } from "../geometry/neighbors";
import { Piece } from "../geometry/piece";
import { List } from "../list";
import { transposeInto } from "./lanes";

/** The pieces of one kind that are near each ball. A group is the packed numbers of four pieces, one in each lane. */
export class PieceGroups {
  private groups: List<u8> = new List<u8>();
  /** Ball b's groups are from byte `starts.at(b)` up to `starts.at(b + 1)`. */
  private starts: List<i32> = new List<i32>();
  private copiedVersion: i32 = -1;

  /** `distant` fills the last group of a ball: a piece of `bytes` that is too far off to be touched. */
  constructor(
    private bytes: i32,
    private distant: usize,
  ) {}

  /** The address of a ball's first group, which is also the end of the previous ball's. */
  firstOf(ball: i32): usize {
    return this.groups.start + this.starts.at(ball);
  }

  /** Follows the lists of near walls, for the walls from `firstWall` up to `endWall`. */
  refresh(firstWall: i32, endWall: i32): void {
    if (this.copiedVersion === listVersion) return;
    this.copiedVersion = listVersion;
    const bytes = this.bytes;
    this.groups.reserve(4 * bytes * ((nearWalls.length >> 2) + ballCount));
    this.starts.reset(ballCount + 1);
    for (let ball = 0, filled = 0; ball < ballCount; ball++) {
      let end = nearWallsStart.at(ball + 1);
      let entry = nearWallsStart.at(ball);
      while (entry < end && nearWalls.at(entry) < firstWall) entry++;
      while (entry < end && nearWalls.at(end - 1) >= endWall) end--;
      for (; entry < end; entry += 4, filled += 4 * bytes) {
        const a = this.packedAt(entry, end);
        const b = this.packedAt(entry + 1, end);
        const c = this.packedAt(entry + 2, end);
        const d = this.packedAt(entry + 3, end);
        for (let at = 0; at < bytes; at += 16) {
          const to = this.groups.start + filled + 4 * at;
          transposeInto(to, 16, v128.load(a + at), v128.load(b + at), v128.load(c + at), v128.load(d + at));
        }
      }
      this.starts.set(ball + 1, filled);
    }
  }

  private packedAt(entry: i32, end: i32): usize {
    return entry < end ? changetype<Piece>(walls[nearWalls.at(entry)]).packed : this.distant;
  }
}
