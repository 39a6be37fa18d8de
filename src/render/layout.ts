import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { length, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Contact } from "../verify/examination.js";
import type { Ball } from "./balls.js";
import { boundaryOf, frameOf } from "./boundary/boundary.js";
import { flatBoundaryOf } from "./boundary/flat.js";
import { type Facts, inFrame, rounded, type Scene } from "./scene.js";

export function factsOfContainer(container: Container): Pick<Facts, "container" | "dimension" | "unit" | "yDown"> {
  return {
    container: container.name ?? container.key,
    ...new Space(container).mark,
    ...(container.unit && { unit: container.unit }),
    ...(container.yDown && { yDown: true }),
  };
}

/** A ball counts as inside the bounds unless it reaches this share farther. A curved ball's radius is only a mean. */
const OVERHANG = 0.05;

/** How far the balls reach beyond the container's bounds along the axes that have walls. */
function overhangOf(container: Container, balls: readonly Ball[]): number {
  const { min, max } = container.bounds;
  const space = new Space(container);
  let most = 0;
  for (const axis of space.coordinates([0, 1, 2]).filter((axis) => !space.axes.includes(axis))) {
    for (const { center, radius } of balls) {
      const beyond = radius + Math.max(center[axis] - max[axis], min[axis] - center[axis]);
      if (beyond > OVERHANG * radius) most = Math.max(most, beyond);
    }
  }
  return most;
}

/**
 * Puts a container, its balls and their contacts into a scene's coordinates. The centers must be in the periodic cell.
 * A contact with a ball that is not drawn has −1 as its `other`.
 */
export function layOut(
  container: Container,
  balls: readonly Ball[],
  byBall: readonly (readonly Contact[])[],
): Omit<Scene, "facts"> {
  const { shortestPeriod, dimension } = new Space(container);
  const overhang = balls.reduce((largest, { radius }) => Math.max(largest, radius), 0);
  const beyondWalls = overhangOf(container, balls);
  const frame = frameOf(container, overhang, beyondWalls);
  const placed = (point: Vector): number[] => inFrame(frame, point).map((value) => rounded(value));
  const touching = ({ ball, away, place }: Contact): number[] => [
    ball,
    ...placed(place ?? subtract(balls[ball].center, scale(away, balls[ball].radius))),
  ];
  const isDirect = ({ ball, away }: Contact, other: number): boolean => {
    if (other < 0 || other === ball) return false;
    if (!container.periods) return true;
    const [own, touched] = [balls[ball], balls[other]];
    const image = subtract(own.center, scale(away, own.radius + touched.radius));
    return length(subtract(image, touched.center)) < shortestPeriod / 2;
  };

  const [contacts, wallContacts, halfContacts]: number[][] = [[], [], []];
  for (const contact of byBall.flat()) {
    const { ball, other } = contact;
    if (other === undefined) wallContacts.push(...touching(contact));
    else if (!isDirect(contact, other)) halfContacts.push(...touching(contact));
    else if (ball < other) contacts.push(ball, other);
  }
  return {
    frame,
    container: (dimension === 2 ? flatBoundaryOf : boundaryOf)(container, overhang, frame),
    ...(beyondWalls > 0 && { overhangs: true }),
    balls: balls.flatMap((ball) => [...placed(ball.center), Number((ball.radius / frame.unit).toPrecision(6))]),
    contacts,
    wallContacts,
    ...(halfContacts.length > 0 && { halfContacts }),
    contactCounts: byBall.map((own) => own.length),
  };
}
