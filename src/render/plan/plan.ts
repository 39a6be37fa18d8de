// A plan is a drawing of discs in their container that is to scale, for a cutting machine or a CAD program.

import { boundsOf, magnitudeOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { Space } from "../../geometry/space.js";
import { centerOf, type Vector } from "../../geometry/vector.js";
import type { Ball } from "../balls.js";
import type { Loop } from "../boundary/curves.js";
import { boundaryLoopsOf } from "../boundary/loops.js";
import type { PlacedBalls } from "../slab.js";

/** It is in the container's own coordinates. */
export interface Plan {
  readonly container: Container;
  readonly loops: readonly Loop[];
  readonly discs: readonly Ball[];
}

/** The names of a plan's layers. */
export const LAYERS = { outline: "outline", discs: "discs", labels: "labels" } as const;

/** A corner that was computed has this many good digits of the container's largest coordinate. */
const CORNER_DIGITS = 12;

export function planOf(container: Container, { centers, radii }: PlacedBalls): Plan {
  const wrapped = new Space(container).wrapAll(centers);
  const decimals = CORNER_DIGITS - Math.ceil(Math.log10(magnitudeOf(container.bounds)));
  const tidy = ([x, y]: Vector): Vector => [tidied(x, decimals), tidied(y, decimals), 0];
  return {
    container,
    loops: boundaryLoopsOf(container).map((loop) =>
      loop.map((curve) => ({ ...curve, from: tidy(curve.from), to: tidy(curve.to) })),
    ),
    discs: Array.from(radii, (radius, ball) => ({ center: centerOf(wrapped, ball), radius })),
  };
}

/** The same picture with y upward. If y points down in the container's file, it is negated. */
export function withYUp(plan: Plan): Plan {
  const { container, loops, discs } = plan;
  if (!container.yDown) return plan;
  const turned = ([x, y]: Vector): Vector => [x, 0 - y, 0];
  return {
    container: { ...container, bounds: boundsOf([container.bounds.min, container.bounds.max].map(turned)) },
    loops: loops.map((loop) =>
      loop.map(({ from, to, arc }) => ({
        from: turned(from),
        to: turned(to),
        arc: arc && { ...arc, center: turned(arc.center), start: -arc.start, sweep: -arc.sweep },
      })),
    ),
    discs: discs.map((disc) => ({ ...disc, center: turned(disc.center) })),
  };
}

function tidied(value: number, decimals: number): number {
  return Number(`${Math.round(value * 10 ** decimals)}e${-decimals}`);
}
