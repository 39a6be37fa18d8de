import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import type { WorkerOptions } from "../../commands/worker.js";
import { say } from "../exit.js";
import { choiceFlag, databaseFlag, examples, temporalFlag } from "../flags.js";
import { interruption } from "../interrupt.js";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("solve batches for the campaigns on a cluster, until Ctrl-C or SIGTERM")
    .addOption(temporalFlag("the Temporal server"))
    .option("--threads <count>", "solver threads (default: one for each core; a coordinator may have 0)")
    .option("--coordinator", "also plan the database's campaigns, and verify and store their results")
    .option("--idle-exit <duration>", "end after this long without a task, to free the node: 10m")
    .addOption(
      choiceFlag("--log-format <format>", "the form of the log on standard error (default: text)", ["text", "json"]),
    )
    .option("--metrics <address>", "serve Prometheus metrics at HOST:PORT")
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples("worker --temporal node1:7233 --idle-exit 10m", "worker --coordinator --threads 0 --db results.db"),
    )
    .action(async (flags: WorkerOptions) => {
      // On a machine with much memory, V8 would let garbage grow to several times a coordinator's live data.
      if (flags.coordinator) setFlagsFromString("--heap-growing-percent=40");
      const signal = interruption();
      const { worker } = await import("../../commands/worker.js");
      await worker({ ...flags, signal, onNotice: say });
    });
}
