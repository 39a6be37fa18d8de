import { namedSpecOf } from "./container.js";
import { PERIODIC } from "./periodic.js";
import { keyParts } from "./problem.js";
import { SHAPES } from "./shapes.js";

/** Problems of one family differ only in the values of their container's parameters. */
export interface FamilyMember {
  readonly family: string;
  readonly parameters: Readonly<Record<string, number>>;
}

/** A shape whose lengths are all equal may be stored under another name. */
const GENERAL_SHAPES: ReadonlyMap<string, string> = new Map([
  ["cube", "box"],
  ["sphere", "ellipsoid"],
  ["square", "rectangle"],
  ["circle", "ellipse"],
]);

/** Numbers that agree to this share were probably meant to be equal. */
const NEAR = 1e-4;
const MOST_COMPARED = 1000;
const NUMBERS = /(?<![\w.])\d+\.?\d*(?:e[+-]?\d+)?/g;

/** A problem as a member of its own shape's family, and of the most general one that has it. */
function membersOf(key: string): { own: FamilyMember; general: FamilyMember } {
  const { container } = keyParts(key);
  const named = namedSpecOf(container);
  if (!named) return { own: { family: key, parameters: {} }, general: { family: key, parameters: {} } };
  const rest = (named.periodic && `:${PERIODIC}=${named.periodic}`) + key.slice(container.length);
  const own = { family: named.shape + rest, parameters: Object.fromEntries(named.values) };
  const name = GENERAL_SHAPES.get(named.shape);
  if (name === undefined) return { own, general: own };
  const [length] = named.values.values();
  const lengths = Object.keys(SHAPES.get(name)?.parameters ?? {}).map((parameter) => [parameter, length]);
  return { own, general: { family: name + rest, parameters: Object.fromEntries(lengths) } };
}

/** The family of each problem. A cube that a sweep of boxes passes through counts as a box, so that a plot has no hole. */
export function familiesOf(keys: readonly string[]): FamilyMember[] {
  const members = keys.map(membersOf);
  const lines = new Set(members.flatMap(({ own }) => linesThrough(own)));
  return members.map(({ own, general }) => (linesThrough(general).some((line) => lines.has(line)) ? general : own));
}

/** The name of a problem's shape. A cube counts as a box, and a sphere as an ellipsoid. */
export function generalShapeOf(key: string): string {
  return membersOf(key).general.family.split(/[:;]/)[0];
}

/** For each parameter, a name for all the problems that differ from this one in it alone. */
function linesThrough({ family, parameters }: FamilyMember): string[] {
  return Object.keys(parameters).map((free) => JSON.stringify([family, { ...parameters, [free]: null }]));
}

/** A problem's key without its numbers, and those numbers. */
function formOf(key: string): { key: string; form: string; numbers: number[] } {
  const { family, parameters } = membersOf(key).general;
  const numbers = [...Object.values(parameters), ...(family.match(NUMBERS) ?? []).map(Number)];
  return { key, form: family.replace(NUMBERS, "#"), numbers };
}

const withoutPlacement = (key: string): string => key.replace(/; (walls|fixed) [^;]*/g, "");

/**
 * A sentence that names the stored problem nearest to a wanted one that is missing, if only last digits differ, or the
 * walls and the fixed centers.
 */
export function describeNearMatch(wanted: readonly string[], stored: readonly string[]): string | undefined {
  const [asked, present] = [new Set(wanted), new Set(stored)];
  const missing = wanted.filter((key) => !present.has(key)).slice(0, MOST_COMPARED);
  const others = missing.length > 0 ? stored.filter((key) => !asked.has(key)).map(formOf) : [];
  for (const { key, form, numbers } of missing.map(formOf)) {
    let [nearest, least]: [string | undefined, number] = [undefined, NEAR];
    for (const other of others) {
      if (other.form !== form) continue;
      const distance = numbers.reduce(
        (most, a, i) => Math.max(most, a === other.numbers[i] ? 0 : Math.abs(a / other.numbers[i] - 1)),
        0,
      );
      if (distance < least) [nearest, least] = [other.key, distance];
    }
    if (nearest) return `The database has no "${key}", but it has "${nearest}", which differs only in the last digits.`;
    const placed = others.find((other) => withoutPlacement(other.key) === withoutPlacement(key));
    if (placed)
      return `The database has no "${key}", but it has "${placed.key}". To name that, give its walls and fixed centers too.`;
  }
  return undefined;
}
