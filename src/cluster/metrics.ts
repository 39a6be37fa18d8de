import { loadSdk } from "./runtime.js";

/** Adds a task's work to a worker's counters. */
export type CountWork = (restarts: number, cpuSeconds: number) => void;

/** A worker's own counters. They are served as 0 from now on, and have the labels of the SDK's metrics. */
export async function startCounters(namespace: string, taskQueue: string): Promise<CountWork> {
  const { Runtime } = await loadSdk();
  const meter = Runtime.instance().metricMeter.withTags({ namespace, task_queue: taskQueue });
  const finished = meter.createCounter("packsweep_restarts", undefined, "Finished restarts");
  const cpuTime = meter.createCounter("packsweep_cpu_milliseconds", undefined, "CPU time of the solver threads");
  const count: CountWork = (restarts, cpuSeconds) => {
    finished.add(restarts);
    cpuTime.add(Math.round(1000 * cpuSeconds));
  };
  count(0, 0);
  return count;
}
