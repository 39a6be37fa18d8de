import { BUILT_IN_NAMES } from "../expression/tokens.js";
import { InputError, quote, textOf } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import { itemsOf } from "../input/number.js";
import { parseValues } from "../input/range.js";

/** One value for each parameter, by name. */
export type Params = Readonly<Record<string, number>>;

/** A name, and the values that it takes. */
export interface Parameter {
  readonly name: string;
  readonly values: readonly number[];
}

/** The columns of every table that can have parameters. A parameter's column stands among them. */
const COLUMNS =
  "problem containerFile file n radius error density contacts wallContacts loose restarts hits cpuSeconds settled " +
  "reference gap referenceName symmetry best params id foundAt origin source campaign restart " +
  "freeRadius coveringRadius realizations porosity coordination profile position";

const TAKEN_NAMES = new Map([
  ...COLUMNS.split(" ").map((name) => [name.toLowerCase(), "a column of the table"] as const),
  ...[...BUILT_IN_NAMES, "π"].map((name) => [name, "a function or a constant"] as const),
  ...["x", "y", "z"].map((name) => [name, "a coordinate"] as const),
]);

function checkName(name: string): void {
  const subject = message`${field("params")} has the name ${quote(name)}`;
  const meaning = TAKEN_NAMES.get(name.toLowerCase());
  if (meaning) throw new InputError(message`${subject}, which is ${meaning}. Choose another name.`);
  if (/^\p{L}[\p{L}\d_]*$/u.test(name) && !name.includes("π")) return;
  throw new InputError(message`${subject}. A name is a letter, followed by letters, digits or _.`);
}

/** A program that adds 0.1 and 0.2 means 0.3. A number that needs all its digits keeps them. */
function withoutRoundingError(value: number): number {
  const short = Number(value.toPrecision(12));
  return (Math.abs(short - value) <= 4 * Number.EPSILON * Math.abs(value) ? short : value) + 0;
}

/** Reads each parameter's values: numbers and ranges, joined by commas. A value that is repeated counts once. */
export function parseParameters(given: Readonly<Record<string, string>>): Parameter[] {
  return Object.entries(given).map(([name, text]) => {
    checkName(name);
    const values = new Set<number>();
    for (const item of itemsOf(text)) {
      for (const value of parseValues(item, message`${field("params")} ${name}`))
        values.add(withoutRoundingError(value));
      checkCombinationCount(values.size);
    }
    return { name, values: [...values] };
  });
}

export function checkCombinationCount(count: number): void {
  if (count <= LIMITS.cases) return;
  throw new InputError(
    `The parameters have more combinations than the limit of ${LIMITS.cases} cases in a campaign. Give fewer values.`,
  );
}

/** Every combination of the values, each added to `given`. The last parameter changes fastest. */
export function combinationsOf(parameters: readonly Parameter[], given: Params = {}): Params[] {
  checkCombinationCount(parameters.reduce((count, { values }) => count * values.length, 1));
  return parameters.reduce<Params[]>(
    (earlier, { name, values }) => earlier.flatMap((params) => values.map((value) => ({ ...params, [name]: value }))),
    [given],
  );
}

/** Each parameter that any of the combinations has, with its values in ascending order. */
export function parametersIn(combinations: readonly { readonly params?: Params }[]): Parameter[] {
  const found = new Map<string, Set<number>>();
  for (const { params = {} } of combinations) {
    for (const [name, value] of Object.entries(params)) found.set(name, (found.get(name) ?? new Set()).add(value));
  }
  return Array.from(found, ([name, values]) => ({ name, values: [...values].sort((a, b) => a - b) }));
}

/** As in `a = 0.1, q = 0.3`. Equal combinations have equal texts. */
export function describeParams(params: Params): string {
  return Object.keys(params)
    .sort()
    .map((name) => `${name} = ${params[name]}`)
    .join(", ");
}

/** Runs `work`, and names the combination in an error of input. */
export function inCombination<T>(params: Params, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || Object.keys(params).length === 0) throw error;
    const where = `This happens with ${describeParams(params)}.`;
    throw new InputError(message`${textOf(error)} ${where}`, {
      field: error.field,
      reason: `${error.reason} ${where}`,
    });
  }
}
