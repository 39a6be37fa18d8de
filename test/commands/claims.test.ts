// What `verify` and `import` accept as true.

import fc from "fast-check";
import { expect, test } from "vitest";
import { fill, fit, importPackings, verify, writePacking } from "../../src/index.js";
import { saved } from "../support/files.js";
import { ELL, off } from "../support/meshes.js";
import { packsweep } from "../support/processes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const far = (x, gap) => saved("a.csv", `x,y,z,radius\n0,0,0,0.5\n${gap},0,0,0.5\n${x},0,0,0.5\n`);

test.each([
  [1000, 0.1, false],
  [1000, 0.999, false],
  [1234, 0.99, false],
  [1234, 0.999, true],
])("with a coordinate of %d, balls of diameter 1 that are %d apart are valid: %s", async (x, gap, valid) => {
  expect(await verify(far(x, gap), { container: "box:3000,10,10" })).toMatchObject({ valid });
});

test("a coarse radius does not make two other sizes equal", async () => {
  const file = saved("a.csv", "x,y,z,radius\n0,0,0,0.9\n1.2,0,0,0.5\n2000,0,0,1234\n");
  expect(await verify(file, { container: "cube:edge=9000" })).toMatchObject({ valid: false, worst: { balls: [1, 2] } });
});

test("an import needs 99% of the claimed radius", async () => {
  const options = { container: "box:3000,10,10", db: scratchFile() };
  await expect(importPackings([far(1000, 0.989)], options)).rejects.toThrow(/claims the radius 0.5 .* less than 99%/);
  expect(await importPackings([far(1000, 0.991)], options)).toMatchObject([{ radius: expect.closeTo(0.4955, 9) }]);
});

const CONTAINERS = ["cube:edge=6", "sphere:r=4", "cylinder:d=5,h=7,periodic=z", "box:4000,2,2", "cone:d=9,h=9"];

test.each(CONTAINERS)(
  "an overlap that is planted in a bed in %s is found, in any format and digits",
  async (container) => {
    const bed = await fill({ container, radius: 0.5, n: 8 });
    const formats = fc.constantFrom("json", "csv", "xyz", "pck", "vtp", "data");
    const digits = fc.constantFrom(4, 5, 6, 7, 10, 17);
    const depths = fc.constantFrom(0.02, 0.1, 0.5, 0.9);
    const property = fc.asyncProperty(
      formats,
      digits,
      depths,
      fc.nat(7),
      fc.nat(6),
      async (format, count, depth, a, step) => {
        const rounded = bed.centers.map((center) => center.map((value) => Number(value.toPrecision(count))));
        // The ball is put on the side that faces the container's middle, so that the pair is the fault.
        const [x, y, z] = rounded[a];
        const centers = rounded.with((a + 1 + step) % 8, [
          x,
          y,
          Number((z - Math.sign(z) * (1 - depth)).toPrecision(count)),
        ]);
        const file = saved("planted", writePacking({ ...bed, centers }, format, "A. Name"));
        expect((await verify(file)).valid).toBe(false);
        await expect(importPackings([file], { db: scratchFile() })).rejects.toThrow(/less than 99%|is no packing/);
      },
    );
    expect((await verify(saved("bed", writePacking(bed, "xyz")))).valid).toBe(true);
    await fc.assert(property, { seed: 20, numRuns: 20 });
  },
);

const PAIR = { container: "box:10,10,10", radius: 2, centers: [-3, 3].map((x) => [x, 0, 0]) };

test("a packing does not fit in a smaller container, unless it is scaled on request or by import", async () => {
  const [file, container] = [saved("pair.json", JSON.stringify(PAIR)), "cube:edge=5"];
  expect(await packsweep(["verify", file, "--container", container])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("add --rescale"),
  });
  expect(await verify(file, { container, rescale: true })).toMatchObject({ valid: true, scale: 0.5, claimed: 1 });
  expect(await verify(file, { container: "cube:edge=20" })).toMatchObject({ valid: true, scale: 1, claimed: 2 });
  expect(await importPackings([file], { container, db: scratchFile() })).toMatchObject([{ claimed: 1, stored: true }]);
});

test("balls of radius 1 in a pac file do not fit in the unit cube", async () => {
  const file = saved("a.pac", writePacking({ ...PAIR, n: 2, radius: 1 }, "pac"));
  expect(await verify(file, { container: "cube" })).toMatchObject({ valid: false, scale: 1 });
});

test("rescale also scales the box of a simulation, and refuses what it cannot scale", async () => {
  const file = saved("a.xyz", '1\nLattice="4 0 0 0 4 0 0 0 4" pbc="F F F" Properties=pos:R:3:radius:R:1\n2 2 2 2\n');
  const scaled = (options) => verify(file, { ...options, rescale: true });
  expect(await scaled({ container: "cube" })).toMatchObject({ valid: true, claimed: 0.5 });
  await expect(scaled({ container: "sphere" })).rejects.toThrow(/another shape/);
  await expect(scaled({ container: "cube", speed: "2" })).rejects.toThrow(/a speed depends on position/);
  await expect(scaled({})).rejects.toThrow(/needs `container`/);
});

test("balls with the container's corner at their origin get the shift that makes them fit", async () => {
  const args = ["verify", saved("a.csv", "x,y,z,r\n1,1,1,1\n3,3,3,1\n"), "--container", "cube:edge=4"];
  expect(await packsweep(args)).toMatchObject({ code: 1, stderr: expect.stringContaining("--shift=-2,-2,-2") });
  expect(await verify(args[1], { container: args[3], shift: "-2,-2,-2" })).toMatchObject({ valid: true, claimed: 1 });
});

test("a packing that fit scaled with its mesh is verified at either size", async () => {
  const folder = scratchFolder();
  const container = saved("ell.off", off(ELL), folder);
  const { packing } = await fit({ container, radius: 1, n: 3, withPacking: true, threads: 1, db: scratchFile() });
  const file = saved("out.xyz", writePacking(packing, "xyz"), folder);
  expect(await verify(file, { db: scratchFile() })).toMatchObject({ valid: true, claimed: expect.closeTo(1, 9) });
  expect(await verify(file, { container })).toMatchObject({ valid: false });
  expect(await verify(file, { container, rescale: true })).toMatchObject({
    valid: true,
    claimed: expect.closeTo(0.5, 6),
  });
});
