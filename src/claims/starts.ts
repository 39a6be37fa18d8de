// The packings from which a sweep starts.

import { createHash } from "node:crypto";
import { basename } from "node:path";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { GivenPacking } from "../options/packing.js";
import type { Problem } from "../problem/problem.js";
import { VerifiedPacking } from "../verify/verified-packing.js";
import { claimOf } from "./given.js";
import { clearOfWalls } from "./placement.js";
import { type ClaimValues, resolveClaim } from "./resolve.js";

/**
 * Each start as a packing of each problem. Only its centers matter, and their order by size: the radius is what they
 * allow in that problem.
 */
export async function startsOf(
  starts: readonly (string | GivenPacking)[],
  problems: readonly Problem[],
  { db, readAs, walls, fixed }: Pick<ClaimValues, "db" | "readAs" | "walls" | "fixed">,
): Promise<VerifiedPacking[]> {
  const packings: VerifiedPacking[] = [];
  for (const [index, start] of starts.entries()) {
    const name = starts.length > 1 ? `start ${index + 1}` : "the start";
    const { labels, ...claim } = claimOf(start, name, readAs, problems[0].container);
    if (claim.centers.length > LIMITS.balls) {
      throw new InputError(
        message`${field("start")} has ${claim.centers.length} balls. The limit is ${LIMITS.balls} balls.`,
      );
    }
    const bare = { ...claim, hasTimes: false, labels: { ...labels, speed: undefined, sizes: undefined } };
    for (const problem of problems) {
      const { centers } = await resolveClaim(bare, problem.container, { db, readAs, walls, fixed }, "similar");
      const packing = new VerifiedPacking(problem, clearOfWalls(problem, centers), {
        origin: "import",
        source: basename(claim.source),
      });
      if (!(packing.radius > 0)) {
        throw new InputError(
          message`${field("start")} is no packing in ${problem.key}: in ${claim.source}, a center is outside the container, or on another. \`verify\` shows which.`,
        );
      }
      packings.push(packing);
    }
  }
  return packings;
}

/** The same for the same centers. It is part of a campaign's settings. */
export function digestOfStarts(packings: readonly VerifiedPacking[]): string {
  const hash = createHash("sha256");
  for (const { centers } of packings) hash.update(centers);
  return hash.digest("hex").slice(0, 8);
}
