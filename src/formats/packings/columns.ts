// Finds the table in a file of centers, and the meaning of columns that have no heading.

import type { ReadAs } from "../../options/read-as.js";
import { dimensionOf } from "../../problem/shapes.js";
import { type Column, Columns } from "../tables/columns.js";
import { INDEX, type Layout, layoutOf, type Row } from "../tables/layout.js";
import { Table } from "../tables/table.js";
import { fieldsOf } from "../text/fields.js";
import { type Line, parseNumber } from "../text/lines.js";
import { discColumnsOf, isCountAndEdge } from "./discs.js";
import { LABELS, labelsIn } from "./labels.js";
import { planeContainerOf } from "./packomania.js";

/** The layouts of published tables, as their comments give them. */
const PUBLISHED = /^(id|index) x y( z)?( r| radius)?$/i;

export interface CentersTable {
  readonly table: Table;
  /** The line of one or two numbers above the table. */
  readonly head?: Row;
  readonly above: readonly Line[];
  /** Its centers are in the plane. */
  readonly lacksZ?: boolean;
  /** The container that the layout or the file's name implies. */
  readonly container?: string;
  /** Refuses a row whose index shows that a center is missing. */
  readonly checkIndex?: (row: Row) => void;
}

/** The rows of a file whose first two lines have two numbers each. */
function pairsIn(layout: Layout): Row[] | undefined {
  const [first, second] = layout.lines();
  if (layout.titles.length !== 2 || fieldsOf((second ?? first).text).length !== 2) return undefined;
  return [...layout.rows()];
}

function headOf(layout: Layout): Row | undefined {
  const { heading, first, titles } = layout;
  if (!first || titles[0] === INDEX) return undefined;
  const [line] = first;
  // A lone radius with a decimal comma looks like two numbers.
  const fields = /^\s*0,\d+\s*$/.test(line.text) ? [line.text.trim()] : fieldsOf(line.text);
  if (fields.length > 2 || (heading && fields.length > 1)) return undefined;
  const pairs = fields.length === 2 ? pairsIn(layout) : undefined;
  if (pairs && !isCountAndEdge(pairs)) return undefined;
  if (fields.length < 2 || !/^\s*[,;]/.test(line.text)) return [line, fields];
  throw line.error(`a coordinate is missing from ${line.quoted}. Is a cell empty, or the file cut short?`);
}

/** Four columns are `index x y z` or `x y z radius`. Refuses rows that may be either. */
function hasIndex(table: Table, head: Row | undefined): boolean {
  const { all, layout } = table;
  if (all.some(({ meaning }) => meaning) || all.length !== 4) return all.length === 5 && table.unknown.length === 5;
  const [firsts, lasts] = [new Set<number>(), new Set<number>()];
  let [count, counts] = [0, true];
  for (const [, cells] of layout.rows()) {
    if (!/^\d+$/.test(cells[0])) return false;
    const [start = Number(cells[0])] = firsts;
    counts &&= start < 2 && Number(cells[0]) === start + count;
    firsts.add(Number(cells[0]));
    if (cells.length > 3) lasts.add(parseNumber(cells[3]) ?? 0);
    count++;
  }
  if ([...lasts].some((last) => last <= 0)) return true;
  if (head || count === 1 || firsts.size < count || (lasts.size === 1 && !counts)) return false;
  const meanings = ["x", "y", "z", "radius"] as const;
  const defect = "the columns may be x, y, z and a radius, or an index and x, y and z";
  throw table.refusal(
    defect,
    all.map((column, i) => [column, meanings[i]]),
    ["x", "y", "z", "radius", "diameter", "ignore"],
  );
}

function indexCheck(table: Table): (row: Row) => void {
  let expected = table.layout.first?.[1][0] === "0" ? 0 : 1;
  return ([line, [index]]) => {
    if (line.wholeNumberIn(index, "the index") === expected++) return;
    throw line.error(`ball ${index} stands where ball ${expected - 1} should, so a center is missing or out of order`);
  };
}

/** Whether a table's centers have no z. An unknown column with a number may be z, unless the container is in the plane. */
function lacksZ(table: Table, dimension: 2 | 3 | undefined): boolean {
  const isLabel = ({ title }: Column): boolean => LABELS.some((name) => name.toLowerCase() === title.toLowerCase());
  const hasNumber = ({ index }: Column): boolean => {
    for (const [, cells] of table.layout.rows()) if (/^[-+−.(]*\d/.test(cells[index] ?? "")) return true;
    return false;
  };
  if (table.find("z") >= 0) return false;
  if (dimension === 2) return true;
  return (
    table.find("x") >= 0 &&
    table.find("y") >= 0 &&
    table.unknown.every((column) => isLabel(column) || !hasNumber(column))
  );
}

/** `given` is the dimension of a container that the user names. */
export function centersTableOf(text: string, source: string, readAs?: ReadAs, given?: 2 | 3): CentersTable {
  const whole = layoutOf(text, source, "centers", { readAs });
  const head = headOf(whole);
  // Below the radius stand the authors, whose initials are no heading.
  const accepts = (titles: readonly string[]): boolean => {
    const columns = new Columns({ source, place: source, titles, kind: "centers" });
    const isPlain = columns.unknown.length === 0 && titles.every((title) => !title.includes("."));
    return columns.with("x", "y").length === 2 && (columns.find("z") >= 0 || isPlain);
  };
  const layout = head ? layoutOf(text, source, "centers", { readAs, after: head[0].number, accepts }) : whole;
  const table = new Table(layout, "centers", readAs);
  const above = head ? [...whole.above, ...layout.above] : layout.above;
  const { heading, first, titles } = layout;
  if (!first) return { table, head, above };
  const named = labelsIn(above.map((line) => line.text).join(" "));
  const dimension = named.dimension ?? dimensionOf(named.container ?? "") ?? given;

  let isIndexed = PUBLISHED.test(heading?.text.trim().replace(/\s+/g, " ") ?? "") && layout.isInComment;
  if (!heading) {
    const [line, cells] = first;
    if (/^0,1,2(,3)?$/.test(line.text.trim()) && text.includes(".") && !readAs) {
      throw line.error(
        `${line.quoted} may be a center, or numbers in place of a heading. Put the heading x,y,z above the centers`,
      );
    }
    const discs = table.all.some(({ isStated }) => isStated) ? undefined : discColumnsOf(table, head, dimension);
    isIndexed = discs ? discs[0] === "ignore" : hasIndex(table, head) && /^\d+$/.test(cells[0]);
    if (isIndexed || titles[0] === INDEX) table.all[0].meaning = "ignore";
    const size = !head && table.speaksOf("diameter") ? [] : (["radius"] as const);
    table.assume(discs?.filter((meaning) => meaning !== "ignore") ?? ["x", "y", "z", ...size]);
  }
  const checkIndex = isIndexed ? indexCheck(table) : undefined;
  if (lacksZ(table, dimension))
    return { table, head, above, checkIndex, lacksZ: true, container: planeContainerOf(source) };
  if (!isIndexed) return { table, head, above };
  const container = head ? (titles.length === 5 ? "sphere" : undefined) : titles.length === 4 ? "cube" : undefined;
  return { table, head, above, container, checkIndex };
}
