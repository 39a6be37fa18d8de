export { AXIS_NAMES, Space as PeriodicCell } from "./space.js";
