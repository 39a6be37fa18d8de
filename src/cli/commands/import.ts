import type { Command } from "commander";
import type { ImportedPacking } from "../../claims/import.js";
import type { ClaimOptions } from "../../claims/resolve.js";
import { showRadius } from "../../formats/tables/shown-radius.js";
import { type Column, type TableFormat, writeTable } from "../../formats/tables/write.js";
import { InputError } from "../../input/input-error.js";
import { say } from "../exit.js";
import { addProblemFlags, databaseFlag, examples, tableFormatFlag } from "../flags.js";
import { print } from "../streams.js";
import { printReferences } from "./references.js";

const COLUMNS: readonly Column<ImportedPacking>[] = [
  { name: "file", value: (row) => row.file },
  { name: "problem", value: (row) => row.problem },
  { name: "n", value: (row) => row.n },
  { name: "claimed", value: (row) => row.claimed, show: showRadius },
  { name: "radius", value: (row) => row.radius, show: showRadius },
  { name: "previous", value: (row) => row.previous, show: showRadius },
  { name: "stored", value: (row) => (row.stored ? "yes" : "no") },
];

interface Flags extends ClaimOptions {
  readonly bundled?: boolean;
  readonly reference?: string;
  readonly format: TableFormat;
}

async function importRows(files: string[], { bundled, ...options }: Omit<Flags, "format">): Promise<ImportedPacking[]> {
  if (!bundled && files.length === 0) {
    throw new InputError("No file is given. Name the files to import, or give --bundled for packsweep's own tables.");
  }
  if (bundled && files.length > 0) throw new InputError("--bundled takes no files. Import them in a separate command.");
  if (bundled && (options.sizes ?? options.speed ?? options.readAs ?? options.shift) !== undefined) {
    throw new InputError(
      "The bundled tables are of equal balls without a speed. Leave out --sizes, --speed, --read-as and --shift.",
    );
  }
  const { importBundled, importPackings } = await import("../../commands/import.js");
  return bundled ? importBundled({ container: options.container, db: options.db }) : importPackings(files, options);
}

async function importAsReference(files: string[], reference: string, flags: Flags): Promise<void> {
  const { format, bundled, container = [], ...options } = flags;
  if (files.length !== 1 || bundled) throw new InputError("--reference takes one file: a table of n and radius.");
  if (options.shift !== undefined) throw new InputError("A reference has no centers. Leave out --shift.");
  const { importReference } = await import("../../commands/references.js");
  const stored = await importReference(files[0], { ...options, container, reference });
  printReferences([stored], format);
  say(stored.replaced ? "Stored, in place of the earlier reference of that name." : "Stored as a reference.");
}

export function addImport(program: Command): void {
  const command = program
    .command("import")
    .description("store packings from files or other databases, where they beat the table")
    .argument("[files...]", "any files that verify reads, or packsweep databases")
    .option("--bundled", "import packsweep's own tables for the sphere, cube, circle and square, in place of files")
    .option("--shift <x,y,z>", "move every center by these lengths")
    .option("--reference <name>", "store a table of n and radius under this name, to compare with and to aim at");
  addProblemFlags(command)
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "import records/*.txt",
        "import centers.csv --container cone",
        "import laptop.db",
        "import --bundled",
        "import radius.txt --reference packomania --container cube",
      ),
    )
    .action(async (files: string[], { format, ...flags }: Flags) => {
      if (flags.reference !== undefined) return importAsReference(files, flags.reference, { ...flags, format });
      const rows = await importRows(files, flags);
      print(writeTable(rows, COLUMNS, format));
      say(`Stored ${rows.filter(({ stored }) => stored).length} of ${rows.length}. Only an improvement is stored.`);
    });
}
