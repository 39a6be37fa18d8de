import { magnitudeOf, sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { LIMITS } from "../input/limits.js";
import { type Structure, UNKNOWN_STRUCTURE } from "../problem/results.js";
import { canBalance } from "./balance.js";
import type { Contact, Examination } from "./examination.js";

/**
 * A gap under the first of these fractions of the container's size is a contact. The solver closes contacts a thousand
 * times tighter. If such contacts hold no ball, the packing has not fully converged, and the second fraction is tried.
 */
const CONTACT_GAPS = [1e-11, 1e-8];

/** Far from the origin, a center is only as exact as this fraction of its coordinates. */
const POSITION_ROUNDING = 256 * Number.EPSILON;

/** The largest gap of a contact, as a fraction of the radius. It matters when balls are tiny beside the container. */
const MAX_CONTACT_GAP = 1e-3;

/**
 * The gap of a contact may be this many error estimates wide: each of the two radii is lowered by one, and their
 * distance has an error too.
 */
const ERRORS_PER_GAP = 4;

/** Contacts under a numerical speed are closed no tighter than this fraction of the radius. */
const NUMERICAL_GAP = 1e-7;

/** Whether a ball cannot move off all of these contacts. */
export function isBalanced(contacts: readonly Contact[], tolerance: number): boolean {
  return canBalance(
    contacts.map(({ away }) => away),
    tolerance,
  );
}

/** Removes the contacts of rattlers: balls after the `fixed` ones that their contacts do not hold, or that only rattlers hold. */
export function removeRattlers(byBall: Contact[][], holds: (contacts: readonly Contact[]) => boolean, fixed = 0): void {
  const unchecked = new Set(byBall.keys());
  for (const ball of unchecked) {
    unchecked.delete(ball);
    if (ball < fixed || holds(byBall[ball])) continue;
    for (const { other } of byBall[ball]) {
      if (other === undefined) continue;
      byBall[other] = byBall[other].filter((contact) => contact.other !== ball);
      unchecked.add(other);
    }
    byBall[ball] = [];
  }
}

function heldContacts(examination: Examination, n: number, tolerance: number): Contact[][] {
  const byBall = Array.from({ length: n }, (): Contact[] => []);
  for (const contact of examination.contacts(tolerance)) byBall[contact.ball].push(contact);
  // A ball that slides along its neighbors by an angle changes its gaps by the square of that angle.
  const angle = Math.sqrt(examination.error ? Math.max(tolerance, NUMERICAL_GAP) : tolerance);
  removeRattlers(byBall, (contacts) => isBalanced(contacts, angle), examination.fixed);
  return byBall.map((contacts) => contacts.filter(({ repeated }) => !repeated));
}

/** The contacts of each of the n balls. A rattler has none, even if it happens to touch something. */
export function contactsByBall(container: Container, examination: Examination, n: number): Contact[][] {
  const { bounds } = container;
  const { radius, error = 0 } = examination;
  let byBall = Array.from({ length: n }, (): Contact[] => []);
  if (!(radius > 0) || n > LIMITS.drawnBalls) return byBall;

  // With a speed the radius is a time, so the container is compared with the balls' Euclidean size.
  const ballSize = new Space(container).radiusOf(examination.volume() / n);
  for (const share of CONTACT_GAPS) {
    const gap = share * Math.max(...sidesOf(bounds)) + POSITION_ROUNDING * magnitudeOf(bounds);
    byBall = heldContacts(
      examination,
      n,
      Math.min(gap / ballSize, MAX_CONTACT_GAP) + (ERRORS_PER_GAP * error) / radius,
    );
    if (error > 0 || byBall.some((contacts) => contacts.length > 0)) break;
  }
  return byBall;
}

/** In a converged packing some ball is held, or all could grow. So if none is, the counts are unknown. */
export function structureOf(byBall: readonly (readonly Contact[])[], fixed = 0): Structure {
  const contacts = byBall.flat();
  if (contacts.length === 0) return UNKNOWN_STRUCTURE;
  const wallContacts = contacts.filter(({ other }) => other === undefined).length;
  const loose = byBall.filter((own, ball) => ball >= fixed && own.length === 0).length;
  return { contacts: wallContacts + (contacts.length - wallContacts) / 2, wallContacts, loose };
}
