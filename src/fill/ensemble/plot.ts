// Plots of beds: a figure against the parameters, or the profiles.

import { statSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { readText } from "../../formats/text/decode.js";
import { lenientJson } from "../../formats/text/lenient-json.js";
import { didYouMean, InputError, quote } from "../../input/input-error.js";
import { field, message, type Subject } from "../../input/message.js";
import { parametersIn } from "../../parameters/parameters.js";
import { figureWith, type PlotAxes } from "../../plot/draw.js";
import type { Quantities } from "../../plot/quantity.js";
import { type PlottedRow, type Study, studyOf } from "../../plot/variables.js";
import type { BedFigure, Statistic } from "./row.js";
import { ROWS_FILE } from "./table.js";

const POSITION = "position";

const TITLES: Readonly<Record<BedFigure, string>> = {
  n: "Number of balls",
  radius: "Radius",
  porosity: "Porosity",
  coordination: "Coordination number",
};

const number = v.pipe(v.number(), v.finite());

/** A single bed has a number where a row has statistics. */
const statistic = v.union([
  v.object({ mean: number, sd: v.nullable(number) }),
  v.pipe(
    number,
    v.transform((mean) => ({ mean, sd: null })),
  ),
]);

const ROWS = v.array(
  v.object({
    params: v.optional(v.record(v.string(), number), {}),
    container: v.string(),
    containerFile: v.optional(v.string()),
    n: statistic,
    radius: statistic,
    porosity: statistic,
    coordination: statistic,
    profile: v.optional(v.array(v.object({ position: number, porosity: number })), []),
  }),
);

interface Point extends PlottedRow {
  readonly figures: Partial<Record<BedFigure, Statistic>>;
  readonly profile: readonly { readonly position: number; readonly porosity: number }[];
}

function notOfFill(subject: Subject, fault: string): InputError {
  return new InputError(
    message`${subject} is not the JSON of fill: ${fault}. Give the folder that fill wrote, or what it printed as JSON.`,
  );
}

function pointsIn(given: unknown, subject: Subject): Point[] {
  const parsed = v.safeParse(ROWS, [given].flat(), { abortEarly: true });
  if (!parsed.success) {
    const [row, name] = parsed.issues[0].path?.map(({ key }) => key) ?? [];
    throw notOfFill(subject, `row ${Number(row) + 1} has no valid ${quote(String(name ?? "porosity"))}`);
  }
  if (parsed.output.length === 0) throw notOfFill(subject, "it has no rows");
  return parsed.output.map(({ params, container, containerFile = null, profile, ...figures }) => ({
    ...(Object.keys(params).length > 0 && { params }),
    problem: container,
    containerFile,
    figures,
    profile,
  }));
}

function readPoints(given: string): Point[] {
  const path = statSync(given, { throwIfNoEntry: false })?.isDirectory() ? join(given, ROWS_FILE) : given;
  const text = readText(path);
  let content: unknown;
  try {
    content = JSON.parse(lenientJson(text));
  } catch {
    throw notOfFill(path, "it is not valid JSON");
  }
  return pointsIn(content, path);
}

const QUANTITIES: Quantities<Point> = {
  named(rows, name, option) {
    const parameters = parametersIn(rows).map((parameter) => parameter.name);
    if (parameters.includes(name.normalize())) return { name, of: (row) => row.params?.[name.normalize()] };
    const figures = Object.keys(rows[0].figures) as BedFigure[];
    const figure = figures.find((known) => known === name.toLowerCase());
    if (!figure) {
      throw new InputError(
        message`${field(option)} has the unknown name ${quote(name)}. ${didYouMean(name, [...parameters, ...figures])}`,
      );
    }
    return {
      name: figure,
      title: TITLES[figure],
      of: (row) => row.figures[figure]?.mean,
      spreadOf: (row) => row.figures[figure]?.sd ?? undefined,
    };
  },
  usualResult: () => "porosity",
};

/** A point for each shell or slice. Its position is one more variable. */
function alongProfiles({ rows, variables, kindOf }: Study<Point>): Study<Point> {
  const points = rows.flatMap((row) =>
    row.profile.map(({ position, porosity }) => ({
      ...row,
      params: { ...row.params, [POSITION]: position },
      figures: { porosity: { mean: porosity, sd: null } },
    })),
  );
  if (points.length === 0) {
    throw new InputError(message`These beds have no profile. Give fill the option ${field("profile", "radial")}.`);
  }
  return { rows: points, variables: [POSITION, ...variables], kindOf };
}

/** `beds` is what `fill` returned, or the path of that as JSON. If they have profiles, those are drawn by default. */
export function plotBeds(beds: string | object, axes: PlotAxes): string {
  const study = studyOf(typeof beds === "string" ? readPoints(beds) : pointsIn(beds, field("beds")));
  const { x, y = "porosity" } = axes;
  const isByDefault = x === undefined && y === "porosity" && study.rows[0].profile.length > 0;
  if (isByDefault || x === POSITION || y === POSITION) return figureWith(QUANTITIES, alongProfiles(study), axes).svg;
  return figureWith(QUANTITIES, study, axes).svg;
}
