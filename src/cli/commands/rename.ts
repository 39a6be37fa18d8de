import type { Command } from "commander";
import { type TableFormat, writeTable } from "../../formats/tables/write.js";
import { InputError, textOf } from "../../input/input-error.js";
import type { DatabaseOptions } from "../../options/options.js";
import { STATUS_COLUMNS } from "../campaign-status.js";
import { databaseFlag, examples, tableFormatFlag } from "../flags.js";
import { print } from "../streams.js";

export function addRename(program: Command): void {
  program
    .command("rename")
    .description("give a campaign another name")
    .argument("<name>", "the campaign, as status lists it")
    .argument("<new-name>", "a name that no campaign has")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText("after", examples("rename cube_n=2..50 cubes"))
    .action(async (name: string, newName: string, { format, ...flags }: DatabaseOptions & { format: TableFormat }) => {
      const { renameCampaign } = await import("../../commands/rename.js");
      const status = await renameCampaign(name, newName, flags).catch(withArgumentName);
      print(writeTable([status], STATUS_COLUMNS, format));
    });
}

/** The new name is an argument, so a message must not call it a flag. */
function withArgumentName(error: unknown): never {
  if (!(error instanceof InputError) || error.field !== "newName") throw error;
  throw new InputError(textOf(error).named(({ field }) => (field === "newName" ? "The new name" : undefined)));
}
