import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** These spend long waiting for servers and downloads. Started first, they wait while the others have the cores. */
const WAITING = /\/test\/(install|engine|cluster)\//;

class WaitingFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const waits = ({ moduleId }: TestSpecification) => Number(WAITING.test(moduleId));
    return (await super.sort(files)).sort((a, b) => waits(b) - waits(a));
  }
}

const folders = (names: string) => `test/{${names.replaceAll(" ", ",")}}/**/*.test.ts`;

/** Quick tests that start no server. */
const UNIT = [
  folders("campaign compare expression geometry maximize options parameters plot problem rows web"),
  folders("formats/drawings formats/packings formats/text kernel/bits"),
  "test/verify/{bed,euclidean,periodic,proof}.test.ts",
  "test/plane/containers.test.ts",
  "test/*.test.ts",
];
/** Each of these folders is a project of the same name, because it needs programs that `npm test` does not. */
const APART = folders("browser install postgres readers head-node");

const TEMPORAL_SETUP = "test/support/global-setup.ts";
const project = (name: string, test: object) => ({ extends: true as const, test: { name, ...test } });

export default defineConfig({
  test: {
    sequence: { sequencer: WaitingFirst },
    // More than there are cores, since the tests on processes and servers often wait.
    maxWorkers: 3,
    testTimeout: 240_000,
    hookTimeout: 120_000,
    projects: [
      // Loading the source again for each file would take longer than the tests.
      project("unit", { include: UNIT, isolate: false }),
      project("integration", {
        include: ["test/**/*.test.ts"],
        exclude: [...UNIT, APART],
        globalSetup: TEMPORAL_SETUP,
      }),
      project("install", { include: ["test/install/*.test.ts"], globalSetup: TEMPORAL_SETUP }),
      project("server", {
        include: ["test/head-node/*.test.ts"],
        globalSetup: TEMPORAL_SETUP,
        maxWorkers: 1,
        sequence: { groupOrder: 1 },
      }),
      project("readers", { include: ["test/readers/*.test.ts"] }),
      project("postgres", {
        // The tests that get their database from `scratchDatabase`, and those that only PostgreSQL has.
        include: [
          folders("store postgres cluster"),
          "test/commands/{sweep,effort,fit}.test.ts",
          "test/release/upgrade.test.ts",
          "test/server/api.test.ts",
        ],
        // What those cluster tests check does not depend on the database.
        exclude: ["test/store/sqlite.test.ts", "test/cluster/{builds,fleet,histories}.test.ts"],
        globalSetup: [TEMPORAL_SETUP, "test/support/postgres-setup.ts"],
      }),
      project("browser", {
        include: ["test/browser/*.test.ts"],
        globalSetup: TEMPORAL_SETUP,
        // Drawing in software takes every core.
        maxWorkers: 1,
        sequence: { groupOrder: 1 },
        expect: { poll: { timeout: 60_000, interval: 50 } },
      }),
    ],
  },
});
