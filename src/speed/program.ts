import type { FunctionName } from "../expression/functions.js";
import type { Vector } from "../geometry/vector.js";

export const VARIABLES = ["x", "y", "z"] as const;
export type Variable = (typeof VARIABLES)[number];

export type BinaryName = "add" | "multiply" | "power" | "min" | "max";

/** One step of a stack machine. `plus`, `times` and `raise` apply a constant to the top of the stack. */
export type Step =
  | readonly [operation: Variable | FunctionName | BinaryName]
  | readonly [operation: "constant" | "plus" | "times" | "raise", constant: number];
export type Operation = Step[0];

/** An expression in postfix order. */
export type Program = readonly Step[];

/** The program of a formula or of a linear speed. */
export function programOf(speed: { program: Program } | { level: number; slope: Vector }): Program {
  if ("program" in speed) return speed.program;
  const terms = VARIABLES.flatMap((name, axis): Program => [[name], ["times", speed.slope[axis]], ["add"]]);
  return [["constant", speed.level], ...terms];
}
