// The columns of a table: what each holds, according to `readAs` or its heading, and the refusal where that is unknown.

import { findTypo, InputError, quote } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { notify } from "../../input/notices.js";
import { MEANINGS, type Meaning, type ReadAs, type TableKind } from "../../options/read-as.js";
import { BRACKETED } from "./cells.js";
import { meaningOf, type Understood } from "./meanings.js";
import { type Words, wordsOf } from "./words.js";

/** Before the first other heading, such a column numbers the rows. Further right, it may count balls. */
const ROW_NUMBER = /^((ball|particle|part|atom|sphere|bead)\b[ _]?)?(no\.?|nr\.?|#)?$/i;

/** Between double quotes, a shell still interprets these. */
const SHELL_MARK = /["$`\\!]/;

export interface Column {
  /** From 0. */
  readonly index: number;
  /** Empty if the column has no heading. */
  readonly title: string;
  readonly words: Words;
  /** Nothing if the column is not understood. */
  meaning?: Understood;
  /** `readAs` gave the meaning. */
  readonly isStated: boolean;
}

export interface Heading {
  readonly source: string;
  /** The file and line, to begin a message. */
  readonly place: string;
  readonly titles: readonly string[];
  readonly kind: TableKind;
  readonly readAs?: ReadAs;
}

/** What an unknown column may hold that would change the answer, and the likeliest meaning. */
const DOUBTS: Readonly<Record<TableKind, readonly [string, Meaning]>> = {
  centers: ["the size of the balls", "diameter"],
  speeds: ["the speed, or one component of a vector", "speed"],
  depths: ["the depth", "depth"],
  places: ["a coordinate", "z"],
  radii: ["the radius", "radius"],
  sizes: ["the sizes, or how much there is of each", "count"],
};

/** In a long list, the amounts by number are named once, since they are as those by mass. */
function listed(meanings: readonly Meaning[]): string {
  if (meanings.length < MEANINGS.sizes.length) return meanings.join(", ");
  return `${meanings.filter((meaning) => !meaning.startsWith("number-")).join(", ")}. For shares by number, write number- for mass-`;
}

export function nameOf({ title, index }: Column): string {
  return title ? `the column ${quote(title)}` : `column ${index + 1}`;
}

export class Columns {
  readonly all: readonly Column[];

  constructor(readonly heading: Heading) {
    const { source, titles, kind, readAs } = heading;
    const keys = titles.map((title) => [title, title.replace(BRACKETED, "")]);
    const stated = readAs?.meaningsOf(source, kind, keys) ?? [];
    const start = titles.findIndex((title) => !ROW_NUMBER.test(title));
    this.all = titles.map((title, index) => {
      const words = wordsOf(title, kind);
      const own = index < start ? "ignore" : meaningOf(words, kind);
      // What the user states replaces another column's heading.
      const isReplaced = own !== undefined && own !== "ignore" && stated.some((each) => roleOf(each) === roleOf(own));
      const meaning = stated[index] ?? (isReplaced ? "ignore" : own);
      return { index, title, words, meaning, isStated: stated[index] !== undefined };
    });
  }

  /** The columns that have one of these meanings. */
  with(...meanings: readonly Understood[]): Column[] {
    return meanings.flatMap((meaning) => this.all.filter((column) => column.meaning === meaning));
  }

  /** The index of the first column with this meaning, or −1. */
  find(meaning: Understood): number {
    return this.with(meaning)[0]?.index ?? -1;
  }

  get unknown(): Column[] {
    return this.all.filter(({ meaning }) => meaning === undefined);
  }

  /** Gives the usual order of a format to columns without a heading, if there is one meaning left for each. */
  assume(order: readonly Understood[]): void {
    const free = this.unknown;
    const missing = order.filter((meaning) => !this.all.some((column) => roleOf(column.meaning) === roleOf(meaning)));
    if (free.length > missing.length || free.some(({ title }) => title)) return;
    for (const [place, column] of free.entries()) column.meaning = missing[place];
  }

  /** The first column with each of these meanings. Refuses a table that lacks one. */
  require(...meanings: readonly Meaning[]): Column[] {
    const missing = meanings.filter((meaning) => this.find(meaning) < 0);
    if (missing.length === 0) return meanings.map((meaning) => this.with(meaning)[0]);
    const free = [...this.unknown, ...this.with("ignore")];
    const entries = free.slice(0, missing.length).map((column, place) => [column, missing[place]] as const);
    const names = missing.join(missing.length > 2 ? ", " : " and ");
    if (entries.length < missing.length)
      throw new InputError(`${this.heading.place}: the table has no column for ${names}.`);
    throw this.refusal(`no heading names ${names}${this.#hint(free[0])}`, entries);
  }

  /** Refuses a column that is not understood, if it holds numbers. */
  refuseUnknown(isNumeric: (column: number) => boolean, meaning?: Meaning): void {
    const column = this.unknown.find(({ index }) => isNumeric(index));
    if (!column) return;
    const [doubt, usual] = DOUBTS[this.heading.kind];
    const defect = `${nameOf(column)} ${column.title ? "is not understood" : "has no heading"}, and may hold ${doubt}`;
    const isShare =
      usual === "count" && (["mass", "grams", "percent", "share"] as const).some((tag) => column.words.tags.has(tag));
    throw this.refusal(defect + this.#hint(column), [[column, meaning ?? (isShare ? "mass-share" : usual)]]);
  }

  /** An error that shows the `readAs` to type, and the other meanings to choose from. */
  refusal(
    defect: string,
    entries: readonly (readonly [Column, Meaning])[],
    choices: readonly Meaning[] = [...MEANINGS[this.heading.kind], "ignore"],
  ): InputError {
    const example = field("readAs", entries.map(([column, meaning]) => `${this.#keyOf(column)}=${meaning}`).join(","));
    const others = choices.length > 0 ? ` The meanings are: ${listed(choices)}.` : "";
    const end = defect.endsWith("?") ? "" : ".";
    return new InputError(
      message`${this.heading.place}: ${defect}${end} Say how to read it, as in ${example}.${others}`,
    );
  }

  /** The titles of the columns besides `read`, without an index. */
  titlesBesides(read: readonly (Column | undefined)[]): string[] {
    const others = this.all.filter((column) => !read.includes(column) && column.meaning !== "unit");
    return others.flatMap(({ title }) => (/^(|#|id|index|no\.?)$/i.test(title) ? [] : [quote(title)]));
  }

  noteIgnored(read: readonly (Column | undefined)[]): void {
    const titles = this.titlesBesides(read);
    if (titles.length === 0) return;
    notify(`${this.heading.source}: ignored the ${titles.length > 1 ? "columns" : "column"} ${titles.join(", ")}.`);
  }

  #keyOf({ title, index }: Column): string {
    const isUnique = this.all.filter((column) => column.title === title).length === 1;
    return title && isUnique && !SHELL_MARK.test(title) && title.length < 50 ? title : String(index + 1);
  }

  #hint({ title }: Column): string {
    const typo = findTypo([title.toLowerCase()], MEANINGS[this.heading.kind]);
    return typo ? `. ${typo}` : "";
  }
}

/** A radius and a diameter answer the same question, as do z and a depth. */
function roleOf(meaning: Understood | undefined): string | undefined {
  if (meaning === "depth") return "z";
  return meaning && /^(diameter|size|sieve|mesh|container-.*)$/.test(meaning) ? "radius" : meaning;
}
