// Travel time under a speed that has no closed form. A ball's radius is the travel time `scale × size`.

import { Packing } from "../balls";
import { enthalpy, FINEST_TRAVEL } from "../energy/enthalpy";
import { Metric } from "../metric";
import { playTravelRound } from "./billiard";
import { travelEnthalpy } from "./enthalpy";
import { adoptShorterRoutes, resetTravel, travelHardScale } from "./hard-scale";
import { hasThinFeatures } from "./speed";

/** The search seldom moves a ball far from a channel, so the billiard does more of that work. */
const THIN_ROUNDS = 3;

export class TravelMetric extends Metric {
  constructor() {
    super(false, FINEST_TRAVEL);
  }

  enthalpy(variables: Packing, gradient: Packing): f64 {
    return travelEnthalpy(variables, gradient, enthalpy.accuracy);
  }

  hardScale(packing: Packing): f64 {
    return travelHardScale(packing);
  }

  playRound(packing: Packing, _scratch: Packing, precision: f64): void {
    const rounds = hasThinFeatures ? THIN_ROUNDS : 1;
    for (let round = 0; round < rounds; round++) playTravelRound(packing, precision);
  }

  findDetours(packing: Packing): bool {
    return adoptShorterRoutes(packing);
  }

  reset(): void {
    resetTravel();
  }
}
