import type { Command } from "commander";
import type { ResumeOptions } from "../../commands/resume.js";
import { addClusterFlags, addRunFlags, countsFlag, examples } from "../flags.js";
import { followRun, type RunFlags } from "../follow-run.js";

export function addResume(program: Command): void {
  const command = program
    .command("resume")
    .description("finish or extend a campaign")
    .argument("<name>", "the campaign, as status lists it")
    .addOption(countsFlag("numbers of balls from now on"));
  addClusterFlags(addRunFlags(command))
    .addHelpText("after", examples("resume cubes", "resume cubes --restarts 500", "resume cubes --n 2..300 --time 8h"))
    .action((name: string, { format, ...flags }: ResumeOptions & RunFlags) =>
      followRun({ ...flags, format }, async (watch) =>
        (await import("../../commands/resume.js")).resume(name, { ...flags, ...watch }),
      ),
    );
}
