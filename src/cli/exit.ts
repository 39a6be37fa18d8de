import { inspect } from "node:util";
import { CommanderError } from "commander";
import { printableLines } from "../formats/text/printable.js";
import { InputError, textOf } from "../input/input-error.js";
import { type FieldNaming, kebabCase } from "../input/message.js";
import { hidePasswords } from "../store/location.js";

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

export const asFlag: FieldNaming = ({ field, example }) => {
  const flag = `--${field === "params" ? "param" : kebabCase(field)}`;
  if (example === undefined) return flag;
  return /^[\w./:=,+-]*$/.test(example) ? `${flag} ${example}` : `${flag} "${example}"`;
};

/** A message for the user. Standard output is kept for results. */
export function say(message: string): void {
  process.stderr.write(`${printableLines(hidePasswords(message))}\n`);
}

/** Reports an error in a sentence, or in full under `PACKSWEEP_DEBUG`, and sets the exit code. */
export function endWith(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed the message already.
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  const message = error instanceof Error ? String(textOf(error).named(asFlag)).trim() : String(error);
  say(process.env.PACKSWEEP_DEBUG ? inspect(error) : `error: ${message}`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
