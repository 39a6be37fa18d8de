// Soft balls under pressure have the enthalpy Σ overlap² − pressure × scale, a function of the centers and the scale.
// As the pressure falls, its minima become the densest packings of hard balls.

/** The relative error of travel times at their most accurate. */
export const FINEST_TRAVEL = 1e-9;

export class Enthalpy {
  pressure: f64 = 0;
  /** The minimizer's last variable is the scale over this, which makes it about as stiff as a coordinate. */
  scaleUnit: f64 = 1;
  /** The relative error allowed in a travel time. */
  accuracy: f64 = 0;
  /** Σ overlap² at the latest evaluation. */
  overlapEnergy: f64 = 0;

  total(overlapEnergy: f64, scale: f64): f64 {
    this.overlapEnergy = overlapEnergy;
    return overlapEnergy - this.pressure * scale;
  }

  /** The derivative by the last variable, given that of Σ overlap² by the scale. */
  scaleGradient(overlapGradient: f64): f64 {
    return (overlapGradient - this.pressure) * this.scaleUnit;
  }
}

export const enthalpy = new Enthalpy();
