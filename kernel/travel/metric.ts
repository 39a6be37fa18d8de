// What the search needs of a curved speed. A ball's radius is then the travel time `scale × size`.

export { playTravelRound } from "./billiard";
export { clearContacts as resetTravel } from "./contacts";
export { findDetours } from "./detours";
export { travelEnthalpy } from "./enthalpy";
export { travelHardScale } from "./hard-scale";
