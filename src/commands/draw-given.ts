// The figure of a packing that is not read from the database.

import { verifyFile } from "../claims/verdict.js";
import type { Bed } from "../fill/bed.js";
import { drawBed } from "../fill/draw.js";
import { CONTACT_GAP } from "../fit/answer.js";
import { writeBalls } from "../fit/write.js";
import type { FigureFormat } from "../formats/packings/exported.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { EXPORT } from "../options/commands/rows.js";
import type { GivenPacking } from "../options/packing.js";
import type { Parsed } from "../options/schema.js";
import { spacingOf } from "../problem/spacing.js";
import type { FigureOptions } from "../render/figure.js";
import { writeStored } from "../render/write-stored.js";
import { theOnly } from "../resolve/problems.js";

/** It is verified first. A bed is drawn as `fill` draws it, a loose packing as `fit` does, and a tight one as if it were stored. */
export async function drawGiven(
  given: string | GivenPacking,
  format: FigureFormat,
  options: Parsed<typeof EXPORT> & FigureOptions,
): Promise<string> {
  const [speed, sizes] = (["speed", "sizes"] as const).map((name) => options[name] && theOnly(options[name], name));
  const { verification, packing } = await verifyFile(given, { ...options, speed, sizes });
  const { problem, centers } = packing;
  const { n, claimed, radius: allowed, valid } = verification;
  if (!valid) {
    throw new InputError(
      message`${field("packing")} does not hold in ${problem.key}: its centers allow only the radius ${allowed}. \`verify\` shows where.`,
    );
  }
  const radius = claimed ?? allowed;
  const bed = (typeof given === "string" ? {} : given) as Partial<Bed>;
  const { contactTolerance, gap, clearance } = bed;
  if (contactTolerance !== undefined) return drawBed(bed as Bed, problem.container, format, options);
  const isTight = allowed <= radius * (1 + CONTACT_GAP) && n <= LIMITS.balls;
  if (isTight || problem.speed) return writeStored(problem, { ...verification, centers }, format, options);
  const spaced = { ...problem, spacing: spacingOf({ gap, clearance }, radius) };
  return writeBalls({ problem: spaced, centers, radius }, format, options);
}
