import { setTimeout as delay } from "node:timers/promises";
import { status } from "../../src/index.js";
import { scratchPath } from "../command.js";
import { atMost, type Figure, reported, show } from "../figure.js";
import { withCluster } from "./rig.js";

/** Each of these cases has neighbors, so most tasks have three parents. */
const CAMPAIGN = "sweep --container cube --n 196..204 --time 1h --detach";
const FIRST_SECONDS = 60;

/** How much Temporal's database grows for each thread-hour of a run at about n = 200. */
export function measureDisk({ seconds = 240 }: { readonly seconds?: number }): Promise<Figure[]> {
  const db = scratchPath("results.db");
  return withCluster(db, async ({ start, server }) => {
    const look = async (): Promise<{ megabytes: number; hours: number }> => ({
      hours: (await status({ db }))[0].cpuSeconds / 3600,
      megabytes: (await server.bytesOnDisk()) / 1e6,
    });
    const empty = (await server.bytesOnDisk()) / 1e6;
    await start(`${CAMPAIGN} --db ${db}`).seconds();
    const first = await delay(1000 * FIRST_SECONDS).then(look);
    const last = await delay(1000 * seconds).then(look);
    const rate = (last.megabytes - first.megabytes) / (last.hours - first.hours);
    return [
      reported("growth of Temporal's database in the first minute", show(first.megabytes - empty, " MB")),
      atMost(`its growth for each thread-hour, over the next ${seconds} s`, rate, 8, " MB"),
    ];
  });
}
