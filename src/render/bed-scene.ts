// The scene of balls whose radii are given, such as a random bed. It takes seconds even for a million balls.

import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { centerOf, negated, scale } from "../geometry/vector.js";
import { wallDistanceWithin } from "../geometry/wall-distance.js";
import { contactsOfCenter } from "../verify/confined.js";
import type { Contact } from "../verify/examination.js";
import { ImageTree } from "../verify/image-tree.js";
import { contactsWithOwnImages } from "../verify/periodic.js";
import { isBalanced, removeRattlers, structureOf } from "../verify/structure.js";
import { contactsWithWall } from "../verify/wall-contacts.js";
import type { Appearance } from "./appearance.js";
import { factsOfContainer, layOut } from "./layout.js";
import type { Facts, Scene } from "./scene.js";
import { chooseSlab, MOST_DRAWN, type PlacedBalls } from "./slab.js";

/** A packing to draw as it is given. Nothing in it is verified again. */
export interface BedToDraw extends PlacedBalls {
  readonly container: Container;
  /** What the caption says. It is about all the balls, even if only a slab is drawn. */
  readonly facts: Pick<Facts, "sizes" | "rules" | "density" | "coveringRadius" | "contacts" | "wallContacts" | "loose">;
  /** A ball touches what would be within reach if it were larger by this share. */
  readonly contactTolerance: number;
  /** Two balls touch when their surfaces are this far apart. */
  readonly gap?: number;
  /** A ball touches a wall that is this far from its surface. */
  readonly clearance?: number;
  /** Present if only a center can touch a wall. */
  readonly walls?: "centers";
  /** In a random bed, a rattler is known by its number of contacts, and not by their directions. */
  readonly isRandom?: boolean;
  /** This many of the first balls were given, and could not move. */
  readonly fixed?: number;
}

function subsetOf({ centers, radii }: PlacedBalls, balls: readonly number[]): PlacedBalls {
  return {
    centers: Float64Array.from({ length: 3 * balls.length }, (_, i) => centers[3 * balls[Math.floor(i / 3)] + (i % 3)]),
    radii: Float64Array.from(balls, (ball) => radii[ball]),
  };
}

/** All contacts of the balls that `places` numbers, in those numbers. The other balls have the place −1. */
function contactsOf(
  { container, contactTolerance, gap = 0, clearance = 0, walls }: BedToDraw,
  { centers, radii }: PlacedBalls,
  places: Int32Array,
): Contact[][] {
  const tree = new ImageTree(container, centers);
  const byBall = Array.from(
    places.filter((place) => place >= 0),
    (): Contact[] => [],
  );
  const reachOf = (ball: number): number => (radii[ball] + gap / 2) * (1 + contactTolerance);
  for (const [ball, place] of places.entries()) {
    tree.forEachEarlierNeighbor(ball, 2 * reachOf(ball), (other, distance, shift) => {
      if (distance > reachOf(ball) + reachOf(other)) return;
      const away = scale(tree.offset(ball, other, shift), 1 / distance);
      byBall[place]?.push({ ball: place, other: places[other], away });
      byBall[places[other]]?.push({ ball: places[other], other: place, away: negated(away) });
    });
    if (place < 0) continue;
    const own = { ball: place, center: centerOf(centers, ball), radius: radii[ball] };
    const padded = { ...own, radius: own.radius + clearance };
    const slack = contactTolerance * padded.radius;
    const near = container.walls.filter(
      (wall) => wallDistanceWithin(wall, own.center, padded.radius + slack) <= padded.radius + slack,
    );
    byBall[place].push(
      ...(walls
        ? contactsOfCenter(container, place, own.center, slack)
        : near.flatMap((wall) => contactsWithWall(wall, padded, slack))),
      ...contactsWithOwnImages(tree.cell, own, 2 * (reachOf(ball) - own.radius)),
    );
  }
  return byBall;
}

const withoutRepeats = (contacts: readonly Contact[]): Contact[] => contacts.filter(({ repeated }) => !repeated);

function holdingOf({ container, contactTolerance, isRandom }: BedToDraw): (contacts: readonly Contact[]) => boolean {
  const { dimension } = new Space(container);
  return (contacts) =>
    isRandom ? withoutRepeats(contacts).length > dimension : isBalanced(contacts, Math.sqrt(contactTolerance));
}

export function factsOfBed({ container, radii, facts }: BedToDraw): Facts {
  const { sizes, rules, density, coveringRadius, contacts, wallContacts, loose } = facts;
  const [n, radius] = [radii.length, radii[radii.length - 1]];
  return {
    ...factsOfContainer(container),
    ...(sizes && { sizes }),
    ...(rules && { rules }),
    n,
    radius,
    density,
    ...(coveringRadius && { coveringRadius }),
    contacts,
    wallContacts,
    loose,
  };
}

/** With more than `most` balls it has only a slab of them, whose place follows from the cut and the view. */
export function sceneOfBed(bed: BedToDraw, appearance: Appearance, most = MOST_DRAWN): Scene {
  const { container, radii, contactTolerance, gap = 0 } = bed;
  const [n, radius] = [radii.length, radii[radii.length - 1]];
  const all = { centers: new Space(container).wrapAll(bed.centers), radii };
  const slab = n > most ? chooseSlab(container, all, appearance, most) : undefined;
  const drawn = slab?.drawn ?? [...radii.keys()];
  const near = slab?.surroundings(gap + contactTolerance * (2 * radius + gap)) ?? drawn;
  const placeOf = new Map(drawn.map((ball, place) => [ball, place]));
  const byBall = contactsOf(
    bed,
    subsetOf(all, near),
    Int32Array.from(near, (ball) => placeOf.get(ball) ?? -1),
  );
  // A part of a packing does not show which balls are held.
  if (!slab) removeRattlers(byBall, holdingOf(bed), bed.fixed);
  const counted = byBall.map(withoutRepeats);
  const balls = drawn.map((ball) => ({ center: centerOf(all.centers, ball), radius: radii[ball] }));
  const isCounted = !slab && bed.facts.contacts !== null;
  const own = structureOf(counted, slab ? 0 : bed.fixed);
  return {
    // The caption must count what the colors show.
    facts: {
      ...factsOfBed(bed),
      ...(isCounted && (own.loose === null ? { contacts: 0, wallContacts: 0, loose: n - (bed.fixed ?? 0) } : own)),
    },
    ...layOut(container, balls, counted),
    ...(slab && { slab: { axis: slab.axis, at: slab.at }, numbers: drawn.map((ball) => ball + 1) }),
    ...(bed.fixed && { fixed: drawn.filter((ball) => ball < Number(bed.fixed)).length }),
  };
}
