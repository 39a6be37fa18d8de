import type { Command } from "commander";
import type { TableOptions } from "../../commands/table.js";
import { RADIUS_COLUMNS } from "../../formats/tables/radius-columns.js";
import { type TableFormat, withParameterColumns, writeTable } from "../../formats/tables/write.js";
import { say } from "../exit.js";
import { addStudyFlags, countsFlag, databaseFlag, examples, tableFormatFlag } from "../flags.js";
import { print } from "../streams.js";

export function addTable(program: Command): void {
  addStudyFlags(program.command("table").description("print the best-known radii"))
    .addOption(countsFlag("only these numbers of balls"))
    .option("--campaign <name>", "only this campaign's own results")
    .option("--against <file>", "add the gap to a file of n and radius, such as Packomania's")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "table",
        "table --container cube --n 2..50 --format latex",
        "table --container sphere --against radius.txt",
      ),
    )
    .action(async ({ format, ...flags }: TableOptions & { format: TableFormat }) => {
      const { table } = await import("../../commands/table.js");
      const rows = await table(flags);
      print(writeTable(rows, withParameterColumns(RADIUS_COLUMNS, rows), format));
      if (rows.length === 0) say("No stored packing matches. `status` lists the campaigns in this database.");
    });
}
