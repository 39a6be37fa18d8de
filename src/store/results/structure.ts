// The columns for a packing's counts take no null. A stored packing with 0 contacts is one whose counts are unknown.

import { type Structure, UNKNOWN_STRUCTURE } from "../../problem/results.js";

export function structureColumns(
  { contacts, wallContacts, loose }: Structure,
  n: number,
): Record<keyof Structure, number> {
  return { contacts: contacts ?? 0, wallContacts: wallContacts ?? 0, loose: loose ?? n };
}

/** A row as it was read, with null for counts that are unknown. */
export function withStructure<Row extends Structure>(row: Row): Omit<Row, keyof Structure> & Structure {
  return row.contacts === 0 ? { ...row, ...UNKNOWN_STRUCTURE } : row;
}
