export type { ProblemSpec } from "./options.js";
