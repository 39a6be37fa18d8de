import { List } from "../list";

/** A binary heap of nodes, soonest first. Positive floats sort as their bits do, so an item is one integer. */
export class ArrivalQueue {
  /** The time in the high half and the node in the low half. */
  private items: List<u64> = new List<u64>();
  /** After `pop`: the time of the node that it returned. */
  time: f32 = 0;

  get isEmpty(): bool {
    return this.items.length === 0;
  }

  clear(): void {
    this.items.length = 0;
  }

  push(node: i32, time: f32): void {
    this.items.push(0);
    this.siftUp(this.items.length - 1, (u64(reinterpret<u32>(time)) << 32) | u64(node));
  }

  pop(): i32 {
    const items = this.items;
    const soonest = items.at(0);
    const count = --items.length;
    const last = items.at(count);
    // The hole sinks to a leaf with no branch that depends on the data. The last item seldom rises far from there.
    let hole = 0;
    for (let child = 1; child < count; child = 2 * hole + 1) {
      child += i32(items.at(child + 1) < items.at(child)) & i32(child + 1 < count);
      items.set(hole, items.at(child));
      hole = child;
    }
    this.siftUp(hole, last);
    this.time = reinterpret<f32>(u32(soonest >> 32));
    return i32(soonest);
  }

  private siftUp(start: i32, item: u64): void {
    const items = this.items;
    let hole = start;
    while (hole > 0 && items.at((hole - 1) >> 1) > item) {
      items.set(hole, items.at((hole - 1) >> 1));
      hole = (hole - 1) >> 1;
    }
    items.set(hole, item);
  }
}
