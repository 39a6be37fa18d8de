// Contacts are drawn as rods: in 3D between balls that have shrunk to make room for them, and in the plane over the discs.

import { Space } from "../geometry/space.js";
import { add, length, normalized, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Appearance } from "./appearance.js";
import { ballAt } from "./balls.js";
import type { Edge } from "./boundary/face.js";
import type { Color } from "./colors.js";
import { isFlat, pointAt, type Scene } from "./scene.js";

/** The fraction of its radius that a ball keeps. */
export const SHRINK_FACTOR = 0.42;

/** Half the width of a rod, as a fraction of the smaller ball's radius. */
const HALF_WIDTH = 0.055;

/** The color of a contact between balls, and of one with a wall. In the plane they must show on every disc. */
function colorsOf(scene: Scene): Color[] {
  return isFlat(scene)
    ? [
        [52, 62, 88],
        [226, 40, 130],
      ]
    : [
        [158, 166, 180],
        [219, 133, 184],
      ];
}

/** What a legend says of the rods of one color. */
export interface RodKey {
  readonly label: string;
  readonly color: Color;
}

export function rodKeysOf(scene: Scene, { contacts: areDrawn }: Appearance): RodKey[] {
  const labels = [`to a ${new Space(scene.facts).words.ball}`, "to a wall"];
  const counts = [scene.contacts.length + (scene.halfContacts?.length ?? 0), scene.wallContacts.length];
  return colorsOf(scene).flatMap((color, kind) => (areDrawn && counts[kind] > 0 ? { label: labels[kind], color } : []));
}

export interface Rod {
  readonly ends: Edge;
  readonly halfWidth: number;
  readonly color: Color;
}

/**
 * A rod for each contact. One to a wall is thinner, and pink. One to a ball that is not drawn ends halfway. Each starts
 * at the share `start` of its ball's radius.
 */
export function rodsOf(scene: Scene, start = 0.97 * SHRINK_FACTOR): Rod[] {
  const [betweenBalls, toWall] = colorsOf(scene);
  const surfaceToward = (ball: number, goal: Vector): Vector => {
    const { center, radius } = ballAt(scene, ball);
    // A ball that is not a sphere may not reach its mean radius, so its rods start at its least reach.
    const depth = scene.shapes ? Math.min(...scene.shapes.reaches[ball]) : 1;
    return add(center, scale(normalized(subtract(goal, center)), start * depth * radius));
  };
  const { contacts, wallContacts, halfContacts = [] } = scene;
  const rods: Rod[] = [];
  for (let i = 0; i < contacts.length; i += 2) {
    const [first, second] = [ballAt(scene, contacts[i]), ballAt(scene, contacts[i + 1])];
    rods.push({
      ends: [surfaceToward(contacts[i], second.center), surfaceToward(contacts[i + 1], first.center)],
      halfWidth: HALF_WIDTH * Math.min(first.radius, second.radius),
      color: betweenBalls,
    });
  }
  const addRodsToPlaces = (list: readonly number[], halfWidth: number, color: Color): void => {
    for (let i = 0; i < list.length; i += 4) {
      const place = pointAt(list, i + 1);
      const { center, radius } = ballAt(scene, list[i]);
      // A center may lie on a wall.
      if (length(subtract(place, center)) < 0.01 * radius) continue;
      rods.push({
        ends: [surfaceToward(list[i], place), place],
        halfWidth: halfWidth * radius,
        color,
      });
    }
  };
  addRodsToPlaces(wallContacts, 0.6 * HALF_WIDTH, toWall);
  addRodsToPlaces(halfContacts, HALF_WIDTH, betweenBalls);
  return rods;
}

/** The scene with its balls shrunken. */
export function shrunken(scene: Scene): Scene {
  return { ...scene, balls: scene.balls.map((value, i) => (i % 4 === 3 ? SHRINK_FACTOR * value : value)) };
}
