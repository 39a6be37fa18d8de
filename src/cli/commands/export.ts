import { extname } from "node:path";
import { type Command, Option } from "commander";
import type { ExportOptions } from "../../api/export.js";
import { PACKING_FORMATS, type PackingFormat, writePacking } from "../../formats/packing-file.js";
import { InputError } from "../../problem/input-error.js";
import { addProblemFlags, databaseFlag, examples } from "../flags.js";
import { writeOut } from "../out.js";

interface ExportFlags extends ExportOptions {
  readonly out?: string;
  readonly format?: PackingFormat;
}

export function addExport(program: Command): void {
  addProblemFlags(program.command("export").description("write the centers of a best-known packing"))
    .requiredOption("--n <count>", "the number of balls")
    .option("--out <file>", "write to this file, and not to standard output")
    .addOption(new Option("--format <format>", "by default as --out ends, else json").choices(PACKING_FORMATS))
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples("export --container sphere --n 13", "export --container box:80,100,60 --n 10 --out mines.csv"),
    )
    .action(async (flags: ExportFlags) => {
      if (!flags.container) throw new InputError("An export needs --container, as in --container sphere.");
      const { exportPacking } = await import("../../api/export.js");
      const text = writePacking(await exportPacking(flags), flags.format ?? formatOf(flags.out));
      if (flags.out === undefined) process.stdout.write(text);
      else writeOut(flags.out, text);
    });
}

function formatOf(path = ""): PackingFormat {
  return PACKING_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`) ?? "json";
}
