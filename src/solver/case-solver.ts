import { createHash } from "node:crypto";
import { movedInside } from "../geometry/inside.js";
import { centerOf, scale, type Vector } from "../geometry/vector.js";
import type { Settings } from "../problem/batch.js";
import { fixedCount } from "../problem/placement.js";
import { type Problem, problemOf } from "../problem/problem.js";
import { kernelSizes, sendBalls } from "./balls.js";
import { Frame } from "./frame.js";
import { instantiateKernel, type Kernel, type Seed, URGENCY, type Urgency } from "./kernel.js";
import { needsGeodesics, sendSpeed } from "./speed.js";
import { stretchedLike } from "./stretch.js";
import { sendContainer } from "./walls.js";

/** So many Euclidean restarts give one guess. Together they take a fraction of one restart along geodesics. */
const GUESSING_RESTARTS = 8;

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
  /** A packing has its fixed centers first, and the kernel has them last. */
  readonly #fixed: number;
  #poll: () => Urgency = () => URGENCY.goOn;
  /** The kernel's hard scale at the end of the latest restart. */
  #scale = 0;
  /** The same case without its speed. */
  #euclidean?: CaseSolver;

  constructor(
    readonly problem: Problem,
    readonly n: number,
    readonly settings: Settings,
  ) {
    this.kernel = instantiateKernel(() => this.#poll());
    this.#frame = new Frame(problem.container);
    const sizes = kernelSizes(problem, n);
    sendBalls(this.kernel, problem, sizes);
    sendContainer(this.kernel, this.#frame, problem.container, sizes);
    if (problem.container.periods) this.kernel.setPeriods(...scale(problem.container.periods, 1 / this.#frame.unit));
    this.#fixed = fixedCount(problem);
    this.kernel.fixLastBalls(this.#fixed);
    const given = Float64Array.from(problem.fixed?.centers ?? []);
    for (let ball = 0; ball < this.#fixed; ball++)
      this.kernel.addFixedCenter(...this.#frame.toKernel(centerOf(given, ball)));
    this.#trueCenter = sendSpeed(this.kernel, this.#frame, problem, n, settings);
  }

  /**
   * Sets the packings that later restarts may start from. The first is the case's own best if it has n balls, and any
   * other with n balls is from another problem. Unequal balls can start only from a packing of the same n.
   */
  setParents(parents: readonly Float64Array[]): void {
    this.kernel.clearParents();
    for (const [i, centers] of parents.entries()) {
      const count = centers.length / 3;
      if (this.problem.sizes && count !== this.n) continue;
      const fitted = i > 0 && count === this.n ? stretchedLike(centers, parents[0]) : centers;
      this.#writeCenters(this.kernel.addParent(count), fitted);
    }
  }

  restart(index: number, poll: () => Urgency = () => URGENCY.goOn): Restart {
    const { kernel, problem, settings } = this;
    if (this.n === this.#fixed)
      return { centers: Float64Array.from(problem.fixed?.centers ?? []), wasCut: false, inherited: false };
    this.#poll = poll;
    const seed = this.#seedOf(index);
    const isSearch = settings.method === "search";
    // The other half of the restarts stay free to find what only the speed makes good.
    const guess = isSearch && index % 2 === 0 && needsGeodesics(problem, settings) ? this.#guess(index) : undefined;
    this.#writeCenters(kernel.setGuess(guess ? this.n : 0), guess?.centers ?? new Float64Array(0));
    const centers = this.#readCenters(isSearch ? kernel.runSearch(...seed) : kernel.runBilliard(...seed));
    const wasCut = kernel.restartWasCut() !== 0 || Boolean(guess?.wasCut);
    return { centers, wasCut, inherited: kernel.restartWasWarm() !== 0 };
  }

  /** The best packing of a short Euclidean search. Where the speed varies little, it is nearly the answer. */
  #guess(index: number): Restart {
    const { container, sizes, spacing } = this.problem;
    this.#euclidean ??= new CaseSolver(
      problemOf(container, undefined, sizes, spacing, this.problem),
      this.n,
      this.settings,
    );
    const solver = this.#euclidean;
    let [best, bestScale]: [Restart | undefined, number] = [undefined, 0];
    for (let trial = 0; ; trial++) {
      solver.setParents(best ? [best.centers] : []);
      const found = solver.restart(GUESSING_RESTARTS * index + trial, this.#poll);
      if (!best || solver.#scale > bestScale) [best, bestScale] = [found, solver.#scale];
      if (found.wasCut || trial === GUESSING_RESTARTS - 1) return { ...best, wasCut: found.wasCut };
    }
  }

  #seedOf(index: number): Seed {
    const hash = createHash("sha256")
      .update(JSON.stringify([this.settings.seed, this.problem.key, this.n, index]))
      .digest();
    return [hash.readUInt32LE(0), hash.readUInt32LE(4), hash.readUInt32LE(8), hash.readUInt32LE(12)];
  }

  #writeCenters(address: number, centers: Float64Array): void {
    const count = centers.length / 3;
    const copy = new Float64Array(this.kernel.memory.buffer, address, centers.length);
    for (let ball = 0; ball < count; ball++)
      copy.set(this.#frame.toKernel(centerOf(centers, (ball + this.#fixed) % count)), 3 * ball);
  }

  /** The kernel keeps a row each of x, y and z, padded to a multiple of four, and then the scale. */
  #readCenters(address: number): Float64Array {
    const { container, walls, fixed } = this.problem;
    const row = 4 * Math.ceil(this.n / 4);
    const rows = new Float64Array(this.kernel.memory.buffer, address, 3 * row + 1);
    this.#scale = rows[3 * row];
    const centers = new Float64Array(3 * this.n);
    centers.set(fixed?.centers ?? []);
    for (let ball = 0; ball < this.n - this.#fixed; ball++) {
      const found = this.#frame.fromKernel([rows[ball], rows[row + ball], rows[2 * row + ball]]);
      const center = this.#trueCenter(found, this.#scale);
      // Far from the origin, the container's coordinates have fewer digits than the kernel's.
      centers.set(walls ? movedInside(container, center) : center, 3 * (this.#fixed + ball));
    }
    return centers;
  }
}
