import { join } from "node:path";
import type { Command } from "commander";
import type { ArchiveOptions } from "../../commands/archive.js";
import { addRowFlags, databaseFlag, examples, reportFormatFlag } from "../flags.js";
import { printReport, type ReportFormat } from "../streams.js";

export function addArchive(program: Command): void {
  addRowFlags(program.command("archive").description("write packings for a paper, with a script that checks them"))
    .requiredOption("--out <folder>", "a new or an empty folder")
    .addOption(reportFormatFlag())
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples("archive --campaign cubes --out supplement", "archive --container cube --only ahead --out records"),
    )
    .action(async ({ format, ...flags }: ArchiveOptions & { format: ReportFormat }) => {
      const result = await (await import("../../commands/archive.js")).archive(flags);
      const { folder, packings } = result;
      printReport(result, format, { folder, packings, "checked by": join(folder, "check.py") });
    });
}
