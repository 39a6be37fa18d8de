import { keyParts } from "../../problem/problem.js";
import { type ComparedRow, hasDensity } from "../../problem/results.js";
import { showRadius } from "./shown-radius.js";
import type { Column } from "./write.js";

export const CPU_SECONDS: Column<{ readonly cpuSeconds: number }> = {
  name: "cpuSeconds",
  title: "CPU s",
  value: (row) => row.cpuSeconds,
  show: (seconds) => seconds.toFixed(2),
};

const severalProblems = (rows: readonly ComparedRow[]): boolean => rows.some((row) => row.problem !== rows[0].problem);
const withSpeed = (rows: readonly ComparedRow[]): boolean => rows.some((row) => keyParts(row.problem).speed);
const compared = (rows: readonly ComparedRow[]): boolean => rows.some((row) => row.reference !== undefined);

export const RADIUS_COLUMNS: readonly Column<ComparedRow>[] = [
  { name: "problem", value: (row) => row.problem, when: severalProblems },
  {
    name: "containerFile",
    title: "file",
    value: (row) => row.containerFile,
    when: (rows) => severalProblems(rows) && rows.some((row) => row.containerFile),
  },
  { name: "n", value: (row) => row.n },
  { name: "radius", value: (row) => row.radius, show: showRadius },
  {
    name: "freeRadius",
    title: "free radius",
    value: (row) => row.freeRadius,
    show: showRadius,
    when: (rows) => rows.some((row) => row.freeRadius !== undefined),
  },
  { name: "error", value: (row) => row.error ?? "exact", show: (error) => error.toExponential(1), when: withSpeed },
  {
    name: "density",
    value: (row) => (hasDensity(row) ? row.density : null),
    show: (density) => density.toFixed(6),
    when: (rows) => rows.length === 0 || rows.some(hasDensity),
  },
  {
    name: "coveringRadius",
    title: "covering radius",
    value: (row) => row.coveringRadius,
    show: (radius) => radius.toPrecision(6),
    when: (rows) => !rows.every(hasDensity),
  },
  { name: "contacts", value: (row) => row.contacts, missing: "unknown" },
  { name: "wallContacts", title: "on walls", value: (row) => row.wallContacts, missing: "unknown" },
  { name: "loose", value: (row) => row.loose, missing: "unknown" },
  { name: "restarts", value: (row) => row.restarts },
  { name: "hits", value: (row) => row.hits },
  CPU_SECONDS,
  { name: "reference", value: (row) => row.reference, show: showRadius, when: compared },
  { name: "gap", value: (row) => row.gap, show: (gap) => gap.toExponential(1), when: compared },
  {
    name: "referenceName",
    title: "from",
    value: (row) => row.referenceName,
    when: (rows) => rows.some((row) => row.referenceName !== undefined),
  },
  { name: "settled", value: (row) => row.settled },
  { name: "best", value: (row) => row.best, when: (rows) => rows.some((row) => row.best) },
];
