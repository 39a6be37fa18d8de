import { setImmediate as nextTurn } from "node:timers/promises";
import { type Request, requestOf } from "../fill/request.js";
import { densityOf, Filler, type Report } from "../fill/schedule.js";
import type { ExportedPacking } from "../formats/packings/exported.js";
import { PeriodicCell } from "../geometry/periodic-cell.js";
import { centerOf } from "../geometry/vector.js";
import { LIMITS } from "../input/limits.js";
import { FILL } from "../options/commands/fill.js";
import { parseOptions } from "../options/schema.js";
import { proportionsOf } from "../problem/real-sizes.js";
import { formatSizes, sizesOf } from "../problem/sizes.js";
import { type Balls, CONTACT_TOLERANCE, gradesOf, isValidBed, structureOfBed } from "../verify/bed.js";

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

/** The bed to make. It needs `radius`, `sizes` or `n`. Lengths are in the container's unit. */
export interface FillOptions {
  /** A name such as `box:20,20,20,periodic=xyz`, or a file. */
  readonly container: string | readonly string[];
  /** The radius of equal balls. */
  readonly radius?: number | string;
  /** The radii of unequal balls: a distribution, a mix, a list, or a file such as a sieve table. */
  readonly sizes?: string;
  /** The number of balls. Without `radius` and `sizes`, they are equal and as large as they jam. */
  readonly n?: number | string;
  /** The share of the container that the balls must fill. Without this and `n`, as many balls go in as jam. */
  readonly density?: number | string;
  /** The least distance between the surfaces of two balls. */
  readonly gap?: number | string;
  /** Any number or word. The same seed gives the same bed. */
  readonly seed?: number | string;
  /** Ends the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: FillProgress) => void;
  readonly onNotice?: (notice: string) => void;
}

/** A verified random bed. Its contacts are counted at `contactTolerance`. */
export interface Bed extends ExportedPacking {
  /** 1 − density. */
  readonly porosity: number;
  /** The mean number of balls that a ball touches. */
  readonly coordination: number;
  /** Two balls touch if their distance exceeds the least that is allowed by at most this share. */
  readonly contactTolerance: number;
  readonly gap: number;
  readonly seed: string;
  /** False if the bed jammed with fewer balls than `n`, `density` or a list of sizes asked for. */
  readonly reached: boolean;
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

/** The sizes as `export` names them. A list that is too long for an option is left to the radii. */
function sizesLabel({ sizes }: Request, radii: Float64Array): string | undefined {
  if (!sizes) return undefined;
  const isList = sizes.kind === "list" || sizes.kind === "ramp";
  if (isList && radii.length > LIMITS.balls) return undefined;
  const proportions = isList ? sizesOf("list", gradesOf(radii)) : proportionsOf(sizes);
  return proportions && formatSizes(proportions);
}

function verifiedBed(request: Request, balls: Balls): Bed {
  const { container, gap, seed } = request;
  const { centers, radii } = balls;
  if (!isValidBed(container, balls, gap)) {
    throw new Error("The verifier found an overlap in the bed. Please report this, and try another seed.");
  }
  const n = radii.length;
  const density = densityOf(radii, container);
  const sizes = sizesLabel(request, radii);
  return {
    container: container.key,
    ...(container.name && { containerFile: container.name }),
    bounds: container.bounds,
    ...(container.periods && { periodic: new PeriodicCell(container).axisNames }),
    speed: null,
    ...(sizes && { sizes }),
    n,
    radius: radii[n - 1],
    exact: true,
    density,
    porosity: 1 - density,
    ...structureOfBed(container, balls, gap),
    contactTolerance: CONTACT_TOLERANCE,
    gap,
    seed,
    reached: request.goal === "count" || n === request.n,
    centers: Array.from({ length: n }, (_, ball) => centerOf(centers, ball)),
    ...((sizes || radii[0] < radii[n - 1]) && { radii: Array.from(radii) }),
  };
}

/** As `fill`, with the request. `check` may refuse that before any work is done. */
export async function makeBed(
  options: FillOptions,
  check?: (request: Request) => void,
): Promise<{ bed: Bed; request: Request }> {
  const values = parseOptions(FILL, options);
  const { signal, onProgress, onNotice } = values;
  const request = requestOf(values);
  check?.(request);
  let latestPass = 1;
  const balls = await solve(request, async (n, pass, fraction) => {
    latestPass = pass;
    onProgress?.({ step: "packing", n, pass, fraction } satisfies FillProgress);
    await nextTurn();
    signal?.throwIfAborted();
  });
  const n = balls.radii.length;
  if (request.goal === "count" && n === LIMITS.unstoredBalls) {
    onNotice?.(`The bed has reached the limit of ${n} balls, so it may have room for more.`);
  }
  onProgress?.({ step: "verifying", n, pass: latestPass, fraction: 1 } satisfies FillProgress);
  signal?.throwIfAborted();
  return { bed: verifiedBed(request, balls), request };
}

/**
 * Fills a container with a random bed of balls that do not overlap. It uses one thread and no database.
 *
 * @param options - The container, the sizes, and optionally a number of balls or a density.
 * @returns The verified bed, which `writePacking` turns into a file. If the balls jam before there are as many as were
 *   asked for, it is that jammed bed, and `reached` is false.
 * @throws `InputError` if an option is invalid or the request is impossible.
 * @example
 * ```ts
 * const bed = await fill({ container: "cylinder:d=20,h=30", radius: 1, density: 0.55 });
 * await writeFile("bed.xyz", writePacking(bed, "xyz"));
 * ```
 */
export async function fill(options: FillOptions): Promise<Bed> {
  return (await makeBed(options)).bed;
}
