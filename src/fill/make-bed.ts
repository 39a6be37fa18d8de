import { setImmediate as nextTurn } from "node:timers/promises";
import { LIMITS } from "../input/limits.js";
import type { Balls } from "../verify/bed.js";
import { type Bed, verifiedBed } from "./bed.js";
import { likelyCount, type Request } from "./request.js";
import { Filler, type Report } from "./schedule.js";
import type { BedSpec } from "./soft-bed.js";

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

function solve(request: Request, report: Report): Promise<Balls> {
  const filler = new Filler(request, report);
  switch (request.goal) {
    case "radius":
      return filler.jam(request.n);
    case "place":
      return filler.place(request.n);
    case "count":
      return filler.fill(request.n, LIMITS.unstoredBalls);
  }
}

export async function makeBed(request: Request, { signal, onProgress, onNotice }: FillControl): Promise<Bed> {
  let latestPass = 1;
  const balls = await solve(request, async (n, pass, fraction) => {
    latestPass = pass;
    onProgress?.({ step: "packing", n, pass, fraction });
    await nextTurn();
    signal?.throwIfAborted();
  });
  const n = balls.radii.length;
  if (request.goal === "count" && n === LIMITS.unstoredBalls) {
    onNotice?.(`The bed has reached the limit of ${n} balls, so it may have room for more.`);
  }
  onProgress?.({ step: "verifying", n, pass: latestPass, fraction: 1 });
  signal?.throwIfAborted();
  return verifiedBed(request, balls);
}
