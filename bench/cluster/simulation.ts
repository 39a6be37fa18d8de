// The real server, workflows, coordinator and worker, with slots that sleep instead of solving.

import { setTimeout as delay } from "node:timers/promises";
import { TemporalConnection } from "../../src/cluster/connection.js";
import { NO_LOG } from "../../src/cluster/log.js";
import { type Slots, solveInSlots } from "../../src/cluster/solver.js";
import { solverBuild } from "../../src/solver/build.js";
import { scratchPath, sum } from "../command.js";
import type { Figure } from "../figure.js";
import { percent, withRig } from "./rig.js";

const SLOTS = 1000;
const SAMPLES_PER_SECOND = 10;
const STEADY = { restartSeconds: 30, rampSeconds: 75, measuredSeconds: 60 };
/** The round size is the one that the command suggests for these cases. */
const FEW_CASES = { restartSeconds: 30, flags: "--n 11..20 --restarts 1000 --round-size 500" };

export async function* measureSteadyState(): AsyncIterable<Figure> {
  const { restartSeconds, rampSeconds, measuredSeconds } = STEADY;
  const samples = await simulate("--n 2..400 --time 1h", restartSeconds, rampSeconds + measuredSeconds);
  // The first batches all begin together and so end together, which overloads the server until they drift apart.
  const split = SAMPLES_PER_SECOND * rampSeconds;
  const [ramp, steady] = [samples.slice(0, split), samples.slice(split)].map(busyShare);
  yield {
    what: `simulation, with sleeps of ${restartSeconds} s for restarts: ${SLOTS} slots under one campaign`,
    measured: `${percent(steady)} busy for ${measuredSeconds} s, after ${percent(ramp)} in the first ${rampSeconds} s`,
    target: "at least 98%",
    met: steady >= 0.98,
  };
}

export async function* measureFewCases(): AsyncIterable<Figure> {
  const samples = await simulate(FEW_CASES.flags, FEW_CASES.restartSeconds);
  yield {
    what: `simulation, with sleeps of ${FEW_CASES.restartSeconds} s for restarts: ${SLOTS} slots under ${FEW_CASES.flags}`,
    measured: `${percent(busyShare(samples))} busy over the whole run of ${(samples.length / SAMPLES_PER_SECOND).toFixed(0)} s`,
    target: "at least 75%",
    met: busyShare(samples) >= 0.75,
  };
}

function busyShare(samples: readonly number[]): number {
  return sum(samples) / samples.length / SLOTS;
}

/** Counts the busy slots from the start of a sweep until its end, or for so many seconds. */
function simulate(flags: string, restartSeconds: number, seconds = Infinity): Promise<number[]> {
  return withRig(async ({ server: { address }, start, coordinator, listed }) => {
    let [busy, batches] = [0, 0];
    const slots: Slots = {
      size: SLOTS,
      async solve({ count }, signal) {
        // Batches differ by up to a fifth either way, evenly spread.
        const seconds = count * restartSeconds * (0.8 + 0.4 * ((batches++ * 0.618) % 1));
        busy++;
        await delay(1000 * seconds, undefined, { signal }).finally(() => busy--);
        return { finished: count, tally: [], cpuSeconds: seconds, wallSeconds: seconds, build: solverBuild() };
      },
    };
    const [end, db] = [new AbortController(), scratchPath("results.db")];
    const worker = TemporalConnection.use({ address, namespace: "default", options: { address } }, (temporal) =>
      solveInSlots(temporal, slots, end.signal, { log: NO_LOG, drainMs: 0 }),
    );
    await Promise.all([coordinator(db), listed()]);

    const samples: number[] = [];
    const sampler = setInterval(() => samples.push(busy), 1000 / SAMPLES_PER_SECOND);
    const sweep = start(`sweep --container cube ${flags} --db ${db}`);
    try {
      await (seconds === Infinity ? sweep.seconds() : delay(1000 * seconds));
    } finally {
      clearInterval(sampler);
      end.abort();
      await worker;
    }
    return samples;
  });
}
