import type { Command } from "commander";
import type { CopyOptions } from "../../commands/copy.js";
import { say } from "../exit.js";
import { databaseFlag, examples, reportFormatFlag } from "../flags.js";
import { printReport, type ReportFormat } from "../streams.js";

export function addCopy(program: Command): void {
  program
    .command("copy")
    .description("copy a whole database into a new file or an empty PostgreSQL database")
    .addOption(databaseFlag())
    .requiredOption("--to <database>", "a new file, or the postgresql:// URL of an empty database")
    .addOption(reportFormatFlag())
    .addHelpText("after", examples("copy --to backup.db", "copy --db laptop.db --to postgresql://ada@node1/packings"))
    .action(async ({ format, ...flags }: CopyOptions & { format: ReportFormat }) => {
      const { copyDatabase } = await import("../../commands/copy.js");
      const result = await copyDatabase(flags);
      const { stoppedRuns, ...lines } = result;
      printReport(result, format, lines);
      if (stoppedRuns > 0) say(`Runs on a cluster (${stoppedRuns}) go on in the source, and are stopped in the copy.`);
    });
}
