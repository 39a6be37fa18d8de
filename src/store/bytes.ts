import type { Tally } from "../campaign/tally.js";

/** Float64 bytes. They are little-endian, as WebAssembly's memory is and so every machine that runs the kernel. */
export function floatsToBytes(floats: Float64Array): Uint8Array<ArrayBuffer> {
  return new Uint8Array(floats.slice().buffer);
}

/** It copies, because bytes from the database need not be aligned. */
export function bytesToFloats(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export function tallyToBytes(tally: Tally): Uint8Array<ArrayBuffer> {
  return floatsToBytes(new Float64Array(tally.flatMap(({ radius, count }) => [radius, count])));
}

export function bytesToTally(bytes: Uint8Array): Tally {
  const floats = bytesToFloats(bytes);
  return Array.from({ length: floats.length / 2 }, (_, i) => ({ radius: floats[2 * i], count: floats[2 * i + 1] }));
}
