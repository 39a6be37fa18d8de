import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import type { ExportOptions } from "../../commands/export.js";
import { InputError } from "../../input/input-error.js";
import { COLORINGS } from "../../render/appearance.js";
import type { FigureOptions } from "../../render/figure.js";
import { say } from "../exit.js";
import { addRowFlags, choiceFlag, databaseFlag, examples, formatFlag } from "../flags.js";
import { checkEnding, checkOut, formatOf, makeOutFolder, OUT_FORMATS, type OutFormat, writeOut } from "../out.js";
import { addPictureFlags, checkPictureFlags } from "../picture-flags.js";
import { checkStlFlags, outputOf, type StlFlags, trianglesFlag } from "../stl.js";
import { print } from "../streams.js";

interface ExportFlags extends ExportOptions, FigureOptions, StlFlags {
  readonly out?: string;
  readonly format?: OutFormat;
  readonly author?: string;
}

export function addExport(program: Command): void {
  const command = addRowFlags(
    program.command("export").description("write best-known packings, as centers or as pictures"),
  )
    .option("--out <path>", "a file, in place of standard output; for several packings, a folder")
    .addOption(formatFlag(OUT_FORMATS, "by default as --out ends, or json if it has no ending"))
    .option("--author <names>", "whom a pck file credits; that format needs it")
    .addOption(trianglesFlag());
  addPictureFlags(command)
    .addOption(choiceFlag("--color <by>", "what the colors of a picture show (default: contacts)", COLORINGS))
    .option("--contacts", "shrink the balls of a 3D picture, and draw their contacts as rods")
    .option("--no-contacts", "leave the contacts out of a 2D picture")
    .option("--no-legend", "leave the legend out of an svg")
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "export --container sphere --n 13",
        "export --container box:80,100,60 --n 10 --out mines.xyz",
        "export --container cube:periodic=xyz --n 32 --out lammps.data",
        'export --container cube --n 2..50 --format pck --author "A. Name" --out cubes',
        "export --container sphere --n 100 --cut x --out figure.svg",
        "export --container sphere --n 100 --out viewer.html",
        "export --container circle --n 20 --axes --labels --out circle.svg",
      ),
    )
    .action(run);
}

async function run(flags: ExportFlags): Promise<void> {
  const [{ readCases }, { exported, fileNameOf }, { writeStored }, { EXPORT_FIGURE }, { parseOptions }] =
    await Promise.all([
      import("../../commands/export.js"),
      import("../../formats/packings/stored.js"),
      import("../../render/write-stored.js"),
      import("../../options/commands/rows.js"),
      import("../../options/schema.js"),
    ]);
  const { out, author, triangles, format: givenFormat, ...given } = flags;
  const options = parseOptions(EXPORT_FIGURE, given);
  const format = givenFormat ?? formatOf(out) ?? "json";
  const { view, color, cut, contacts, axes, labels, legend } = flags;
  checkPictureFlags({ view, color, cut, contacts, axes, labels, legend: legend ? undefined : false }, format);
  checkStlFlags({ triangles }, format);
  const output = await outputOf(format, { triangles });
  if (typeof output === "string") (await import("../../formats/packings/pck.js")).checkAuthor(output, author);
  else if (out === undefined) throw new InputError("An STL is not text, so it needs --out FILE.");
  const { cases, single } = await readCases(options);
  const toFolder = !single || isFolder(out);
  if (toFolder && (out === undefined || (formatOf(out) && !isFolder(out)))) {
    throw new InputError(
      "Several packings go into a folder. Give one container and one --n, or name a folder with --out.",
    );
  }
  if (out !== undefined && !toFolder && !givenFormat) checkEnding(out);
  const paths = cases.map(({ problem, packing }) =>
    toFolder ? join(String(out), fileNameOf(problem, packing.centers.length / 3, format)) : String(out),
  );
  // A refusal must come before the first file is written. A new folder holds nothing to lose.
  if (out !== undefined && existsSync(out)) for (const path of paths) checkOut(path);
  if (typeof output !== "string")
    for (const { problem, packing } of cases) output.check(problem, packing.centers.length / 3);
  // One at a time, since a thousand viewers would not fit in memory.
  for (const [i, { problem, packing }] of cases.entries()) {
    const content =
      typeof output === "string"
        ? writeStored(problem, packing, output, { ...options, author })
        : output.write(exported(problem, packing));
    if (out === undefined) return print(content);
    if (!toFolder) return writeOut(out, content);
    makeOutFolder(out);
    writeOut(paths[i], content);
  }
  say(`Wrote ${cases.length} ${cases.length === 1 ? "file" : "files"} to ${out}.`);
}

function isFolder(path = ""): boolean {
  return /[/\\]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
}
