import { centerOf, type Vector } from "../../geometry/vector.js";

/** The hash table's least size. It has at least two slots for each center that it begins with. */
const FEWEST_SLOTS = 1024;

/** A spatial hash of centers, to which more can be added. */
export class CenterGrid {
  #centers: Float64Array;
  #count = 0;
  /** The last center in each slot, or −1. */
  readonly #heads: Int32Array;
  /** For each center, the one before it in its slot, or −1. */
  readonly #links: number[] = [];

  constructor(
    centers: Float64Array,
    private readonly cellSize: number,
  ) {
    this.#centers = new Float64Array(centers.length + FEWEST_SLOTS * 3);
    this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(Math.max(FEWEST_SLOTS, centers.length)))).fill(-1);
    for (let ball = 0; ball < centers.length / 3; ball++) this.add(centerOf(centers, ball));
  }

  get count(): number {
    return this.#count;
  }

  get centers(): Float64Array {
    return this.#centers.subarray(0, 3 * this.#count);
  }

  add(center: Vector): void {
    if (3 * this.#count === this.#centers.length) {
      const full = this.#centers;
      this.#centers = new Float64Array(2 * full.length);
      this.#centers.set(full);
    }
    this.#centers.set(center, 3 * this.#count);
    const slot = this.#slotOf(center, 0, 0, 0);
    this.#links.push(this.#heads[slot]);
    this.#heads[slot] = this.#count++;
  }

  /** The centers within a cell's size of a point. One may be listed twice. */
  near(point: Vector): Vector[] {
    const found: Vector[] = [];
    for (let cell = 0; cell < 27; cell++) {
      const slot = this.#slotOf(point, (cell % 3) - 1, (Math.floor(cell / 3) % 3) - 1, Math.floor(cell / 9) - 1);
      for (let ball = this.#heads[slot]; ball >= 0; ball = this.#links[ball]) {
        const x = this.#centers[3 * ball] - point[0];
        const y = this.#centers[3 * ball + 1] - point[1];
        const z = this.#centers[3 * ball + 2] - point[2];
        if (x * x + y * y + z * z <= this.cellSize * this.cellSize) found.push(centerOf(this.#centers, ball));
      }
    }
    return found;
  }

  /** The hash of Teschner and others (2003). */
  #slotOf(point: Vector, dx: number, dy: number, dz: number): number {
    const x = Math.imul(Math.floor(point[0] / this.cellSize) + dx, 73856093);
    const y = Math.imul(Math.floor(point[1] / this.cellSize) + dy, 19349663);
    const z = Math.imul(Math.floor(point[2] / this.cellSize) + dz, 83492791);
    return (x ^ y ^ z) & (this.#heads.length - 1);
  }
}
