import { cpus } from "node:os";
import { Argument, program } from "commander";
import { measureEnsemble, measureProfiles } from "./beds.js";
import { measureDisk } from "./cluster/disk.js";
import { measureGrowth } from "./cluster/growth.js";
import { measureFewCases, measureSteadyState } from "./cluster/simulation.js";
import { measureSoak } from "./cluster/soak.js";
import { measureSharing, measureStartAndEnd, measureThroughput } from "./cluster/throughput.js";
import { measureContainers } from "./containers.js";
import { measureControl } from "./control.js";
import { measureDashboard } from "./dashboard.js";
import { measureFamily } from "./family.js";
import type { Figure } from "./figure.js";
import { measureFill } from "./fill.js";
import { measureFit } from "./fit.js";
import { measureHardCases } from "./hard-cases.js";
import { measureIterations } from "./iteration.js";
import { measureFillTime, measureJamming } from "./jamming.js";
import { measureLocal, measureThreads } from "./local.js";
import { measureMaximize } from "./maximize.js";
import { measureParameters } from "./parameters.js";
import { measurePeer, measurePlanePeer } from "./peer.js";
import {
  measureLargePolygons,
  measurePlaneHundreds,
  measurePlaneRecords,
  measurePlaneThousands,
  measurePlaneUnequal,
  measurePolygons,
} from "./plane/records.js";
import type { BenchOptions } from "./published.js";
import { measureHundreds, measureThousands, measureUnequal } from "./records.js";
import { measureScaling } from "./scaling.js";
import { measureBay, measureCenters, measureFixed } from "./sites.js";
import { measureRecords } from "./small-records.js";
import { measureSpeeds } from "./speed.js";
import { measureSpeedVerifier } from "./speed-verifier.js";

type Suite = (options: BenchOptions) => AsyncIterable<Figure> | Promise<Figure[]>;

const SUITES: Record<string, Suite> = {
  local: measureLocal,
  threads: measureThreads,
  "start-and-end": measureStartAndEnd,
  throughput: measureThroughput,
  disk: measureDisk,
  sharing: measureSharing,
  growth: measureGrowth,
  "steady-state": measureSteadyState,
  "few-cases": measureFewCases,
  soak: measureSoak,
  speed: measureSpeeds,
  "speed-verifier": measureSpeedVerifier,
  containers: measureContainers,
  fit: measureFit,
  scaling: measureScaling,
  parameters: measureParameters,
  dashboard: measureDashboard,
  control: measureControl,
  records: measureRecords,
  "hard-cases": measureHardCases,
  family: measureFamily,
  maximize: measureMaximize,
  hundreds: measureHundreds,
  thousands: measureThousands,
  unequal: measureUnequal,
  centers: measureCenters,
  fixed: measureFixed,
  bay: measureBay,
  peer: measurePeer,
  "plane-records": measurePlaneRecords,
  "plane-hundreds": measurePlaneHundreds,
  "plane-thousands": measurePlaneThousands,
  "plane-unequal": measurePlaneUnequal,
  "plane-peer": measurePlanePeer,
  polygons: measurePolygons,
  "large-polygons": measureLargePolygons,
  iteration: measureIterations,
  fill: measureFill,
  jamming: measureJamming,
  "fill-time": measureFillTime,
  profiles: measureProfiles,
  ensemble: measureEnsemble,
};

async function report(name: string, options: BenchOptions): Promise<void> {
  console.log(`\n${name}`);
  try {
    for await (const { what, measured, target, met } of await SUITES[name](options)) {
      console.log(`${met ? "    " : "MISS"} ${what}: ${measured}${target ? ` (${target})` : ""}`);
    }
  } catch (error) {
    console.log(`STOP ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}

await program
  .name("npm run bench --")
  .description("Measures the figures of docs/benchmarks.md. Run nothing else at the same time.")
  .addArgument(new Argument("[suites...]").choices(Object.keys(SUITES)).default(["local"]))
  .option("--records <folder>", "the published tables", "published")
  .option("--peer <file>", "the executable of Lai, Hao, Xiao and Glover's solver")
  .option("--spheropack <file>", "the executable of spheropack, from PyPI, for the suite fill")
  .option("--baseline <folder>", "a built checkout of an earlier release, to compare with")
  .option(
    "--site <folder>",
    "depths.csv, sound-speed.csv and installed.csv, for the suite bay (default: examples/site)",
  )
  .option("--seconds <time>", "the time for each sweep or case against published results", Number)
  .option("--runs <count>", "the seeds of a suite that repeats its runs (default: 3, and 5 in hard-cases)", Number)
  .option("--first-seed <seed>", "the first of those seeds. Tune below 100 (default: 101)", Number)
  .option("--only-missed", "in the last stage of records, run only the missed cases, for their share of the time")
  .option("--faults <count>", "the faults of the suite soak (default: 200)", Number)
  .option("--every <count>", "in the suites of the plane, take only one of each so many cases", Number)
  .option("--one-core", "in the suites of the plane and of the peer, run one case at a time")
  .option("--keep <folder>", "a new or empty folder in which to keep the databases of the long runs")
  .action(async (suites: string[], options: BenchOptions) => {
    console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
    for (const name of suites) await report(name, options);
  })
  .parseAsync();
