// How a random bed is made. Soft balls are compressed, and the pressure is then lowered in stages until they are hard.
// The factor by which they could still grow tells how many balls to add or remove.

import { magnitudeOf } from "../geometry/bounds.js";
import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { type Balls, type BedStructure, structureOfBed } from "../verify/bed.js";
import { type BedSpec, densityOf, roomOf } from "./amount.js";
import { CountSearch } from "./count-search.js";
import { type Pause, SoftBed, type Stage } from "./soft-bed.js";

/** A short compression, after which the jammed density is known to about 1%. */
const PROBE: Stage = { softness: 0.06, iterations: 80 };
/** A probe finds about this much less room than a whole pass does. */
const PROBE_BIAS = 1.0053;
/** These decide the arrangement. More iterations give a slightly denser bed. */
const COMPRESS: readonly Stage[] = [
  { softness: 0.12, iterations: 150 },
  { softness: 0.05, iterations: 150 },
];
/** After these, the jammed density is known to about 0.1%. */
const RELEASE: readonly Stage[] = [
  { softness: 0.015, iterations: 200 },
  { softness: 0.004, iterations: 150 },
];
const ARRANGE = [...COMPRESS, ...RELEASE];
const HARDEN: readonly Stage[] = [
  { softness: 1e-3, iterations: 150 },
  { softness: 2e-4, iterations: 150 },
  { softness: 4e-5, iterations: 100 },
];
const ITERATIONS_PER_PASS = [...ARRANGE, ...HARDEN].reduce((sum, { iterations }) => sum + iterations, 0);

/** Pushes balls apart at a fixed size. They are slightly too large meanwhile, so that the true ones part sooner. */
const SEPARATE: Stage = { softness: 0, iterations: 400 };
const SEPARATING_SCALE = 1.008;
/** Below this density, balls are separated without first checking that there is room. */
const LOOSE_DENSITY = 0.5;
/** A gap can make the density far larger than 1. Above this, the lists of neighbors would take too much memory. */
const CROWDED_DENSITY = 3;

/** Covers the kernel's single precision. */
const ROUNDING = 1e-6;
/** A full bed has at most this much room, and that of one more ball. */
const FULL_ROOM = 1.0017;
/** With more room than this, too many contacts are open. */
const MOST_ROOM = 1.003;
/** With less room than this in its soft stages, a bed may turn out to be full. */
const NEARLY_FULL_ROOM = 1.01;
/** Changes of the volume, as shares, above which the bed is compressed again, probed again, or scattered again. */
const CHANGE = { compress: 0.01, probe: 0.02, scatter: 0.1 };
/** A probe that finds less room than this rules the count out. */
const DOUBTFUL_ROOM = 0.99;
const MOST_PROBES = 6;
const MOST_ATTEMPTS_ALONE = 10;
/** Up to this many balls, passes are quick and their results vary, so more are tried. */
const SMALL_BED = 2000;
/** A bed gets as many passes as make this number of balls × passes, within the two limits. */
const PASSES = { work: 100_000, least: 40, most: 300 };
/** So few balls may jam with a large share of rattlers, however they are arranged. */
const TINY_BED = 30;
/** In a row of fewer balls, one more can take more than `MOST_ROOM`. So it may be that no count jams. */
const FEW_BALLS = 1 / (MOST_ROOM - 1);
/** Such a bed is full once at most one ball more has failed this often. */
const CONVINCING_FAILURES = 20;
/** If no bed has fitted by the last pass, each further one lowers the count as if the room were less by this factor. */
const RETREAT = 0.99;
/** The share of the balls that leave a part of the container that has jammed before the rest, and their most. */
const RELOCATED = { share: 0.002, most: 100 };
/**
 * An arch is a group of balls that jams between the walls by itself, such as a ring in a tube. Its sign is that the
 * room drops as the balls harden, while many of them bear no load. After some such passes, the bed avoids arches.
 */
const ARCHES = { drop: 0.002, loadedShare: 0.8, passes: 3 };
/** An arch that fits exactly is straight, so no force bends it. It is shaken by a share of the radius, and pushed apart. */
const BEND = { shake: 0.003, scale: 1.0002, stage: { softness: 0, iterations: 1000 } };

/** Balls that do not overlap. */
export interface Arrangement extends Balls {
  /** Whether the bed is known to have room for no more. */
  readonly isFull: boolean;
  /** Present if the contacts were counted already. */
  readonly structure?: BedStructure;
}

/** Called often, with the count, the pass and the share of it that is done. It may throw to end the work. */
export type Report = (n: number, pass: number, fraction: number) => Promise<void>;

/** Whether the room of a bed that is not jammed can be explained by the count being a whole number. */
function mayBeFullUnjammed(n: number, room: number): boolean {
  return n <= TINY_BED || (n < FEW_BALLS && room < MOST_ROOM + 2 / n);
}

export class Filler {
  readonly #bed: SoftBed;
  /** The hard scale at which the balls have their true sizes, with room for rounding. */
  #wanted = Infinity;
  /** The factor by which the balls could grow from their true sizes before they jam, by the latest relaxation. */
  #room = 0;
  #pass = 1;
  #iterations = 0;

  constructor(
    readonly spec: BedSpec,
    readonly report: Report,
  ) {
    this.#bed = new SoftBed(spec);
  }

  /** Jams n balls, and gives them the sizes at which they do. */
  async jam(n: number): Promise<Arrangement> {
    const bed = this.#bed;
    bed.scatter(this.spec.radiiOf(n));
    let best: Arrangement | undefined;
    for (let stages: readonly Stage[] = ARRANGE; ; stages = this.#balance()) {
      await this.#run([...stages, ...HARDEN]);
      const scale = bed.hardScale / this.#marginFor(bed.radii);
      const found = this.#counted(bed.radii, scale);
      if (found.isFull) return found;
      if (!best || found.radii[0] > best.radii[0]) best = found;
      if (n <= TINY_BED && this.#pass >= n) return { ...best, isFull: true };
      if (this.#isLastPass) return best;
      this.#nextPass();
    }
  }

  /** Puts in as many balls as jam, up to `most`. `guess` is a first estimate of their number. */
  async fill(guess: number, most: number): Promise<Arrangement> {
    await this.#prepare(this.spec.radiiOf(guess));
    const search = new CountSearch(this.spec, most);
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      await this.#run([PROBE]);
      const room = PROBE_BIAS * this.#room;
      const { radii } = this.#bed;
      this.#change(search, search.next(radii, room, room >= 1));
      if (this.#changeOfVolume(radii, this.#bed.radii) <= CHANGE.probe) break;
    }
    return this.#settleCount(search);
  }

  /** A quick estimate of whether n balls are at most a few percent too many. */
  async mayHold(n: number): Promise<boolean> {
    await this.#prepare(this.spec.radiiOf(n));
    await this.#run([PROBE]);
    return PROBE_BIAS * this.#room >= DOUBTFUL_ROOM;
  }

  /** Places exactly these balls if it can, and else as many as jam. */
  async place(radii: Float64Array): Promise<Arrangement> {
    const bed = this.#bed;
    const n = radii.length;
    const density = densityOf(radii, roomOf(this.spec), this.spec.gap);
    if (density > CROWDED_DENSITY) return this.fill(Math.ceil((n * LOOSE_DENSITY) / density), n);
    await this.#prepare(radii);
    const isLoose = density < LOOSE_DENSITY;
    if (!isLoose) await this.#run([PROBE]);
    if (isLoose || bed.extrapolatedScale > SEPARATING_SCALE * SEPARATING_SCALE) {
      bed.scale = SEPARATING_SCALE * this.#wanted;
      if (await this.#run([SEPARATE], this.#wanted)) return this.#arrangement();
    }
    // Each compression of the same bed makes it a little denser. A small bed gains more from a new start.
    const [passes, hopelessRoom] = n > SMALL_BED ? [4, 0.9967] : [12, 0.965];
    for (let pass = 1; pass <= passes; pass++) {
      if ((await this.#run(ARRANGE, this.#wanted)) || (await this.#harden())) return this.#arrangement();
      this.#nextPass();
      if (this.#room < hopelessRoom || pass === passes) break;
      if (n <= SMALL_BED && pass % 2 === 0) bed.scatter(radii);
    }
    const search = new CountSearch(this.spec, n);
    this.#change(search, search.next(radii, this.#room, false));
    return this.#settleCount(search);
  }

  /** Adds, removes and moves balls until the bed jams at just above their true sizes. */
  async #settleCount(search: CountSearch): Promise<Arrangement> {
    const bed = this.#bed;
    const { dimension } = new Space(this.spec.container);
    let best: Arrangement | undefined;
    let [bestRoom, failures, arches] = [0, 0, 0];
    for (let stages: readonly Stage[] = ARRANGE; ; this.#nextPass()) {
      const { n, radii } = bed;
      await this.#run(stages);
      const softRoom = this.#room;
      const fits = await this.#harden();
      if (!fits && n === 1) return { ...(await this.#alone(radii)), isFull: true };
      const isTight = fits && this.#room <= Math.min(MOST_ROOM, FULL_ROOM + 1 / (dimension * n));
      if (fits) {
        const found = isTight ? this.#counted(radii) : this.#arrangement();
        if (found.isFull || n === search.most) return found;
        if (n > (best?.radii.length ?? 0)) [best, bestRoom] = [found, this.#room];
      } else if (best && n <= best.radii.length + 1) failures++;
      if (best) {
        const isFull = failures >= CONVINCING_FAILURES && mayBeFullUnjammed(best.radii.length, bestRoom);
        if (this.#isLastPass || (isFull && (n <= TINY_BED || search.isRow))) return { ...best, isFull };
      }

      const hasArches = n > TINY_BED && softRoom - this.#room > ARCHES.drop && bed.loadedShare < ARCHES.loadedShare;
      if (hasArches && ++arches === ARCHES.passes) {
        bed.avoidsArches = true;
        bed.scatter(radii);
        stages = ARRANGE;
      } else if (bed.avoidsArches && fits) {
        // The arches hide how much room the rest of the bed has, and a soft bed seems to have more than it does.
        if (isTight) this.#balance();
        stages = this.#change(search, search.next(radii, (1 + softRoom) / 2, true));
      } else if (isTight) stages = this.#balance();
      else stages = this.#change(search, search.next(radii, this.#room * (this.#isLastPass ? RETREAT : 1), fits));
    }
  }

  /** Lowers the pressure while the balls may yet fit. Returns whether they do. */
  async #harden(): Promise<boolean> {
    let softness = RELEASE[RELEASE.length - 1].softness;
    for (const stage of HARDEN) {
      // An estimate of the room is uncertain by a share of the softness.
      if (this.#room < 1 - (this.#bed.avoidsArches ? softness : softness / 8)) return false;
      // If the first stage ended as soon as nothing overlaps, the contacts of a full bed would still be open.
      await this.#run([stage], stage === HARDEN[0] && this.#room < NEARLY_FULL_ROOM ? Infinity : this.#wanted);
      if (this.#bed.hardScale >= this.#wanted) return true;
      softness = stage.softness;
    }
    if (!this.#bed.avoidsArches) return false;
    this.#bed.shake(BEND.shake);
    this.#bed.scale = BEND.scale * this.#wanted;
    return this.#run([BEND.stage], this.#wanted);
  }

  /** For a bed that has jammed in only one part: moves some balls out of it. Returns the stages that must follow. */
  #balance(): readonly Stage[] {
    this.#bed.relocateLoaded(Math.min(RELOCATED.most, Math.ceil(RELOCATED.share * this.#bed.n)));
    return RELEASE;
  }

  /** Gives the bed other balls. Returns the stages that must follow. */
  #change(search: CountSearch, radii: Float64Array): readonly Stage[] {
    const change = this.#changeOfVolume(this.#bed.radii, radii);
    // In a long row, a ball that is added or removed would have to shift all the others.
    if (change > CHANGE.scatter || (search.isRow && radii.length > FEW_BALLS)) {
      this.#bed.scatter(radii);
      return ARRANGE;
    }
    if (change > 0) this.#bed.resize(radii);
    return change < CHANGE.compress || this.#bed.avoidsArches ? RELEASE : ARRANGE;
  }

  #changeOfVolume(before: Float64Array, after: Float64Array): number {
    const { container, gap } = this.spec;
    return Math.abs(densityOf(after, container, gap) / densityOf(before, container, gap) - 1);
  }

  /** Fixes the sizes, checks that the largest ball fits by itself, and scatters the balls. */
  async #prepare(radii: Float64Array): Promise<void> {
    this.#wanted = this.#marginFor(radii);
    this.#bed.hasGivenSizes = true;
    await this.#alone(radii.slice(-1));
    this.#bed.scatter(radii);
  }

  /** Finds a place for one ball, or refuses it. */
  async #alone(radii: Float64Array): Promise<Arrangement> {
    const bed = this.#bed;
    for (let attempt = 0; attempt < MOST_ATTEMPTS_ALONE; attempt++) {
      bed.scatter(radii);
      for (const stage of [...ARRANGE, ...HARDEN]) {
        await bed.relax(stage, this.#wanted, async () => {});
        if (bed.hardScale >= this.#wanted) return this.#arrangement();
      }
    }
    const { clearance } = this.spec;
    throw new InputError(
      `No place in the container has room for a ball of radius ${Number(radii[0].toPrecision(6))}${clearance ? ` with a clearance of ${clearance}` : ""}. Check that the sizes and the container have the same unit.`,
    );
  }

  /** Far from the origin, the rounding of a center matters too. */
  #marginFor(radii: Float64Array): number {
    return 1 + ROUNDING + (64 * Number.EPSILON * magnitudeOf(this.spec.container.bounds)) / radii[0];
  }

  /** Returns whether the hard scale has reached `wanted`, which ends the stages early. */
  async #run(stages: readonly Stage[], wanted = Infinity): Promise<boolean> {
    const bed = this.#bed;
    for (const stage of stages) {
      const pause: Pause = (done) => {
        const fraction = (this.#iterations + done * stage.iterations) / ITERATIONS_PER_PASS;
        return this.report(bed.n, this.#pass, Math.min(1, fraction));
      };
      await bed.relax(stage, wanted, pause);
      this.#iterations += stage.iterations;
      // A stage that ends early has not found the room.
      if (bed.hardScale >= wanted) return true;
      if (stage.softness > 0) this.#room = bed.extrapolatedScale / this.#wanted;
    }
    return false;
  }

  get #isLastPass(): boolean {
    return this.#pass >= Math.max(PASSES.least, Math.min(PASSES.most, PASSES.work / this.#bed.n));
  }

  #nextPass(): void {
    this.#pass++;
    this.#iterations = 0;
  }

  #arrangement(): Arrangement {
    return { centers: this.#bed.centers(), radii: this.#bed.radii, isFull: false };
  }

  /** The bed with these radii times `scale`, which is full if its contacts show that it is jammed. */
  #counted(radii: Float64Array, scale = 1): Arrangement {
    const balls = { centers: this.#bed.centers(), radii: radii.map((radius) => radius * scale) };
    const structure = structureOfBed(this.spec.container, balls, this.#bed.spacingAt(scale));
    return { ...balls, isFull: structure.isJammed, structure };
  }
}
