import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadContainers } from "../../src/formats/containers/load.js";
import { exportFigure, exportPacking, sweep } from "../../src/index.js";
import { drawBalls } from "../../src/render/draw-balls.js";
import { saved } from "../support/files.js";
import { PYTHON, requirePythonModule } from "../support/requirements.js";
import { discsIn, plate } from "../support/scenes.js";
import { scratchFile } from "../support/scratch.js";

function readWithEzdxf(text: string) {
  requirePythonModule("ezdxf");
  const script = fileURLToPath(new URL("dxf.py", import.meta.url));
  const { faults, ...drawing } = JSON.parse(
    execFileSync(PYTHON, [script, saved("plan.dxf", text)], { encoding: "utf8" }),
  );
  expect(faults).toEqual([]);
  return drawing;
}

/** ezdxf measures a curve by Bézier curves near it. */
const roughly = (...values: number[]) => values.map((value) => expect.closeTo(value, 2));

test("a plan has its drawing's unit, a closed outline with true arcs, true circles and their numbers, each on its layer", () => {
  const center = [5 * Math.PI, 15];
  const { units, entities } = readWithEzdxf(drawBalls(discsIn(plate("in"), 12.5, [center]), "dxf", { labels: true }));
  expect(units).toBe(1);
  expect(entities).toEqual([
    {
      type: "LWPOLYLINE",
      layer: "outline",
      closed: true,
      area: expect.closeTo(5600 + 100 * Math.PI, 0),
      box: [0, 0, 100, 60],
    },
    { type: "CIRCLE", layer: "outline", center: [30, 40], radius: 10 },
    { type: "CIRCLE", layer: "discs", center, radius: 12.5 },
    { type: "TEXT", layer: "labels", text: "1", center },
  ]);
});

test("a stored packing is exported with every digit, in a semicircle that is the right way up", async () => {
  const options = { container: "semicircle", n: 3, db: scratchFile() };
  await sweep({ ...options, restarts: 1, threads: 1 });
  const { centers, radius } = await exportPacking(options);
  expect(readWithEzdxf(await exportFigure({ ...options, format: "dxf" }))).toEqual({
    units: 0,
    entities: [
      {
        type: "LWPOLYLINE",
        layer: "outline",
        closed: true,
        area: expect.closeTo(Math.PI / 2, 2),
        box: roughly(-1, 0, 1, 1),
      },
      ...centers.map(([x, y]) => ({ type: "CIRCLE", layer: "discs", center: [x, y], radius })),
    ],
  });
});

test.each([
  ["ellipse:a=1,b=2", [["ELLIPSE", -1, -2, 1, 2]]],
  [
    "{container: 'ellipse:a=1,b=2', walls: [line: {normal: [1, 0], offset: 0}]}",
    [
      ["ELLIPSE", -1, 0, 0, 2],
      ["ELLIPSE", -1, -2, 0, 0],
      ["LINE", 0, -2, 0, 2],
    ],
  ],
])("%s is written with true ellipses", (spec, expected) => {
  const [container] = loadContainers(spec.startsWith("{") ? saved("half.yaml", spec) : spec);
  const { entities } = readWithEzdxf(drawBalls(discsIn(container, 0.1, [[-0.5, 0]]), "dxf"));
  const outline = entities.slice(0, -1).map(({ type, box }) => [type, ...box]);
  expect(outline).toHaveLength(expected.length);
  for (const [type, ...box] of expected) expect(outline).toContainEqual([type, ...roughly(...box)]);
});
