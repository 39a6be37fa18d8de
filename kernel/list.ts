/** A growable run of numbers whose storage is kept when it is emptied, and which SIMD code can address. */
export class List<T> {
  start: usize = heap.alloc(16 * sizeof<T>());
  length: i32 = 0;
  private capacity: i32 = 16;

  at(index: i32): T {
    return load<T>(this.start + usize(index) * sizeof<T>());
  }

  set(index: i32, value: T): void {
    store<T>(this.start + usize(index) * sizeof<T>(), value);
  }

  push(value: T): void {
    if (this.length === this.capacity) this.reserve(this.length + 1);
    this.set(this.length++, value);
  }

  /** Makes room for `capacity` items, which may move `start`. */
  reserve(capacity: i32): void {
    if (capacity <= this.capacity) return;
    this.capacity = max(capacity, 2 * this.capacity);
    this.start = heap.realloc(this.start, usize(this.capacity) * sizeof<T>());
  }

  /** Becomes `length` zeros. */
  reset(length: i32): void {
    this.reserve(length);
    this.length = length;
    memory.fill(this.start, 0, usize(length) * sizeof<T>());
  }
}

/** The address of `bytes` zeros that are never freed. */
export function allocate(bytes: usize): usize {
  const start = heap.alloc(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

/** Items with a key each, that can change places. */
export abstract class Selection {
  protected abstract keyOf(index: i32): f64;
  protected abstract swap(a: i32, b: i32): void;

  /** Hoare's selection: afterwards no item from `first` up to `middle` has a larger key than one from there to `last`. */
  select(first: i32, last: i32, middle: i32): void {
    for (let low = first, high = last; low < high; ) {
      const pivot = this.keyOf(middle);
      let up = low;
      let down = high;
      while (up <= down) {
        while (this.keyOf(up) < pivot) up++;
        while (this.keyOf(down) > pivot) down--;
        if (up <= down) this.swap(up++, down--);
      }
      if (down < middle) low = up;
      if (middle < up) high = down;
    }
  }
}
