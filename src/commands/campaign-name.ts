import { createHash } from "node:crypto";
import { DEFAULT_SETTINGS, type Identity } from "../campaign/campaign.js";
import { formatCounts } from "../input/range.js";
import { hasExpression, isFileName, isObjectSpec } from "../parameters/template.js";
import type { Settings } from "../problem/batch.js";
import { keyParts } from "../problem/problem.js";
import type { Study } from "../problem/study.js";

/** A default name is cut to this, so that it fits a line of `status`. */
const LONGEST_DEFAULT_NAME = 60;

/**
 * The name and the key of a campaign that the user has not named. The name is for people, as in
 * `cylinder:d=1,h=1..3:0.25_n=12_seed=7`. The key is made from what the campaign solves, so that the same sweep finds
 * it however it is spelled.
 */
export function defaultName(
  identity: Identity,
  study: Study,
  counts: readonly number[],
): { name: string; key: string } {
  const purpose = `n=${formatCounts(counts)}`;
  const key = nameAfter(identity, purpose);
  const { container, speed, sizes, params } = study;
  // A problem's key shows a file as a hash, and a parameter as a long list of problems.
  const hasFileOrExpression = [...container, ...speed, ...sizes].some(
    (spec) => isFileName(spec) || hasExpression(spec),
  );
  if (!hasFileOrExpression && !container.some((spec) => spec.includes("..") && !isObjectSpec(spec)))
    return { name: key, key };
  const withoutFolder = (spec: string): string => (isFileName(spec) ? spec.replace(/^(\w{2,}:)?.*[/\\]/, "$1") : spec);
  const shown = (specs: readonly string[]): string => specs.map(withoutFolder).sort().join("+");
  const { walls, fixed } = keyParts(identity.problems[0].key);
  const values = Object.entries({
    speed: shown(speed),
    sizes: shown(sizes),
    walls,
    fixed: fixed?.split(":")[0],
    ...params,
  }).filter(([, text]) => text);
  const problems = [shown(container), ...values.map((pair) => pair.join("="))].join("_").replace(/[\s\p{Cc}]/gu, "");
  const rest = [purpose, ...chosenSettings(identity.settings)].join("_");
  return { name: `${shortened(problems)}_${shortened(rest)}`, key };
}

/** The campaign of every `fit` of one problem, whose values of n change as it goes. */
export function fitName(identity: Identity): string {
  return nameAfter(identity, "fit");
}

function chosenSettings(settings: Settings): string[] {
  return Object.entries(settings)
    .filter(([field, value]) => value !== undefined && value !== DEFAULT_SETTINGS[field as keyof Settings])
    .map(([field, value]) => `${field}=${value}`)
    .sort();
}

/** Stored campaigns have these names, so the form must not change. */
function nameAfter({ problems, settings }: Identity, purpose: string): string {
  const keys = problems.map(({ key }) => key).sort();
  return shortened([keys.join("+").replace(/; (\w+) /g, "_$1="), purpose, ...chosenSettings(settings)].join("_"));
}

function shortened(name: string): string {
  if (name.length <= LONGEST_DEFAULT_NAME) return name;
  const hash = createHash("sha256").update(name).digest("hex").slice(0, 10);
  return `${name.slice(0, LONGEST_DEFAULT_NAME - hash.length - 1)}_${hash}`;
}
