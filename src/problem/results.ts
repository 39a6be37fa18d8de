import type { Packing } from "./batch.js";

/**
 * A packing's counts, as Packomania's tables have them. Rattlers have no contacts. All three are null if they are
 * unknown: the packing has not converged to its last digits, so its gaps do not show which balls touch.
 */
export interface Structure {
  /** Between two balls, and between a ball and a wall. */
  readonly contacts: number | null;
  /** Those of the contacts that are with a wall. */
  readonly wallContacts: number | null;
  /** The number of rattlers: balls that their neighbors and the walls do not hold in place. */
  readonly loose: number | null;
}

export const UNKNOWN_STRUCTURE: Structure = { contacts: null, wallContacts: null, loose: null };

/** How well a packing fills its container. */
export interface Filling {
  /** The Euclidean volume of the balls over the container's. NaN where only the centers must be in the container. */
  readonly density: number;
  /** In place of that density: the largest straight distance from any point of the container to its nearest center. */
  readonly coveringRadius?: number;
}

/** Where a density has no meaning it is NaN, which JSON writes as null. */
export function hasDensity({ density }: Pick<Filling, "density">): boolean {
  return Number.isFinite(density);
}

/** A packing's radius, and what is measured with it. */
export interface Measures extends Filling, Structure {
  readonly radius: number;
  /** Present if fixed centers alone limit the radius. It is the larger one that the free centers leave room for. */
  readonly freeRadius?: number;
  /** Null where the radius is exact. Else it is numerical, and has been lowered by this estimate of its error. */
  readonly error: number | null;
}

/** The effort spent on a case, and how often it reached the best radius. */
export interface Evidence {
  readonly restarts: number;
  readonly hits: number;
  /** Whether these restarts show that more are unlikely to improve the radius. It never depends on a reference. */
  readonly settled: boolean;
  readonly cpuSeconds: number;
}

/** The best packing of one case, and the evidence for it. */
export interface TableRow extends Evidence, Measures {
  /** The value of each parameter, in a table that has parameters. */
  readonly params?: Readonly<Record<string, number>>;
  /** The problem's key. */
  readonly problem: string;
  /** The name of the file that its container came from. */
  readonly containerFile: string | null;
  /** Only the best row of a campaign that maximizes has it. */
  readonly best?: true;
  readonly n: number;
}

/** A case that has a stored reference has all three fields. With `against` it has two, which are null if the file lacks its n. */
export interface ComparedRow extends TableRow {
  readonly reference?: number | null;
  /** (reference − radius) / reference: positive where ours is smaller. */
  readonly gap?: number | null;
  readonly referenceName?: string;
}

export interface BestPacking extends Packing, Measures {}
