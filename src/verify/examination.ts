import type { Vector } from "../geometry/vector.js";

/** The constraint that limits the radius. Balls and walls count from 0. A ball and its own image are a pair. */
export type Tightest =
  | { readonly kind: "pair"; readonly balls: readonly [number, number] }
  | { readonly kind: "wall"; readonly ball: number; readonly wall: number };

export function ballsOf(tightest: Tightest): readonly number[] {
  return tightest.kind === "pair" ? tightest.balls : [tightest.ball];
}

export interface VerifiedRadius {
  /** Rounded down. It is zero or less if a center is outside the container, is not a number, or equals another. */
  readonly radius: number;
  /** Absent when the radius is exact. Else it is numerical, and has been lowered by this estimate of its error. */
  readonly error?: number;
  readonly tightest: Tightest;
}

/** Present if fixed centers alone limit the radius: the larger one that the free centers leave room for, and its limit. */
export interface FreeRadius {
  readonly freeRadius?: number;
  readonly freeTightest?: Tightest;
}

/** The radius by which packings of one case are compared. Where fixed centers limit them all, the free ones decide. */
export function rankingRadius({ radius, freeRadius }: Pick<VerifiedRadius, "radius"> & FreeRadius): number {
  return freeRadius ?? radius;
}

/** A contact as seen from one ball. A contact between two balls is listed twice, once for each. */
export interface Contact {
  readonly ball: number;
  /** The ball that it touches, or one of whose periodic images it touches; absent for a wall. */
  readonly other?: number;
  /** The unit direction in which the center would open the gap fastest. */
  readonly away: Vector;
  /** The point of contact with a wall. It is given under a speed, where it cannot be derived from `away`. */
  readonly place?: Vector;
  /**
   * Marks a further direction of a contact that is already listed, such as a ring of contact. It helps to hold the ball
   * in place, but is not counted as a contact.
   */
  readonly repeated?: true;
}

/** A verified radius, with further measurements on demand. These are slower, and need a positive radius. */
export interface Examination extends VerifiedRadius, FreeRadius {
  /** So many of the first balls are fixed. They need no contacts to stay in place. */
  readonly fixed?: number;
  /** The Euclidean volume of all the balls. */
  volume(): number;
  /** Every contact whose gap is at most `tolerance` times the radius. */
  contacts(tolerance: number): Contact[];
}

/** The examination of centers that allow no positive radius. */
export function noPacking(verified: VerifiedRadius): Examination {
  return { ...verified, volume: () => 0, contacts: () => [] };
}
