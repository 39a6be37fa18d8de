// Verifies the radii that a database holds.

import { InputError } from "../input/input-error.js";
import { notify } from "../input/notices.js";
import { databaseName } from "../store/location.js";
import { withStore } from "../store/open.js";
import { withSource } from "../store/source.js";
import type { Correction, Store } from "../store/store.js";
import { rankingRadius } from "../verify/examination.js";
import { measurementOf } from "../verify/measure.js";
import { examine } from "../verify/radius.js";
import { holds } from "./verdict.js";

/** A stored packing whose radius did not hold. */
export interface FalseRadius {
  /** The stored packing's id. */
  readonly id: number;
  /** The problem's key. */
  readonly problem: string;
  readonly n: number;
  /** The campaign that found it, if one did. */
  readonly campaign: string | null;
  /** The radius that was stored. */
  readonly claimed: number;
  /** The largest radius that the centers allow. It is 0 if they are damaged, or are not a packing. */
  readonly radius: number;
}

/** What `verifyDatabase` found. */
export interface DatabaseVerification {
  /** The path, or the URL without its password. */
  readonly database: string;
  /** How many packings were verified. */
  readonly packings: number;
  /** Every radius held, so nothing was changed. */
  readonly valid: boolean;
  readonly faults: readonly FalseRadius[];
  /** The radii of the faults were lowered. False if there is none, or if the database cannot be written. */
  readonly corrected: boolean;
}

/** Definitions with one key may differ in their last bits, so those of the database `into` count where it has one. */
export async function findFaults(
  store: Store,
  into = store,
): Promise<{ packings: number; faults: (FalseRadius & Correction)[] }> {
  await store.checkPages();
  const faults: (FalseRadius & Correction)[] = [];
  let packings = 0;
  for (const { key } of await store.readProblemNames()) {
    const problem = (await into.readProblem(key)) ?? (await store.readProblem(key));
    let page = await store.readClaims(key, 0);
    for (; problem && page.length > 0; page = await store.readClaims(key, page[page.length - 1].id)) {
      // A radius of 0 claims nothing: an earlier correction has withdrawn that packing.
      for (const { id, n, campaign, radius: ranked, fixedLimit, centers } of page.filter(({ radius }) => radius > 0)) {
        const claimed = fixedLimit ?? ranked;
        packings++;
        const found = centers && examine(problem, centers);
        if (
          found &&
          holds(claimed, problem, n, found) &&
          holds(ranked, problem, n, { ...found, radius: rankingRadius(found) })
        )
          continue;
        const measurement = found && found.radius > 0 ? measurementOf(problem, found, centers) : undefined;
        faults.push({ id, problem: key, n, campaign, claimed, radius: measurement?.radius ?? 0, measurement });
      }
    }
  }
  return { packings, faults };
}

/** A backup may be read-only, and its faults must still be reported. */
async function correct(db: string | undefined, corrections: readonly Correction[]): Promise<boolean> {
  try {
    await withStore(db, "write", (store) => store.lowerRadii(corrections));
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The advice that follows the cause is for commands that store results.
    notify(`${error.message.split(/\.(?: |$)/)[0]}.`);
    return false;
  }
}

/** Verifies every stored packing. The database is opened for writing, and so migrated, only if a radius must fall. */
export async function verifyStored(db: string | undefined): Promise<DatabaseVerification> {
  const { packings, faults } = await withSource(db, (source) => withStore(source, "read", findFaults));
  const valid = faults.length === 0;
  const corrected = !valid && (await correct(db, faults));
  return {
    database: databaseName(db),
    packings,
    valid,
    faults: faults.map(({ measurement, ...rest }) => rest),
    corrected,
  };
}
