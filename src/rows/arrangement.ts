// The commands, the API and the dashboard's page all use this, so that each has the same rows in the same order.

import { standingOf } from "../campaign/references.js";
import { filterOf, type Only } from "../campaign/selection.js";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import type { ComparedRow } from "../problem/results.js";

export const SORT_FIELDS = [
  "problem",
  "n",
  "radius",
  "freeRadius",
  "error",
  "density",
  "coveringRadius",
  "contacts",
  "wallContacts",
  "loose",
  "restarts",
  "hits",
  "settled",
  "cpuSeconds",
  "reference",
  "gap",
  "referenceName",
  "foundAt",
  "campaign",
] as const;

export type SortField = (typeof SORT_FIELDS)[number];

export interface Arrangement {
  readonly only?: Only;
  /** One of `SORT_FIELDS`, or a parameter. A minus sign before it puts the largest first. */
  readonly sort?: string;
}

type Value = string | number | boolean | null | undefined;
type Row = ComparedRow & { readonly foundAt?: string; readonly campaign?: string | null };

const WORDS = new Intl.Collator("en", { numeric: true });

/** Rows without a value come last in either direction, and equal ones keep their order. */
export function arrange<R extends Row>(rows: readonly R[], { only, sort }: Arrangement): R[] {
  const kept = only ? rows.filter(filterOf(only)) : [...rows];
  if (!sort || rows.length === 0) return kept;
  const sign = sort.startsWith("-") ? -1 : 1;
  const valueIn = sortKey(rows, sort.replace(/^-/, ""));
  return kept.sort((first, second) => {
    const [a, b] = [first, second].map(valueIn).map((value) => (Number.isNaN(value) ? null : (value ?? null)));
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "string" ? WORDS.compare(a, String(b)) : Number(a) - Number(b));
  });
}

function sortKey(rows: readonly Row[], name: string): (row: Row) => Value {
  const parameters = [...new Set(rows.flatMap(({ params = {} }) => Object.keys(params)))];
  if (parameters.includes(name)) return ({ params }) => params?.[name];
  const known = SORT_FIELDS.find((each) => each.toLowerCase() === name.toLowerCase());
  if (!known) {
    throw new InputError(
      message`${field("sort")} is ${quote(name)}. ${didYouMean(name, [...parameters, ...SORT_FIELDS])}`,
    );
  }
  if (known === "gap") return ({ gap }) => (standingOf(gap) === "level" ? 0 : gap);
  if (known !== "problem") return (row) => row[known];
  // Keys are not ordered as their numbers are (h=1.5, h=1.25), but a sweep stores its problems in order.
  const places = new Map([...new Set(rows.map(({ problem }) => problem))].map((key, place) => [key, place]));
  return ({ problem }) => places.get(problem);
}
