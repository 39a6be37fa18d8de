// `fill` for several beds: its table, and its folder.

import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { EnsembleOptions } from "../commands/fill.js";
import type { Bed } from "../fill/bed.js";
import type { BedPlace, Ensemble, EnsembleControl } from "../fill/ensemble/ensemble.js";
import type { BedRow } from "../fill/ensemble/row.js";
import { canDescribe, isFigureFormat } from "../formats/packings/exported.js";
import type { TableFormat } from "../formats/tables/write.js";
import type { Container } from "../geometry/container.js";
import { InputError, quote } from "../input/input-error.js";
import { describeParams } from "../parameters/parameters.js";
import { checkFigure, type PictureOptions } from "../render/figure.js";
import { EXIT, say } from "./exit.js";
import { interruption } from "./interrupt.js";
import { checkOut, formatOf, makeOutFolder, type OutFormat, writeOut } from "./out.js";
import { checkPictureFlags } from "./picture-flags.js";
import { checkStlFlags, type Output, outputOf, type StlFlags } from "./stl.js";
import { print } from "./streams.js";

const SECONDS_BETWEEN_LINES = 2;

export interface FillFlags extends EnsembleOptions, PictureOptions, StlFlags {
  readonly format: TableFormat;
  readonly out?: string;
  readonly bedFormat?: OutFormat;
}

/** Says a line of progress, unless it said one a moment ago. */
export function nowAndThen(): (line: string) => void {
  let dueAt = 0;
  return (line) => {
    if (performance.now() < dueAt) return;
    dueAt = performance.now() + 1000 * SECONDS_BETWEEN_LINES;
    say(line);
  };
}

/** Refuses a file that cannot hold about so many balls in this container, before the bed is made. */
export function checkBedOutput(container: Container, output: Output, look: PictureOptions, balls?: number): void {
  if (typeof output !== "string") output.check({ container }, balls);
  else if (isFigureFormat(output)) checkFigure({ container }, output, look);
  else if (!canDescribe(output, container.key, null)) {
    throw new InputError(
      `The ${output} format cannot describe ${container.name ?? container.key}. Use the format xyz.`,
    );
  }
}

export async function contentOf(
  bed: Bed,
  container: Container,
  output: Output,
  look?: PictureOptions,
): Promise<string | Uint8Array> {
  if (typeof output !== "string") return output.write(bed);
  return (await import("../fill/write.js")).writeBed(bed, container, output, look);
}

function checkFolder(out: string): void {
  if (existsSync(out) ? statSync(out).isDirectory() : !formatOf(out)) return;
  throw new InputError(
    `--out ${quote(out)} is a file, but several beds go into a folder. Name a folder, and give their format with --bed-format.`,
  );
}

/** Names such as `bed-D=4-01`, which sort by realization. Rows that have the same values are numbered. */
function namerOf({ members, realizations }: Ensemble): (place: BedPlace) => string {
  const isNumbered = new Set(members.map(({ params }) => describeParams(params))).size < members.length;
  return ({ row, params, realization }) => {
    const values = Object.entries(params).map((pair) => pair.join("="));
    const number = String(realization).padStart(String(realizations).length, "0");
    return ["bed", ...(isNumbered ? [row + 1] : []), ...values, number].join("-");
  };
}

export async function runEnsemble({
  format,
  out,
  bedFormat,
  triangles,
  view,
  cut,
  axes,
  labels,
  ...flags
}: FillFlags): Promise<void> {
  const [{ ensembleOf, rowsOf }, { ROWS_FILE, writeRows }, { ENSEMBLE }, { parseOptions }] = await Promise.all([
    import("../fill/ensemble/ensemble.js"),
    import("../fill/ensemble/table.js"),
    import("../options/commands/fill.js"),
    import("../options/schema.js"),
  ]);
  if (bedFormat && out === undefined)
    throw new InputError("--bed-format needs a folder for the beds. Add --out FOLDER.");
  const [look, fileFormat] = [{ view, cut, axes, labels }, bedFormat ?? "xyz"];
  checkPictureFlags(look, bedFormat);
  checkStlFlags({ triangles }, bedFormat);
  const values = parseOptions(ENSEMBLE, flags);
  const ensemble = ensembleOf(values);
  const [signal, report] = [interruption(), nowAndThen()];
  const rows: BedRow[] = [];
  let control: EnsembleControl = {
    threads: values.threads,
    signal,
    onProgress: ({ done, total }) => report(`${done} of ${total} ${total === 1 ? "bed" : "beds"}`),
  };
  const tableIn = (folder: string, kind: "json" | "csv"): string =>
    join(folder, kind === "json" ? ROWS_FILE : "table.csv");
  if (out !== undefined) {
    checkFolder(out);
    const output = await outputOf(fileFormat, { triangles });
    for (const { order } of ensemble.members) checkBedOutput(order.container, output, look);
    if (existsSync(out)) for (const kind of ["json", "csv"] as const) checkOut(tableIn(out, kind));
    const nameOf = namerOf(ensemble);
    const onBed: EnsembleControl["onBed"] = async (bed, place) => {
      const content = await contentOf(bed, ensemble.members[place.row].order.container, output, look);
      makeOutFolder(out);
      writeOut(join(out, `${nameOf(place)}.${fileFormat}`), content);
    };
    control = { ...control, onBed };
  }
  try {
    for await (const row of rowsOf(ensemble, control)) rows.push(row);
  } catch (error) {
    if (error !== signal.reason) throw error;
  } finally {
    // The finished rows are worth having, whatever has ended the work.
    if (rows.length > 0) print(writeRows(rows, format));
    if (rows.length > 0 && out !== undefined) {
      for (const kind of ["json", "csv"] as const) writeOut(tableIn(out, kind), writeRows(rows, kind));
    }
  }
  const short = rows.filter(({ reached }) => !reached);
  for (const { params, containerFile, container, shortfall } of short) {
    say(`error: For ${describeParams(params) || (containerFile ?? container)}, ${shortfall}`);
  }
  if (rows.length < ensemble.members.length) {
    say(`Interrupted. ${rows.length} of ${ensemble.members.length} rows were finished.`);
    process.exitCode = EXIT.interrupted;
  } else if (short.length > 0) process.exitCode = EXIT.failed;
  else if (out !== undefined) say(`Wrote the beds and their table to ${out}.`);
}
