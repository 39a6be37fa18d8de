import type { Command } from "commander";
import { summaryOf, writeCases } from "../../compare/report.js";
import type { TableFormat } from "../../formats/tables/write.js";
import { printableLines } from "../../formats/text/printable.js";
import type { DatabaseOptions } from "../../options/options.js";
import { say } from "../exit.js";
import { databaseFlag, examples, tableFormatFlag } from "../flags.js";
import { print } from "../streams.js";

export function addCompare(program: Command): void {
  program
    .command("compare")
    .description("compare two campaigns, case by case")
    .argument("<a>", "the campaign whose wins and losses are counted")
    .argument("<b>", "the other campaign")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText("after", examples("compare seed-1 seed-2", "compare search billiard --format json"))
    .action(async (a: string, b: string, { format, ...flags }: DatabaseOptions & { format: TableFormat }) => {
      const { compare } = await import("../../commands/compare.js");
      const comparison = await compare(a, b, flags);
      const summary = summaryOf(comparison, a, b);
      if (format === "json") return print(printableLines(`${JSON.stringify(comparison, null, 2)}\n`));
      print(writeCases(comparison, format));
      // Programs read the other formats, so there the summary is no part of the output.
      if (format === "text") print(printableLines(`\n${summary}\n`));
      else say(summary);
    });
}
