import { loadContainers } from "../formats/containers/load.js";
import type { Claim } from "../formats/packings/claim.js";
import { fixedWithSizes, problemsIn } from "../formats/problem-spec.js";
import { loadSizes } from "../formats/tables/sizes.js";
import { magnitudeOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { add, subtract, type Vector } from "../geometry/vector.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { DatabaseOptions, ProblemOptions, ProblemTexts, ReadingOptions } from "../options/options.js";
import type { Reading } from "../options/read-as.js";
import { isCustomKey } from "../problem/custom/identity.js";
import { type Problem, problemOf } from "../problem/problem.js";
import { inContainer } from "../problem/real-sizes.js";
import { dimensionOf } from "../problem/shapes.js";
import { type Similarity, similarityOf } from "../problem/similar.js";
import { type Grade, relativeSizes, type Sizes, sizesOf } from "../problem/sizes.js";
import { problemsOf, storedFixedOf, theOnly, withStoredSpeed } from "../resolve/problems.js";
import { customContainer, likelyContainer, namedContainer, offsetOf, ownContainerFrom } from "./container.js";
import { placed } from "./placement.js";

/** The options of `verify` and `importPackings`. A container, speed or sizes replaces what the file says. */
export interface ClaimOptions extends Partial<ProblemOptions>, ReadingOptions, DatabaseOptions {
  /** Moves every center by x, y and z, as in `-2,-2,-2`, or by x and y in the plane, in place of any move from the file's box to the container. */
  readonly shift?: string;
}

/** The same after validation. */
export type ClaimValues = Partial<ProblemTexts> & DatabaseOptions & Reading & { readonly shift?: readonly number[] };

/**
 * When a packing is scaled to a container of another size: never, where the file names one of the same shape, or
 * always, so that it is an error if that cannot be done.
 */
export type Rescaling = "never" | "similar" | "always";

/** Rounding in a file explains at most this share of a ball's radius, however few digits its numbers have. */
export const MOST_ROUNDING = 2e-3;

/** Scaling a center and moving it off a wall change it by up to this share of the container's largest coordinate. */
const ARITHMETIC = 256 * Number.EPSILON;

/** The relative tolerance, beyond rounding, within which a file's radii match the named sizes. */
const SAME_SIZE = 1e-9;

/** A file's packing, with the problem that it belongs to. */
export interface ClaimedPacking {
  readonly problem: Problem;
  /** From the smallest ball up or with the fixed ones first, in the problem's frame. */
  readonly centers: Float64Array;
  /** Each ball's place in the file, from 0. */
  readonly order: readonly number[];
  /** The factor from the file's lengths to the problem's. */
  readonly scale: number;
  /** Neither the file nor an option named the container. */
  readonly inferred: boolean;
}

/** The container that options name for every file, if they do. */
export async function givenContainer({ container, db }: ClaimValues): Promise<Container | undefined> {
  return container === undefined
    ? undefined
    : theOnly((await problemsOf({ container, db })).problems, "container").container;
}

/** Refuses radii that are not in the proportion of the sizes named. They are in ascending order. */
function checkSizes({ source, rounding }: Claim, radii: readonly number[], sizes: Sizes | undefined): void {
  const largest = radii[radii.length - 1];
  const expected = relativeSizes(sizes, radii.length);
  const slackOf = (radius: number): number =>
    SAME_SIZE * largest + Math.min(2 * rounding.radius, MOST_ROUNDING * radius);
  const odd = radii.findIndex((radius, ball) => Math.abs(radius - expected[ball] * largest) > slackOf(radius));
  if (odd < 0) return;
  throw new InputError(
    `${source} has a ball of radius ${radii[odd]}, where the sizes ${sizes?.key ?? "given"} have one of ${expected[odd] * largest}.`,
  );
}

function gradesOf(radii: readonly number[]): Grade[] {
  const amounts = new Map<number, number>();
  for (const radius of radii) amounts.set(radius, (amounts.get(radius) ?? 0) + 1);
  return Array.from(amounts, ([radius, amount]) => ({ radius, amount }));
}

/** The map from the file's container to the one that it is checked in, if the packing is scaled. */
function scalingOf(
  claim: Claim,
  container: Container,
  hasSpeed: boolean,
  rescaling: Rescaling,
): Similarity | undefined {
  const own = namedContainer(claim) ?? ownContainerFrom(claim, container);
  if (rescaling !== "always") {
    // A speed is a function of position, so a packing under one does not scale.
    return own && !hasSpeed && rescaling === "similar" ? similarityOf(own, container) : undefined;
  }
  const refusal = (cause: string): InputError =>
    new InputError(message`${field("rescale")} cannot scale ${claim.source}: ${cause}.`);
  if (hasSpeed) throw refusal("a speed depends on position");
  if (!own && isCustomKey(claim.labels.container ?? "")) throw refusal("its container came from another file");
  const from = own ?? likelyContainer(claim);
  const similarity = similarityOf(from, container);
  if (!similarity) throw refusal(`its container ${from.key} has another shape than ${container.name ?? container.key}`);
  const offset = offsetOf(claim, from);
  return { ...similarity, map: (point) => similarity.map(subtract(point, offset)) };
}

/** Discs are never taken for balls at z = 0. Such a layer is another problem, and has another density. */
function checkNotDiscs({ source, labels }: Claim, container: Container): void {
  if (container.dimension || (labels.dimension ?? dimensionOf(labels.container ?? "")) !== 2) return;
  throw new InputError(
    message`${source} has discs in the plane, and ${container.name ?? container.key} is a 3D container. Give a 2D one as ${field("container")}, such as circle or square. If it has balls, add the column for z.`,
  );
}

function shiftIn(container: Container, lengths: readonly number[]): Vector {
  if (lengths.length >= new Space(container).dimension) return [lengths[0], lengths[1], lengths[2] ?? 0];
  throw new InputError(
    message`${field("shift")} has two lengths, and the container is 3D. Give three, such as -2,-2,0.`,
  );
}

/** Determines the problem of a file's packing, from the options, what the file says, and the balls themselves. */
export async function resolveClaim(
  claim: Claim,
  given: Container | undefined,
  options: ClaimValues,
  rescaling: Rescaling,
): Promise<ClaimedPacking> {
  const { source, labels, radii, unitContainer, cellDefect } = claim;
  const { db, readAs } = options;
  const named = given ?? (unitContainer ? loadContainers(unitContainer)[0] : namedContainer(claim));
  const container =
    named ?? (isCustomKey(labels.container ?? "") ? await customContainer(claim, db) : likelyContainer(claim));
  checkNotDiscs(claim, container);
  const shift = options.shift && shiftIn(container, options.shift);
  if (cellDefect?.isTilted && container.periods) {
    throw new InputError(`${cellDefect.text}, and the edges of a periodic container are along x, y and z.`);
  }

  const spec = await withStoredSpeed({
    speed: options.speed ?? labels.speed,
    sizes: options.sizes ?? labels.sizes,
    db,
    readAs,
  });
  const [{ speed }] = problemsIn([container], { speed: spec.speed, readAs }).problems;
  if (claim.hasTimes && spec.speed === undefined) {
    throw new InputError(message`${source} has travel times, but does not say at which speed. Give ${field("speed")}.`);
  }
  // A file may list more balls than a campaign.
  let { sizes, count: listed } = loadSizes(spec.sizes, undefined, LIMITS.unstoredBalls, readAs);
  const n = claim.centers.length;
  if ((listed ?? n) !== n) throw new InputError(`${source} has ${n} balls, but its sizes list ${listed}.`);

  const order = [...claim.centers.keys()].sort((a, b) => (radii ? radii[a] - radii[b] : 0));
  const ascending = radii && order.map((ball) => radii[ball]);
  if (ascending && spec.sizes !== undefined) checkSizes(claim, ascending, sizes && inContainer(sizes, container));
  else if (ascending)
    sizes = sizesOf("list", gradesOf(ascending), Math.min(claim.rounding.radius, (MOST_ROUNDING / 2) * ascending[0]));

  // A file that gives only the container's size for balls of radius 1 means the unit container.
  const meansUnit = unitContainer === container.key && (!given || !radii);
  const similarity = scalingOf(claim, container, speed !== undefined, meansUnit ? "similar" : rescaling);
  const offset = offsetOf(claim, container);
  const moved = (center: Vector): Vector => {
    if (shift) return similarity?.map(add(center, shift)) ?? add(center, shift);
    return similarity?.map(center) ?? subtract(center, offset);
  };
  const centers = new Float64Array(3 * n);
  for (const [place, ball] of order.entries()) {
    centers.set(moved(claim.centers[ball]), 3 * place);
  }
  const offPlane = new Space(container).firstOffPlane(centers);
  if (offPlane >= 0) {
    throw new InputError(
      message`${source} has balls in 3D: ball ${order[offPlane] + 1} is at z = ${centers[3 * offPlane + 2]}, and ${container.name ?? container.key} is in the plane z = 0. Give a 3D container as ${field("container")}. If the third column of a table is no z, say what it is with ${field("readAs")}.`,
    );
  }
  const scale = similarity?.factor ?? 1;
  // A center is off by √3 times what a coordinate is, and moving it into a corner takes a little more.
  const rounding = Math.min(
    3 * claim.rounding.coordinate * scale,
    MOST_ROUNDING * new Space(container).radiusOf(container.volume / n),
  );
  const slack = rounding + ARITHMETIC * magnitudeOf(container.bounds);
  const asked = { walls: options.walls, fixed: await storedFixedOf(options), readAs };
  const { placement, ...found } = placed(claim, { centers, order }, container, asked, slack);
  if (sizes && placement.fixed) throw fixedWithSizes();
  return {
    problem: problemOf(container, speed, sizes, undefined, placement),
    ...found,
    scale,
    inferred: !given && labels.container === undefined,
  };
}
