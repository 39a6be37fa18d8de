import { createHash } from "node:crypto";
import { Space } from "../geometry/space.js";
import { scale } from "../geometry/vector.js";
import type { Spacing } from "../problem/spacing.js";
import type { WallRuleKernel } from "../solver/balls.js";
import { Frame } from "../solver/frame.js";
import { instantiateKernel, type Seed, URGENCY } from "../solver/kernel.js";
import { sendContainer } from "../solver/walls.js";
import { type BedSpec, densityOf } from "./amount.js";

/** The exports of `kernel/fill/exports.ts`, which documents them. */
interface BedKernel extends WallRuleKernel {
  bedCreate(gap: number, ...seed: Seed): void;
  bedRadii(count: number): number;
  bedScatter(): void;
  bedResize(): void;
  bedShake(share: number): void;
  bedBegin(softness: number, scale: number, fixedWallScale: number): void;
  bedIterate(iterations: number, wantedScale: number): number;
  bedSettle(): number;
  bedScale(): number;
  bedExtrapolatedScale(): number;
  bedRelocateTrapped(share: number, largestScale: number): number;
  bedLoadedShare(): number;
  bedRelocateLoaded(count: number): void;
  bedCenters(): number;
  bedRanks(): number;
}

/** One relaxation of a bed. */
export interface Stage {
  /** The typical overlap over the radius. At zero the scale is held fixed. */
  readonly softness: number;
  readonly iterations: number;
}

/** Called between slices of work, with the share of the stage that is done. It may throw to end the work. */
export type Pause = (done: number) => Promise<void>;

/** Balls × iterations between two pauses: some tens of milliseconds. */
const SLICE = 300_000;
/** An overlap of this many times the softness does not come from the pressure. */
const TRAPPED_OVERLAP = 25;
/** The least overlap, over the radius, that counts as trapped while the scale is held fixed. */
const TRAPPED_WHEN_FIXED = 0.02;
const MOST_RELOCATIONS = 6;
/** A ball that was moved overlaps its new neighbors deeply. At a low pressure all balls would shrink to make room. */
const RECOVERY: readonly Stage[] = [0.015, 0.004, 1e-3, 2e-4].map((softness) => ({ softness, iterations: 150 }));

/** From this softness up, balls of given sizes keep those sizes against the walls. */
const LEAST_FIXING_SOFTNESS = 0.004;
/** A ball's mean overlap with a wall, over its radius and the softness. */
const WALL_OVERLAP = 1.25;
/** To avoid arches, soft balls keep this far from the walls: a multiple of the softness, up to a share of the radius. */
const WALL_MARGIN = { perSoftness: 10, most: 0.2 };

/** Soft balls in a kernel instance of their own. The scale is a factor on all radii, with half the gap added to each. */
export class SoftBed {
  /** At scale 1, from the smallest up. */
  radii: Float64Array = new Float64Array();
  scale = 1;
  /** After `relax`: the largest scale at which nothing overlaps. */
  hardScale = 0;
  /** After `relax` under pressure: an estimate of the scale at which the bed will jam. */
  extrapolatedScale = 0;
  /** Whether the balls must end at scale 1, rather than as large as they jam. */
  hasGivenSizes = false;
  /** Arranges the balls in a narrower container, so that a group that spans it has room in the true one. */
  avoidsArches = false;
  readonly #kernel = instantiateKernel(() => URGENCY.goOn) as BedKernel;
  readonly #frame: Frame;

  constructor(readonly spec: BedSpec) {
    const { container, gap, seed } = spec;
    this.#frame = new Frame(container);
    sendContainer(this.#kernel, this.#frame, container, Float64Array.of(1));
    const hash = createHash("sha256").update(seed).digest();
    const word = (index: number): number => hash.readUInt32LE(4 * index);
    this.#kernel.setPeriods(...scale(new Space(container).periods, 1 / this.#frame.unit));
    this.#kernel.bedCreate(gap / this.#frame.unit, word(0), word(1), word(2), word(3));
  }

  get n(): number {
    return this.radii.length;
  }

  /** The gap and the clearance of balls that have grown by this factor. */
  spacingAt(scale: number): Spacing {
    const { gap, clearance, spacingGrows } = this.spec;
    return spacingGrows ? { gap: gap * scale, clearance: clearance * scale } : { gap, clearance };
  }

  /** Starts again, with the balls at random places. */
  scatter(radii: Float64Array): void {
    this.scale = 1;
    this.#sendWallRule();
    this.#sendRadii(radii);
    this.#kernel.bedScatter();
  }

  /** Adds or removes balls. The others keep their places, and take the new radii in their order of size. */
  resize(radii: Float64Array): void {
    const { container, gap } = this.spec;
    this.scale *= new Space(container).lengthFactor(
      densityOf(this.radii, container, gap) / densityOf(radii, container, gap),
    );
    this.#sendRadii(radii);
    this.#kernel.bedResize();
  }

  /** After `relax`: moves each ball at random, by up to this share of its radius along each axis. */
  shake(share: number): void {
    this.#kernel.bedShake(share);
  }

  /** After `relax` under pressure: the share of the balls' volume that bears some of it. */
  get loadedShare(): number {
    return this.#kernel.bedLoadedShare();
  }

  /** After `relax`: moves the balls that bear the most load to where there is none. */
  relocateLoaded(count: number): void {
    this.#kernel.bedRelocateLoaded(count);
  }

  /** Minimizes the enthalpy, and again after moving any trapped balls. It ends early at the hard scale `wanted`. */
  async relax(stage: Stage, wanted: number, pause: Pause): Promise<void> {
    const kernel = this.#kernel;
    const { softness } = stage;
    const recovery = softness > 0 ? RECOVERY.filter((softer) => softer.softness > softness) : [];
    const trapped = softness > 0 ? TRAPPED_OVERLAP * softness : TRAPPED_WHEN_FIXED;
    for (let round = 0; round <= MOST_RELOCATIONS; round++) {
      if (round === 0) await this.#minimize(stage, wanted, pause);
      else for (const next of [...recovery, stage]) await this.#minimize(next, wanted, () => pause(1));
      this.hardScale = kernel.bedSettle();
      this.extrapolatedScale = kernel.bedExtrapolatedScale();
      // In the last round, only balls that are outside the container are moved.
      const share = round < MOST_RELOCATIONS ? trapped : Infinity;
      if (kernel.bedRelocateTrapped(share, this.hasGivenSizes ? 1 : Infinity) === 0) return;
    }
    this.hardScale = kernel.bedSettle();
  }

  /** The centers after `relax`, from the smallest ball up. */
  centers(): Float64Array {
    const { buffer } = this.#kernel.memory;
    const inKernel = new Float64Array(buffer, this.#kernel.bedCenters() >>> 0, 3 * this.n);
    const ranks = new Int32Array(buffer, this.#kernel.bedRanks() >>> 0, this.n);
    const { unit, origin } = this.#frame;
    const centers = new Float64Array(3 * this.n);
    for (let ball = 0; ball < this.n; ball++) {
      for (let axis = 0; axis < 3; axis++)
        centers[3 * ranks[ball] + axis] = inKernel[3 * ball + axis] * unit + origin[axis];
    }
    return new Space(this.spec.container).wrapAll(centers);
  }

  async #minimize({ softness, iterations }: Stage, wanted: number, pause: Pause): Promise<void> {
    const kernel = this.#kernel;
    const slice = Math.ceil(SLICE / this.n);
    this.#sendWallRule();
    kernel.bedBegin(softness, this.scale, this.#fixedWallScale(softness));
    for (let done = 0; done < iterations; done += slice) {
      await pause(done / iterations);
      if (!kernel.bedIterate(Math.min(slice, iterations - done), wanted)) break;
    }
    this.scale = kernel.bedScale();
  }

  /**
   * If the balls grew against the walls too, one ball in a narrow place would limit the scale, and the bed would seem
   * full. A single ball has nothing else to limit it.
   */
  #fixedWallScale(softness: number): number {
    if (!this.hasGivenSizes || this.n === 1 || softness < LEAST_FIXING_SOFTNESS) return 0;
    if (!this.avoidsArches || softness === LEAST_FIXING_SOFTNESS) return 1 + WALL_OVERLAP * softness;
    return 1 + Math.min(WALL_MARGIN.most, WALL_MARGIN.perSoftness * softness);
  }

  #sendWallRule(): void {
    const { gap, clearance } = this.spacingAt(this.scale);
    this.#kernel.setWallRule(1, (clearance - gap / 2) / this.#frame.unit);
  }

  #sendRadii(radii: Float64Array): void {
    const n = radii.length;
    this.radii = radii;
    const address = this.#kernel.bedRadii(n) >>> 0;
    const { unit } = this.#frame;
    new Float64Array(this.#kernel.memory.buffer, address, n).set(radii.map((radius) => radius / unit));
  }
}
