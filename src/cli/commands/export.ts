import { existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { type Command, Option } from "commander";
import type { ExportOptions } from "../../api/export.js";
import { type ExportedPacking, PACKING_FORMATS, type PackingFormat } from "../../formats/packing/exported.js";
import { digestOf } from "../../problem/digest.js";
import { InputError } from "../../problem/input-error.js";
import { say } from "../exit.js";
import { addProblemFlags, countsFlag, databaseFlag, examples } from "../flags.js";
import { makeOutFolder, writeOut } from "../out.js";

interface ExportFlags extends ExportOptions {
  readonly out?: string;
  readonly format?: PackingFormat;
  readonly author?: string;
}

export function addExport(program: Command): void {
  addProblemFlags(program.command("export").description("write the centers of best-known packings"))
    .addOption(countsFlag("numbers of balls (default: all that are stored)"))
    .option("--out <path>", "a file, in place of standard output; for several packings, a folder")
    .addOption(new Option("--format <format>", "by default as --out ends, else json").choices(PACKING_FORMATS))
    .option("--author <names>", "for the second line of a pck file")
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "export --container sphere --n 13",
        "export --container box:80,100,60 --n 10 --out mines.xyz",
        "export --container cube --n 2..50 --format pck --out cubes",
      ),
    )
    .action(run);
}

async function run(flags: ExportFlags): Promise<void> {
  const { exportPackings } = await import("../../api/export.js");
  const { writePacking } = await import("../../formats/packing/write.js");
  const { out, author } = flags;
  const { packings, single } = await exportPackings(flags);
  const format = flags.format ?? formatOf(out) ?? "json";
  const texts = packings.map((packing) => writePacking(packing, format, author));
  if (single && !isFolder(out)) {
    if (out === undefined) process.stdout.write(texts[0]);
    else writeOut(out, texts[0]);
    return;
  }
  if (out === undefined || (formatOf(out) && !isFolder(out))) {
    throw new InputError(
      "Several packings go into a folder. Give one container and one --n, or name a folder with --out.",
    );
  }
  makeOutFolder(out);
  for (const [i, packing] of packings.entries()) writeOut(join(out, `${fileNameOf(packing)}.${format}`), texts[i]);
  say(`Wrote ${packings.length} ${packings.length === 1 ? "file" : "files"} to ${out}.`);
}

function formatOf(path = ""): PackingFormat | undefined {
  return PACKING_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);
}

function isFolder(path = ""): boolean {
  return /[/\\]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
}

/** A name that every file system allows, and that no other case has. */
function fileNameOf({ container, speed, sizes, n }: ExportedPacking): string {
  const tag = (name: string, text?: string | null): string[] =>
    text ? [name, /^[\w.,+]{1,30}$/.test(text) ? text : digestOf(text).slice(0, 8)] : [];
  return [container.replace(":", "_"), ...tag("speed", speed), ...tag("sizes", sizes), n].join("-");
}
