// Published radii to compare with. They decide which cases run and when they stop, and never reach the solver.

import { Space } from "../geometry/space.js";
import { InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { HIT_TOLERANCE } from "../problem/batch.js";
import { keyParts, type Problem } from "../problem/problem.js";
import type { ComparedRow, TableRow } from "../problem/results.js";
import { listKeys } from "./campaign.js";

/** The best published radius of a case. */
export interface Reference {
  readonly name: string;
  readonly radius: number;
}

/** One line of a stored reference. */
export interface PublishedRadius extends Reference {
  /** The problem's key. */
  readonly problem: string;
  readonly n: number;
}

export type CaseRadius = Pick<TableRow, "problem" | "n" | "radius">;
export type Compared = Pick<ComparedRow, "reference" | "gap" | "referenceName">;

export type Standing = "ahead" | "level" | "behind";

/** Positive where `radius` is the smaller one. */
export function gapOf(radius: number, reference: number): number {
  return (reference - radius) / reference;
}

export function standingOf(gap: number | null | undefined): Standing | undefined {
  if (gap === null || gap === undefined) return undefined;
  if (Math.abs(gap) <= HIT_TOLERANCE) return "level";
  return gap < 0 ? "ahead" : "behind";
}

/** A case that has a reference and no packing is behind. */
export function standingAgainst(radius: number | undefined, reference: Reference | undefined): Standing | undefined {
  return reference && standingOf(gapOf(radius ?? 0, reference.radius));
}

/** Gives each case the best of its stored references. */
export class References {
  readonly #listed = new Map<string, PublishedRadius[]>();
  /** For each problem, the best reference by n. */
  readonly #bests = new Map<string, Map<number, Reference>>();

  constructor(radii: readonly PublishedRadius[]) {
    const listed = this.#listed;
    for (const radius of radii) {
      if (!listed.get(radius.problem)?.push(radius)) listed.set(radius.problem, [radius]);
    }
    for (const [problem, all] of listed) this.#bests.set(problem, bestByCount(all, !keyParts(problem).sizes));
  }

  of(problem: string, n: number): Reference | undefined {
    return this.#bests.get(problem)?.get(n);
  }

  /** The cases that a reference lists. */
  listed(): Pick<PublishedRadius, "problem" | "n">[] {
    return [...this.#listed].flatMap(([problem, all]) =>
      [...new Set(all.map(({ n }) => n))].map((n) => ({ problem, n })),
    );
  }

  /** Adds `reference`, `gap` and `referenceName` to each row that has a reference. */
  compare<Row extends CaseRadius>(rows: readonly Row[]): (Row & Compared)[] {
    return rows.map((row) => {
      const best = this.of(row.problem, row.n);
      if (!best) return row;
      return { ...row, reference: best.radius, gap: gapOf(row.radius, best.radius), referenceName: best.name };
    });
  }
}

/** Removing one of equal balls leaves a packing of the same radius, so a larger n is a reference too. */
function bestByCount(radii: readonly PublishedRadius[], areEqual: boolean): Map<number, Reference> {
  const bests = new Map<number, Reference>();
  for (const radius of radii) {
    if (radius.radius > (bests.get(radius.n)?.radius ?? 0)) bests.set(radius.n, radius);
  }
  for (let n = areEqual ? Math.max(...bests.keys()) - 1 : 0; n > 0; n--) {
    const larger = bests.get(n + 1);
    if (larger && larger.radius > (bests.get(n)?.radius ?? 0)) bests.set(n, larger);
  }
  return bests;
}

/** Compares the rows of one problem with a file's radii, in place of any stored reference. */
export function compareWithFile<Row extends CaseRadius & Compared>(
  rows: readonly Row[],
  radii: ReadonlyMap<number, number>,
): Row[] {
  const keys = [...new Set(rows.map(({ problem }) => problem))];
  if (keys.length > 1) {
    throw new InputError(
      message`${field("against")} compares one problem, but the table has ${listKeys(keys)}. Choose one with ${field("container")}.`,
    );
  }
  return rows.map((row) => {
    const { referenceName: _, ...own } = row;
    const reference = radii.get(row.n) ?? null;
    return { ...own, reference, gap: reference === null ? null : gapOf(row.radius, reference) } as Row;
  });
}

/** Refuses radii that cannot be for this problem. With a table for another container, every row would be behind. */
export function checkPossible(source: string, problem: Problem, radii: ReadonlyMap<number, number>): void {
  if (problem.speed || problem.sizes || problem.walls) return;
  const space = new Space(problem.container);
  for (const [n, radius] of radii) {
    if (n * space.ballVolume(radius) <= problem.container.volume * (1 + HIT_TOLERANCE)) continue;
    throw new InputError(
      message`${source} gives the radius ${radius} for n = ${n}, and such ${space.words.ball}s have more ${space.words.volume} than ${problem.key}. Give the ${field("container")} that the table is for.`,
    );
  }
}
