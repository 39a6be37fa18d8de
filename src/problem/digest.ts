import { createHash } from "node:crypto";

/** 64 bits: no two of a billion containers are likely to share them. */
const DIGITS = 16;

/** Stands in a key for content that is too long to spell out. */
export function digestOf(content: string): string {
  return createHash("sha256").update(content).digest("hex").slice(0, DIGITS);
}
