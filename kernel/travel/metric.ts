// What the search needs of a curved speed. A ball's radius is then the travel time `scale × size`.

import { Packing } from "../balls";

/** Forgets all that earlier restarts left behind. */
export function resetTravel(): void {}

/** As `doubleEnthalpy`. `accuracy` is the relative error allowed in a travel time. */
export function travelEnthalpy(variables: Packing, gradient: Packing, accuracy: f64): f64 {
  return 0;
}

/** As `hardScale`. */
export function travelHardScale(packing: Packing): f64 {
  return 0;
}

/** As `Billiard.playRound`, in the cells of a labelled wavefront. */
export function playTravelRound(packing: Packing, precision: f64): void {}

/** Looks for quicker ways between near balls than the paths in use, and adopts them. Returns whether it found any. */
export function findDetours(packing: Packing): bool {
  return false;
}
