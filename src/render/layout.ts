import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { length, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Contact } from "../verify/examination.js";
import type { Ball } from "./balls.js";
import { boundaryOf, frameOf } from "./boundary/boundary.js";
import { inFrame, rounded, type Scene } from "./scene.js";

/**
 * Puts a container, its balls and their contacts into a scene's coordinates. The centers must be in the periodic cell.
 * A contact with a ball that is not drawn has −1 as its `other`.
 */
export function layOut(
  container: Container,
  balls: readonly Ball[],
  byBall: readonly (readonly Contact[])[],
): Omit<Scene, "facts"> {
  const { shortestPeriod } = new Space(container);
  const overhang = balls.reduce((largest, { radius }) => Math.max(largest, radius), 0);
  const frame = frameOf(container, overhang);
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
    container: boundaryOf(container, overhang),
    balls: balls.flatMap((ball) => [...placed(ball.center), Number((ball.radius / frame.unit).toPrecision(6))]),
    contacts,
    wallContacts,
    ...(halfContacts.length > 0 && { halfContacts }),
    contactCounts: byBall.map((own) => own.length),
  };
}
