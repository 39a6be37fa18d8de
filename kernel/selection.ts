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
