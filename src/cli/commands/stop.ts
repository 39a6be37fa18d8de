import type { Command } from "commander";
import type { StopOptions } from "../../commands/stop.js";
import { type TableFormat, writeTable } from "../../formats/tables/write.js";
import { STATUS_COLUMNS } from "../campaign-status.js";
import { databaseFlag, examples, tableFormatFlag, temporalFlag } from "../flags.js";
import { print } from "../streams.js";

export function addStop(program: Command): void {
  program
    .command("stop")
    .description("pause a campaign's run, here or on a cluster, and store what it has finished")
    .argument("<name>", "the campaign, as status lists it")
    .addOption(temporalFlag("the Temporal server", "the one that the campaign runs on"))
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText("after", examples("stop cubes"))
    .action(async (name: string, { format, ...flags }: StopOptions & { format: TableFormat }) => {
      const { stop } = await import("../../commands/stop.js");
      print(writeTable([await stop(name, flags)], STATUS_COLUMNS, format));
    });
}
