import type { TaskOptions } from "./contract.js";

interface Scaled {
  readonly least: number;
  readonly most: number;
  readonly perThread: number;
}

/** Small fleets get short batches, which lose little to a kill. Large ones get long ones, which load the server less. */
const BATCH_SECONDS: Scaled = { least: 2.5, most: 30, perThread: 0.1 };
/** A long run gets longer batches too, except near its start, where rounds are short, and near its end. */
const LONG_RUN_SECONDS = { most: 30, perSecondRun: 2, perSecondLeft: 0.3 };
/** A worker learns of a cancellation only when it sends a heartbeat, but each one is a write on the server. */
const HEARTBEAT_SECONDS: Scaled = { least: 1, most: 20, perThread: 0.02 };
const DEBOUNCE_SECONDS: Scaled = { least: 0, most: 1.5, perThread: 0.002 };
/** Tasks that wait in the queue, so that a free thread need not wait for the next plan. */
const SPARE_TASKS: Scaled = { least: 1, most: Number.POSITIVE_INFINITY, perThread: 0.25 };

/** The user's settings of a coordinator. None changes a result. */
export interface PacingSettings {
  /** How long a worker or a coordinator may be silent before its work goes to another. */
  readonly patienceSeconds: number;
  /** These replace the values that follow from the size of the fleet. */
  readonly batchSeconds?: number;
  readonly heartbeatSeconds?: number;
}

export interface Pacing {
  /** How many tasks may be in flight. */
  readonly window: number;
  readonly options: TaskOptions;
}

/** Each build of the solver has its own task queue, because another build may give other results. */
export function solveQueue(build: string): string {
  return `packsweep-solve-${build}`;
}

/** All that follows from the number of threads with the run's build, and from the length of the run. */
export function pacingFor(
  { threads, build }: { threads: number; build: string },
  { elapsedSeconds, secondsLeft = Number.POSITIVE_INFINITY }: { elapsedSeconds: number; secondsLeft?: number },
  settings: PacingSettings,
): Pacing {
  const scaled = ({ least, most, perThread }: Scaled): number => Math.min(most, Math.max(least, threads * perThread));
  const { most, perSecondRun, perSecondLeft } = LONG_RUN_SECONDS;
  const longRun = Math.min(most, perSecondRun * elapsedSeconds, perSecondLeft * secondsLeft);
  const heartbeatMs = Math.round(1000 * (settings.heartbeatSeconds ?? scaled(HEARTBEAT_SECONDS)));
  return {
    // A new worker is listed only after its first heartbeat. Until then it finds a few tasks waiting.
    window: (threads || 2) + Math.ceil(scaled(SPARE_TASKS)),
    options: {
      taskQueue: solveQueue(build),
      seconds: settings.batchSeconds ?? Math.max(Math.round(10 * longRun) / 10, scaled(BATCH_SECONDS)),
      heartbeatMs,
      heartbeatTimeoutMs: Math.max(1000 * settings.patienceSeconds, 3 * heartbeatMs),
      debounceMs: Math.floor(scaled(DEBOUNCE_SECONDS) * 10) * 100,
    },
  };
}
