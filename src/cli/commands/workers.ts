import type { Command } from "commander";
import type { WorkerInfo, WorkersOptions } from "../../commands/workers.js";
import { type Column, type TableFormat, writeTable } from "../../formats/tables/write.js";
import { say } from "../exit.js";
import { examples, tableFormatFlag, temporalFlag } from "../flags.js";
import { print } from "../streams.js";

const COLUMNS: readonly Column<WorkerInfo>[] = [
  { name: "host", value: (row) => row.host },
  { name: "pid", value: (row) => row.pid },
  { name: "threads", value: (row) => row.threads },
  { name: "busy", value: (row) => row.busy },
  { name: "build", value: (row) => row.build },
  { name: "lastSeen", title: "last contact", value: (row) => row.lastSeen.replace(/\.\d+/, "") },
  { name: "note", value: (row) => row.note, when: (rows) => rows.some((row) => row.note) },
];

export function addWorkers(program: Command): void {
  program
    .command("workers")
    .description("list the workers of a cluster")
    .addOption(temporalFlag("the Temporal server"))
    .addOption(tableFormatFlag())
    .addHelpText("after", examples("workers --temporal node1:7233"))
    .action(async ({ format, ...options }: WorkersOptions & { format: TableFormat }) => {
      const rows = await (await import("../../commands/workers.js")).workers(options);
      print(writeTable(rows, COLUMNS, format));
      const threads = rows.reduce((sum, row) => sum + row.threads, 0);
      say(
        rows.length > 0
          ? `Workers: ${rows.length}. Threads: ${threads}.`
          : "No worker is connected. A new one appears after a few seconds.",
      );
    });
}
