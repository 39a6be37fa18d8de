// What the search needs of a curved speed. A ball's radius is then the travel time `scale × size`.

export { playTravelRound } from "./billiard";
export { travelEnthalpy } from "./enthalpy";
export { findDetours, resetTravel, travelHardScale } from "./hard-scale";
