import type { Wall } from "../geometry/wall.js";
import type { Problem } from "../problem/problem.js";

/** The constraints that a radius is measured against. */
export interface Scope {
  /** The walls that balls must stay clear of. There are none where the walls confine only centers. */
  readonly walls: readonly Wall[];
  /** So many of the first balls are measured only against later ones, and not against each other or the walls. */
  readonly exempt: number;
}

export function scopeOf({ container, walls }: Problem, exempt = 0): Scope {
  return { walls: walls === "centers" ? [] : container.walls, exempt };
}

export function wallsFor({ walls, exempt }: Scope, ball: number): readonly Wall[] {
  return ball < exempt ? [] : walls;
}

export function countsPair({ exempt }: Scope, a: number, b: number): boolean {
  return Math.max(a, b) >= exempt;
}
