import { copyFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import {
  copyDatabase,
  deleteCampaign,
  exportPacking,
  renameCampaign,
  resume,
  status,
  sweep,
  table,
} from "../../src/index.js";
import { variantsOf } from "../../src/problem/study.js";
import { loadVariants } from "../../src/resolve/problems.js";
import { withStore } from "../../src/store/open.js";
import { querySql, scratchDatabase } from "../support/databases.js";
import { saved } from "../support/files.js";
import { packsweep, ROOT } from "../support/processes.js";
import { scratchFile } from "../support/scratch.js";

/** One ball in a cylinder of diameter 1 has the radius h / 2, up to h = 1. */
const tiny = { n: 1, restarts: 1, threads: 1 };
const squares = { ...tiny, params: { a: [-0.5, 0.5, 0.8] }, container: "cylinder:h={a^2}" };
const SQUARES = [-0.5, 0.5, 0.8].map((a) => ({ params: { a }, radius: expect.closeTo((a * a) / 2, 9), restarts: 1 }));

test("two combinations that give one problem are solved once, and have a row each wherever the campaign is read", async () => {
  const db = await scratchDatabase();
  const { campaign, rows, cases } = await sweep({ ...squares, db });
  expect({ campaign, rows, cases }).toMatchObject({
    campaign: "cylinder:h={a^2}_a=-0.5,0.5,0.8_n=1",
    rows: SQUARES,
    cases: 2,
  });
  expect((await resume(campaign, { threads: 1, db })).rows).toEqual(rows);
  expect(await table({ campaign, db })).toEqual(rows);
  expect(await table({ params: squares.params, container: squares.container, db })).toMatchObject(SQUARES);
  expect((await table({ db })).map(({ params }) => params)).toEqual([undefined, undefined]);
  const view = await querySql(
    db,
    "SELECT CAST(params ->> 'a' AS DOUBLE PRECISION) AS a, radius FROM campaign_radii ORDER BY 1",
  );
  expect(view).toEqual(rows.map(({ params, radius }) => ({ ...params, radius })));
});

test("the command line repeats --param and --sizes, and prints a column for each parameter", async () => {
  const flags =
    "--param a=1,2 --param b=3 --container box:{a},{b},1 --sizes 1..2 --sizes 1..3:2 --restarts 1 --threads 1";
  const { stdout, stderr } = await packsweep([
    "sweep",
    ...flags.split(" "),
    "--format",
    "csv",
    "--db",
    await scratchDatabase(),
  ]);
  const [heading, ...lines] = stdout.trim().split("\n");
  expect(heading, stderr).toMatch(/^problem,a,b,n,radius/);
  expect(lines.map((line) => line.match(/",(\d,\d,\d),/)?.[1])).toEqual(["1,3,2", "2,3,2", "1,3,2", "2,3,2"]);
});

test("a campaign file has parameters and lists, and an option overrides one parameter", async () => {
  const text = 'params:\n  a: [1, 2]\n  b: 0.5\ncontainer: cylinder:h={a*b}\nspeed: ["1", "2"]\n';
  const { rows } = await sweep({
    ...tiny,
    file: saved("c.yaml", text),
    params: { b: 0.25 },
    db: await scratchDatabase(),
  });
  expect(rows).toMatchObject(
    [1, 2].flatMap((speed) =>
      [1, 2].map((a) => ({ params: { a, b: 0.25 }, radius: expect.closeTo(a / 8 / speed, 9) })),
    ),
  );
});

test("a combination that gives no valid problem is named, and nothing is stored", async () => {
  const db = await scratchDatabase();
  const asked = sweep({ ...tiny, params: { a: "0..4" }, container: "cube", speed: "1 + {a}*z", db });
  await expect(asked).rejects.toMatchObject({
    field: "speed",
    message: expect.stringMatching(/happens with a = 2\.$/),
  });
  await expect(sweep({ ...tiny, container: "cube", sizes: "1..{k}", params: { k: "2,3" }, db })).rejects.toThrow(
    /lists 2 balls for one problem and 3/,
  );
  await expect(status({ db })).rejects.toThrow(/There is no database/);
});

test("a sweep finds its campaign however it is spelled, and never that of another study", async () => {
  const db = await scratchDatabase();
  const nameOf = async (options: object) => (await sweep({ ...tiny, ...options, db })).campaign;
  const name = await nameOf({ container: "cylinder:d=1,h=1..2" });
  expect(name).toBe("cylinder:d=1,h=1..2_n=1");
  expect(await nameOf({ container: "cylinder:h={h}", params: { h: [2, 1] } })).toBe(name);
  const other = { container: "cylinder:h={2*k}", params: { k: [0.5, 1] } };
  expect(await nameOf(other)).toBe("cylinder:h={2*k}_k=0.5,1_n=1");
  await expect(nameOf({ ...other, name })).rejects.toThrow(/already exists with other parameters: it has h = 1 in/);

  const tank = (h: number) =>
    saved("tank.yaml", `container: cone:h=${h}\nobstacles:\n  - sphere: { center: [0, 0, 0], radius: 0.1 }`);
  const names = [];
  for (const h of [1, 2, 2, 1]) names.push(await nameOf({ container: tank(h) }));
  expect(names).toEqual(["tank.yaml_n=1", "tank.yaml_n=1_2", "tank.yaml_n=1_2", "tank.yaml_n=1"]);
});

test("a campaign gains combinations, and its sweep still continues it", async () => {
  const db = await scratchDatabase();
  const { campaign: name } = await sweep({ ...squares, db });
  await withStore(db, "write", async (store) => {
    const campaign = await store.readCampaign(name);
    const study = await store.readStudy(campaign.id);
    const more = await loadVariants(variantsOf(study, { at: [{ a: 0.5 }, { a: 0.6 }, { a: -0.8 }] }), { db });
    await store.addCombinations(campaign, more);
    expect((await store.addCombinations(campaign, more)).problems).toHaveLength(3);
  });
  const added = [{ params: { a: 0.6 }, radius: expect.closeTo(0.18, 9) }, { params: { a: -0.8 } }];
  expect(await sweep({ ...squares, db })).toMatchObject({ campaign: name, rows: [...SQUARES, ...added] });
});

test("parameters follow a campaign that is copied or renamed, and go when it is deleted", async () => {
  const [db, to] = [await scratchDatabase(), scratchFile()];
  const { campaign, rows } = await sweep({ ...squares, db });
  await copyDatabase({ db, to });
  expect(await sweep({ ...squares, db: to })).toMatchObject({ campaign, rows: SQUARES });
  await renameCampaign(campaign, "first", { db });
  expect(await table({ campaign: "first", db })).toEqual(rows);
  await deleteCampaign("first", { yes: true, db });
  expect(await querySql(db, "SELECT * FROM combinations")).toEqual([]);
});

test.each([
  ["NFC", "NFD"],
  ["NFD", "NFC"],
])("a name stored in %s is found in %s", async (stored, typed) => {
  const db = await scratchDatabase();
  const [name, other] = ["café".normalize(stored), "café".normalize(typed)];
  await sweep({ ...tiny, container: "cube", name, db });
  expect((await sweep({ ...tiny, container: "cube", name: other, db })).campaign).toBe(name);
  expect(await status({ name: other, db })).toMatchObject([{ name }]);
  await sweep({ ...tiny, container: "sphere", name: "b", db });
  await expect(renameCampaign("b", other, { db })).rejects.toThrow(/already a campaign/);
  expect(await deleteCampaign(other, { yes: true, db })).toMatchObject({ deleted: true });
});

test("a length that differs only in its last digits is named", async () => {
  const db = await scratchDatabase();
  const container = `cone:d=1,h=${0.1 + 0.2}`;
  await sweep({ ...tiny, container, db });
  await expect(exportPacking({ container: "cone:d=1,h=0.3", n: 1, db })).rejects.toThrow(container);
  expect((await packsweep(["table", "--container", "cone:d=1,h=0.3", "--db", db])).stderr).toContain(container);
});

test("only the bare name of a missing file is looked up among the stored containers", async () => {
  const [db, file] = [await scratchDatabase(), scratchFile("gone.off")];
  copyFileSync(join(ROOT, "examples/containers/l-room.off"), file);
  const { campaign, rows } = await sweep({ ...tiny, container: file, db });
  rmSync(file);
  expect(await table({ container: basename(file), db })).toEqual(rows);
  expect(await sweep({ ...tiny, container: basename(file), db })).toMatchObject({ campaign, rows });
  for (const container of [file, join(dirname(file), "v2", "gone.off"), "./gone.off"]) {
    await expect(table({ container, db })).rejects.toThrow(/gone\.off/);
    await expect(sweep({ ...tiny, container, db })).rejects.toThrow(/gone\.off/);
  }
});
