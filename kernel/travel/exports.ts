// What the host calls to describe a curved speed.

export { isCurved } from "./speed";
