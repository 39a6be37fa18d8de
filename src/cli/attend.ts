import type { RunOptions, RunResult } from "../api/run.js";
import type { Watch } from "../engine/local.js";
import type { Progress } from "../engine/progress.js";
import { type TableFormat, writeTable } from "../formats/table.js";
import { RADIUS_COLUMNS } from "./columns.js";
import { EXIT, say } from "./exit.js";
import { describeFailures } from "./failures.js";
import { interruption } from "./interrupt.js";
import { progressView } from "./progress.js";
import { resumeCommand } from "./resume-command.js";

export interface RunFlags extends RunOptions {
  readonly format: TableFormat;
}

/** Stays with a run: shows its progress, stops it on Ctrl-C, and prints its table and how it ended. */
export async function attend(flags: RunFlags, run: (watch: Watch) => Promise<RunResult>): Promise<void> {
  const view = progressView();
  let announced = false;
  const onProgress = (progress: Progress): void => {
    if (!announced) say(`Campaign ${progress.campaign}`);
    announced = true;
    view.show(progress);
  };
  const result = await run({ signal: interruption(), onProgress }).finally(() => view.close());
  process.stdout.write(writeTable(result.rows, RADIUS_COLUMNS, flags.format));
  process.exitCode = conclude(result, flags);
}

function conclude({ campaign, rows, cases, failures, interrupted }: RunResult, flags: RunFlags): number {
  if (failures.length > 0) {
    say(
      ["These batches failed at every attempt. Resuming tries them again.", ...describeFailures(failures)].join("\n"),
    );
  }
  if (interrupted) {
    say(`Interrupted. Finished work is stored. To go on:\n  ${resumeCommand(campaign, interrupted, flags)}`);
    return EXIT.interrupted;
  }
  if (failures.length > 0) return EXIT.failed;
  if (rows.length < cases) say(`The time ran out before ${cases - rows.length} of the ${cases} cases had a packing.`);
  return EXIT.done;
}
