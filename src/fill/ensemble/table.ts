// The rows of an ensemble and their profiles, as tables.

import { type Column, type TableFormat, withParameterColumns, writeTable } from "../../formats/tables/write.js";
import type { ProfilePoint } from "../profile/profile.js";
import type { BedFigure, BedRow } from "./row.js";

/** The file in an ensemble's folder that has its rows. */
export const ROWS_FILE = "table.json";

type PointRow = BedRow & { readonly point: ProfilePoint };

const shown = (value: number): string => String(Number(value.toPrecision(6)));

/** The mean, and the standard deviation if there are several realizations. */
function statisticColumns(name: BedFigure, show: (value: number) => string): Column<BedRow>[] {
  // A radius that was given is the same in every bed.
  const isResult = (rows: readonly BedRow[]): boolean =>
    name !== "radius" || rows.some(({ radius }) => radius.sd || radius.mean !== rows[0].radius.mean);
  const hasSpread = (rows: readonly BedRow[]): boolean =>
    rows.some((row) => (name === "radius" ? row.radius.sd : row.realizations > 1));
  return [
    { name, value: (row) => row[name].mean, show, when: isResult },
    { name: `${name}Sd`, title: "sd", value: (row) => row[name].sd, show, when: hasSpread },
  ];
}

const RESULTS: readonly Column<BedRow>[] = [
  { name: "realizations", value: (row) => row.realizations },
  ...statisticColumns("n", (n) => n.toFixed(1)),
  ...statisticColumns("radius", shown),
  ...statisticColumns("porosity", (porosity) => porosity.toFixed(4)),
  ...statisticColumns("coordination", (coordination) => coordination.toFixed(2)),
  { name: "reached", value: (row) => row.reached, when: (rows) => rows.some((row) => !row.reached) },
];

const POINTS: readonly Column<PointRow>[] = [
  {
    name: "position",
    value: ({ point }) => point.position,
    show: (position) => String(Number(position.toPrecision(9))),
  },
  { name: "profile", title: "porosity", value: ({ point }) => point.porosity, show: (share) => share.toFixed(4) },
];

/** The columns that tell the rows apart: the parameters, and the container if they do not explain it. */
function namingColumns(rows: readonly BedRow[]): Column<BedRow>[] {
  const isNeeded = new Set(rows.map(({ params }) => JSON.stringify(params))).size < rows.length;
  const container: Column<BedRow> = {
    name: "problem",
    title: "container",
    value: (row) => row.containerFile ?? row.container,
  };
  return [...(isNeeded ? [container] : []), ...withParameterColumns([], rows)];
}

function pointsOf(rows: readonly BedRow[]): PointRow[] {
  return rows.flatMap((row) => row.profile?.map((point) => ({ ...row, point })) ?? []);
}

/** A line for each shell or slice of each row. */
export function writeProfiles(rows: readonly BedRow[], format: TableFormat): string {
  return writeTable(pointsOf(rows), [...namingColumns(rows), ...POINTS], format);
}

/** Profiles are a second table. A CSV file can have only one, so there each line repeats the figures of its row. */
export function writeRows(rows: readonly BedRow[], format: TableFormat): string {
  const columns = [...namingColumns(rows), ...RESULTS];
  if (format === "json" || !rows[0]?.profile) return writeTable(rows, columns, format);
  if (format !== "csv") return `${writeTable(rows, columns, format)}\n${writeProfiles(rows, format)}`;
  const volume: Column<PointRow> = { name: "binVolume", value: ({ point }) => point.volume };
  return writeTable(pointsOf(rows), [...columns, ...POINTS, volume], format);
}
