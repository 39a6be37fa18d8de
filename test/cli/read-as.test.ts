import { expect, test } from "vitest";
import { saved } from "../support/files.js";
import { packsweep } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";

test("every command that reads a table refuses an entry that matches nothing, before it opens a database", async () => {
  const [sizes, centers] = [saved("sizes.csv", "radius\n1\n2\n"), saved("a.csv", "x,y,z\n0,0,0\n")];
  const db = ["--db", `${scratchFolder()}/none.db`];
  const problem = ["--container", "cube:edge=10", "--sizes", sizes];
  const commands = [
    ["sweep", ...problem, ...db],
    ["fit", ...problem, "--radius", "1", ...db],
    ["fill", ...problem],
    ["table", ...problem, ...db],
    ["export", ...problem, ...db],
    ["serve", "--container", "cube", "--against", saved("r.txt", "2 0.3\n"), "--port", "0", ...db],
    ["verify", centers, "--container", "cube"],
    ["import", centers, "--container", "cube", ...db],
  ];
  const results = await Promise.all(commands.map((words) => packsweep([...words, "--read-as", "Dp=diameter"])));
  const refusal = { code: 2, stderr: expect.stringContaining('--read-as has "Dp=diameter", which matches no column') };
  expect(results).toMatchObject(commands.map(() => refusal));
});

test("a campaign file says how to read its sizes", async () => {
  const folder = scratchFolder();
  saved("sizes.csv", "Halkaisija;kpl\n2;1\n4;1\n", folder);
  const campaign = saved(
    "c.yaml",
    "container: cube\nsizes: sizes.csv\nread-as: Halkaisija=diameter,kpl=count\n",
    folder,
  );
  const { stdout } = await packsweep([
    "sweep",
    campaign,
    "--restarts",
    "1",
    "--threads",
    "1",
    "--format",
    "json",
    "--db",
    `${folder}/a.db`,
  ]);
  expect(JSON.parse(stdout)).toMatchObject([{ problem: "cube; sizes 1..n", n: 2 }]);
});
