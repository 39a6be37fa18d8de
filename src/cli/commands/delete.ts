import { createInterface } from "node:readline";
import type { Command } from "commander";
import type { DeleteOptions } from "../../commands/delete.js";
import { showRadius } from "../../formats/tables/shown-radius.js";
import { type Column, writeTable } from "../../formats/tables/write.js";
import type { SoleBest } from "../../store/store.js";
import { EXIT, say } from "../exit.js";
import { databaseFlag, examples, reportFormatFlag } from "../flags.js";
import { printReport, type ReportFormat } from "../streams.js";

const COLUMNS: readonly Column<SoleBest>[] = [
  { name: "problem", value: (row) => row.problem },
  { name: "n", value: (row) => row.n },
  { name: "radius", value: (row) => row.radius, show: showRadius },
  { name: "next_best", value: (row) => row.nextBest, show: showRadius },
];

export function addDelete(program: Command): void {
  program
    .command("delete")
    .description("delete a campaign that is not running, with its restarts and packings")
    .argument("<name>", "the campaign, as status lists it")
    .option("--keep-best", "keep the best-known packings that only this campaign has")
    .option("--yes", "delete those packings too, without asking")
    .addOption(reportFormatFlag())
    .addOption(databaseFlag())
    .addHelpText("after", examples("delete trial", "delete trial --keep-best"))
    .action(async (name: string, { format, ...flags }: DeleteOptions & { format: ReportFormat }) => {
      const { deleteCampaign } = await import("../../commands/delete.js");
      const confirm = process.stdin.isTTY && process.stderr.isTTY ? ask : undefined;
      const result = await deleteCampaign(name, { ...flags, confirm });
      const { deleted, lost, kept } = result;
      if (flags.yes && lost.length > 0) sayPackings("These best-known packings were deleted:", lost);
      printReport(result, format, {
        campaign: name,
        deleted: deleted ? "yes" : "no",
        "best-known packings lost": lost.length,
        "best-known packings kept": kept.length,
      });
      if (!deleted) process.exitCode = EXIT.failed;
    });
}

function sayPackings(title: string, packings: readonly SoleBest[]): void {
  say(`${title}\n${writeTable(packings, COLUMNS, "text").trimEnd()}`);
}

async function ask(packings: readonly SoleBest[]): Promise<"delete" | "keep" | "cancel"> {
  sayPackings("Only this campaign has these best-known packings:", packings);
  say('Type "keep" to delete the campaign but keep them, or "delete" to delete them too. Anything else cancels.');
  const lines = createInterface({ input: process.stdin, terminal: false });
  const { value = "" } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  const answer = value.trim().toLowerCase();
  return answer === "delete" || answer === "keep" ? answer : "cancel";
}
