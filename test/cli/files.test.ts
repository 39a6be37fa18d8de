import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { saved } from "../support/files.js";
import { packsweep, packsweepJson, ROOT } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

test.each([
  ["0.5\nA\n0.5 0 0\n-0.5 0 0\n", 0, /claimed radius +0.5\ntrue radius +0.49999.*the claim holds/s],
  ["0.5\nA\n0.5 0 0\n-0.3 0 0\n", 1, /worst pair +balls 1 and 2.*too large/s],
  ["0.5\nA\n0.5 0 0\n-0.3 0\n", 2, /^$/],
])("verify of %j exits with %d, and makes no database", async (text, code, stdout) => {
  const cwd = scratchFolder();
  const result = await packsweep(["verify", saved("two.pck", text, cwd)], { cwd });
  expect(result).toMatchObject({ code, stdout: expect.stringMatching(stdout) });
  expect(readdirSync(cwd)).toEqual(["two.pck"]);
});

test("a range is exported to a folder, whose files import to the same table", async () => {
  const cwd = scratchFolder();
  const problem = ["--container", "tetrahedron", "--sizes", "1..n"];
  const swept = await packsweepJson(["sweep", ...problem, "--n", "2..3", "--restarts", "1"], { cwd });
  expect(await packsweep(["export", ...problem], { cwd })).toMatchObject({ code: 2 });
  await packsweep(["export", ...problem, "--format", "xyz", "--out", "all"], { cwd });
  const files = readdirSync(join(cwd, "all"));
  expect(files).toEqual(["tetrahedron-sizes-1..n-2.xyz", "tetrahedron-sizes-1..n-3.xyz"]);
  const imported = await packsweepJson(["import", ...files.map((name) => join("all", name)), "--db", "b.db"], { cwd });
  expect(imported).toMatchObject(swept.map(({ problem, n, radius }) => ({ problem, n, radius, stored: true })));
});

test("the contacts of a packing that has not converged are unknown, and not zero", async () => {
  const cwd = scratchFolder();
  const file = [saved("two.txt", "0.1 0 0\n-0.1 0 0\n", cwd), "--container", "cube"];
  const printed = async (...args: string[]) => (await packsweep(args, { cwd })).stdout;
  expect(await printed("verify", ...file)).toMatch(/structure +unknown/);
  await printed("import", ...file);
  expect(await printed("table")).toMatch(/unknown +unknown +unknown/);
  const exported = (format: string) => printed("export", "--container", "cube", "--n", "2", "--format", format);
  expect(JSON.parse(await exported("json"))).toMatchObject({ contacts: null, wallContacts: null, loose: null });
  expect(await exported("xyz")).not.toMatch(/contacts|loose/i);
  expect(await exported("svg")).toContain("contacts unknown");
});

test("fit says that its count is a lower bound", async () => {
  const { stdout } = await packsweep(["fit", "--container", "cube", "--radius", "0.4"], { cwd: scratchFolder() });
  expect(stdout).toMatch(/^balls +1\n.*lower bound/s);
});

test("fit writes its answer in the container that it reports, and refuses a bad --out before any work", async () => {
  const cwd = scratchFolder();
  const args = ["fit", "--container", "sphere", "--radius", "1", "--n", "2", "--threads", "1", "--out"];
  for (const [out, stderr] of [
    ["a.dat", /\.json, \.csv/],
    ["no/a.xyz", /Cannot write/],
  ] as const) {
    expect(await packsweep([...args, out], { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(stderr) });
  }
  expect(readdirSync(cwd)).toEqual([]);
  const { container } = await packsweepJson([...args, "a.xyz"], { cwd });
  const verified = await packsweepJson(["verify", "a.xyz"], { cwd });
  expect(verified).toMatchObject({ problem: container, n: 2, radius: expect.closeTo(1, 12), valid: true });
});

const EXAMPLES = join(ROOT, "examples", "containers");

test.each(readdirSync(EXAMPLES))("the example container %s is packed", async (name) => {
  const args = ["sweep", "--container", join(EXAMPLES, name), "--n", "3", "--restarts", "1", "--threads", "1"];
  const [{ radius, containerFile }] = await packsweepJson(args, { cwd: scratchFolder() });
  expect(containerFile).toBe(name);
  expect(radius).toBeGreaterThan(0.2);
});
