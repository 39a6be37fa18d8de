import { setFlagsFromString } from "node:v8";
import { describeEvent } from "../campaign/standings.js";
import type { RunResult } from "../commands/run.js";
import type { RunOptions } from "../commands/run-request.js";
import type { Progress, Watch } from "../engine/progress.js";
import { RADIUS_COLUMNS } from "../formats/tables/radius-columns.js";
import { showRadius } from "../formats/tables/shown-radius.js";
import { type TableFormat, withParameterColumns, writeTable } from "../formats/tables/write.js";
import { withNaming } from "../input/message.js";
import { formatCounts } from "../input/range.js";
import type { AimOptions } from "../options/options.js";
import { describeParams, parametersIn } from "../parameters/parameters.js";
import { isHit } from "../problem/batch.js";
import { type ComparedRow, hasDensity } from "../problem/results.js";
import { describeFailures } from "./campaign-status.js";
import { asFlag, EXIT, say } from "./exit.js";
import { interruption } from "./interrupt.js";
import { progressView } from "./progress.js";
import { passwordNote, pastableCommand, resumeCommand } from "./resume-command.js";
import { print } from "./streams.js";

export interface RunFlags extends RunOptions, AimOptions {
  readonly format: TableFormat;
}

/** Follows a run: shows its progress, stops it on Ctrl-C, and prints its table and how it ended. */
export async function followRun(flags: RunFlags, run: (watch: Watch) => Promise<RunResult>): Promise<void> {
  // V8 lets garbage grow to four times the live heap, which for a campaign of many cases is most of the memory.
  setFlagsFromString("--heap-growing-percent=30");
  const view = progressView();
  let announced = false;
  const said = new Set<string>();
  const onProgress = (progress: Progress): void => {
    if (!announced) say(`Campaign ${progress.campaign}`);
    announced = true;
    for (const line of progress.referenceEvents?.map(describeEvent) ?? []) {
      if (!said.has(line)) view.note(line);
      said.add(line);
    }
    view.show(progress);
  };
  const signal = interruption();
  const result = await run({ signal, onProgress, onNotice: withNaming(view.note, asFlag) }).finally(() => view.close());
  const isStillRunning = result.cluster !== undefined && !["finished", "stopped"].includes(result.cluster.state);
  if (!flags.detach || flags.format === "json") {
    print(writeTable(result.rows, withParameterColumns(RADIUS_COLUMNS, result.rows), flags.format));
  }
  if (!flags.detach) noteFixedLimit(result.rows);
  const best = result.rows.find((row) => row.best);
  if (best) {
    const isFinal = !result.interrupted && !isStillRunning && !result.starvedCases && result.failures.length === 0;
    say(describeBest(best, isFinal));
    for (const { name, values } of isFinal ? parametersIn(result.rows) : []) {
      const isAtEnd = values.length > 1 && [values[0], values.at(-1)].includes(best.params?.[name]);
      if (isAtEnd) say(`${name} is at an end of its range, so a wider range may have a better value.`);
    }
  }
  if (isStillRunning) say(describeLeaving(result, flags));
  process.exitCode = isStillRunning ? EXIT[signal.aborted ? "interrupted" : "done"] : reportEnd(result, flags);
}

function noteFixedLimit(rows: readonly ComparedRow[]): void {
  const limited = rows.filter(({ radius, freeRadius = radius }) => !isHit(radius, freeRadius));
  if (limited.length === 0) return;
  const counts = formatCounts([...new Set(limited.map(({ n }) => n))].sort((a, b) => a - b));
  say(
    `For n = ${counts}, the fixed centers limit the radius: two are that near each other, or one is that near a wall. ` +
      "The other centers are still spread as far as they can be, and the free radius is what they allow.",
  );
}

function describeBest({ params = {}, problem, radius, density }: ComparedRow, isFinal: boolean): string {
  const found = `${!hasDensity({ density }) ? "" : `the density ${density.toFixed(6)} and `}the radius ${showRadius(radius)}, in ${problem}`;
  return `The best${isFinal ? "" : " so far"} is ${describeParams(params)}, with ${found}.`;
}

function reportEnd(
  { campaign, cases, failures, interrupted, stoppedBy, cluster, starvedCases }: RunResult,
  flags: RunFlags,
): number {
  if (failures.length > 0) {
    say(
      ["These batches failed at every attempt. Resuming tries them again.", ...describeFailures(failures)].join("\n"),
    );
  }
  const where = { "--threads": flags.threads, "--temporal": cluster?.address };
  if (interrupted) {
    const end = stoppedBy ? `Stopped by ${stoppedBy}` : cluster ? "Stopped" : "Interrupted";
    say(`${end}. Finished work is stored. To go on:\n  ${resumeCommand(campaign, where, flags.db)}`);
    return EXIT.interrupted;
  }
  if (starvedCases) {
    const command = resumeCommand(campaign, { "--cpu-time": "1h", "--only": flags.only, ...where }, flags.db);
    say(`${starvedCases} of the ${cases} cases got no ${cluster ? "work" : "packing"} before the time ran out.`);
    say(`${cluster ? "A budget of CPU time does not run down while the campaign waits" : "To go on"}:\n  ${command}`);
  }
  return failures.length > 0 || starvedCases ? EXIT.failed : EXIT.done;
}

/** Says what continues without this process, and how to attach to it again. */
function describeLeaving({ campaign: name, cluster }: RunResult, { db }: RunOptions): string {
  const there = ["--temporal", cluster?.address ?? ""];
  const state =
    cluster?.state === "no coordinator"
      ? [
          `The campaign ${name} is on the cluster, but it has no coordinator. Workers finish the batches`,
          "in flight, Temporal keeps the results, and the rest waits for a coordinator. To start one:",
          `  ${pastableCommand("worker", { flags: ["--coordinator", "--threads", "0", ...there], db })}`,
        ]
      : [`The campaign ${name} continues on the cluster.`];
  return [
    ...state,
    "To attach to it:",
    `  ${pastableCommand("resume", { name, flags: there, db })}`,
    "To stop it:",
    `  ${pastableCommand("stop", { name, flags: [], db })}${passwordNote(db)}`,
  ].join("\n");
}
