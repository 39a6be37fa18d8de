// A lower bound on the radius where the speed has features that are too thin for geodesics to be found.

import { sidesOf } from "../../../geometry/bounds.js";
import { Space } from "../../../geometry/space.js";
import { InputError } from "../../../input/input-error.js";
import { field, message } from "../../../input/message.js";
import type { Speed } from "../../../speed/speed.js";
import type { VerifiedRadius } from "../../examination.js";
import type { Balls } from "../balls.js";
import { Cells, MOST_STEPS } from "./cells.js";
import { Growth, MEAN_SHORTENING, SHORTENING } from "./growth.js";

/** The finest lattice has about this many nodes within the balls. */
const LEAST_NODES = 60_000;
const NODES_PER_BALL = 12_000;
const MOST_NODES = 1_500_000;
/** In the plane, only one layer of each block of nodes is used. This share takes the same memory. */
const PLANE_SHARE = 1 / 8;
/** The first lattice has this share of the nodes in the whole container. */
const FIRST_SHARE = 0.05;
/** A lattice that needs this many times the nodes is given up. */
const OVERRUN = 2;
/** Each step is shorter than the one before by a factor between these. A smaller gain is not worth another lattice. */
const LEAST_REFINEMENT = 1.4;
const MOST_REFINEMENT = 4;

/** A time below this comes from cells in which the speed has no finite bound. */
const LEAST_RADIUS = 1e-150;

export interface RadiusBound extends Required<VerifiedRadius> {
  /** The Euclidean volume of the bounded balls. */
  readonly volume: number;
}

/**
 * The radius that the balls which `isBounded` marks are sure to allow, or `limit` if that is less. Each lattice gives
 * such a bound. The step is shortened until the nodes are used up, and the best bound is kept.
 */
export function boundRadius(
  speed: Speed,
  balls: Balls,
  isBounded: readonly boolean[],
  limit: Required<VerifiedRadius>,
): RadiusBound {
  const { container, sizes } = balls;
  const space = new Space(container);
  const nodes =
    (space.dimension === 2 ? PLANE_SHARE : 1) * Math.min(MOST_NODES, LEAST_NODES + NODES_PER_BALL * sizes.length);
  const leastStep = Math.max(...sidesOf(container.bounds)) / MOST_STEPS;
  const grow = (step: number): Growth =>
    new Growth(new Cells(speed, container, step), balls, isBounded, limit, OVERRUN * nodes);

  let latest = grow(Math.max(leastStep, space.lengthFactor(container.volume / (FIRST_SHARE * nodes))));
  let best = latest;
  // How much the bound may still rise, to judge by its rise so far: the cells' part of the error goes as the step.
  let rise = 0;
  for (;;) {
    const refinement = Math.min(
      MOST_REFINEMENT,
      space.lengthFactor(nodes / latest.settled),
      latest.cells.step / leastStep,
    );
    if (refinement < LEAST_REFINEMENT) break;
    const coarser = latest;
    latest = grow(coarser.cells.step / refinement);
    if (latest.first.radius < best.first.radius) continue;
    best = latest;
    rise = Math.abs(latest.first.radius - coarser.first.radius) / (refinement - 1);
  }

  const { radius, tightest } = best.first;
  if (radius < LEAST_RADIUS && best.cells.hasUnboundedCell) {
    throw new InputError(
      message`${field("speed")} "${speed.key}" has no finite bound between a ball and its nearest neighbor or wall, so no radius can be verified. Limit it, as in "min(1000, …)".`,
    );
  }
  const error = best.first === limit && limit.error > 0 ? limit.error : (radius + rise) / SHORTENING - radius;
  const within = best.arrivals.filter((arrival) => arrival <= MEAN_SHORTENING * radius).length;
  return { radius, error, tightest, volume: within * space.volumeFactor(best.cells.step) };
}
