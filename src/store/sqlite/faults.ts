import { InputError } from "../../input/input-error.js";
import { corruptionOf, DatabaseError } from "../backend/errors.js";
import { notOurDatabase } from "./file.js";

const RECOVERY = "Restore a copy, or try the sqlite3 shell's .recover";

interface Fault {
  /** The message of SQLite or of Prisma, which every wrapping error includes. */
  readonly pattern: RegExp;
  readonly cause: string;
  readonly kind: new (message: string, options: ErrorOptions) => Error;
}

const FAULTS: readonly Fault[] = [
  {
    pattern: /readonly database/,
    cause:
      "it is read-only, and needs a migration or a WAL checkpoint before it can be read. Use a copy in a writable folder",
    kind: InputError,
  },
  {
    pattern: /unable to open/i,
    cause:
      "it or its -wal and -shm files cannot be opened or made. Check the permissions and the free space, " +
      "or copy all three to a writable folder",
    kind: InputError,
  },
  {
    pattern:
      /malformed|no such (table|column)|does not exist in the current database|Inconsistent column data|JSON cannot hold BLOB/i,
    cause: `it is damaged. ${RECOVERY}`,
    kind: InputError,
  },
  {
    pattern: /disk is full/,
    cause: "the disk is full. What was stored is safe; free some space and run the command again",
    kind: DatabaseError,
  },
  {
    pattern: /disk I\/O error/,
    cause:
      "the disk failed or is full, or a quota is used up. What was stored is safe; check the disk and run the command again",
    kind: DatabaseError,
  },
  {
    pattern: /database is locked/,
    cause: "another program keeps it locked. End that one, and run the command again",
    kind: DatabaseError,
  },
];

/** An error that tells the user what is wrong with the database; or `error` itself, if that is not its cause. */
export function explainFault(error: unknown, path: string): unknown {
  if (!(error instanceof Error) || error instanceof InputError || error instanceof DatabaseError) return error;
  if (error.message.includes("file is not a database")) return notOurDatabase(path);
  const explained = ({ kind, cause }: Omit<Fault, "pattern">): Error =>
    new kind(`Cannot use the database ${path}: ${cause}.`, { cause: error });
  const corruption = corruptionOf(error);
  if (corruption) return explained({ kind: InputError, cause: `it is damaged, as ${corruption}. ${RECOVERY}` });
  const fault = FAULTS.find(({ pattern }) => pattern.test(error.message));
  return fault ? explained(fault) : error;
}
