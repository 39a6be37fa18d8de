import type { Command } from "commander";
import type { ReferenceInfo, ReferenceOptions } from "../../commands/references.js";
import { type Column, type TableFormat, writeTable } from "../../formats/tables/write.js";
import { say } from "../exit.js";
import { addProblemFlags, databaseFlag, examples, tableFormatFlag } from "../flags.js";
import { print } from "../streams.js";

const COLUMNS: readonly Column<ReferenceInfo>[] = [
  { name: "name", title: "reference", value: (row) => row.name },
  { name: "problem", value: (row) => row.problem },
  { name: "radii", value: (row) => row.radii },
  { name: "n", value: (row) => row.n, when: (rows) => rows.length > 0 },
];

/** Packomania's tables have many gaps, which only the formats for programs list in full. */
const LONGEST_RANGE = 40;

export function printReferences(rows: readonly ReferenceInfo[], format: TableFormat): void {
  const shorten = (n: string): string =>
    n.length > LONGEST_RANGE ? n.replace(/,.*[,.](?=\d+(:\d+)?$)/, ",…,").replace(/:\d+$/, "") : n;
  const isForPeople = format !== "json" && format !== "csv";
  print(writeTable(isForPeople ? rows.map((row) => ({ ...row, n: shorten(row.n) })) : rows, COLUMNS, format));
}

export function addReferences(program: Command): void {
  addProblemFlags(program.command("references").description("list the stored tables of published radii, or remove one"))
    .option("--remove <name>", "remove this reference; add --container if several problems have one of that name")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "import radius.txt --reference packomania --container cube",
        "references",
        "references --remove packomania --container cube",
      ),
    )
    .action(async ({ format, remove, ...flags }: ReferenceOptions & { format: TableFormat; remove?: string }) => {
      const { deleteReference, references } = await import("../../commands/references.js");
      const rows = remove === undefined ? await references(flags) : [await deleteReference(remove, flags)];
      printReferences(rows, format);
      if (remove !== undefined) say("This reference was removed.");
      else if (rows.length === 0)
        say("No reference is stored. Store one with `import FILE --reference NAME --container …`.");
    });
}
