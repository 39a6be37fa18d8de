import type { Rounding } from "../formats/packings/claim.js";
import { readPacking } from "../formats/packings/read.js";
import { magnitudeOf } from "../geometry/bounds.js";
import { notify } from "../input/notices.js";
import { VERIFY } from "../options/commands/files.js";
import { parseField, parseOptions, unlessIndex } from "../options/schema.js";
import { path } from "../options/values.js";
import type { Structure } from "../problem/results.js";
import { relativeSizes } from "../problem/sizes.js";
import type { Tightest } from "../verify/examination.js";
import { type Measurement, measurePacking } from "../verify/measure.js";
import { proveFeasible } from "../verify/proof.js";
import { type ClaimedPacking, type ClaimOptions, givenContainer, resolveClaim } from "./claimed-packing.js";

/** The rounding error of reading, scaling and verifying in doubles, as a fraction of the container's largest coordinate. */
const ARITHMETIC = 32 * Number.EPSILON;

/** Travel time per unit length is estimated from the mean ball. Locally it may be this many times larger. */
const SPEED_SPREAD = 4;

/** What `verify` found. */
export interface Verification extends Structure {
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
  /** Null where the radius is exact. Else it is numerical, and has been lowered by this estimate of its error. */
  readonly error: number | null;
  readonly density: number;
  /** What sets the radius: two balls, or one and a wall. They count from 1, in the file's order. */
  readonly worst: { readonly balls: readonly number[]; readonly wall: boolean };
  /**
   * Whether exact arithmetic on the decimal digits shows that the claimed radii, or without a claim the true ones,
   * overlap nothing. Null where there is no such proof: under a speed, or with walls that are not planes, spheres or
   * cylinders.
   */
  readonly proved: boolean | null;
  /** The centers are a packing, and the claim is no larger than the rounding of the file's digits explains. */
  readonly valid: boolean;
}

function ballsOf(tightest: Tightest): readonly number[] {
  return tightest.kind === "pair" ? tightest.balls : [tightest.ball];
}

/** How far a true claim may be above the radius of centers that were rounded. */
function slackOf(rounding: Rounding, { problem, order, scale }: ClaimedPacking, measured: Measurement): number {
  const { container, speed, sizes } = problem;
  const { radius, error = 0, density, tightest } = measured;
  // A center is off by √3 times what a coordinate is, and a container's size by as much as a coordinate.
  const shift = (Math.sqrt(3) + 1) * rounding.coordinate * scale + ARITHMETIC * magnitudeOf(container.bounds);
  const relative = relativeSizes(sizes, order.length);
  const size = Math.max(...ballsOf(tightest).map((ball) => relative[ball]));
  const meanBall = Math.cbrt((density * container.volume) / order.length / ((4 / 3) * Math.PI));
  return rounding.radius * scale + (shift / size) * (speed ? (SPEED_SPREAD * radius) / meanBall : 1) + 2 * error;
}

/**
 * Recomputes the radius of the packing in a file, and compares it with the radius that the file claims.
 *
 * @param file - A json, csv, xyz, pck, pac or vtp file, a LAMMPS data file or dump, or a published table of centers.
 * @param options - A container, speed or sizes to use in place of the file's.
 * @returns The true radius and the verdict. A false claim is no error: `valid` is then false.
 * @throws `InputError` if an option is invalid, the file cannot be read, or its container is unknown.
 * @example
 * ```ts
 * const { valid, radius } = await verify("centers.txt", { container: "cylinder:d=1,h=2" });
 * ```
 */
export async function verify(file: string, options: ClaimOptions = {}): Promise<Verification> {
  return (await verifyFile(file, options)).verification;
}

/** As `verify`. `needsSingle` says that the claim is valid only because the file has single precision. */
export async function verifyFile(
  file: string,
  options: ClaimOptions,
): Promise<{ verification: Verification; needsSingle: boolean }> {
  const values = parseOptions(VERIFY, unlessIndex(options));
  const claim = readPacking(parseField("file", path, file));
  const packing = await resolveClaim(claim, await givenContainer(values), values);
  const { problem, centers, order, scale, inferred } = packing;
  const measured = measurePacking(problem, centers);
  const { radius, error, tightest, ...rest } = measured;
  const claimed = claim.radius === undefined ? null : claim.radius * scale;
  const balls = ballsOf(tightest).map((ball) => order[ball] + 1);
  const radii = claim.radii
    ? order.map((ball) => (claim.radii?.[ball] ?? 0) * scale)
    : [...relativeSizes(problem.sizes, order.length)].map((size) => size * (claimed ?? radius));
  const holdsWithin = (rounding: Rounding): boolean =>
    radius > 0 && (claimed ?? 0) <= radius + slackOf(rounding, packing, measured);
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
  return { verification, needsSingle };
}
