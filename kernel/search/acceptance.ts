// Which hops a chain accepts. Stiff balls use threshold acceptance, after Lai, Hao, Xiao and Glover (2023), and all
// others the Metropolis rule.

import { uniform } from "../random";
import { hopsStiffly } from "../tuning";

/** A hop must gain this much, relatively, to count as a gain: it is the noise of single precision. */
const LEAST_GAIN = 1e-7;
/** The threshold adapts until this share of the hops are accepted. */
const ACCEPTED_SHARE = 0.33;
/** The logarithm of the threshold falls by this much for each accepted hop. */
const ADAPTATION = 0.25;
/** In temperatures. */
const LARGEST_THRESHOLD = 100.0;

function usesThreshold(temperature: f64): bool {
  return temperature > 0 && hopsStiffly();
}

export class Acceptance {
  /** In temperatures. */
  private threshold: f64 = 1;

  reset(): void {
    this.threshold = 1;
  }

  /** The soft scale that the next hop from `softScale` must pass. */
  drawFloor(softScale: f64, temperature: f64): f64 {
    if (!usesThreshold(temperature)) return softScale * (1 + LEAST_GAIN + temperature * Math.log(uniform(0, 1)));
    this.threshold = min(LARGEST_THRESHOLD, this.threshold * Math.exp(ADAPTATION * ACCEPTED_SHARE));
    return softScale * (1 - temperature * this.threshold);
  }

  noteAccepted(temperature: f64): void {
    if (usesThreshold(temperature)) this.threshold *= Math.exp(-ADAPTATION);
  }
}
