import type { Command } from "commander";
import type { ResumeOptions } from "../../commands/resume.js";
import type { RunStatus } from "../../store/run-state.js";
import { say } from "../exit.js";
import { addClusterFlags, addRunFlags, countsFlag, examples } from "../flags.js";
import { followRun, type RunFlags } from "../follow-run.js";
import { describeTerms } from "../run-terms.js";

const NOTES = `
With no effort, a run that was stopped, interrupted or killed goes on with what is left of its time, at its weight.`;

const onStart = (run: RunStatus): void => say(describeTerms(run));

export function addResume(program: Command): void {
  const command = program
    .command("resume")
    .description("continue a paused campaign, or extend one")
    .argument("<name>", "the campaign, as status lists it")
    .addOption(countsFlag("numbers of balls from now on"));
  addClusterFlags(addRunFlags(command))
    .addHelpText("after", NOTES)
    .addHelpText("after", examples("resume cubes", "resume cubes --restarts 500", "resume cubes --n 2..300 --time 8h"))
    .action((name: string, { format, ...flags }: ResumeOptions & RunFlags) =>
      followRun({ ...flags, format }, async (watch) =>
        (await import("../../commands/resume.js")).resume(name, { ...flags, ...watch, onStart }),
      ),
    );
}
