import { FIELD_WORK, hasField, sampleField } from "./field";
import { formulaWork, runFormula } from "./formula";
import { Jet, placePoint } from "./jets";

/** The host's speed for one of the kernel's, which is a typical ball's. */
export let speedUnit: f64 = 1;

/**
 * Whether the speed is the envelope of one with thin features. Bending often fails to keep a path in a narrow channel,
 * so the wavefront's times then count as well.
 */
export let hasThinFeatures = false;

export function noteThinFeatures(): void {
  hasThinFeatures = true;
}

// Beyond a wall a formula may be anything, and is held between these. That changes no radius: a path that leaves the
// container takes at least as long as the two paths to the walls.
let leastSpeed: f64 = 0;
let greatestSpeed: f64 = Infinity;

/** All three speeds are in the host's units. */
export function useSpeed(typical: f64, least: f64, greatest: f64): void {
  speedUnit = typical;
  leastSpeed = least;
  greatestSpeed = greatest;
}

/** The cost of the speed at one point, in units of work. */
export function speedWork(): f64 {
  return hasField() ? FIELD_WORK : formulaWork;
}

/** Returns the row of jets of the slowness, which is 1 / speed, at the first `count` points. */
export function sampleSlowness(count: i32): usize {
  const row = hasField() ? sampleField(count) : runFormula(count);
  for (let point = 0; point < count; point++) {
    const jet = Jet.at(row, point);
    const speed = jet.value;
    if (speed > leastSpeed && speed < greatestSpeed && Number.isFinite(jet.byX + jet.byY + jet.byZ)) {
      const inverse = 1 / speed;
      jet.chain(speedUnit * inverse, -speedUnit * inverse * inverse);
    } else {
      jet.set(Number.isNaN(speed) ? 1 : speedUnit / max(leastSpeed, min(greatestSpeed, speed)), 0, 0, 0);
    }
  }
  return row;
}

/** Valid until the next sample. */
export function slownessAt(x: f64, y: f64, z: f64): Jet {
  placePoint(0, x, y, z);
  return Jet.at(sampleSlowness(1), 0);
}

/** Positive and finite everywhere, outside the container too. */
export function speedAt(x: f64, y: f64, z: f64): f64 {
  return 1 / slownessAt(x, y, z).value;
}
