import type { UntilState } from "../campaign/effort.js";
import type { MaximizedField } from "../campaign/objective.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { formatCounts } from "../input/range.js";
import type { Walls } from "../problem/placement.js";
import type { ContainerSpec } from "./container.js";

/** Where results are stored. */
export interface DatabaseOptions {
  /** The database file. By default `PACKSWEEP_DB`, else `./packsweep.db`. */
  readonly db?: string;
}

/** A problem as a user spells it, in options or in a campaign file. */
export interface ProblemSpec {
  /** A name such as `cylinder:d=1,h=2`, or a file. */
  readonly container: string;
  /** An expression in x, y and z, or a file of measurements. With it, distance is travel time. */
  readonly speed?: string;
  /**
   * The balls' relative radii: `1..10`, `1..n`, a mix such as `1:30%,0.5:70%`, a distribution such as
   * `lognormal:median=2,sigma=0.3`, or a file.
   */
  readonly sizes?: string;
  /** What must be in the container: the whole "balls", which is the default, or only their "centers". */
  readonly walls?: Walls;
  /** Centers that cannot move: a file, or a list such as `[[0, 0, 0.5]]`. They count in n, and come first. */
  readonly fixed?: string | readonly (readonly number[])[];
}

/** How a command reads its tables: of sizes, centers, speeds or radii. */
export interface ReadingOptions {
  /** What columns hold, by heading or by number from 1, as in `Dp=diameter,3=ignore`. */
  readonly readAs?: string | readonly string[];
}

/** One problem or several, spelled as on the command line. */
export interface ProblemOptions extends Omit<ProblemSpec, "container" | "sizes"> {
  /** A name such as `cylinder:d=1,h=2`, a file, the geometry itself, or a list of those. A parameter may be a range. */
  readonly container: ContainerSpec | readonly ContainerSpec[];
  /** The balls' relative radii: a list of them, `1..n`, a mix such as `1:30%,0.5:70%`, a distribution, or a file. */
  readonly sizes?: string | readonly (number | string)[];
}

/** The same after validation, where every container and all sizes are texts. */
export interface ProblemTexts extends Omit<ProblemSpec, "container"> {
  readonly container: string | readonly string[];
}

/** The problems of a study. `{…}` in a container, a speed or the sizes is an expression of the parameters. */
export interface StudyOptions extends Pick<ProblemOptions, "container" | "walls" | "fixed"> {
  /** An expression in x, y and z, a file of measurements, or a list of those. With it, distance is travel time. */
  readonly speed?: string | readonly string[];
  /**
   * The balls' relative radii: `1..10`, `1..n`, a mix such as `1:30%,0.5:70%`, a distribution such as
   * `lognormal:median=2,sigma=0.3`, or a file. A list of those is several problems, but a list of radii is one.
   */
  readonly sizes?: string | readonly (string | number | readonly (string | number)[])[];
  /** The values of each parameter, as in `{ q: "0.3..0.9:0.1", a: [1, 2] }`. The study has every combination. */
  readonly params?: Readonly<Record<string, number | string | readonly (number | string)[]>>;
}

/** Values of n: one, a range such as `2..50`, or a list of those. */
export type Counts = number | string | readonly (number | string)[];

/** Which stored rows a command takes. With none of these, it takes every stored case. */
export interface RowOptions extends Partial<StudyOptions>, DatabaseOptions, ReadingOptions {
  /** Only these numbers of balls. By default, the number that `sizes` lists, or else every n that is stored. */
  readonly n?: Counts;
  /** Only this campaign's own results, and not the best from every source. */
  readonly campaign?: string;
  /** A file of published radii to compare with, in place of the stored references. */
  readonly against?: string;
  /** Only the rows in a state, such as "behind", "ahead" or "unsettled", or with these values of n. */
  readonly only?: Counts;
  /** The field or parameter to order the rows by, such as "gap". A minus sign before it puts the largest first. */
  readonly sort?: string;
}

/** Which of a campaign's cases one run works on, and when each is done. */
export interface AimOptions {
  /** Only the cases that are now in a state, such as "behind" or "unsettled", or that have these values of n. */
  readonly only?: Counts;
  /** A case gets no more restarts once it has matched or beaten its reference, or is settled. */
  readonly until?: UntilState;
  /** Adds values of the parameters around the best rows, to find where this field is largest. */
  readonly maximize?: MaximizedField;
  /** The spacing at which `maximize` ends, as a share of each parameter's range. By default 0.001. */
  readonly tolerance?: number | string;
}

/** How much work a run does. With several limits, it ends at the first that it reaches. */
export interface EffortOptions {
  /** The total number of restarts for each n, earlier runs included. */
  readonly restarts?: number | string;
  /** Wall time for this run: seconds, or text such as `10m`. */
  readonly time?: number | string;
  /** An n gets no more restarts once this many have reached its best radius. */
  readonly untilHits?: number | string;
  /** Starts from the best packings that the database holds, imports included. */
  readonly fromBest?: boolean;
}

/** The values of n, where `sizes` may have listed a number of balls already. */
export function countsWith(counts: number[] | undefined, listed: number | undefined): number[] | undefined {
  if (counts === undefined) return listed === undefined ? undefined : [listed];
  if (listed === undefined || (counts.length === 1 && counts[0] === listed)) return counts;
  throw new InputError(
    message`${field("n")} is ${formatCounts(counts)}, but ${field("sizes")} lists ${listed} balls. Leave out ${field("n")}, or give sizes for any n: 1..n, or a mix like 1:30%,0.5:70%.`,
  );
}
