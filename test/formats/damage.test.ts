import fc from "fast-check";
import { expect, test } from "vitest";
import { readCampaignFile } from "../../src/formats/campaign-file.js";
import { loadContainers } from "../../src/formats/containers/load.js";
import { readPacking } from "../../src/formats/packings/read.js";
import { readRadiusTable } from "../../src/formats/tables/radius-table.js";
import { loadSizes } from "../../src/formats/tables/sizes.js";
import { parseField } from "../../src/formats/tables/speed-field.js";
import { readText } from "../../src/formats/text/decode.js";
import { parseCounts } from "../../src/options/counts.js";
import { parseDuration } from "../../src/options/duration.js";
import { parseSizes } from "../../src/options/sizes.js";
import { damaged, saved, unlessRefused } from "../support/files.js";
import { binaryStl, CUBE } from "../support/meshes.js";
import { SAMPLES } from "../support/samples.js";
import { scratchFolder } from "../support/scratch.js";

const RUNS = { seed: 1, numRuns: 200 };
const isPositive = (value: number): boolean => value > 0 && Number.isFinite(value);
const hasVolume = (path: string) => isPositive(loadContainers(path)[0].volume);

/** Each reads a file, and says whether the answer is one that can be used. */
const READERS: Record<string, (path: string) => boolean> = {
  campaign: (path) => Object.values(readCampaignFile(path).fields).every((value) => value.length > 0),
  container: hasVolume,
  mesh: hasVolume,
  outline: hasVolume,
  field(path) {
    const { values, counts, steps } = parseField(readText(path), path);
    return (
      values.length === counts[0] * counts[1] * counts[2] && values.every(Number.isFinite) && steps.every(isPositive)
    );
  },
  sizes: (path) => isPositive(loadSizes(path).count ?? 0),
  radii: (path) => [...readRadiusTable(path)].every(([n, radius]) => Number.isInteger(n) && isPositive(radius)),
  balls(path) {
    const { centers, radius = 1 } = readPacking(path);
    return centers.length > 0 && centers.flat().every(Number.isFinite) && isPositive(radius);
  },
};

/** The bytes with a few of them changed, and perhaps the end cut off. */
function flipped(bytes: Uint8Array) {
  const flips = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  return fc.tuple(flips, fc.option(fc.nat(bytes.length), { freq: 2 })).map(([changes, end]) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[at] = byte;
    return copy.subarray(0, end ?? undefined);
  });
}

test.each([...Object.entries(SAMPLES), ["mesh.binary.stl", binaryStl(CUBE)] as const])(
  "a damaged %s gives a usable answer or an input error",
  (name, sample) => {
    const [folder, read] = [scratchFolder(), READERS[name.split(".")[0]]];
    const contents =
      typeof sample === "string" ? fc.oneof(damaged(sample), flipped(Buffer.from(sample))) : flipped(sample);
    const property = fc.property(contents, (content) => {
      expect(unlessRefused(() => read(saved(name, content, folder)))).not.toBe(false);
    });
    fc.assert(property, RUNS);
  },
);

test.each([
  ["2..50:3,7,100", (text: string) => parseCounts(text).every((n) => Number.isInteger(n) && n > 0)],
  ["1h30m", (text: string) => isPositive(parseDuration(text))],
  ["1..5,2.5:3", (text: string) => isPositive(parseSizes(text).count ?? 1)],
  ["1:30%,0.5:70%", (text: string) => parseSizes(text).sizes?.key.includes("NaN") !== true],
])("a damaged %s gives a usable answer or an input error", (sample, read) => {
  fc.assert(
    fc.property(damaged(sample), (text) => unlessRefused(() => read(text)) !== false),
    RUNS,
  );
});
