import { expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { saved } from "../support/files.js";

test("where fixed centers limit the radius, a cluster keeps the packing whose free center is farthest", async () => {
  const { command, db } = await startCluster();
  const problem = ["--container", "circle", "--walls", "centers", "--fixed", saved("close.csv", "x,y\n0,0\n0,0.01\n")];
  const flags = ["--n", "3", "--restarts", "2", "--threads", "1", "--db", db, "--format", "json"];
  const { code, stdout, stderr } = await command("sweep", ...problem, ...flags).ended;
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject([
    { radius: expect.closeTo(0.005, 12), freeRadius: expect.closeTo(0.5, 9), density: null },
  ]);
});
