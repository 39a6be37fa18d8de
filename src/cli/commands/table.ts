import type { Command } from "commander";
import { describeCounts } from "../../campaign/standings.js";
import type { TableOptions } from "../../commands/table.js";
import { type TableFormat, writeTable } from "../../formats/tables/write.js";
import { say } from "../exit.js";
import { addRowFlags, databaseFlag, examples, repeatableFlag, tableFormatFlag } from "../flags.js";
import { print } from "../streams.js";

export function addTable(program: Command): void {
  addRowFlags(program.command("table").description("print the best-known radii"))
    .addOption(repeatableFlag("--columns <names>", "only these fields and parameters: n,radius,symmetry"))
    .option("--pivot <name>", "a row for each n, and a column for each value of this parameter, or for each problem")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "table",
        "table --container cube --n 2..50 --format latex",
        "table --container sphere --against radius.txt",
        "table --container cube --only ahead --sort gap",
        "table --campaign cans --pivot h --columns density",
      ),
    )
    .action(async ({ format, ...flags }: TableOptions & { format: TableFormat }) => {
      const { readTable } = await import("../../commands/table.js");
      const { rows, columns, standings } = await readTable(flags);
      print(writeTable(rows, columns, format));
      // Programs read the other formats, so there the counts are no part of the output.
      if (standings && format === "text") print(`\n${describeCounts(standings)}\n`);
      else if (standings) say(describeCounts(standings));
      if (rows.length > 0) return;
      if (flags.only) say(`No row matches --only ${flags.only}.`);
      else say("No stored packing matches. `status` lists the campaigns in this database.");
    });
}
