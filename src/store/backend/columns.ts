// How values are kept in columns.

import type { Tally } from "../../campaign/tally.js";
import { LIMITS } from "../../input/limits.js";
import { type Measures, type Structure, UNKNOWN_STRUCTURE } from "../../problem/results.js";
import { rankingRadius } from "../../verify/examination.js";
import type { Measurement } from "../../verify/measure.js";
import { CorruptDataError } from "./errors.js";

/** Float64 bytes. They are little-endian, as WebAssembly's memory is and so every machine that runs the kernel. */
export function floatsToBytes(floats: Float64Array): Uint8Array<ArrayBuffer> {
  return new Uint8Array(floats.slice().buffer);
}

/** It copies, because bytes from the database need not be aligned. */
export function bytesToFloats(bytes: Uint8Array): Float64Array {
  if (bytes.length % Float64Array.BYTES_PER_ELEMENT !== 0) throw new CorruptDataError("a list of numbers is cut short");
  const floats = new Float64Array(new Uint8Array(bytes).buffer);
  if (!floats.every(Number.isFinite)) throw new CorruptDataError("a stored number is not finite");
  return floats;
}

export interface TallyColumns {
  /** Each radius and its count. */
  readonly tally: Uint8Array<ArrayBuffer>;
  /** The first restart that reached each of those radii, as a JSON array. */
  readonly firstHits: string;
}

export function tallyColumns(tally: Tally): TallyColumns {
  return {
    tally: floatsToBytes(new Float64Array(tally.flatMap(({ radius, count }) => [radius, count]))),
    firstHits: JSON.stringify(tally.map(({ first }) => first)),
  };
}

/** A migrated row knows only the restart of its best packing. The others count as later than any. */
export function tallyOf({ tally, firstHits }: TallyColumns): Tally {
  const floats = bytesToFloats(tally);
  if (floats.length % 2 !== 0) throw new CorruptDataError("a tally is cut short");
  const firsts: number[] = JSON.parse(firstHits);
  return Array.from({ length: floats.length / 2 }, (_, i) => ({
    radius: floats[2 * i],
    count: floats[2 * i + 1],
    first: firsts[i] ?? LIMITS.restarts,
  }));
}

/** A packing's measures as its row has them. The schema says what each column means. */
export interface MeasureColumns extends Readonly<Record<keyof Structure, number>> {
  readonly radius: number;
  readonly fixedLimit: number | null;
  readonly error: number | null;
  readonly density: number;
  readonly coveringRadius: number | null;
}

/** Without a measurement, the centers are no packing. A packing with 0 contacts is one whose counts are unknown. */
export function measureColumns(measurement: Measurement | undefined, n: number): MeasureColumns {
  const { radius = 0, freeRadius, error, density, coveringRadius, contacts, wallContacts, loose } = measurement ?? {};
  return {
    radius: rankingRadius({ radius, freeRadius }),
    fixedLimit: freeRadius === undefined ? null : radius,
    error: error ?? null,
    density: density || 0,
    coveringRadius: coveringRadius ?? null,
    contacts: contacts ?? 0,
    wallContacts: wallContacts ?? 0,
    loose: loose ?? n,
  };
}

/** A row as it was read, with its true radius, and with null for what is unknown. */
export function withMeasures<Row extends MeasureColumns>(row: Row): Omit<Row, keyof MeasureColumns> & Measures {
  const { fixedLimit, coveringRadius, ...rest } = row;
  return Object.assign(
    rest,
    row.contacts === 0 && UNKNOWN_STRUCTURE,
    fixedLimit !== null && { radius: fixedLimit, freeRadius: row.radius },
    coveringRadius !== null && { density: Number.NaN, coveringRadius },
  ) as Omit<Row, keyof MeasureColumns> & Measures;
}

/** Text that both back ends store and return unchanged: a NUL or half of a surrogate pair becomes U+FFFD. */
export function storableText(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, "\uFFFD");
}
