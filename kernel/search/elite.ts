import { Packing } from "../balls";

/** Minima whose merits are this close, relatively, count as the same. */
const SAME_MERIT = 1.5e-7;

/** The few best minima seen, best first. The best soft packing is often not the best hard one. */
export class Elite {
  readonly packings: Packing[] = [];
  count: i32 = 0;
  private merits: StaticArray<f64>;

  constructor(readonly capacity: i32) {
    this.merits = new StaticArray<f64>(capacity);
    for (let k = 0; k < capacity; k++) this.packings.push(Packing.create());
  }

  get bestMerit(): f64 {
    return this.count > 0 ? this.merits[0] : -Infinity;
  }

  meritOf(rank: i32): f64 {
    return this.merits[rank];
  }

  offer(packing: Packing, merit: f64): void {
    let rank = 0;
    while (rank < this.count && this.merits[rank] > merit) rank++;
    if (rank === this.capacity || (rank > 0 && this.merits[rank - 1] < merit * (1 + SAME_MERIT))) return;

    const replaces = rank < this.count && merit < this.merits[rank] * (1 + SAME_MERIT);
    if (!replaces && this.count < this.capacity) this.count++;
    const last = replaces ? rank : this.count - 1;
    const slot = this.packings[last];
    for (let k = last; k > rank; k--) {
      this.packings[k] = this.packings[k - 1];
      this.merits[k] = this.merits[k - 1];
    }
    slot.copyFrom(packing);
    this.packings[rank] = slot;
    this.merits[rank] = merit;
  }
}
