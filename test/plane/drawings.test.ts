// A drawing as the container of each command.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { exportPacking, importPackings, sweep, table, verify, writePacking } from "../../src/index.js";
import { archiveOf, check } from "../support/archives.js";
import { depthIn, dxf, dxfCircle, dxfLoop, item, outlined, rectangleCorners, svg } from "../support/drawings.js";
import { saved } from "../support/files.js";
import { packsweep, ROOT } from "../support/processes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const { PI } = Math;
const QUICKLY = { restarts: 2, threads: 1 };
const TRIANGLE = "POLYGON ((0 0, 4 0, 0 3, 0 0))";

test("seven discs in a circle that is millions from the origin have a third of its radius, also when the file is gone", async () => {
  const [db, container] = [scratchFile(), saved("pond.dxf", dxf([dxfCircle(500_000, 4_200_000, 300)]))];
  await sweep({ container, n: 7, db, ...QUICKLY });
  rmSync(container);
  const [row] = await table({ container: "pond.dxf", columns: "radius,density,symmetry", db });
  expect(row).toMatchObject({ radius: expect.closeTo(100, 6), density: expect.closeTo(7 / 9, 8), symmetry: "D6" });
  const file = saved("seven.csv", writePacking(await exportPacking({ container: "pond.dxf", n: 7, db }), "csv"));
  expect(await verify(file, { db })).toMatchObject({ valid: true, proved: true, n: 7 });
  expect(await importPackings([file], { db })).toHaveLength(1);
});

test("under a constant speed, the radius in a triangle is its inradius over that speed", async () => {
  const [db, container] = [scratchFile(), saved("plot.wkt", TRIANGLE)];
  await sweep({ container, speed: "2", n: 1, db, ...QUICKLY });
  expect(await table({ db })).toMatchObject([{ radius: expect.closeTo(0.5, 9) }]);
});

test("the archive's script accepts discs in the example", async () => {
  const folder = await archiveOf({ container: join(ROOT, "examples", "containers", "plate.dxf"), n: 9 });
  expect(await check(folder)).toMatchObject({ code: 0 });
});

test("a container file takes a drawing as its base, as a wall and as an obstacle", () => {
  const folder = scratchFolder();
  saved("zone.wkt", TRIANGLE, folder);
  const described = (text: string) => loadContainers(saved("site.yaml", text, folder))[0];
  expect(described("container: zone.wkt").key).toBe(outlined("zone.wkt", TRIANGLE).key);
  expect(described("container: zone.wkt\nobstacles: [circle: {center: [1, 1], radius: 0.5}]").volume).toBeCloseTo(
    6 - PI / 4,
    12,
  );
  expect(described("container: square:20\nobstacles: [outline: zone.wkt]")).toMatchObject({
    dimension: 2,
    volume: 394,
  });
  expect(described("container: cube:10\nobstacles: [outline: zone.wkt]").volume).toBeCloseTo(940, 1);
  expect(described("container: cube:10\nwalls: [outline: planar:zone.wkt]").volume).toBeCloseTo(60, 1);
  expect(() => described("container: square\nobstacles: [outline: zone.stl]")).toThrow(
    /line 2: an outline should be a file/,
  );

  const inches = item("SECTION", 2, "HEADER", 9, "$INSUNITS", 70, 1) + item("ENDSEC");
  saved("hole.dxf", dxf([dxfLoop(rectangleCorners(1, 1, 2, 2))], inches), folder);
  saved("sheet.svg", svg('<rect width="9" height="9"/>', 'width="9mm" viewBox="0 0 9 9"'), folder);
  expect(() => described("container: sheet.svg\nobstacles: [outline: hole.dxf]")).toThrow(
    /the unit in, and an earlier one has mm/,
  );
});

test.each([
  ["svg", 1],
  ["dxf", -1],
])("a plan in %s of a drawing in SVG looks like that drawing, and reads back as what remains", async (format, side) => {
  const drawing = svg('<path d="M10 10H30A10 10 0 0 1 40 20V21H10z"/>', 'width="50mm" viewBox="0 0 50 50"');
  const out = scratchFile(`plan.${format}`);
  const { code, stderr } = await packsweep([
    "fill",
    "--container",
    saved("part.svg", drawing),
    "--diameter",
    "10",
    "--n",
    "1",
    "--out",
    out,
  ]);
  expect({ code, stderr }).toMatchObject({ code: 0, stderr: expect.stringContaining("1 piece, 30 × 11 mm") });
  const rest = outlined(out, readFileSync(out));
  expect(rest).toMatchObject({ unit: "mm", volume: expect.closeTo(230, 7) });
  expect(depthIn(rest, 30 + 12 * 0.6, side * (20 - 12 * 0.8))).toBeCloseTo(-2, 9);
});
