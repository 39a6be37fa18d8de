import { setImmediate as nextTurn } from "node:timers/promises";
import { LIMITS } from "../input/limits.js";
import type { Balls } from "../verify/bed.js";
import type { BedSpec } from "./amount.js";
import { type FlatBed, verifiedBed } from "./bed.js";
import { type Bins, binsOf } from "./profile/bins.js";
import { profileOf } from "./profile/profile.js";
import { likelyCount, type Request } from "./request.js";
import { type Arrangement, Filler, type Report } from "./schedule.js";

/** What `fill` is doing. */
export interface FillProgress {
  readonly step: "packing" | "verifying";
  /** The number of balls, which changes between passes if it is being searched for. */
  readonly n: number;
  /** From 1. Most beds take one to three passes. */
  readonly pass: number;
  /** The share of this pass that is done. A pass may end early. */
  readonly fraction: number;
}

export interface FillControl {
  /** Ends the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: FillProgress) => void;
  readonly onNotice?: (notice: string) => void;
}

/** As many balls as jam at random. They are not yet verified. */
export function fullBed(spec: BedSpec, report: Report): Promise<Balls> {
  return new Filler(spec, report).fill(likelyCount(spec), LIMITS.unstoredBalls);
}

/** Exactly n balls, scaled until they jam. They are not yet verified. */
export function jammedBed(spec: BedSpec, n: number, report: Report): Promise<Balls> {
  return new Filler(spec, report).jam(n);
}

/** False if a random bed has clearly fewer than n balls. This takes a tenth of the time of making one. */
export function mayHold(spec: BedSpec, n: number, report: Report): Promise<boolean> {
  return new Filler(spec, report).mayHold(n);
}

function solve(request: Request, report: Report): Promise<Arrangement> {
  const filler = new Filler(request, report);
  switch (request.goal) {
    case "radius":
      return filler.jam(request.radii.length);
    case "place":
      return filler.place(request.radii);
    case "count":
      return filler.fill(request.radii.length, LIMITS.unstoredBalls);
  }
}

/** The beds of an ensemble share the `bins` of their profile. Otherwise the smallest ball decides them. */
export async function makeBed(request: Request, { signal, onProgress }: FillControl, bins?: Bins): Promise<FlatBed> {
  let latestPass = 1;
  const balls = await solve(request, async (n, pass, fraction) => {
    latestPass = pass;
    onProgress?.({ step: "packing", n, pass, fraction });
    await nextTurn();
    signal?.throwIfAborted();
  });
  const n = balls.radii.length;
  onProgress?.({ step: "verifying", n, pass: latestPass, fraction: 1 });
  signal?.throwIfAborted();
  const bed = verifiedBed(request, balls);
  const { container, profile: direction } = request;
  if (!direction) return bed;
  const profile = profileOf(container, bins ?? binsOf(container, direction, 2 * bed.radii[0]), bed);
  return { ...bed, facts: { ...bed.facts, profile } };
}
