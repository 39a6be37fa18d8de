import { InputError } from "../problem/input-error.js";
import { notOurDatabase } from "./location.js";

/** SQLite's own words, which survive every wrapping by the driver and by Prisma, and ours for the same fault. */
const FAULTS: readonly { sign: RegExp; cause: string; kind: new (message: string, options: ErrorOptions) => Error }[] =
  [
    {
      sign: /readonly database/,
      cause: "it or its folder is read-only, and SQLite writes beside it even to read. Use a copy in a writable folder",
      kind: InputError,
    },
    {
      sign: /unable to open/i,
      cause: "it cannot be opened or created. Check the permissions of the file and its folder",
      kind: InputError,
    },
    {
      sign: /malformed/,
      cause: "it is damaged. Restore a copy, or try the sqlite3 shell's .recover",
      kind: InputError,
    },
    {
      sign: /disk is full/,
      cause: "the disk is full. What was stored is safe; free some space and resume",
      kind: Error,
    },
    { sign: /disk I\/O error/, cause: "the disk failed or is full. Check it, and resume", kind: Error },
    { sign: /database is locked/, cause: "another program keeps it locked. End that one, and resume", kind: Error },
  ];

/** An error that tells the user what is wrong with the database; or `error` itself, if that is not its cause. */
export function explainFault(error: unknown, path: string): unknown {
  if (!(error instanceof Error) || error instanceof InputError) return error;
  if (error.message.includes("file is not a database")) return notOurDatabase(path);
  const fault = FAULTS.find(({ sign }) => sign.test(error.message));
  return fault ? new fault.kind(`Cannot use the database ${path}: ${fault.cause}.`, { cause: error }) : error;
}
