import type { Command } from "commander";
import { listKeys } from "../../campaign/campaign.js";
import { type TableFormat, writeTable } from "../../formats/tables/write.js";
import { printable } from "../../formats/text/printable.js";
import type { DatabaseOptions } from "../../options/options.js";
import type { CampaignStatus, ClusterStatus } from "../../store/store.js";
import { describeFailures, STATUS_COLUMNS } from "../campaign-status.js";
import { databaseFlag, examples, tableFormatFlag } from "../flags.js";
import { RUN_COLUMNS } from "../run-terms.js";
import { print } from "../streams.js";

export function addStatus(program: Command): void {
  program
    .command("status")
    .description("show how far each campaign has come")
    .argument("[name]", "one campaign, in more detail and with its runs")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag())
    .addHelpText("after", examples("status", "status cubes --format json"))
    .action(async (name: string | undefined, { db, format }: DatabaseOptions & { format: TableFormat }) => {
      const { status } = await import("../../commands/status.js");
      const statuses = await status({ db, name });
      print(writeTable(statuses, STATUS_COLUMNS, format));
      if (name === undefined || format !== "text") return;
      const [{ runs }] = statuses;
      print(details(statuses[0]));
      if (runs.length > 0) print(`\n${writeTable(runs, RUN_COLUMNS, format)}`);
    });
}

function details({
  problems,
  n,
  method,
  seed,
  cases,
  casesWithPacking,
  failures,
  cluster,
  rounds,
  until,
  untilHits,
  maximize,
  tolerance,
}: CampaignStatus): string {
  const lines = [
    `problems  ${listKeys(problems)}`,
    `n         ${n}`,
    `method    ${method}`,
    `seed      ${seed}`,
    `packings  ${casesWithPacking} of ${cases} cases`,
    ...(until || untilHits
      ? [`until     ${[until, untilHits && `${untilHits} hits`].filter(Boolean).join(" or ")}`]
      : []),
    ...(maximize ? [`maximize  ${maximize}, to a spacing of ${tolerance} of each range`] : []),
    ...(rounds ? [`rounds    ${rounds.map(({ from, size }) => `${size} from restart ${from}`).join(", ")}`] : []),
    ...(cluster ? clusterDetails(cluster) : []),
    ...(failures.length > 0 ? ["failed", ...describeFailures(failures)] : []),
  ];
  return `\n${lines.map(printable).join("\n")}\n`;
}

function clusterDetails(cluster: ClusterStatus): string[] {
  const { state, address, workflowId, build, otherBuilds, deadline, slots, share = 0, weight, error } = cluster;
  const lacksBuild = state === "no worker" && otherBuilds;
  return [
    `temporal  ${address}`,
    `workflow  ${workflowId}`,
    build && `build     ${build}`,
    lacksBuild &&
      `          The workers have ${otherBuilds.join(", ")}. Resume the campaign from an installation like theirs.`,
    deadline && `deadline  ${deadline.replace(/\.\d+/, "")}`,
    slots && `fleet     ${slots} threads; its share is ${Math.round((100 * share) / slots)}%, at weight ${weight}`,
    error && `error     ${error}`,
  ].filter((line) => typeof line === "string");
}
