import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sweep, table } from "../../src/index.js";
import { packsweep, ROOT, start } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

async function folderWithResults() {
  const cwd = scratchFolder();
  const db = join(cwd, "packsweep.db");
  await sweep({ container: "sphere", n: "1,2", restarts: 2, threads: 1, db });
  return { cwd, db };
}

test("a sweep prints its table on standard output and plain progress on standard error", async () => {
  const cwd = scratchFolder();
  const args = "sweep --container sphere --container cube --n 1 --restarts 2".split(" ");
  const { code, stdout, stderr } = await packsweep(args, { cwd, env: { PACKSWEEP_DB: "chosen.db" } });
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^problem +n +radius +density +contacts +on walls +loose +restarts +hits +CPU s +settled\nsphere +1 .*\ncube +1 .*\n$/,
  );
  expect(stderr).toMatch(/^Campaign cube\+sphere_n=1\n0%, 0\/4 restarts\n(.*\n)*100%, 4\/4 restarts, best .*\n$/);
  expect(readdirSync(cwd)).toEqual(["chosen.db"]);
});

test("a local run whose time leaves cases with no packing exits with 1, and the library counts them", async () => {
  const cwd = scratchFolder();
  const args = "sweep --container cube --n 2..500 --threads 1 --time 1ms --name a".split(" ");
  expect(await packsweep(args, { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/of the 499 cases got no packing.*resume a --cpu-time/s),
  });
  const options = { container: "cube", threads: 1, db: join(cwd, "packsweep.db") };
  const { starvedCases, rows } = await sweep({ ...options, n: "2..500", cpuTime: "1ms" });
  expect(starvedCases).toBe(499 - rows.length);
  expect(await sweep({ ...options, n: 2, time: "1h", restarts: 1 })).not.toHaveProperty("starvedCases");
});

test("--version is the package's, and --help has examples", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(await packsweep(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await packsweep(["sweep", "--help"])).toMatchObject({ code: 0, stdout: expect.stringContaining("Examples:") });
});

test.each([
  ["sweep --container sphre --n 2", /Did you mean "sphere"/],
  ["sweep --container sphere --n 2..x", /not a range/],
  ["sweep --container sphere --n 2 --restart 5", /Did you mean --restarts/],
  ["sweep notes.txt", /notes.txt is not a campaign/],
  ["sweep --container sphere --n 2 --db notes.txt", /not a packsweep database/],
  ["table --format xml", /Choose from: text, csv/],
  ["table --format Latx", /Did you mean "latex"/],
  ["swep", /Did you mean sweep/],
  ["export --n 2", /needs --container/],
])("`%s` exits with 2, says one thing and changes nothing", async (line, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "notes.txt"), "my notes");
  const { code, stdout, stderr } = await packsweep(line.split(" "), { cwd });
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^error: .*\n(\(Did you mean.*\n)?$/);
  expect(readdirSync(cwd)).toEqual(["notes.txt"]);
  expect(readFileSync(join(cwd, "notes.txt"), "utf8")).toBe("my notes");
});

test("export takes its format from --out, and will not write over a database", async () => {
  const { cwd, db } = await folderWithResults();
  const exportTo = (out: string) => packsweep(["export", "--container", "sphere", "--n", "2", "--out", out], { cwd });
  expect(await exportTo("two.csv")).toMatchObject({ code: 0, stdout: "" });
  const [heading, ...balls] = readFileSync(join(cwd, "two.csv"), "utf8").trim().split("\n");
  expect(heading).toBe("x,y,z,radius");
  const distances = balls.map((line) => Math.hypot(...line.split(",").slice(0, 3).map(Number)));
  expect(distances).toEqual([expect.closeTo(0.5, 9), expect.closeTo(0.5, 9)]);

  expect(await exportTo("packsweep.db")).toMatchObject({ code: 2 });
  expect(await table({ db })).toHaveLength(2);
});

test("a closed pipe ends a command quietly", async () => {
  const { child, ended } = start(["table"], await folderWithResults());
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: "" });
});
