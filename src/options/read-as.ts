// The option `readAs`, with which a user says what the columns of a table hold.

import { basename } from "node:path";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { field, message } from "../input/message.js";

/** What an amount belongs to: one size, all sizes below or above it, or a class that begins, ends or is centered at it. */
const EXTENTS = ["share", "passing", "oversize", "retained", "channel", "bin"] as const;
export type Extent = (typeof EXTENTS)[number];

/** All balls have one density, so a share of the volume is a share of the mass. */
export const BASES = ["mass", "number"] as const;
export type Basis = (typeof BASES)[number];

const AMOUNTS = BASES.flatMap((basis) => EXTENTS.map((extent) => `${basis}-${extent}` as const));

/** The meanings that a column can have in each kind of table. */
export const MEANINGS = {
  centers: ["x", "y", "z", "radius", "diameter", "travel-time", "unit"],
  speeds: ["x", "y", "z", "depth", "speed", "unit"],
  depths: ["x", "y", "depth", "z", "unit"],
  places: ["x", "y", "z", "depth", "unit"],
  radii: ["n", "radius", "diameter", "container-size", "container-size-1..n"],
  sizes: ["radius", "diameter", "mesh", "lower-diameter", "upper-diameter", "unit", "count", ...AMOUNTS],
} as const;

export type TableKind = keyof typeof MEANINGS;
export type Meaning = (typeof MEANINGS)[TableKind][number] | "ignore";

const ALL_MEANINGS = [...new Set<Meaning>(["ignore", ...Object.values(MEANINGS).flat()])];

/** A heading may have commas and equals signs of its own, so an entry ends only after a word that follows "=". */
const ENTRY = /\s*(.+?)\s*=\s*([a-z][\w. -]*?)\s*(?:[,;]|$)/giy;

const plain = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/["\s]/g, "");

interface Entry {
  readonly key: string;
  readonly meaning: Meaning;
  /** A table that it has matched. */
  table?: { readonly source: string; readonly kind: TableKind };
}

/** The entries of one command's option. It remembers which have matched, since a command may read several tables. */
export class ReadAs {
  readonly #entries: Entry[] = [];
  readonly #tables = new Set<string>();

  constructor(readonly text: string) {
    const matches = [...text.trim().matchAll(ENTRY)];
    if (matches.length === 0 || matches.map(([entry]) => entry).join("") !== text.trim()) {
      throw new InputError(`is ${quote(text)}. Write it like "Dp=diameter,3=ignore".`);
    }
    for (const [, key, word] of matches) {
      const meaning = ALL_MEANINGS.find((known) => known === word.toLowerCase().replace(/[ _]+/g, "-"));
      if (!meaning) throw new InputError(`has the unknown meaning ${quote(word)}. ${didYouMean(word, ALL_MEANINGS)}`);
      if (this.#entries.some((entry) => plain(entry.key) === plain(key))) {
        throw new InputError(`names ${quote(key)} twice. Keep one entry.`);
      }
      this.#entries.push({ key, meaning });
    }
  }

  /** Whether an entry names this heading. */
  names(title: string): boolean {
    return this.#entries.some(({ key }) => plain(key) === plain(title));
  }

  /**
   * What the entries say of each column of a table. A column is given by its titles, from the most complete. A key that
   * is one of the table's titles is not taken for a column's number.
   */
  meaningsOf(source: string, kind: TableKind, columns: readonly (readonly string[])[]): (Meaning | undefined)[] {
    this.#tables.add(`${source} has ${columns.map(([title], i) => (title ? quote(title) : i + 1)).join(", ")}`);
    const meanings = columns.map((): Meaning | undefined => undefined);
    const prefix = `${plain(basename(source))}:`;
    for (const entry of this.#entries) {
      if (entry.meaning !== "ignore" && !MEANINGS[kind].some((meaning) => meaning === entry.meaning)) continue;
      const key = plain(entry.key).slice(plain(entry.key).startsWith(prefix) ? prefix.length : 0);
      const titled = (place: number): number[] =>
        [...columns.keys()].filter((column) => plain(columns[column][place] ?? "") === key);
      const named = [titled(0), titled(1)].find((found) => found.length > 0);
      const matched = named ?? [...columns.keys()].filter((column) => key === String(column + 1));
      if (matched.length === 0) continue;
      if (!named && entry.table && entry.table.kind !== kind) {
        const example = field("readAs", `${basename(source)}:${key}=${entry.meaning}`);
        throw new InputError(
          message`Both ${entry.table.source} and ${source} have a column ${key}. Name the file, as in ${example}.`,
        );
      }
      entry.table = { source, kind };
      for (const column of matched) {
        if ((meanings[column] ?? entry.meaning) !== entry.meaning) {
          throw new InputError(
            message`${field("readAs")} gives column ${column + 1} of ${source} two meanings. Keep one.`,
          );
        }
        meanings[column] = entry.meaning;
      }
    }
    return meanings;
  }

  /** Refuses an entry that has matched nothing. A command calls it after it has read its tables, and before any work. */
  checkUsed(): void {
    const unused = this.#entries.find(({ table }) => !table);
    if (!unused) return;
    const found = this.#tables.size > 0 ? [...this.#tables].slice(0, 3).join("; ") : "No table was read";
    throw new InputError(
      message`${field("readAs")} has ${quote(`${unused.key}=${unused.meaning}`)}, which matches no column that can have this meaning. ${found}.`,
    );
  }
}

/** The validated option, for the functions that pass it on to the readers. */
export interface Reading {
  readonly readAs?: ReadAs;
}
