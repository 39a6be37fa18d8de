import { List } from "../list";

/** A memory of minima. A minimum is known by its scale, which its rotations and its rattlers do not change. */
export class Visited {
  private scales: List<f64> = new List<f64>();

  clear(): void {
    this.scales.length = 0;
  }

  /** Remembers a scale. Returns false if one within the relative `tolerance` was there already. */
  add(scale: f64, tolerance: f64): bool {
    for (let k = 0; k < this.scales.length; k++) if (abs(this.scales.at(k) - scale) < tolerance * scale) return false;
    this.scales.push(scale);
    return true;
  }
}
