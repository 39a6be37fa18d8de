import type { Command } from "commander";
import { DEFAULT_SETTINGS } from "../../campaign/campaign.js";
import { DEFAULT_RESTARTS } from "../../campaign/effort.js";
import type { SweepOptions } from "../../commands/sweep.js";
import { addClusterFlags, addRunFlags, addStudyFlags, countsFlag, examples, repeatableFlag } from "../flags.js";
import { followRun, type RunFlags } from "../follow-run.js";

const NOTES = `
To sweep several problems, use --param, put a range in a container, or repeat --container, --sizes or --speed.
With neither --restarts nor --time, each n gets ${DEFAULT_RESTARTS.search} restarts (billiard: ${DEFAULT_RESTARTS.billiard}).
Ctrl-C keeps finished work, and the same command continues from there.`;

export function addSweep(program: Command): void {
  const command = program
    .command("sweep")
    .description("search for the densest packing of each n")
    .argument("[campaign]", "a campaign file, in YAML or JSON; flags override it");
  addStudyFlags(command)
    .addOption(countsFlag("numbers of balls"))
    .option("--method <method>", "search (default), or billiard: cells and billiard alone")
    .option("--grid <step>", "the wavefront's grid step under a curved --speed (default: from the size of a ball)")
    .option("--seed <seed>", `any number or word (default: ${DEFAULT_SETTINGS.seed})`)
    .addOption(repeatableFlag("--start <file>", "start from the centers in this file, also if better ones are stored"))
    .option("--name <name>", "the campaign's name (default: made from the problem and n)");
  addClusterFlags(addRunFlags(command))
    .addHelpText("after", NOTES)
    .addHelpText(
      "after",
      examples(
        "sweep --container sphere --n 2..30",
        "sweep --container cube --n 10..200:10 --time 10m --name cubes",
        "sweep --container cylinder:d=1,h=1..3:0.25 --n 12 --restarts 100",
        'sweep --param q=0.3..0.9:0.1 --container cube --sizes "1:50%,{q}:50%" --n 40',
        'sweep --param d=0.6..1.4:0.1 --container "cylinder:d={d},h={4/(pi*d^2)}" --n 20 --maximize density',
        "sweep examples/paper-box.yaml",
        "sweep --container cube --n 2..400 --temporal node1:7233",
      ),
    )
    .action((file: string | undefined, { format, ...flags }: SweepOptions & RunFlags) =>
      followRun({ ...flags, format }, async (watch) =>
        (await import("../../commands/sweep.js")).sweep({ ...flags, ...watch, file }),
      ),
    );
}
