import { join } from "node:path";
import { expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { ROOT } from "../support/processes.js";

test("a fit on a cluster doubles an L of three unit cubes for three unit balls, and keeps discs apart", async () => {
  const { command, db } = await startCluster();
  const problem = ["--container", join(ROOT, "examples", "containers", "l-room.off"), "--radius", "1"];
  const flags = ["--n", "3", "--threads", "1", "--db", db, "--format", "json"];
  const { code, stdout, stderr } = await command("fit", ...problem, ...flags).ended;
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ n: 3, scale: expect.closeTo(2, 9) });

  // Three centers that are 3 apart lie on a circle of radius √3.
  const discs = ["--container", "circle", "--radius", "1", "--gap", "1", "--clearance", "2"];
  const spaced = await command("fit", ...discs, ...flags).ended;
  expect(spaced.code, spaced.stderr).toBe(0);
  expect(JSON.parse(spaced.stdout)).toMatchObject({ n: 3, scale: expect.closeTo(Math.sqrt(3) + 3, 9) });
});
