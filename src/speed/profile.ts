// A speed that depends on z alone. It is resampled as a field, so the solver and the verifier know no other kind.

import { createHash } from "node:crypto";
import { bisector } from "d3-array";
import { InputError } from "../input/input-error.js";
import { shown } from "../input/shown.js";
import type { FieldSpeed } from "./speed.js";
import { splineSampler } from "./spline.js";

/** Along x and y the field has one cell, from minus this to plus this. No container reaches beyond it. */
const REACH = 1e100;

const FEWEST_STEPS = 256;
const MOST_STEPS = 65_536;

/** The field differs from the profile by at most this fraction, at each measurement and halfway between two. */
const TOLERANCE = 1e-4;

const KEY_PREFIX = "field:profile:";

export interface Measurement {
  readonly z: number;
  readonly speed: number;
}

export function isProfile({ key }: FieldSpeed): boolean {
  return key.startsWith(KEY_PREFIX);
}

/** Steffen's monotone cubic through measurements in ascending order. It has no extremes between two of them. */
function interpolantOf(points: readonly Measurement[]): (z: number) => number {
  const widths = points.slice(1).map(({ z }, i) => z - points[i].z);
  const secants = widths.map((width, i) => (points[i + 1].speed - points[i].speed) / width);
  const slopes = points.map((_, i) => {
    if (i === 0 || i === widths.length) return secants[Math.max(0, i - 1)];
    const [below, above] = [secants[i - 1], secants[i]];
    const parabola = (below * widths[i] + above * widths[i - 1]) / (widths[i - 1] + widths[i]);
    return (Math.sign(below) + Math.sign(above)) * Math.min(Math.abs(below), Math.abs(above), Math.abs(parabola) / 2);
  });
  const { right } = bisector((point: Measurement) => point.z);
  return (z) => {
    const i = right(points, z, 1, widths.length) - 1;
    const t = (z - points[i].z) / widths[i];
    const [first, last] = [slopes[i] - secants[i], slopes[i + 1] - secants[i]];
    return points[i].speed + widths[i] * t * (secants[i] + (1 - t) * (first * (1 - t) - last * t));
  };
}

function resampled(speedAt: (z: number) => number, from: number, to: number, steps: number): FieldSpeed {
  const step = (to - from) / steps;
  const speeds = Array.from({ length: steps + 1 }, (_, i) => speedAt(from + i * step));
  const hash = createHash("sha256").update(JSON.stringify([from, to, speeds]));
  return {
    kind: "field",
    key: KEY_PREFIX + hash.digest("hex").slice(0, 16),
    origin: [-REACH, -REACH, from],
    steps: [2 * REACH, 2 * REACH, step],
    counts: [2, 2, steps + 1],
    values: speeds.flatMap((speed) => [speed, speed, speed, speed]),
  };
}

/** The field for two or more measurements in ascending order. `source` is their file. */
export function profileField(points: readonly Measurement[], source: string): FieldSpeed {
  const speedAt = interpolantOf(points);
  const checks = points.flatMap(({ z }, i) => (i === 0 ? z : [(points[i - 1].z + z) / 2, z]));
  for (let steps = FEWEST_STEPS; ; steps *= 2) {
    const field = resampled(speedAt, points[0].z, points[points.length - 1].z, steps);
    const sample = splineSampler(field);
    const missed = checks.find((z) => !(Math.abs(sample(0, 0, z)[0] / speedAt(z) - 1) <= TOLERANCE));
    if (missed === undefined) return field;
    if (steps === MOST_STEPS) {
      throw new InputError(
        `${source}: the speed changes too quickly near z = ${shown(missed)} for the limit of ${MOST_STEPS} equal ` +
          "steps. Spread the change over a thicker layer, or leave out the rows that are far outside the container.",
      );
    }
  }
}
