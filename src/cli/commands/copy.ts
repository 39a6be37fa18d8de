import type { Command } from "commander";
import type { CopyOptions } from "../../commands/copy.js";
import { say } from "../exit.js";
import { databaseFlag, examples, reportFormatFlag } from "../flags.js";
import { printReport, type ReportFormat } from "../streams.js";

export function addCopy(program: Command): void {
  program
    .command("copy")
    .description("copy a whole database, or merge its campaigns into another")
    .addOption(databaseFlag())
    .requiredOption("--to <database>", "a file or a postgresql:// URL; without --merge, it must have no results")
    .option("--merge", "add the campaigns to a database that has results, and verify each packing")
    .option("--prefix <text>", "with --merge, put this before each campaign's name")
    .addOption(reportFormatFlag())
    .addHelpText(
      "after",
      examples("copy --to backup.db", "copy --db laptop.db --to postgresql://ada@node1/packings --merge --prefix ada/"),
    )
    .action(async ({ format, ...flags }: CopyOptions & { format: ReportFormat }) => {
      const { copyDatabase } = await import("../../commands/copy.js");
      const result = await copyDatabase(flags);
      const { stoppedRuns, ...lines } = result;
      printReport(result, format, lines);
      if (flags.merge && result.campaigns + result.packings === 0) say("The target already had all of these results.");
      if (stoppedRuns > 0) say(`Active runs (${stoppedRuns}) go on in the source, and are stopped in the copy.`);
    });
}
