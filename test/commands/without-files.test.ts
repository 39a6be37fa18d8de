import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Schedule } from "../../src/engine/schedule.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import {
  archive,
  exportFigure,
  exportPacking,
  fill,
  fit,
  importPackings,
  resume,
  status,
  sweep,
  table,
  verify,
} from "../../src/index.js";
import { withStore } from "../../src/store/open.js";
import { saved } from "../support/files.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const VESSEL = { container: "sphere:r=3", obstacles: [{ sphere: { center: [0, 0, 0.5], radius: 1 } }] };

/** The corner of a cube, whose inscribed sphere has the radius 1 / (3 + √3). */
const CORNER = {
  vertices: [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  faces: [
    [0, 2, 1],
    [0, 1, 3],
    [0, 3, 2],
    [1, 2, 3],
  ],
};

const squareOf = (low: number, high: number) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];
const FRAME = { polygon: squareOf(0, 300), holes: [squareOf(100, 200)] };

/** Two balls on a diagonal of the unit cube, and two on an axis, which is worse. */
const BEST_RADIUS = (3 - Math.sqrt(3)) / 4;
const DIAGONAL = [-1, 1].map((side) => Array(3).fill(side * (0.5 - BEST_RADIUS)));
const ON_AXIS = [
  [-0.25, 0, 0],
  [0.25, 0, 0],
];

test("an object is the same container as its file, and its bed is verified, drawn and imported as it is", async () => {
  const bed = await fill({ container: VESSEL, sizes: [0.9, 0.5, 0.5, 0.7] });
  expect(bed).toMatchObject({ container: loadContainers(saved("shell.json", JSON.stringify(VESSEL)))[0].key });
  expect(bed.radii).toEqual([0.5, 0.5, 0.7, 0.9]);
  expect(await verify(bed)).toMatchObject({ n: 4, claimed: 0.9, valid: true, proved: true });
  expect(await exportFigure({ packing: bed, cut: "x" })).toMatch(/^<(\?xml|svg)/);
  expect(await importPackings([bed], { db: scratchFile() })).toMatchObject([{ file: "packing 1", n: 4, stored: true }]);

  const copy = structuredClone(bed);
  await expect(verify(copy, { db: scratchFile() })).rejects.toThrow(/was not found/);
  expect(await verify(copy, { container: VESSEL })).toMatchObject({ valid: true });
});

test("a mesh and a polygon with a hole are containers", async () => {
  const options = { db: scratchFile(), threads: 1 };
  const { rows } = await sweep({ ...options, container: CORNER, n: 1, restarts: 1 });
  expect(rows[0].radius).toBeCloseTo(1 / (3 + Math.sqrt(3)), 10);
  const { packing } = await fit({
    ...options,
    container: FRAME,
    diameter: 100,
    withPacking: true,
    signal: AbortSignal.abort(),
  });
  expect(await verify(packing)).toMatchObject({ claimed: expect.closeTo(50, 9), valid: true });
  expect((await exportFigure({ packing, format: "dxf" })).match(/^CIRCLE/gm)).toHaveLength(packing.n);
});

test("an object may have parameters, and its campaign resumes and is archived", async () => {
  const container = { container: "circle:r=3", obstacles: [{ circle: { center: [0, 0], radius: "{2*a}" } }] };
  const options = { db: scratchFile(), threads: 1 };
  await sweep({ ...options, container, params: { a: [0.5, 1] }, n: 1, restarts: 1, name: "rings" });
  const { rows } = await resume("rings", { ...options, restarts: 2 });
  expect(rows.map(({ radius }) => radius)).toEqual([1, 0.5].map((radius) => expect.closeTo(radius, 10)));
  const out = join(scratchFolder(), "rings");
  await archive({ db: options.db, campaign: "rings", out });
  const again = await sweep({ file: join(out, "campaign.yaml"), db: scratchFile(), threads: 1 });
  expect(again.rows.map(({ problem }) => problem)).toEqual(rows.map(({ problem }) => problem));
});

test("an object's numbers count as exact, so a claim that is slightly too large fails", async () => {
  expect(await verify(ON_AXIS, { container: "cube" })).toMatchObject({
    claimed: null,
    radius: expect.closeTo(0.25, 14),
  });
  const packing = { container: "cube", centers: ON_AXIS, radius: 0.2501 };
  expect(await verify(packing)).toMatchObject({ valid: false });
  await expect(exportFigure({ packing })).rejects.toThrow(/does not hold in cube/);
});

test("a sweep starts from given centers, though the database has better ones", async () => {
  const options = { container: "cube", db: scratchFile() };
  await importPackings([DIAGONAL], options);
  const stored = await exportPacking({ ...options, n: 2 });
  expect(await exportFigure({ packing: stored })).toBe(await exportFigure({ ...options, n: 2 }));

  const { campaign } = await sweep({ ...options, start: ON_AXIS, threads: 1, signal: AbortSignal.abort() });
  expect(await table({ db: options.db, campaign })).toMatchObject([{ n: 2, radius: expect.closeTo(0.25, 12) }]);
  const parents = await withStore(options.db, "read", async (store) => {
    const run = {
      effort: { restarts: 1 },
      pace: { slots: 1, batchSeconds: 1 },
      elapsedSeconds: () => 0,
      cpuSeconds: 0,
    };
    const schedule = await Schedule.load(store, await store.readCampaign(campaign), { ...run, withCenters: true });
    return schedule.warmStartFor(schedule.next()).parents;
  });
  expect(parents).toMatchObject([{ centers: Float64Array.from(ON_AXIS.flat()) }]);
  const { rows } = await resume(campaign, { db: options.db, restarts: 4, threads: 1 });
  expect(rows[0].radius).toBeCloseTo(BEST_RADIUS, 10);

  const out = join(scratchFolder(), "started");
  await archive({ db: options.db, campaign, out });
  expect(readFileSync(join(out, "campaign.yaml"), "utf8")).not.toMatch(/^start/m);
  await expect(sweep({ ...options, start: DIAGONAL, name: campaign })).rejects.toThrow(/already exists.*start/s);
  expect(await status({ db: options.db })).toHaveLength(1);
});

const cyclic = { walls: [] };
cyclic.walls.push(cyclic);

test.each([
  [{ container: { container: "cube", obstacle: [] } }, /^container: unknown key "obstacle". Did you mean "obstacles"/],
  [{ container: { walls: [{ sphere: { radius: Number.NaN } }] } }, /has NaN at "radius"/],
  [{ container: {} }, /^container is an object. It must be/],
  [{ container: cyclic }, /contains itself/],
  [{ container: { ...CORNER, faces: CORNER.faces.slice(1) } }, /not closed|hole|open/],
  [
    {
      container: {
        polygon: [
          [0, 0],
          [1, 0, 0],
        ],
      },
    },
    /"polygon.1" must be a list of 2 numbers/,
  ],
  [{ container: { ...FRAME, hole: [] } }, /"hole" does not suit the keys polygon, holes/],
  [
    {
      start: [
        [0, 0, 0],
        [1, 1],
      ],
    },
    /center at index 1/,
  ],
  [
    {
      start: [
        [0, 0, 0],
        [2, 0, 0],
      ],
    },
    /a center is outside the container/,
  ],
  [{ start: ON_AXIS, n: 3 }, /has 2 balls/],
  [{ start: ON_AXIS, method: "billiard" }, /billiard/],
])("the sweep %# is refused", async (options, message) => {
  await expect(sweep({ container: "cube", n: 2, db: scratchFile(), ...options })).rejects.toThrow(message);
});
