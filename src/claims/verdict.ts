// Whether a claimed radius holds.

import type { Claim, Rounding } from "../formats/packings/claim.js";
import { magnitudeOf } from "../geometry/bounds.js";
import { Space } from "../geometry/space.js";
import { notify } from "../input/notices.js";
import type { GivenPacking } from "../options/packing.js";
import { isCurved } from "../problem/metric.js";
import type { Problem } from "../problem/problem.js";
import { hasDensity, type Measures } from "../problem/results.js";
import { similarityOf } from "../problem/similar.js";
import { relativeSizes } from "../problem/sizes.js";
import { ballsOf, type Tightest, type VerifiedRadius } from "../verify/examination.js";
import { type Measurement, measurePacking } from "../verify/measure.js";
import { proveFeasible } from "../verify/proof.js";
import { verifyRadius } from "../verify/radius.js";
import { namedContainer, ownContainerFrom } from "./container.js";
import { claimOf, keptContainerOf } from "./given.js";
import { type ClaimedPacking, type ClaimValues, givenContainer, MOST_ROUNDING, resolveClaim } from "./resolve.js";

/** The rounding error of reading, scaling and verifying in doubles, as a fraction of the container's largest coordinate. */
const ARITHMETIC = 32 * Number.EPSILON;

/** Travel time per unit length is estimated from the mean ball. Locally it may be this many times larger. */
const SPEED_SPREAD = 4;

/** What `verify` found. */
export interface Verification extends Measures {
  /** The problem's key. */
  readonly problem: string;
  /** Neither the file nor an option named the container, so it was inferred from the balls. */
  readonly inferred: boolean;
  /** The factor from the file's lengths to the container's. `claimed` and `radius` include it. */
  readonly scale: number;
  readonly n: number;
  /** The radius that the file gives for its largest ball, if it gives one. */
  readonly claimed: number | null;
  /** The largest radius that the centers allow, rounded down. Zero or less if they are not a packing. */
  readonly radius: number;
  /** What sets the radius: two balls, or one and a wall. They count from 1, in the file's order. */
  readonly worst: { readonly balls: readonly number[]; readonly wall: boolean };
  /**
   * Whether exact arithmetic on the decimal digits shows that the claimed radii, or without a claim the true ones,
   * overlap nothing. Null where there is no such proof: under a speed, or with walls that are not planes, spheres, outlines or
   * cylinders.
   */
  readonly proved: boolean | null;
  /** The centers are a packing, and the claim is no larger than the rounding of the file's digits explains. */
  readonly valid: boolean;
}

/** A verification, and what the command line says about it. */
export interface Verdict {
  readonly verification: Verification;
  readonly packing: ClaimedPacking;
  /** The claim is valid only because the file has single precision. */
  readonly needsSingle: boolean;
  /** A flag with which the packing may fit its container. */
  readonly advice?: string;
}

/** The size of the larger of the balls that set the radius, as a share of the largest ball's. */
function tightestSize({ sizes }: Problem, n: number, tightest: Tightest): number {
  const relative = relativeSizes(sizes, n);
  return Math.max(...ballsOf(tightest).map((ball) => relative[ball]));
}

/** Whether a radius holds for n centers, apart from the verifier's own error and what rounding has `explained`. */
export function holds(claimed: number, problem: Problem, n: number, found: VerifiedRadius, explained = 0): boolean {
  const { radius, error = 0, tightest } = found;
  if (!(radius > 0)) return false;
  if (claimed <= radius) return true;
  const { container, speed } = problem;
  const arithmetic = ARITHMETIC * (speed ? radius : magnitudeOf(container.bounds) / tightestSize(problem, n, tightest));
  return claimed <= radius + Math.min(explained + arithmetic + 2 * error, MOST_ROUNDING * radius);
}

/** How far a true claim may be above the radius of centers that were rounded. */
function explainedBy(rounding: Rounding, { problem, order, scale }: ClaimedPacking, measured: Measurement): number {
  const { container, speed } = problem;
  const { radius, density, tightest } = measured;
  // A center is off by √3 times what a coordinate is, and a container's size by as much as a coordinate.
  const shift = ((Math.sqrt(3) + 1) * rounding.coordinate * scale) / tightestSize(problem, order.length, tightest);
  const meanBall = new Space(container).radiusOf(
    ((hasDensity(measured) ? density : 1) * container.volume) / order.length,
  );
  return rounding.radius * scale + shift * (speed ? (SPEED_SPREAD * radius) / meanBall : 1);
}

export async function verifyFile(
  file: string | GivenPacking,
  options: ClaimValues & { readonly rescale?: boolean },
): Promise<Verdict> {
  const given = (await givenContainer(options)) ?? keptContainerOf(file);
  const claim = claimOf(file, "the packing", options.readAs, given);
  const packing = await resolveClaim(claim, given, options, options.rescale ? "always" : "never");
  options.readAs?.checkUsed();
  const { problem, centers, order, scale, inferred } = packing;
  const measured = measurePacking(problem, centers);
  const { radius, error, tightest, freeTightest, ...rest } = measured;
  const claimed = claim.radius === undefined ? null : claim.radius * scale;
  const balls = ballsOf(tightest).map((ball) => order[ball] + 1);
  const radii = claim.radii
    ? order.map((ball) => (claim.radii?.[ball] ?? 0) * scale)
    : [...relativeSizes(problem.sizes, order.length)].map((size) => size * (claimed ?? radius));
  const holdsWithin = (rounding: Rounding): boolean =>
    holds(claimed ?? 0, problem, order.length, measured, explainedBy(rounding, packing, measured));
  const valid = holdsWithin(claim.rounding);
  const needsSingle = valid && !holdsWithin(claim.printedRounding ?? claim.rounding);
  if (needsSingle)
    notify(`${claim.source} has numbers in single precision, so its claim is checked to about 7 digits.`);
  const verification = {
    problem: problem.key,
    inferred,
    scale,
    n: order.length,
    claimed,
    radius,
    error: error ?? null,
    ...rest,
    worst: { balls: balls.sort((a, b) => a - b), wall: tightest.kind === "wall" },
    proved: radius > 0 ? (proveFeasible(problem, centers, radii) ?? null) : false,
    valid,
  };
  return {
    verification,
    packing,
    needsSingle,
    advice:
      (given && unscaledAdvice(claim, packing)) ??
      (valid || options.shift || scale !== 1 ? undefined : shiftAdvice(claim, packing, tightest)),
  };
}

/** For a file whose own container has the shape of the given one, and another size. */
function unscaledAdvice(claim: Claim, { problem: { container, speed }, scale }: ClaimedPacking): string | undefined {
  const own = scale === 1 && !speed ? (namedContainer(claim) ?? ownContainerFrom(claim, container)) : undefined;
  if (!own || own.key === container.key || !similarityOf(own, container)) return undefined;
  return `${claim.source} was made for ${own.name ?? own.key}. To scale it to --container, add --rescale.`;
}

/** Other programs often put a corner of the container at the origin. */
function shiftAdvice(
  { source, radius = 0, cell }: Claim,
  { problem, centers }: ClaimedPacking,
  tightest: Tightest,
): string | undefined {
  if (cell || tightest.kind !== "wall" || isCurved(problem)) return undefined;
  const { min } = problem.container.bounds;
  const found = verifyRadius(
    problem,
    centers.map((value, i) => value + min[i % 3]),
  );
  if (!holds(radius, problem, centers.length / 3, found, MOST_ROUNDING * radius)) return undefined;
  const space = new Space(problem.container);
  const shift = space.coordinates(min);
  return `The ${space.words.ball}s of ${source} fit if they are moved by (${shift.join(", ")}). To do that, give --shift=${shift.join()}.`;
}
