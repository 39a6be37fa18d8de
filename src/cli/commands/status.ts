import type { Command } from "commander";
import type { DatabaseOptions } from "../../api/options.js";
import { listKeys } from "../../campaign/campaign.js";
import { printable } from "../../formats/printable.js";
import { type Column, type TableFormat, writeTable } from "../../formats/table.js";
import type { CampaignStatus } from "../../store/status.js";
import { STATUS_COLUMNS } from "../columns.js";
import { describeFailures } from "../failures.js";
import { databaseFlag, examples, tableFormatFlag } from "../flags.js";

const CLUSTER_COLUMN: Column<CampaignStatus> = {
  name: "cluster",
  value: (row) => row.cluster?.state,
  when: (rows) => rows.some((row) => row.cluster),
};

export function addStatus(program: Command): void {
  program
    .command("status")
    .description("show how far each campaign has come")
    .argument("[name]", "one campaign, in more detail")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText("after", examples("status", "status cubes --format json"))
    .action(async (name: string | undefined, { db, format }: DatabaseOptions & { format: TableFormat }) => {
      const { status } = await import("../../api/status.js");
      const statuses = await status({ db, name });
      process.stdout.write(writeStatuses(statuses, format));
      if (name !== undefined && format === "text") process.stdout.write(details(statuses[0]));
    });
}

export function writeStatuses(statuses: readonly CampaignStatus[], format: TableFormat): string {
  return writeTable(statuses, [...STATUS_COLUMNS, CLUSTER_COLUMN], format);
}

function details({ problems, n, method, seed, cases, casesWithPacking, failures, cluster }: CampaignStatus): string {
  const lines = [
    `problems  ${listKeys(problems)}`,
    `n         ${n}`,
    `method    ${method}`,
    `seed      ${seed}`,
    `packings  ${casesWithPacking} of ${cases} cases`,
    ...(cluster ? [`temporal  ${cluster.address}`, `workflow  ${cluster.workflowId}`] : []),
    ...(cluster?.slots ? [`fleet     ${cluster.slots} threads`] : []),
    ...(failures.length > 0 ? ["failed", ...describeFailures(failures)] : []),
  ];
  return `\n${lines.map(printable).join("\n")}\n`;
}
