import { randomUUID } from "node:crypto";
import { appendFileSync, closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFault } from "../input/write-fault.js";
import { VerifiedPacking } from "../verify/verified-packing.js";

/** A group ends when it has this many balls. */
const BALLS_IN_GROUP = 40_000;

/** Verified packings whose centers wait in a temporary file, so that memory does not grow with their number. */
export class PackingSpool {
  readonly #packings: Pick<VerifiedPacking, "problem" | "provenance" | "n" | "radius">[] = [];
  #file: number | undefined;

  add({ problem, provenance, n, radius, centers }: VerifiedPacking): void {
    try {
      this.#file ??= openUnnamed();
      appendFileSync(this.#file, new Uint8Array(centers.slice().buffer));
    } catch (error) {
      throw writeFault(`a temporary file in ${tmpdir()} (TMPDIR)`, error);
    }
    this.#packings.push({ problem, provenance, n, radius });
  }

  /** The packings in the order in which they were added, a few at a time. */
  *groups(): Generator<VerifiedPacking[]> {
    let [group, balls, position] = [[] as VerifiedPacking[], 0, 0];
    for (const { problem, provenance, n, radius } of this.#packings) {
      const centers = new Float64Array(3 * n);
      position += readSync(Number(this.#file), centers, { position });
      group.push(new VerifiedPacking(problem, centers, provenance, { radius }));
      balls += n;
      if (balls < BALLS_IN_GROUP) continue;
      yield group;
      [group, balls] = [[], 0];
    }
    if (group.length > 0) yield group;
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
  }
}

/** The file has no name, so even a killed process leaves nothing behind. */
function openUnnamed(): number {
  const path = join(tmpdir(), `packsweep-${randomUUID()}`);
  const file = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return file;
}
