import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { Settings } from "../problem/batch.js";
import type { Goal } from "./effort.js";
import type { Objective } from "./objective.js";
import type { Rounds } from "./rounds.js";

export const DEFAULT_SETTINGS: Settings = { method: "search", seed: "1" };

/** A stored problem, without its definition, which may be large. */
export interface ProblemRef {
  readonly id: number;
  readonly key: string;
}

/** A stored campaign. Its problems and settings are fixed; its counts and goal may change from run to run. */
export interface Campaign extends Goal {
  readonly id: number;
  readonly name: string;
  readonly problems: readonly ProblemRef[];
  readonly settings: Settings;
  /** The values of n, ascending. */
  readonly counts: readonly number[];
  readonly rounds: Rounds;
  readonly objective?: Objective;
}

/** What makes two campaigns of one name the same campaign. */
export interface Identity {
  readonly problems: readonly { readonly key: string }[];
  readonly settings: Settings;
}

export function checkCaseCount(problems: number, counts: number): void {
  if (problems * counts <= LIMITS.cases) return;
  throw new InputError(
    `${problems} problems with ${counts} values of n make ${problems * counts} cases. ` +
      `The limit is ${LIMITS.cases} cases in a campaign.`,
  );
}

/** The same text for equal settings, whatever the order of their fields. */
export function settingsText(settings: Settings): string {
  return JSON.stringify(Object.fromEntries(Object.entries(settings).sort(([a], [b]) => (a < b ? -1 : 1))));
}

/** Refuses to go on with a stored campaign under other problems or settings, and shows what differs. */
export function checkSameIdentity(stored: Campaign, asked: Identity): void {
  const differences = [...problemDifference(stored, asked), ...settingDifferences(stored.settings, asked.settings)];
  if (differences.length === 0) return;
  const lines = differences.map((difference) => `  ${difference}\n`).join("");
  throw new InputError(
    message`The campaign "${stored.name}" already exists, and differs:\n${lines}Choose another ${field("name")}, or continue the stored campaign with \`resume\`.`,
  );
}

function problemDifference(stored: Identity, asked: Identity): string[] {
  const [before, after] = [stored, asked].map(({ problems }) => new Set(problems.map(({ key }) => key)));
  const dropped = [...before].filter((key) => !after.has(key));
  const added = [...after].filter((key) => !before.has(key));
  if (dropped.length + added.length === 0) return [];
  if (dropped.length === 0) return [`problem: it lacks ${listKeys(added)}`];
  if (added.length === 0) return [`problem: it also has ${listKeys(dropped)}`];
  return [`problem: it has ${listKeys(dropped)}, not ${listKeys(added)}`];
}

function settingDifferences(stored: Settings, asked: Settings): string[] {
  const show = (value: unknown): string => JSON.stringify(value) ?? "the default";
  return (Object.keys({ ...stored, ...asked }) as (keyof Settings)[])
    .filter((field) => show(stored[field]) !== show(asked[field]))
    .map((field) => `${field}: it has ${show(stored[field])}, not ${show(asked[field])}`);
}

/** The first few of what may be thousands of problem keys. */
export function listKeys(keys: readonly string[]): string {
  const shown = keys.slice(0, 3).join("; ");
  return keys.length > 3 ? `${shown} and ${keys.length - 3} more` : shown;
}
