// The packings of a restart's starts, for successive halving. Most starts show early that they lead nowhere, so several
// are tried briefly, and the better half of them goes on, round after round.

import { BasinHopping } from "./basin-hopping";
import { Elite } from "./elite";

export class Population {
  private members: Elite;
  /** The members of the round before, of which those from `next` on have not had their turn yet. */
  private waiting: Elite;
  private next: i32 = 0;

  constructor(
    private chain: BasinHopping,
    capacity: i32,
  ) {
    this.members = new Elite(capacity);
    this.waiting = new Elite(capacity);
  }

  clear(): void {
    this.members.count = 0;
  }

  /** Adds the chain's packing, unless the same minimum is a member already. */
  addCurrent(): void {
    this.members.offer(this.chain.current, this.chain.softScale);
  }

  /** Begins a round, in which the best `count` members each have a turn. */
  keepBest(count: i32): void {
    const waiting = this.members;
    this.members = this.waiting;
    this.waiting = waiting;
    waiting.count = min(count, waiting.count);
    this.next = 0;
    this.clear();
  }

  /** Puts the chain at the member whose turn it is. Returns false if the round is over. */
  chooseNext(): bool {
    if (this.next === this.waiting.count) return false;
    this.chain.moveTo(this.waiting.packings[this.next], this.waiting.meritOf(this.next));
    this.next++;
    return true;
  }

  chooseBest(): void {
    this.chain.moveTo(this.members.packings[0], this.members.meritOf(0));
  }
}
