// Several beds for each combination of the parameters. Threads make them, and they are counted in a fixed order, so the
// rows do not depend on the number of threads.

import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { field, message } from "../../input/message.js";
import { BED_NUMBERS, type ENSEMBLE, FILL } from "../../options/commands/fill.js";
import { type Parsed, parseOptions } from "../../options/schema.js";
import { inCombination, type Params } from "../../parameters/parameters.js";
import { variantsOf } from "../../problem/study.js";
import { type Bed, bedOf } from "../bed.js";
import { missingContainer, type Order, OrderReader } from "../order.js";
import { BedPool } from "../pool.js";
import type { Bins } from "../profile/bins.js";
import { type BedRow, RowBuilder } from "./row.js";

/** For each thread, so many beds may be in work or wait for an earlier one. */
const BEDS_AHEAD = 4;

/** One row's beds. The order has the seed of the first. */
export interface Member {
  readonly params: Params;
  readonly order: Order;
}

export interface Ensemble {
  readonly members: readonly Member[];
  readonly realizations: number;
}

/** Where a bed belongs in its ensemble. */
export interface BedPlace {
  /** The index of its row, from 0. */
  readonly row: number;
  /** The value of each parameter. */
  readonly params: Readonly<Record<string, number>>;
  /** From 1. */
  readonly realization: number;
}

/** How many beds of an ensemble are finished. */
export interface EnsembleProgress {
  readonly done: number;
  readonly total: number;
}

export interface EnsembleControl {
  /** The most beds that are made at once. By default, one for each core. */
  readonly threads?: number | string;
  /** Ends the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gets each verified bed, in the order of the rows and the realizations. The rows keep no centers. */
  readonly onBed?: (bed: Bed, place: BedPlace) => unknown;
  readonly onProgress?: (progress: EnsembleProgress) => void;
}

export function ensembleOf(values: Parsed<typeof ENSEMBLE>): Ensemble {
  const { params = {}, container = [], sizes, seed, profile, readAs, realizations = 1 } = values;
  if (container.length === 0) throw missingContainer();
  const given = Object.entries(values).filter(([name, value]) => name in BED_NUMBERS && value !== undefined);
  const numbers = Object.fromEntries(given) as Record<string, string>;
  const variants = variantsOf({ params, container, speed: [], sizes: sizes === undefined ? [] : [sizes] }, { numbers });
  if (variants.length * realizations > LIMITS.cases) {
    throw new InputError(
      message`The ensemble would have ${variants.length * realizations} beds. The limit is ${LIMITS.cases}. Give fewer values, or fewer ${field("realizations")}.`,
    );
  }
  const reader = new OrderReader(readAs);
  const members = variants.map(({ params, container, sizes, numbers }) => ({
    params,
    order: inCombination(params, () =>
      reader.read(parseOptions(FILL, { ...numbers, container, sizes, seed, profile })),
    ),
  }));
  readAs?.checkUsed();
  return { members, realizations };
}

/** The first realization has the given seed. Each bed's own seed makes it again as a single bed. */
function seedOf(seed: string, realization: number): string {
  return realization === 1 ? seed : `${seed}/${realization}`;
}

/** Names the combination in an error of input. */
function within<T>({ params }: Member, work: Promise<T>): Promise<T> {
  return work.catch((error) =>
    inCombination(params, () => {
      throw error;
    }),
  );
}

/** The results of `count` tasks in their order, with at most `ahead` started and not yet taken. */
async function* inOrder<T>(count: number, ahead: number, start: (index: number) => Promise<T>): AsyncGenerator<T> {
  const started: Promise<T>[] = [];
  for (let next = 0; next < count || started.length > 0; ) {
    for (; next < count && started.length < ahead; next++) {
      started.push(start(next));
      // Its error is thrown when its turn comes.
      started[started.length - 1].catch(() => {});
    }
    yield started.shift() as Promise<T>;
  }
}

/** Each row as soon as its beds are finished. An impossible combination is refused before the first bed. */
export async function* rowsOf({ members, realizations }: Ensemble, control: EnsembleControl): AsyncGenerator<BedRow> {
  const { threads = availableParallelism(), onBed, onProgress } = control;
  const total = members.length * realizations;
  const pool = new BedPool(Math.min(Number(threads), total));
  const ahead = BEDS_AHEAD * pool.size;
  // Each task listens to the signal.
  const signal = AbortSignal.any(control.signal ? [control.signal] : []);
  setMaxListeners(0, signal);
  try {
    const bins: (Bins | undefined)[] = [];
    const planned = inOrder(members.length, ahead, (row) =>
      within(members[row], pool.plan(members[row].order, signal)),
    );
    for await (const each of planned) bins.push(each);

    const placeOf = (index: number): BedPlace => {
      const row = Math.floor(index / realizations);
      return { row, params: members[row].params, realization: (index % realizations) + 1 };
    };
    const beds = inOrder(total, ahead, (index) => {
      const { row, realization } = placeOf(index);
      const order = { ...members[row].order, seed: seedOf(members[row].order.seed, realization) };
      return within(members[row], pool.make(order, { signal }, bins[row]));
    });
    let done = 0;
    let builder: RowBuilder | undefined;
    onProgress?.({ done, total });
    for await (const bed of beds) {
      signal.throwIfAborted();
      const place = placeOf(done++);
      if (!builder || place.realization === 1) builder = new RowBuilder(place.params);
      builder.add(bed.facts);
      if (onBed) await onBed(await bedOf(bed), place);
      onProgress?.({ done, total });
      if (place.realization === realizations) yield builder.row;
    }
  } finally {
    await pool.close();
  }
}
