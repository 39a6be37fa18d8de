import { type Effort, isOpenEnded } from "../campaign/effort.js";
import type { RunOptions } from "../commands/run-request.js";
import { formatDuration } from "../options/duration.js";
import type { AimOptions } from "../options/options.js";
import { databaseName, losesPassword } from "../store/location.js";

/** A command, ready to paste into a shell, that does what an interrupted run had left to do. */
export function resumeCommand(
  name: string,
  left: Effort,
  { db, threads, temporal, weight, only }: RunOptions & AimOptions & { weight?: number | string },
): string {
  const flags: string[] = [];
  // Otherwise the campaign's stored goal is the count.
  if (isOpenEnded(left) && left.restarts !== undefined) flags.push("--restarts", String(left.restarts));
  if (left.seconds !== undefined) flags.push("--time", formatDuration(left.seconds));
  if (left.cpuSeconds !== undefined) flags.push("--cpu-time", formatDuration(left.cpuSeconds));
  if (left.untilHits !== undefined) flags.push("--until-hits", String(left.untilHits));
  if (left.until !== undefined) flags.push("--until", left.until);
  if (only !== undefined) flags.push("--only", String(only));
  if (threads !== undefined) flags.push("--threads", String(threads));
  if (typeof temporal === "string") flags.push("--temporal", temporal);
  if (typeof temporal === "string" && weight !== undefined && weight !== 1) flags.push("--weight", String(weight));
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
