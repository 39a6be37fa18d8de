import { inspect } from "node:util";
import { CommanderError } from "commander";
import { printableLines } from "../formats/printable.js";
import { InputError } from "../problem/input-error.js";

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** A message for the user. Standard output is kept for results. */
export function say(message: string): void {
  process.stderr.write(`${printableLines(message)}\n`);
}

/** Reports an error in a sentence, or in full under `PACKSWEEP_DEBUG`, and sets the exit code. */
export function endWith(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has said it already.
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  const message = error instanceof Error ? error.message.trim() : String(error);
  say(process.env.PACKSWEEP_DEBUG ? inspect(error) : `error: ${message}`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

/** A reader that has seen enough, such as `head`, is no fault; nor is a run to be lost for want of a place for progress. */
export function guardStreams(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") endWith(new Error(`Cannot write the result: ${error.message}.`, { cause: error }));
  });
  process.stderr.on("error", () => {});
  process.on("uncaughtException", (error) => {
    endWith(error);
    process.exit();
  });
}
