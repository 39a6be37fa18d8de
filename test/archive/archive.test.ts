import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { writeFolder } from "../../src/archive/folder.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import { writeStoredContainer } from "../../src/formats/containers/stored.js";
import { archive, InputError, type SweepOptions, sweep, table } from "../../src/index.js";
import { archiveOf, check, edit, renewChecksums } from "../support/archives.js";
import { ELL, off } from "../support/meshes.js";
import { packsweep, packsweepJson } from "../support/processes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const read = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");

test("an archive has the files of export and table, says where they came from, and passes its check", async () => {
  const [db, cwd] = [scratchFile(), scratchFolder()];
  await sweep({ container: ["sphere", "cone"], n: "1..4", restarts: 2, threads: 1, seed: 7, name: "study", db });
  const rows = ["--campaign", "study", "--only", "2..3", "--db", db];
  const result = await packsweepJson(["archive", ...rows, "--out", "new/archive"], { cwd });
  const folder = join(cwd, "new", "archive");
  expect(result).toMatchObject({ packings: 4, campaign: "study", seed: "7", campaignBuilds: [result.build] });
  expect(readdirSync(folder).sort()).toEqual(result.files.sort());
  expect(result).toMatchObject(JSON.parse(read(folder, "provenance.json")));

  await packsweep(["export", ...rows, "--format", "csv", "--out", "exported"], { cwd });
  const exported = readdirSync(join(cwd, "exported"));
  expect(exported).toHaveLength(4);
  for (const name of exported) expect(read(folder, name)).toBe(read(join(cwd, "exported"), name));
  expect(read(folder, "table.csv")).toBe((await packsweep(["table", ...rows, "--format", "csv"])).stdout);
  expect(parse(read(folder, "CITATION.cff"))).toMatchObject({ "cff-version": "1.2.0", title: "packsweep" });
  expect(await check(folder)).toMatchObject({ code: 0, stdout: expect.stringContaining("4 checked") });

  const checksums = () => read(folder, "SHA256SUMS").split("\n").sort();
  const written = checksums();
  renewChecksums(folder);
  expect(written).toEqual(checksums());
});

const INPUTS = {
  "ell.off": off(ELL),
  "cut.yaml": "container: cone\nwalls:\n- plane: {normal: [1, 2, 3], offset: 0.7}",
  "cube.yaml": "container: cube",
  "radii.csv": "radius\n0.1\n0.37\n0.5\n",
  "sieves.csv": "diameter (mm),cumulative number (%)\n1,0\n2,40\n4,100\n",
};

test.each<[string, (path: (name: string) => string) => SweepOptions]>([
  ["settings", () => ({ container: "cube", n: "3..6", seed: "007", restarts: 5, roundSize: 2, untilHits: 4 })],
  ["parameters", () => ({ container: "cylinder:d=1,h=1..2", params: { q: "0.3,0.5" }, sizes: "1:50%,{q}:50%", n: 4 })],
  ["a maximum", () => ({ container: "cylinder:d=1,h=1..3", n: 2, maximize: "density", tolerance: 0.1 })],
  ["container files", (path) => ({ container: ["sphere", ...["ell.off", "cut.yaml", "cube.yaml"].map(path)], n: 3 })],
  ["files of sizes", (path) => ({ container: "sphere", sizes: [[path("radii.csv")], [path("sieves.csv")], ["1..n"]] })],
])("the campaign file of a study with %s gives the same archive, though its inputs are gone", async (_, optionsOf) => {
  const inputs = scratchFolder();
  for (const [name, text] of Object.entries(INPUTS)) writeFileSync(join(inputs, name), text);
  const [db, again] = [scratchFile(), scratchFile()];
  await sweep({ restarts: 1, threads: 1, name: "study", ...optionsOf((name) => join(inputs, name)), db });
  rmSync(inputs, { recursive: true });
  const first = await archive({ campaign: "study", db, out: scratchFolder() });
  expect((await check(first.folder)).code).toBe(0);
  expect(read(first.folder, "README.md")).toContain("bit for bit");

  await sweep({ file: join(first.folder, "campaign.yaml"), threads: 1, db: again });
  const second = await archive({ campaign: "study", db: again, out: scratchFolder() });
  const sums = (folder: string) => read(folder, "SHA256SUMS").replace(/.*table.csv\n/, "");
  expect(sums(second.folder)).toBe(sums(first.folder));
  const rows = async (db: string) => (await table({ campaign: "study", db })).map(({ cpuSeconds, ...row }) => row);
  expect(await rows(again)).toEqual(await rows(db));
});

test("a stored container that was edited, or that has another problem's key, is refused", async () => {
  const path = scratchFile("ell.off");
  writeFileSync(path, INPUTS["ell.off"]);
  const folder = await archiveOf({ container: path, n: 1 });
  edit(folder, "*.stored.json", (text) => text.replace('"volume":3', '"volume":2'));
  await expect(sweep({ file: join(folder, "campaign.yaml"), db: scratchFile() })).rejects.toThrow(/not as `archive`/);

  const [large] = loadContainers("sphere:r=2");
  edit(folder, "*.stored.json", () => writeStoredContainer({ ...large, key: "sphere" }));
  await expect(sweep({ file: join(folder, "campaign.yaml"), db: scratchFile() })).rejects.toThrow(/not as `archive`/);
});

test("a campaign that ran until a number of hits alone does not promise the same table", async () => {
  const folder = await archiveOf({ container: "cube", n: 2, restarts: undefined, untilHits: 1 });
  expect(read(folder, "README.md")).toContain("its table may differ");
});

test("a speed, a folder that is not empty, a file and an empty choice are refused, and nothing is written", async () => {
  const [db, cwd] = [scratchFile(), scratchFolder()];
  await sweep({ container: "cube", speed: ["1", "2 + z"], n: 2, restarts: 1, threads: 1, name: "study", db });
  mkdirSync(join(cwd, "full"));
  writeFileSync(join(cwd, "full", ".notes"), "mine");
  const { code, stderr } = await packsweep(["archive", "--campaign", "study", "--db", db, "--out", "a/b"], { cwd });
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/under a speed.*`export`/) });
  for (const [options, fault] of [
    [{ container: "cube", out: join(cwd, "full") }, /not empty/],
    [{ container: "cube", out: join(cwd, "full", ".notes") }, /it is a file/],
    [{ container: "cube", out: join(cwd, "full", ".notes", "below") }, /Cannot write/],
    [{ container: "cube", n: 3, out: join(cwd, "new") }, /no packing/],
    [{ out: join(cwd, "new") }, /needs/],
  ] as const) {
    const refusal = archive({ ...options, db });
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toThrow(fault);
  }
  expect(readdirSync(cwd, { recursive: true })).toEqual(["full", join("full", ".notes")]);

  const { folder, files } = await archive({ container: "cube", db, out: join(cwd, "best") });
  expect(files).not.toContain("campaign.yaml");
  expect((await check(folder)).code).toBe(0);
});

test.each(["", "new"])("a failure on the way leaves nothing in the folder '%s'", (name) => {
  const parent = scratchFolder();
  function* files() {
    yield ["first.csv", "x"] as const;
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  }
  expect(() => writeFolder(join(parent, name), files())).toThrow(/the disk is full/);
  expect(readdirSync(parent)).toEqual([]);
});
