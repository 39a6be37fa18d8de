// A measured speed: on a regular grid, or as a profile.

import { createHash } from "node:crypto";
import type { Axis } from "../../geometry/axis.js";
import type { Vector } from "../../geometry/vector.js";
import type { ReadAs } from "../../options/read-as.js";
import type { FieldSpeed } from "../../speed/speed.js";
import { gridOf, type Samples } from "./grid.js";
import { profileOf } from "./speed-profile.js";
import { parseSamples } from "./speed-samples.js";

/** In the plane, a column z with one value says nothing. */
function withoutConstantZ(samples: Samples): Samples {
  const { names, columns } = samples;
  const isConstant = names[2] === "z" && columns[2].every((z) => z === columns[2][0]);
  return isConstant ? { ...samples, names: names.toSpliced(2, 1), columns: columns.toSpliced(2, 1) } : samples;
}

/** `dimension` is the container's. */
export function parseField(content: string, source: string, readAs?: ReadAs, dimension?: 2): FieldSpeed {
  const samples = parseSamples(content, source, readAs, dimension);
  if (samples.names[0] === "z") return profileOf(samples);
  const { axes, values } = gridOf(dimension ? withoutConstantZ(samples) : samples, "also outside the container");
  const layers = axes[2] ?? { origin: 0, step: axes[0].step * axes[0].count, count: 2 };
  const each = (part: keyof Axis): Vector => [axes[0][part], axes[1][part], layers[part]];
  const grid = { origin: each("origin"), steps: each("step"), counts: each("count") };
  const hash = createHash("sha256").update(JSON.stringify([grid, values]));
  const key = `field:${axes.map(({ count }) => count).join("x")}:${hash.digest("hex").slice(0, 16)}`;
  return { kind: "field", key, ...grid, ...(axes[2] ? { values } : { values: values.concat(values), dimension }) };
}
