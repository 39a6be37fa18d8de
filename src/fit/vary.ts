// The least value of one parameter of a named container that holds n balls. Only the answer is stored.

import { takeSeat } from "../engine/host.js";
import type { Seat } from "../engine/shared-pool.js";
import { middleOf, sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { Packing, Settings } from "../problem/batch.js";
import { namedSpecOf, parseContainers } from "../problem/container.js";
import { type Problem, problemOf } from "../problem/problem.js";
import { SHAPES } from "../problem/shapes.js";
import { paddedSize, wallReach } from "../problem/spacing.js";
import { verifyRadius } from "../verify/radius.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import { holds, type Outcome } from "./answer.js";
import { bedMayBeat, grownBed, isTooLate } from "./bed.js";
import { Bracket, rounded } from "./bracket.js";
import type { Clock } from "./clock.js";
import { type Arrangement, leastConstructed, wantedRadius } from "./construct.js";
import { fits } from "./plan.js";
import type { Search } from "./search.js";

/** The share of the time and the most seconds for constructions, where the solver follows and where it cannot. */
const CONSTRUCTING = { beforeSolver: [0.2, 3], alone: [0.6, 60] } as const;

/** The restarts of a trial on each thread. They double with each bracket that finds no smaller value. */
const FIRST_RESTARTS = 4;

/** The search ends after so many brackets in a row have lowered the value by less than this fraction. */
const STALLED = { brackets: 3, gain: 1e-7 };

/** A trial may take this fraction of the time left, and is not begun with less than so many seconds for it. */
const TRIAL = { share: 0.1, leastSeconds: 0.02 };

/** At most so many beds are made. Each gets this share more volume than the previous one says that it needs. */
const BEDS = { most: 8, margin: 0.003 };

/** One parameter of a named container. */
export interface Variable {
  readonly name: string;
  readonly given: number;
  /** `undefined` where the value gives no container, or one past a limit. */
  problemAt(value: number): Problem | undefined;
}

/** The parameter `vary` of the container that `spec` names. */
export function variableOf(spec: string, { container, sizes, spacing, walls }: Problem, vary: string): Variable {
  const named = namedSpecOf(spec) ?? namedSpecOf(container.key);
  if (!named) {
    throw new InputError(
      message`${field("vary")} needs a container with a name, such as cylinder:d=1,h=2. A file has no parameters.`,
    );
  }
  const { shape, values } = named;
  const name = vary.trim().toLowerCase();
  const given = values.get(name);
  if (given === undefined) {
    const names = [...values.keys()];
    const hint = didYouMean(names.includes(name[0]) ? name[0] : name, names);
    throw new InputError(message`${field("vary")} is ${quote(vary)}, which is no parameter of ${shape}. ${hint}`);
  }
  if (name === "inner") {
    throw new InputError(
      message`${field("vary")} is "inner", which has no least value: a smaller one only gives more room. Vary r.`,
    );
  }
  if (SHAPES.get(shape)?.counts?.includes(name)) {
    throw new InputError(message`${field("vary")} is ${quote(vary)}, which is a count and not a length. Vary r.`);
  }
  const problemAt = (value: number): Problem | undefined => {
    try {
      return problemOf(parseContainers(named.with(name, value))[0], undefined, sizes, spacing, { walls });
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  return { name, given, problemAt };
}

interface Trial extends Packing {
  readonly value: number;
  readonly problem: Problem;
}

/** The centers, stretched from one container's bounds to another's. */
function stretched(centers: Float64Array, from: Container, to: Container): Float64Array {
  const [before, after] = [from, to].map(({ bounds }) => ({ middle: middleOf(bounds), sides: sidesOf(bounds) }));
  return centers.map((coordinate, i) => {
    const axis = i % 3;
    if (before.sides[axis] === 0) return coordinate;
    return after.middle[axis] + ((coordinate - before.middle[axis]) * after.sides[axis]) / before.sides[axis];
  });
}

/** Runs short batches at values of the parameter. They belong to no campaign. */
class Trials {
  restarts = FIRST_RESTARTS;
  #nextIndex = 0;

  constructor(
    private readonly seat: Seat,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  get canRun(): boolean {
    return !this.clock.interrupted && TRIAL.share * this.clock.secondsLeft >= TRIAL.leastSeconds;
  }

  /** The best packing of a problem, with the best of `earlier` as the warm start. */
  async run(problem: Problem, earlier: readonly Trial[]): Promise<Packing> {
    const largest = (packings: readonly Packing[]): Packing => packings.reduce((a, b) => (b.radius > a.radius ? b : a));
    const start = largest(
      earlier.map((trial) => {
        const centers = stretched(trial.centers, trial.problem.container, problem.container);
        return { centers, radius: verifyRadius(problem, centers).radius };
      }),
    );
    const batches = Array.from({ length: this.seat.size }, () => {
      this.#nextIndex += this.restarts;
      return {
        problem,
        n: start.centers.length / 3,
        settings: this.settings,
        first: this.#nextIndex - this.restarts,
        count: this.restarts,
        warmStart: { parents: start.radius > 0 ? [start.centers] : [] },
        timeLimitMs: 1000 * TRIAL.share * this.clock.secondsLeft,
      };
    });
    const results = await Promise.all(batches.map((batch) => this.seat.solve(batch, this.clock.signal)));
    return largest([start, ...results.flatMap((result) => [result?.best ?? start, result?.cut ?? start])]);
  }
}

/** Brackets the least value again and again with more restarts, since a value may have failed only by bad luck. */
async function lower(search: Search, variable: Variable, first: Trial, radius: number, trials: Trials): Promise<Trial> {
  let best = first;
  for (let stalled = 0; stalled < STALLED.brackets && trials.canRun; ) {
    const before = best.value;
    const bracket = new Bracket(best, radius);
    let miss: Trial | undefined;
    for (let value = bracket.next(); value !== undefined && trials.canRun; value = bracket.next()) {
      const problem = variable.problemAt(value);
      const trial = problem && { value, problem, ...(await trials.run(problem, miss ? [best, miss] : [best])) };
      const isFit = trial !== undefined && holds(trial.problem, trial.radius, radius);
      bracket.note(trial ?? { value, radius: 0 }, isFit);
      if (isFit) best = trial;
      else miss = trial;
    }
    if (best.value < before * (1 - STALLED.gain)) {
      stalled = 0;
      search.notify(`${variable.name} = ${best.value} holds the balls`);
    } else {
      stalled++;
      trials.restarts *= 2;
    }
  }
  return best;
}

async function leastByConstruction(search: Search, variable: Variable, n: number, radius: number): Promise<Trial> {
  const { clock, problem: given } = search;
  const arrangementAt = (value: number): Arrangement | undefined => {
    const problem = variable.problemAt(value);
    return problem && { problem, n, radius };
  };
  // The given value may be far too large, and stacks are slow to count in a container that is.
  const cell = new Space(given.container).volumeFactor(2 * radius * Math.max(paddedSize(given), wallReach(given)));
  let first = variable.given;
  while ((variable.problemAt(first / 2)?.container.volume ?? 0) > n * cell) first /= 2;
  const found = await leastConstructed(
    first,
    arrangementAt,
    clock,
    n > LIMITS.balls ? CONSTRUCTING.alone : CONSTRUCTING.beforeSolver,
  );
  const problem = found && variable.problemAt(found.value);
  if (found && problem) return { ...found, problem, radius: verifyRadius(problem, found.centers).radius };
  throw new InputError(
    `No value of ${variable.name} was found that holds ${n} ${n === 1 ? "ball" : "balls"} of radius ${radius}. Check that the other parameters leave room for the largest ball${given.spacing?.clearance ? " and its clearance" : ""}.`,
  );
}

/** The least value under `most` at which the container has this volume, by bisection. */
function valueWithVolume(variable: Variable, volume: number, most: number): number {
  let [low, high] = [0, most];
  for (let value = rounded(high / 2); value > low && value < high; value = rounded((low + high) / 2)) {
    if ((variable.problemAt(value)?.container.volume ?? 0) >= volume) high = value;
    else low = value;
  }
  return high;
}

/** The radius at which a random bed jams tells how much volume the wanted radius needs. The next bed is made in that. */
async function lowerByBeds(search: Search, variable: Variable, first: Trial, radius: number): Promise<Trial> {
  const n = first.centers.length / 3;
  if (!(await bedMayBeat(search, { problem: first.problem, n, radius }))) return first;
  let best = first;
  let { value } = first;
  const space = new Space(first.problem.container);
  for (let beds = 0; beds < BEDS.most && !(best.value < first.value && isTooLate(search, n)); beds++) {
    const problem = variable.problemAt(value);
    const bed = problem && (await grownBed(search, { problem, n, radius }));
    if (!bed) break;
    if (bed.radius >= radius) best = { value, problem, centers: bed.centers, radius: bed.radius };
    const volume = problem.container.volume * space.volumeFactor(radius / bed.radius) * (1 + BEDS.margin);
    if (volume * (1 + BEDS.margin) >= best.problem.container.volume) break;
    value = valueWithVolume(variable, volume, best.value);
  }
  return best;
}

export async function leastValue(search: Search, variable: Variable, n: number, radius: number): Promise<Outcome> {
  const { clock } = search;
  let best = await lowerByBeds(search, variable, await leastByConstruction(search, variable, n, radius), radius);
  const stored = n <= LIMITS.balls;
  if (stored) {
    search.notify(`${variable.name} = ${best.value} holds the balls`);
    // A database that cannot be used should fail before the long search.
    await search.rows();
    const seat = takeSeat(search.threads);
    best = await lower(search, variable, best, radius, new Trials(seat, search.options.settings, clock)).finally(() =>
      seat.leave(),
    );
  }
  const { problem, centers, value } = best;
  const packing = new VerifiedPacking(problem, centers, { origin: "varied", source: variable.name });
  if (!fits(packing.radius, wantedRadius(problem.container, radius))) {
    throw new Error(`The packing in ${problem.key} allows only radius ${packing.radius}.`);
  }
  if (stored) await search.record(packing);
  const container = problem.container.key;
  return {
    fit: { problem: problem.key, n, radius, bound: "upper", container, value, stored, interrupted: clock.interrupted },
    balls: { problem, centers, radius },
  };
}
