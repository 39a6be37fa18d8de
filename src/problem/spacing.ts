// A gap between balls and a clearance from the walls. A problem has them in radii of its largest ball, so they grow with
// the balls. Its packings then scale like any others, and every n has a positive radius.

import { roundForKey } from "./distributions/distribution.js";
import type { Placement } from "./placement.js";

export interface Spacing {
  /** The least distance between the surfaces of two balls. */
  readonly gap: number;
  /** The least distance between a ball's surface and a wall. */
  readonly clearance: number;
}

/** A center must be `share × radius + extra` from every wall, where the largest ball has radius 1. */
export interface WallRule {
  readonly share: number;
  readonly extra: number;
}

/** The part of a problem that says how far its balls stay from each other and from the walls. */
export interface Spaced extends Pick<Placement, "walls"> {
  /** Without it, balls may touch each other and the walls. */
  readonly spacing?: Spacing;
}

export const NO_SPACING: Spacing = { gap: 0, clearance: 0 };

/** The spacing of a problem whose largest ball has this radius, from real lengths. */
export function spacingOf({ gap = 0, clearance = 0 }: Partial<Spacing>, radius: number): Spacing | undefined {
  return gap > 0 || clearance > 0 ? { gap: gap / radius, clearance: clearance / radius } : undefined;
}

/** The real lengths, if the largest ball has this radius. */
export function spacingAt({ spacing = NO_SPACING }: Spaced, radius: number): Spacing {
  return { gap: spacing.gap * radius, clearance: spacing.clearance * radius };
}

/** The real lengths that are not zero, for an answer or a file. They do not show the rounding of `spacingOf`. */
export function statedSpacing(problem: Spaced, radius: number): Partial<Spacing> {
  const lengths = Object.entries(spacingAt(problem, radius)).filter(([, length]) => length > 0);
  return Object.fromEntries(lengths.map(([name, length]) => [name, Number(length.toPrecision(15))]));
}

/** Its parts of a problem's key, such as `gap 0.16r`. */
export function spacingKeys(spacing: Spacing = NO_SPACING): string[] {
  return (["gap", "clearance"] as const).flatMap((name) =>
    spacing[name] ? `${name} ${roundForKey(spacing[name])}r` : [],
  );
}

/** A relative size with half of the gap added. Balls of such sizes may touch each other. */
export function paddedSize({ spacing = NO_SPACING }: Spaced, size = 1): number {
  return size + spacing.gap / 2;
}

export function wallRuleOf({ spacing = NO_SPACING, walls }: Spaced): WallRule {
  return { share: walls === "centers" ? 0 : 1, extra: spacing.clearance };
}

/** The distance that the center of a ball of this relative size keeps from the walls. */
export function wallReach(problem: Spaced, size = 1): number {
  const { share, extra } = wallRuleOf(problem);
  return share * size + extra;
}
