import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { preview } from "../../src/commands/preview.js";
import { saved } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";
import { textsIn } from "../support/svg.js";

test("a preview counts the cases of a study, draws its first container, and stores nothing", async () => {
  const db = scratchFile();
  const study = { container: "cylinder:d=2,h={h}", sizes: "1:50%,{q}:50%", params: ["h=3,4", "q=0.3..0.9:0.3"] };
  const { errors, campaign, container } = await preview("sweep", { ...study, n: "2..8:2", name: "cans", db });
  expect([errors, campaign]).toEqual([[], { name: "cans", problems: 6, cases: 24 }]);
  expect(container).toMatchObject({ name: "cylinder:d=2,h=3", dimension: 3, volume: expect.closeTo(3 * Math.PI) });
  expect(textsIn(container.svg, "axes")).toEqual(expect.arrayContaining(["x", "y", "z"]));
  expect(existsSync(db)).toBe(false);
});

test.each([
  ["sweep", { container: "cube" }, ["n"], true],
  ["sweep", { container: "circle", n: "5..", time: "soon", restarts: "0" }, ["n", "restarts", "time"], true],
  ["sweep", { container: "cylnder", n: "x" }, ["n", "container"], false],
  ["sweep", { container: "cube:edge={b}", n: "2", speed: "1 + {a}*", params: ["a=1,2", "b=2"] }, ["speed"], true],
  ["sweep", { container: "cube", n: "2", until: "matched" }, ["until"], true],
  ["sweep", { container: "cube", n: "2", sizes: "1,-2" }, ["sizes"], true],
  ["sweep", { container: "cube", n: "1", walls: "centers" }, ["n"], true],
  ["sweep", {}, ["container"], false],
  ["fit", { container: "rectangle:100,60", diameter: "25", gap: "2" }, [], true],
  ["fit", { container: "square", diameter: "0.1", gap: "-1" }, ["gap"], true],
  ["fit", { container: "cube", radius: "0.1", vary: "h", n: "3" }, ["vary"], true],
] as const)("%s with %j has errors in %j", async (command, options, fields, isDrawn) => {
  const { errors, container } = await preview(command, { ...options, db: scratchFile() });
  expect([errors.map(({ field }) => field), container !== undefined]).toEqual([fields, isDrawn]);
});

test("an error in a file belongs to the option that gave the file", async () => {
  const options = { container: saved("tank.stl", "solid\nfacet"), radius: 1, db: scratchFile() };
  expect((await preview("fit", options)).errors).toEqual([
    { field: "container", error: expect.stringContaining("tank.stl") },
  ]);
});
