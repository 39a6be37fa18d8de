import { createHash } from "node:crypto";
import { centerOf, scale, type Vector } from "../geometry/vector.js";
import type { Settings } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import { kernelSizes, sendBalls } from "./balls.js";
import { Frame } from "./frame.js";
import { instantiateKernel, type Kernel, type Seed, URGENCY, type Urgency } from "./kernel.js";
import { sendSpeed } from "./speed.js";
import { sendContainer } from "./walls.js";

export interface Restart {
  readonly centers: Float64Array;
  /** Whether `poll` changed its course. If not, the centers depend on the case, settings, parents and index alone. */
  readonly wasCut: boolean;
  /** Whether it began at one of the parents, (a warm start), and so is not an independent trial. */
  readonly inherited: boolean;
}

/** Runs the restarts of one (problem, n) on a kernel instance of its own. */
export class CaseSolver {
  readonly kernel: Kernel;
  readonly #frame: Frame;
  readonly #trueCenter: (center: Vector, scale: number) => Vector;
  #poll: () => Urgency = () => URGENCY.goOn;

  constructor(
    readonly problem: Problem,
    readonly n: number,
    readonly settings: Settings,
  ) {
    this.kernel = instantiateKernel(() => this.#poll());
    this.#frame = new Frame(problem.container);
    const sizes = kernelSizes(problem, n);
    sendContainer(this.kernel, this.#frame, problem.container, sizes);
    if (problem.container.periods) this.kernel.setPeriods(...scale(problem.container.periods, 1 / this.#frame.unit));
    sendBalls(this.kernel, problem, sizes);
    this.#trueCenter = sendSpeed(this.kernel, this.#frame, problem, n, settings);
  }

  /** Sets the packings that later restarts may start from. Unequal balls can start only from a packing of the same n. */
  setParents(parents: readonly Float64Array[]): void {
    this.kernel.clearParents();
    for (const centers of parents) {
      const count = centers.length / 3;
      if (this.problem.sizes && count !== this.n) continue;
      const address = this.kernel.addParent(count);
      const copy = new Float64Array(this.kernel.memory.buffer, address, centers.length);
      for (let ball = 0; ball < count; ball++) copy.set(this.#frame.toKernel(centerOf(centers, ball)), 3 * ball);
    }
  }

  restart(index: number, poll: () => Urgency = () => URGENCY.goOn): Restart {
    this.#poll = poll;
    const seed = this.#seedOf(index);
    const isSearch = this.settings.method === "search";
    const centers = this.#readCenters(isSearch ? this.kernel.runSearch(...seed) : this.kernel.runBilliard(...seed));
    return { centers, wasCut: this.kernel.restartWasCut() !== 0, inherited: this.kernel.restartWasWarm() !== 0 };
  }

  #seedOf(index: number): Seed {
    const hash = createHash("sha256")
      .update(JSON.stringify([this.settings.seed, this.problem.key, this.n, index]))
      .digest();
    return [hash.readUInt32LE(0), hash.readUInt32LE(4), hash.readUInt32LE(8), hash.readUInt32LE(12)];
  }

  /** The kernel keeps a row each of x, y and z, padded to a multiple of four, and then the scale. */
  #readCenters(address: number): Float64Array {
    const row = 4 * Math.ceil(this.n / 4);
    const rows = new Float64Array(this.kernel.memory.buffer, address, 3 * row + 1);
    const centers = new Float64Array(3 * this.n);
    for (let ball = 0; ball < this.n; ball++) {
      const center = this.#frame.fromKernel([rows[ball], rows[row + ball], rows[2 * row + ball]]);
      centers.set(this.#trueCenter(center, rows[3 * row]), 3 * ball);
    }
    return centers;
  }
}
