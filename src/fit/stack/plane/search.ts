// Finds the rows that hold the most equal discs in one piece of the plane.

import { sidesOf } from "../../../geometry/bounds.js";
import { add, scale, type Vector } from "../../../geometry/vector.js";
import type { Wall } from "../../../geometry/wall.js";
import { HEXAGONAL_ROWS, type Rows, stretchedRows, WHOLE } from "../lattices.js";
import { NetPattern } from "../layer.js";
import { cornersAround, type Orientation } from "../orientations.js";
import type { Region } from "../region.js";
import { fullest, mixedStack, plainStack, type Stack, type Stacking } from "../sequence.js";
import { type Footing, footingsOf, orientationAcross } from "./directions.js";

/** Rows are tried at this many offsets along themselves, all at once. */
const OFFSETS = 256;

/** So many of an orientation's best stackings are mixed with its hexagonal ones. */
const MIXED = 3;

/** Hexagonal rows are tried at so many angles and heights. The best few are then moved by ever smaller steps. */
const TURNED = { trials: 600, refined: 4, steps: 100 };

/** The steps of Roberts's low-discrepancy sequence in two dimensions: the inverse powers of the root of x³ = x + 1. */
const SEQUENCE_STEPS = [0.7548776662466927, 0.5698402909980532];

interface Trial {
  readonly stacking: Stacking;
  readonly count: number;
}

/** Hexagonal rows at an angle. One of them passes the region's middle at a distance of `offset` rises. */
interface Turn {
  readonly angle: number;
  readonly offset: number;
  readonly count: number;
}

/** The point `index` of the low-discrepancy sequence, from −½ to ½. */
function spread(index: number): number[] {
  return SEQUENCE_STEPS.map((step) => ((index * step) % 1) - 0.5);
}

/** Adds to each offset's count the sites that it has among the finely spaced ones from `first` up to `end`. */
function addRun(changes: Int32Array, first: number, end: number): void {
  const [start, stop] = [first % OFFSETS, end % OFFSETS];
  changes[0] += Math.floor(end / OFFSETS) - Math.floor(first / OFFSETS);
  changes[start]++;
  changes[stop]--;
}

export class RowSearch {
  /** The fullest stack so far. */
  stack?: Stack;
  readonly #corners: readonly Vector[];

  /** Rows are laid along the straight sides of `walls`. */
  constructor(
    private readonly region: Region,
    private readonly walls: readonly Wall[],
  ) {
    this.#corners = cornersAround(region);
  }

  /** Improves `stack`, and yields after each trial. The plainest stacks come first, so stopping early loses little. */
  *trials(): Generator<void> {
    if (this.#corners.length === 0) return;
    const plain = new Map<Footing, Trial[]>();
    for (const footing of footingsOf(this.region, this.walls, this.#corners)) {
      plain.set(footing, yield* this.#tryEach(footing, [HEXAGONAL_ROWS]));
    }
    const most = (trials: readonly Trial[]): number => Math.max(...trials.map(({ count }) => count));
    for (const [footing, hexagonal] of [...plain].sort(([, a], [, b]) => most(b) - most(a))) {
      const [length, , width] = scale(sidesOf(footing.orientation.bounds), 0.5 / this.region.radius);
      const stretched = yield* this.#tryEach(footing, stretchedRows(length, width));
      const mixed = [...hexagonal, ...stretched.sort((a, b) => b.count - a.count).slice(0, MIXED)];
      const stackings = mixed.map(({ stacking }) => stacking);
      this.#keep(mixedStack(stackings, () => false));
    }
    yield* this.#tryAngles();
  }

  *#tryEach({ orientation, heights }: Footing, kinds: readonly Rows[]): Generator<void, Trial[]> {
    const trials: Trial[] = [];
    for (const rows of kinds) {
      for (const height of heights) {
        trials.push(this.#try(orientation, rows, height));
        yield;
      }
    }
    return trials;
  }

  *#tryAngles(): Generator<void> {
    const turns: Turn[] = [];
    for (let trial = 1; trial <= TURNED.trials; trial++) {
      const [share, offset] = spread(trial);
      turns.push(this.#tryTurn((share * Math.PI) / 3, offset));
      yield;
    }
    // A turn by this angle moves the outermost discs by about a diameter.
    const widest = Math.min(1, (4 * this.region.radius) / Math.max(...sidesOf(this.region.container.bounds)));
    for (let best of turns.sort((a, b) => b.count - a.count).slice(0, TURNED.refined)) {
      for (let step = 0; step < TURNED.steps; step++) {
        const [share, offset] = spread(step + 1).map((value) => 0.5 * value * (1 - step / TURNED.steps));
        const turn = this.#tryTurn(best.angle + share * widest, best.offset + offset);
        if (turn.count >= best.count) best = turn;
        yield;
      }
    }
  }

  #tryTurn(angle: number, offset: number): Turn {
    const orientation = orientationAcross([-Math.sin(angle), Math.cos(angle), 0], this.#corners);
    const { min, max } = orientation.bounds;
    const height = (min[2] + max[2]) / 2 + 2 * this.region.radius * HEXAGONAL_ROWS.rise * offset;
    return { angle, offset, count: this.#try(orientation, HEXAGONAL_ROWS, height).count };
  }

  /** Counts rows of which one is at `height`, at their best offset along u. */
  #try(orientation: Orientation, rows: Rows, height: number): Trial {
    const { region } = this;
    const [spacing, shift, rise] = [rows.spacing, rows.shift, rows.rise].map((length) => 2 * region.radius * length);
    const { min, max } = orientation.bounds;
    const [u, , w] = orientation.axes;
    const base = height - rise * Math.floor((height - min[2]) / rise + WHOLE);
    const step = spacing / OFFSETS;
    const changes = new Int32Array(OFFSETS);
    for (let index = 0; base + index * rise <= max[2] + region.slack / 2; index++) {
      const start = min[0] + (index % 2) * (shift - spacing);
      const from = add(scale(u, start), scale(w, base + index * rise));
      const runs = region.runsOf({ from, step: scale(u, step), length: Math.floor((max[0] - start) / step) + 2 });
      for (let run = 0; run < runs.length; run += 2) addRun(changes, runs[run], runs[run + 1]);
    }
    let [offset, count] = [0, 0];
    for (let each = 0, sum = 0; each < OFFSETS; each++) {
      sum += changes[each];
      if (sum > count) [offset, count] = [each, sum];
    }
    const net = { spacing: rows.spacing, pitch: 1, isStaggered: false };
    const patterns = [0, shift].map(
      (moved) => new NetPattern(region, orientation, net, [min[0] + offset * step + moved, 0]),
    );
    const stacking = { patterns, rise, base };
    if (count > (this.stack?.count ?? 0)) this.#keep(plainStack(stacking));
    return { stacking, count };
  }

  #keep(stack: Stack | undefined): void {
    if (stack) this.stack = fullest([this.stack ?? stack, stack]);
  }
}
