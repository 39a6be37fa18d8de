import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";

/** A stored value is not one that any release writes. The message says how. */
export class CorruptDataError extends Error {}

/** The file does not exist, or the database has no tables of packsweep yet. */
export class NoDatabaseError extends InputError {
  constructor(name: string) {
    super(message`There is no database at ${name}. Run a sweep first, or name another with ${field("db")}.`);
  }
}

/** The database failed while it was open. The message is ready for the user. */
export class DatabaseError extends Error {}

/** A run counts on results that the database no longer has. Its plan must be read again. */
export class LostResultsError extends DatabaseError {
  constructor(name: string) {
    super(
      `${name} no longer has some results that this run had stored, as after a restore from a backup. ` +
        "Resume the campaign to compute them again.",
    );
  }
}

export function newerSchemaError(name: string, version: number, known: number): InputError {
  return new InputError(
    `${name} was written by a newer release of packsweep (schema ${version}; this one knows ${known}), ` +
      "and was left as it is. Upgrade packsweep.",
  );
}

/** How a stored value is corrupt, if that is what caused `error`. */
export function corruptionOf(error: Error): string | undefined {
  if (error instanceof CorruptDataError) return error.message;
  // While a database is open, the only JSON that is parsed is what it holds.
  return error instanceof SyntaxError && error.message.includes("JSON") ? "a stored text is not JSON" : undefined;
}
