export { temporalFlag } from "./flags.js";
