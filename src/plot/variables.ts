// What tells the rows of a plot apart: n, the parameters, and the problem where the parameters do not explain it.

import { describeParams, parametersIn } from "../parameters/parameters.js";
import { type FamilyMember, generalShapeOf } from "../problem/family.js";
import { keyParts } from "../problem/problem.js";
import type { ComparedRow } from "../problem/results.js";
import { membersIn } from "../rows/columns.js";

/** What a plot needs of a row. One of an ensemble of beds has no n, no reference and no `settled`. */
export type PlottedRow = Pick<ComparedRow, "problem" | "containerFile" | "params"> &
  Partial<Pick<ComparedRow, "n" | "settled" | "reference" | "referenceName">>;

export interface Study<Row extends PlottedRow = ComparedRow> {
  /** If they had no parameters, they now have the lengths of their containers that vary. */
  readonly rows: readonly Row[];
  /** The parameters and n, if they have several values. The one with the most values is first. */
  readonly variables: readonly string[];
  /** What a legend says of a row's problem. Absent if the parameters say all. */
  readonly kindOf?: (row: PlottedRow) => string;
}

export function studyOf<Row extends PlottedRow>(given: readonly Row[]): Study<Row> {
  // Parsing thousands of keys is slow, and rows with parameters seldom need it.
  let members: Map<string, FamilyMember> | undefined;
  const memberOf = (row: PlottedRow): FamilyMember => {
    members ??= membersIn(given);
    return members.get(row.problem) as FamilyMember;
  };
  const hasParams = given.some((row) => row.params);
  const rows = hasParams ? given : withLengths(given, memberOf);
  const counts = { name: "n", values: [...new Set(rows.map(({ n }) => n))] };
  const variables = [...parametersIn(rows), counts]
    .filter(({ values }) => values.length > 1)
    .sort((a, b) => b.values.length - a.values.length)
    .map(({ name }) => name);

  const problems = [
    ...new Map(rows.map((row) => [`${describeParams(row.params ?? {})} ${row.problem}`, row])).values(),
  ];
  const named = (row: PlottedRow, key: string): string =>
    row.containerFile ? key.replace(keyParts(key).container, () => String(row.containerFile)) : key;
  // A parameter may stand in the sizes or the speed, and then one curve passes through several families.
  const groupOf = (row: PlottedRow): string => (hasParams ? generalShapeOf(row.problem) : memberOf(row).family);
  const groups = problems.map(groupOf);
  const valueSets = new Set(problems.map(({ params = {} }) => describeParams(params)));
  if (new Set(groups).size <= 1 && valueSets.size === problems.length) return { rows, variables };
  const candidates: ((row: PlottedRow) => string)[] = [
    (row) => named(row, row.problem),
    (row) => named(row, memberOf(row).family),
    (row) => named(row, keyParts(row.problem).container),
    (row) => `sizes ${keyParts(row.problem).sizes ?? "equal"}`,
    (row) => `speed ${keyParts(row.problem).speed ?? 1}`,
    groupOf,
    (row) => row.problem,
  ];
  const [fewest] = candidates
    .flatMap((kindOf) => {
      const kinds = problems.map(kindOf);
      const count = new Set(kinds).size;
      const keepsGroupsApart = new Set(kinds.map((kind, i) => `${kind}\n${groups[i]}`)).size === count;
      const combinations = new Set(kinds.map((kind, i) => `${kind}\n${describeParams(problems[i].params ?? {})}`));
      return keepsGroupsApart && combinations.size === problems.length ? { kindOf, count } : [];
    })
    .sort((a, b) => a.count - b.count);
  return { rows, variables, kindOf: fewest.count > 1 ? fewest.kindOf : undefined };
}

function withLengths<Row extends PlottedRow>(rows: readonly Row[], memberOf: (row: Row) => FamilyMember): Row[] {
  const firsts = new Map<string, FamilyMember>();
  const varying = new Set<string>();
  for (const member of rows.map(memberOf)) {
    const first = firsts.get(member.family) ?? member;
    firsts.set(member.family, first);
    for (const [name, value] of Object.entries(member.parameters)) {
      if (value !== first.parameters[name]) varying.add(name);
    }
  }
  return rows.map((row) => {
    const lengths = Object.entries(memberOf(row).parameters).filter(([name]) => varying.has(name));
    return { ...row, params: Object.fromEntries(lengths) };
  });
}

/** A row's values of some variables, and its kind of problem, as in `cone, n = 20`. */
export function labelOf(row: PlottedRow, { kindOf }: Study<PlottedRow>, names: readonly string[]): string {
  const values = names.flatMap((name) => {
    const value = name === "n" ? row.n : row.params?.[name];
    return typeof value === "number" ? `${name} = ${value}` : [];
  });
  return [...(kindOf ? [kindOf(row)] : []), ...values].join(", ");
}
