// What a name means in `--columns`, `--pivot` and the axes of a plot.

import { RADIUS_COLUMNS } from "../formats/tables/radius-columns.js";
import type { Column } from "../formats/tables/write.js";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { parametersIn } from "../parameters/parameters.js";
import { type FamilyMember, familiesOf } from "../problem/family.js";
import type { ComparedRow } from "../problem/results.js";

export interface NamedColumn extends Column<ComparedRow> {
  /** Whether it says which case a row is, as n and the parameters do. The other columns are results. */
  readonly namesCase: boolean;
}

const CASE_FIELDS = ["problem", "containerFile", "n"];

const ORIGIN_FIELDS = ["foundAt", "origin", "source", "campaign", "restart"] as const;

/** When and how each row's packing was found. */
export function originColumns<Row>(
  originOf: (row: Row) => Record<(typeof ORIGIN_FIELDS)[number], string | number | null>,
): Column<Row>[] {
  return ORIGIN_FIELDS.map((name) => ({ name, value: (row) => originOf(row)[name] }));
}

/** The family and the container's lengths of each problem that the rows have, by its key. */
export function membersIn(rows: readonly Pick<ComparedRow, "problem">[]): Map<string, FamilyMember> {
  const keys = [...new Set(rows.map(({ problem }) => problem))];
  return new Map(familiesOf(keys).map((member, i) => [keys[i], member]));
}

function numberColumn(name: string, valuesOf: (row: ComparedRow) => object | undefined): NamedColumn {
  const value = (row: ComparedRow): number | undefined =>
    Object.getOwnPropertyDescriptor(valuesOf(row) ?? {}, name)?.value;
  return { name, value, namesCase: true };
}

/**
 * The column of a parameter, of a field, of one of `more`, or else of a length of the container. `option` is the
 * option that gave the name.
 */
export function columnNamed(
  rows: readonly ComparedRow[],
  name: string,
  option: string,
  more: readonly Column<ComparedRow>[] = [],
): NamedColumn {
  const parameters = parametersIn(rows).map((parameter) => parameter.name);
  const parameter = parameters.find((each) => each.normalize() === name.normalize());
  if (parameter) return numberColumn(parameter, (row) => row.params);

  const fields = [...RADIUS_COLUMNS, ...more];
  const known = fields.find((column) => column.name.toLowerCase() === name.toLowerCase());
  if (known) return { ...known, when: undefined, namesCase: CASE_FIELDS.includes(known.name) };

  const members = membersIn(rows);
  const lengths = new Set([...members.values()].flatMap((member) => Object.keys(member.parameters)));
  // Without rows, nothing tells which parameters there are.
  if (lengths.has(name) || rows.length === 0) return numberColumn(name, (row) => members.get(row.problem)?.parameters);

  const choices = [...new Set([...parameters, ...lengths, ...fields.map((column) => column.name)])];
  const hint =
    parameters.length > 0 ? "" : message` Rows have parameters only with ${field("campaign")} or ${field("params")}.`;
  throw new InputError(
    message`${field(option)} has the unknown name ${quote(name)}. ${didYouMean(name, choices)}${hint}`,
  );
}
