import type { ComparedRow } from "../api/table.js";
import type { Column } from "../formats/table.js";
import { keyParts } from "../problem/problem.js";
import type { CampaignStatus } from "../store/status.js";

/** Twelve decimals in a container of about unit size, as published tables have them; else twelve digits. */
export function showRadius(radius: number): string {
  return radius >= 0.001 && radius < 10 ? radius.toFixed(12) : radius.toPrecision(12);
}

const cpuSeconds: Column<{ readonly cpuSeconds: number }> = {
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
  { name: "error", value: (row) => row.error ?? "exact", show: (error) => error.toExponential(1), when: withSpeed },
  { name: "density", value: (row) => row.density, show: (density) => density.toFixed(6) },
  { name: "contacts", value: (row) => row.contacts },
  { name: "wallContacts", title: "on walls", value: (row) => row.wallContacts },
  { name: "loose", value: (row) => row.loose },
  { name: "restarts", value: (row) => row.restarts },
  { name: "hits", value: (row) => row.hits },
  cpuSeconds,
  { name: "reference", value: (row) => row.reference, show: showRadius, when: compared },
  { name: "gap", value: (row) => row.gap, show: (gap) => gap.toExponential(1), when: compared },
];

export const STATUS_COLUMNS: readonly Column<CampaignStatus>[] = [
  { name: "name", title: "campaign", value: (row) => row.name },
  { name: "state", value: (row) => row.state },
  { name: "cases", value: (row) => row.cases },
  { name: "done", title: "restarts", value: (row) => row.done },
  { name: "total", title: "of", value: (row) => row.total },
  {
    name: "failures",
    title: "failed batches",
    value: (row) => row.failures.length,
    when: (rows) => rows.some((row) => row.failures.length > 0),
  },
  cpuSeconds,
  { name: "updatedAt", title: "updated", value: (row) => row.updatedAt.replace(/\.\d+/, "") },
];
