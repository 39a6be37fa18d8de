// A bed has balls of given radii. It is checked, and its contacts are counted, from its centers and radii alone.

import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { add, centerOf, scale, type Vector } from "../geometry/vector.js";
import { wallClearance, wallDistanceWithin } from "../geometry/wall-distance.js";
import { type Problem, problemOf } from "../problem/problem.js";
import type { Structure } from "../problem/results.js";
import type { Grade } from "../problem/sizes.js";
import { type Spacing, spacingOf } from "../problem/spacing.js";
import { ImageTree } from "./image-tree.js";
import { verifyRadius } from "./radius.js";
import { contactsWithWall } from "./wall-contacts.js";

/** Balls touch if their distance exceeds the least that is allowed by at most this share. */
export const CONTACT_TOLERANCE = 0.005;

/** In a passage that is too narrow for two rows, two neighbors and the curved wall hold a ball. */
const PASSAGE_CONTACTS = 3;
/** In radii. */
const PASSAGE_WIDTH = 4.4;
/** In a jammed bed, at least this share of the larger balls is held, by volume. */
const JAMMED_SHARE = 0.86;
/** The share of rattlers varies by chance, so a bed of n balls may fall short of that by this over √n. */
const JAMMED_SCATTER = 1;
/** A single row has no rattlers. */
const JAMMED_ROW = 0.98;

/** Both arrays go from the smallest ball up. */
export interface Balls {
  readonly centers: Float64Array;
  readonly radii: Float64Array;
}

export interface BedStructure extends Structure {
  /** The mean number of balls that a ball touches, rattlers included. */
  readonly coordination: number;
  readonly isJammed: boolean;
}

/** The balls of each radius, from ascending radii. */
export function gradesOf(radii: Float64Array): Grade[] {
  const grades: Grade[] = [];
  for (let start = 0, end = 0; start < radii.length; start = end) {
    do end++;
    while (radii[end] === radii[start]);
    grades.push({ radius: radii[start], amount: end - start });
  }
  return grades;
}

/** The problem of packing exactly these radii. Its key is not canonical, so it must not be stored. */
function problemOfBed(container: Container, radii: Float64Array, spacing: Spacing): Problem {
  const grades = gradesOf(radii);
  if (!grades.every(({ radius }, i) => radius > (grades[i - 1]?.radius ?? 0))) throw new Error("Radii must ascend.");
  const sizes = grades.length > 1 ? ({ kind: "list", key: "bed", grades } as const) : undefined;
  return problemOf(container, undefined, sizes, spacingOf(spacing, radii[radii.length - 1]));
}

/** Whether all balls are inside the container, and keep the gap and the clearance, which are real lengths. */
export function isValidBed(container: Container, { centers, radii }: Balls, spacing: Spacing): boolean {
  // The verifier divides each radius by the largest, which rounds it.
  const needed = radii[radii.length - 1] * (1 + 2 * Number.EPSILON);
  return verifyRadius(problemOfBed(container, radii, spacing), centers).radius >= needed;
}

function padded({ centers, radii }: Balls, padding: number): Balls {
  return padding === 0 ? { centers, radii } : { centers, radii: radii.map((radius) => radius + padding) };
}

/** A ball with fewer contacts can always move. */
function holdingContacts(container: Container): number {
  return new Space(container).dimension + 1;
}

/** The two balls of each contact, one after the other. */
function touchingPairs(container: Container, { centers, radii }: Balls): number[] {
  const tree = new ImageTree(container, centers);
  const pairs: number[] = [];
  for (const ball of tree.spatialOrder) {
    const reach = 2 * radii[ball] * (1 + CONTACT_TOLERANCE);
    for (const axis of tree.cell.axes) if (tree.cell.periods[axis] <= reach) pairs.push(ball, ball);
    tree.forEachEarlierNeighbor(ball, reach, (other, distance) => {
      if (distance <= (radii[ball] + radii[other]) * (1 + CONTACT_TOLERANCE)) pairs.push(ball, other);
    });
  }
  return pairs;
}

function wallContactCounts({ walls }: Container, { centers, radii }: Balls): Uint32Array {
  const counts = new Uint32Array(radii.length);
  for (const wall of walls) {
    for (let ball = 0; ball < radii.length; ball++) {
      const [center, radius] = [centerOf(centers, ball), radii[ball]];
      const gap = CONTACT_TOLERANCE * radius;
      if (wallDistanceWithin(wall, center, radius + gap) > radius + gap) continue;
      counts[ball] += contactsWithWall(wall, { ball, center, radius }, gap).filter(({ repeated }) => !repeated).length;
    }
  }
  return counts;
}

/** Removes the balls that are not held, again and again. Returns those that remain, and the number of their pairs. */
function backboneOf(
  pairs: readonly number[],
  atWalls: Uint32Array,
  isHeld: (ball: number, contacts: number) => boolean,
): { held: Uint8Array; pairCount: number } {
  const kept = Uint32Array.from(pairs);
  const held = new Uint8Array(atWalls.length).fill(1);
  for (let length = kept.length; ; ) {
    const counts = atWalls.slice();
    for (let at = 0; at < length; at++) counts[kept[at]]++;
    for (let ball = 0; ball < held.length; ball++) if (held[ball] && !isHeld(ball, counts[ball])) held[ball] = 0;
    const before = length;
    length = 0;
    for (let at = 0; at < before; at += 2) {
      if (!held[kept[at]] || !held[kept[at + 1]]) continue;
      kept[length++] = kept[at];
      kept[length++] = kept[at + 1];
    }
    if (length === before) return { held, pairCount: length / 2 };
  }
}

/** Whether a ball touches a wall, and the opposite wall is less than `PASSAGE_WIDTH` from that. */
function isInPassage({ walls }: Container, center: Vector, radius: number): boolean {
  const reach = radius * (1 + CONTACT_TOLERANCE);
  return walls.some((wall) => {
    if (wallDistanceWithin(wall, center, reach) > reach) return false;
    const opposite = add(center, scale(wallClearance(wall, center).normal, (PASSAGE_WIDTH - 1) * radius));
    return walls.some((other) => wallDistanceWithin(other, opposite, 0) < 0);
  });
}

/** A ball in a passage counts as held whatever its neighbors are, since one open contact would else free a whole row. */
function heldWithPassages(
  container: Container,
  balls: Balls,
  pairs: readonly number[],
  atWalls: Uint32Array,
): Uint8Array {
  const counts = atWalls.slice();
  for (const ball of pairs) counts[ball]++;
  const isFixed = counts.map((count, ball) => {
    if (count < PASSAGE_CONTACTS || atWalls[ball] === 0) return 0;
    return Number(isInPassage(container, centerOf(balls.centers, ball), balls.radii[ball]));
  });
  const holding = holdingContacts(container);
  return backboneOf(pairs, atWalls, (ball, contacts) => contacts >= holding || isFixed[ball] === 1).held;
}

/**
 * The share that is held of the larger balls, which have half of the volume. Smaller balls can lie loose between those
 * in a bed that has room for no more of the mix.
 */
function heldShare(space: Space, radii: Float64Array, held: Uint8Array): number {
  const largest = radii[radii.length - 1];
  const volumes = radii.map((radius) => space.volumeFactor(radius / largest));
  const total = volumes.reduce((sum, volume) => sum + volume, 0);
  let [judged, holding] = [0, 0];
  for (let ball = radii.length - 1; judged < total / 2 || radii[ball] === radii[ball + 1]; ball--) {
    judged += volumes[ball];
    holding += held[ball] * volumes[ball];
  }
  return holding / judged;
}

/** Counts contacts at `CONTACT_TOLERANCE`. A rattler has too few with walls and with balls that are not rattlers. */
export function structureOfBed(container: Container, balls: Balls, { gap, clearance }: Spacing): BedStructure {
  const { radii } = balls;
  const pairs = touchingPairs(container, padded(balls, gap / 2));
  const offWalls = padded(balls, clearance);
  const atWalls = wallContactCounts(container, offWalls);
  const holding = holdingContacts(container);
  const { held, pairCount } = backboneOf(pairs, atWalls, (_, contacts) => contacts >= holding);
  const wallContacts = atWalls.reduce((sum, own, ball) => sum + held[ball] * own, 0);
  const loose = held.reduce((sum, isHeld) => sum - isHeld, held.length);

  const coordination = pairs.length / radii.length;
  const least = Math.max(0.5, JAMMED_SHARE - JAMMED_SCATTER / Math.sqrt(radii.length));
  const space = new Space(container);
  const isJammed =
    heldShare(space, radii, held) >= least ||
    heldShare(space, radii, heldWithPassages(container, offWalls, pairs, atWalls)) >=
      (coordination > 2 ? least : JAMMED_ROW);
  return { contacts: wallContacts + pairCount, wallContacts, loose, coordination, isJammed };
}
