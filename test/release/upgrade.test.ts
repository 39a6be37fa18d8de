import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadProblems } from "../../src/formats/problem-spec.js";
import { exportPacking, importPackings, resume, status, sweep, type TableRow, table } from "../../src/index.js";
import { ON_POSTGRES, querySql, scratchDatabase } from "../support/databases.js";
import { saved } from "../support/files.js";
import { postgresPrograms } from "../support/postgres-server.js";
import { ROOT } from "../support/processes.js";

const FOLDER = join(import.meta.dirname, "databases");
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const example = (path: string) => join(ROOT, "examples", path);

/** One campaign for each kind of problem that a database has to remember. */
const CAMPAIGNS = {
  sphere: { container: "sphere", n: "2..4" },
  mesh: { container: example("containers/l-room.off"), n: 3 },
  parts: { container: example("containers/stirred-tank.yaml"), n: 2 },
  sizes: { container: "sphere", sizes: "1,2" },
  formula: { container: "octant", speed: "x + y + 1", n: 2 },
  measured: { container: "cube", speed: example("strata.csv"), n: 1 },
};
const [DONE, GOAL] = [2, 5];

const SIDES = [-0.25, 0.25];
const CORNERS = SIDES.flatMap((x) => SIDES.flatMap((y) => SIDES.map((z) => [x, y, z])));

const CLOSED_FORMS = {
  sphere: [1 / 2, 2 * Math.sqrt(3) - 3, Math.sqrt(6) - 2],
  mesh: [1 / 2],
  sizes: [2 / 3],
};

/** A range, the name that the releases up to 0.2.0 gave its campaign at n = 1, and its parameters. */
const RANGES = [
  [
    "cone:d=1,h=0.30000000000000004..2:1",
    "cone:d=1,h=0.30000000000000004+cone:d=1,h=1.3_n=1",
    [{ h: 0.1 + 0.2 }, { h: 1.3 }],
  ],
  ["cube:edge=1..2,periodic=z", "box:2,2,2,periodic=z+cube:periodic=z_n=1", [{ edge: 1 }, { edge: 2 }]],
  ["box:1,1,1..2", "box:1,1,2+cube_n=1", [{ z: 1 }, { z: 2 }]],
  ["ellipsoid:a=1..2", "ellipsoid:a=2,b=1,c=1+sphere_n=1", [{ a: 1 }, { a: 2 }]],
  ["shell:inner=0.2,r=1..2", "shell:inner=0.2+shell:inner=0.2,r=2_n=1", [{ r: 1 }, { r: 2 }]],
] as const;

const postgresTool = (name: string, args: string[], input?: Buffer) =>
  execFileSync(join(postgresPrograms(), name), args, { input });

/** A release leaves a SQLite file as it is, and a PostgreSQL database as a dump. Each has its table beside it. */
const PROVIDER = ON_POSTGRES
  ? {
      ending: ".sql.gz",
      rows: ".postgres.json",
      save: (db: string) => postgresTool("pg_dump", ["--no-owner", "--no-privileges", db]),
      restore: (db: string, dump: Buffer) => postgresTool("psql", ["--no-psqlrc", "--set=ON_ERROR_STOP=1", db], dump),
    }
  : { ending: ".db.gz", rows: ".json", save: readFileSync, restore: writeFileSync };

/** What a user keeps of a row. A later release may add fields, or count contacts in another way. */
const essence = ({ problem, n, radius, restarts, hits }: TableRow) => ({ problem, n, radius, restarts, hits });

test.runIf(process.env.RECORD_DATABASE)("this release leaves a database for the later ones", async () => {
  const db = await scratchDatabase();
  for (const [name, options] of Object.entries(CAMPAIGNS)) {
    await sweep({ ...options, name, restarts: DONE, threads: 1, db });
    await resume(name, { restarts: GOAL, threads: 1, db, signal: AbortSignal.abort() });
  }
  await importPackings([saved("corners.json", JSON.stringify(CORNERS))], { container: "cube", db });
  const rows = (await table({ db })).map(essence);
  expect(rows).toHaveLength(9);
  writeFileSync(join(FOLDER, version + PROVIDER.rows), `${JSON.stringify(rows, null, 2)}\n`);
  writeFileSync(join(FOLDER, version + PROVIDER.ending), gzipSync(PROVIDER.save(db)));
});

const releases = readdirSync(FOLDER).flatMap((file) =>
  file.endsWith(PROVIDER.ending) ? [file.slice(0, -PROVIDER.ending.length)] : [],
);

test("there is a database written by this release", () => {
  expect(releases).toContain(version);
});

describe.each(releases)("the database of release %s", (release) => {
  const rows: ReturnType<typeof essence>[] = JSON.parse(readFileSync(join(FOLDER, release + PROVIDER.rows), "utf8"));
  const copy = async () => {
    const db = await scratchDatabase();
    PROVIDER.restore(db, gunzipSync(readFileSync(join(FOLDER, release + PROVIDER.ending))));
    return db;
  };

  test("opens with its table, its centers and its unfinished campaigns", async () => {
    const db = await copy();
    expect((await table({ db })).map(essence)).toEqual(rows);
    expect((await exportPacking({ container: "cube", n: 8, db })).centers).toEqual(CORNERS);
    const campaigns = await status({ db });
    expect(campaigns.map(({ name }) => name).sort()).toEqual(Object.keys(CAMPAIGNS).sort());
    for (const { state, cases, done } of campaigns) expect([state, done]).toEqual(["incomplete", cases * DONE]);
  });

  test.runIf(release === "0.2.0")("keeps the terms of a run that was stopped on a cluster", async () => {
    const db = await copy();
    await querySql(
      db,
      `INSERT INTO runs ("campaignId", "workflowId", address, state, effort, "cpuLimit", weight, revision, "startedAt")
       SELECT id, 'w', 'node1:7233', 'stopped', '{"cpuSeconds":3600}', 3600, 5, 0, "createdAt"
       FROM campaigns WHERE name = 'sphere'`,
    );
    const [{ runs, cpuSeconds }] = await status({ db, name: "sphere" });
    expect(runs).toMatchObject([
      { owner: null, state: "stopped", weight: 5, used: { cpuSeconds: expect.closeTo(cpuSeconds, 9) } },
    ]);
    const { interrupted } = await resume("sphere", { threads: 1, db, signal: AbortSignal.abort() });
    expect(interrupted?.cpuSeconds).toBeCloseTo(3600 - cpuSeconds, 9);
  });

  // New restarts come from today's kernel, so nothing here depends on their bits.
  test("resumes each campaign from the database alone, and loses nothing", async () => {
    const db = await copy();
    for (const name of Object.keys(CAMPAIGNS)) {
      const result = await resume(name, { threads: 1, db });
      expect(result.failures).toEqual([]);
      expect(result.rows.map(({ restarts }) => restarts)).toEqual(Array(result.cases).fill(GOAL));
    }
    const after = await table({ db });
    expect(after).toMatchObject(rows.map(({ problem, n }) => ({ problem, n })));
    for (const [i, { radius }] of rows.entries()) expect(after[i].radius).toBeGreaterThanOrEqual(radius);
    for (const [campaign, radii] of Object.entries(CLOSED_FORMS)) {
      expect(await table({ campaign, db })).toMatchObject(radii.map((r) => ({ radius: expect.closeTo(r, 9) })));
    }
  });

  test("gives the campaigns that had ranges their parameters, and the same sweep continues them", async () => {
    const db = await copy();
    for (const [i, [container, name]] of RANGES.entries()) {
      const [id, now] = [100 + i, "'2025-01-01T00:00:00.000+00:00'"];
      await querySql(
        db,
        `INSERT INTO campaigns (id, name, settings, counts, "createdAt", "updatedAt")
         VALUES (${id}, '${name}', '{"method":"search","seed":"1"}', '[1]', ${now}, ${now})`,
      );
      for (const problem of loadProblems({ container })) {
        await querySql(
          db,
          `INSERT INTO problems (key, definition) VALUES ('${problem.key}', '${JSON.stringify(problem)}') ON CONFLICT DO NOTHING`,
        );
        await querySql(db, `INSERT INTO campaign_problems SELECT ${id}, id FROM problems WHERE key = '${problem.key}'`);
      }
    }
    await status({ db });
    const migrated = await querySql(db, 'SELECT params FROM combinations ORDER BY "campaignId", position');
    expect(migrated.map(({ params }) => JSON.parse(params))).toEqual(RANGES.flatMap(([, , params]) => params));
    const [[container, name, params]] = RANGES;
    const resumed = await resume(name, { restarts: 1, threads: 1, db });
    expect(resumed.rows.map((row) => row.params)).toEqual(params);
    expect(await sweep({ container, n: 1, threads: 1, db })).toEqual(resumed);
  });

  test("knows each campaign again when the same sweep is given", async () => {
    const db = await copy();
    for (const [name, options] of Object.entries(CAMPAIGNS)) {
      await sweep({ ...options, name, threads: 1, db, signal: AbortSignal.abort() });
    }
    expect((await table({ db })).map(essence)).toEqual(rows);
    expect(await status({ db })).toHaveLength(Object.keys(CAMPAIGNS).length);
  });
});
