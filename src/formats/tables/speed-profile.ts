// A speed that was measured at some heights, with steps of any size.

import { InputError } from "../../input/input-error.js";
import { shown } from "../../input/shown.js";
import { type Measurement, profileField } from "../../speed/profile.js";
import type { FieldSpeed } from "../../speed/speed.js";
import type { Samples } from "./grid.js";

/** `columns` are z and the speed. */
export function profileOf({ source, columns: [heights, speeds], lines }: Samples): FieldSpeed {
  const rows = [...lines.keys()].sort((a, b) => heights[a] - heights[b] || a - b);
  const measurements: Measurement[] = [];
  for (const [place, row] of rows.entries()) {
    const [z, speed, previous] = [heights[row], speeds[row], rows[place - 1]];
    if (!(speed > 0))
      throw new InputError(`${source}, line ${lines[row]}: the speed is ${speed}. It must be positive.`);
    if (z !== heights[previous]) measurements.push({ z, speed });
    else if (speed !== speeds[previous]) {
      throw new InputError(
        `${source}, lines ${lines[previous]} and ${lines[row]}: two speeds at z = ${shown(z)}. A speed cannot jump, ` +
          "so keep one, or move them apart.",
      );
    }
  }
  if (measurements.length < 2)
    throw new InputError(`${source} has z = ${shown(heights[0])} in every row. A profile needs two or more depths.`);
  return profileField(measurements, source);
}
