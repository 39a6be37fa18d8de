import { databaseName, losesPassword } from "../store/location.js";

/** A `resume` with these flags, ready to paste into a shell. A flag without a value is left out. */
export function resumeCommand(name: string, values: Record<string, unknown>, db: string | undefined): string {
  const flags = Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)]));
  return pastableCommand("resume", { name, flags, db }) + passwordNote(db);
}

/** A line to follow printed commands that lack the database's password, or else nothing. */
export function passwordNote(db: string | undefined): string {
  return losesPassword(db) ? "\nThe password is not shown. Set PGPASSWORD to it first, or put it in ~/.pgpass." : "";
}

/** A command on the same database as this one, ready to paste into a shell. */
export function pastableCommand(
  verb: string,
  { name, flags, db }: { name?: string; flags: string[]; db?: string },
): string {
  const all = db !== undefined || process.env.PACKSWEEP_DB ? [...flags, "--db", databaseName(db)] : flags;
  const words = name === undefined ? all : name.startsWith("-") ? [...all, "--", name] : [name, ...all];
  return `${launcher()} ${verb} ${words.map(quoted).join(" ")}`;
}

/** In a checkout or under npx, there is no `packsweep` on the path. */
function launcher(): string {
  const { npm_lifecycle_event: event, npm_package_name: name } = process.env;
  if (event === "start" && name === "packsweep") return "npm start --";
  return event === "npx" ? "npx packsweep" : "packsweep";
}

function quoted(word: string): string {
  if (/^[\w./-][\w./:=,+-]*$/.test(word)) return word;
  return process.platform === "win32" ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
