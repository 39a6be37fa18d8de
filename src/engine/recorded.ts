// The row of a local run shows readers that the run is alive, and tells the run when somebody has stopped it.

import { setTimeout as delay } from "node:timers/promises";
import type { Run, RunReport } from "../store/run-state.js";
import type { Store } from "../store/store.js";
import { currentUser } from "./host.js";
import { ENOUGH, StoppedBy, type Watch } from "./progress.js";
import type { Seat } from "./shared-pool.js";

const REPORT_EVERY_MS = 1000;

/** Keeps a run's row up to date while `work` runs, and stores its end. Gives the run, and whether `stop` ended it. */
export async function whileRecorded(
  store: Store,
  run: Run,
  seat: Pick<Seat, "share">,
  { signal, onProgress }: Watch,
  work: (watch: Watch) => Promise<void>,
): Promise<{ run: Run; wasAsked: boolean }> {
  const key = { campaignId: run.campaignId, number: run.number };
  const [asked, ended] = [new AbortController(), new AbortController()];
  let progress: RunReport["progress"];
  const report = async (): Promise<void> => {
    while (await delay(REPORT_EVERY_MS, true, { signal: ended.signal }).catch(() => false)) {
      // An error of the database is reported by the work, which also needs it.
      const state = await store.updateRun(key, { report: { progress, share: seat.share } }).catch(() => undefined);
      if (state === "stopping") asked.abort();
    }
  };
  const reporting = report();
  try {
    await work({
      signal: AbortSignal.any([asked.signal, ...(signal ? [signal] : [])]),
      onProgress(latest) {
        const { campaign, done, fraction, elapsedSeconds, secondsLeft } = latest;
        progress = { campaign, done, fraction, elapsedSeconds, secondsLeft };
        onProgress?.(latest);
      },
    });
  } catch (error) {
    ended.abort();
    // If the database is the cause, waiting for it again would delay the error. The run then shows as killed.
    const failing = store.updateRun(key, { state: "failed", error: store.explain(error).message }).catch(() => {});
    await Promise.race([failing, delay(REPORT_EVERY_MS, undefined, { ref: false })]);
    throw error;
  }
  ended.abort();
  await reporting;
  const wasAsked = (await store.readRuns(run.campaignId)).find(isSame(run))?.stoppedBy !== undefined;
  const isPaused = wasAsked || (signal?.aborted && signal.reason !== ENOUGH);
  const stoppedBy = signal?.reason instanceof StoppedBy ? signal.reason.user : currentUser();
  await store.updateRun(key, isPaused ? { state: "stopped", stoppedBy } : { state: "finished" });
  return { run: (await store.readRuns(run.campaignId)).find(isSame(run)) ?? run, wasAsked };
}

function isSame({ number }: Run): (other: Run) => boolean {
  return (other) => other.number === number;
}
