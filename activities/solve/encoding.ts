import { createHash } from "node:crypto";
import { type BatchResult, isHit, type Packing } from "../../src/problem/batch.js";
import type { EncodedResult } from "./contract.js";

export function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("base64url");
}

export function centersToBytes(centers: Float64Array): Buffer {
  return Buffer.from(centers.buffer, centers.byteOffset, centers.byteLength);
}

/** It copies, because the bytes need not be aligned. */
export function bytesToCenters(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export function decodeCenters(text: string): Float64Array {
  return bytesToCenters(Buffer.from(text, "base64"));
}

/** Leaves out what cannot change the table. A hit can: it may win a tie, and it counts only once it is verified. */
export function encodeResult({ best, cut, tally, ...rest }: BatchResult, floor = 0): EncodedResult {
  const encode = <P extends Packing>(packing: P): Omit<P, "centers"> & { centers: string } => ({
    ...packing,
    centers: centersToBytes(packing.centers).toString("base64"),
  });
  return {
    ...rest,
    ...(best && isHit(best.radius, floor) ? { tally, best: encode(best) } : { tally: [] }),
    ...(cut && cut.radius > floor && { cut: encode(cut) }),
  };
}

/** Throws if the answer does not have the form of a result. Its claims are for the verifier to check. */
export function decodeResult({ best, cut, ...rest }: EncodedResult): BatchResult {
  const { cpuSeconds, wallSeconds, build } = rest;
  const areTimes = [cpuSeconds, wallSeconds].every((time) => Number.isFinite(time) && time >= 0);
  if (!areTimes || typeof build !== "string") throw new Error("The worker's answer is unreadable.");
  return {
    ...rest,
    best: best && { ...best, centers: decodeCenters(best.centers) },
    cut: cut && { ...cut, centers: decodeCenters(cut.centers) },
  };
}
