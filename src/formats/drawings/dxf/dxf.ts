// What the model space of a DXF file shows, with its blocks expanded.

import { LENGTH_UNITS } from "../../../geometry/length-units.js";
import {
  type Affine,
  type Curve,
  composed,
  IDENTITY,
  mapCurve,
  rotation,
  scaling,
  translation,
} from "../../../geometry/outline/curve.js";
import { Allowance, type Drawing, type Figure, tally } from "../../../geometry/outline/drawing.js";
import { quote } from "../../../input/input-error.js";
import { LIMITS } from "../../../input/limits.js";
import { CURVE_READERS, hatchLoops, planeOf } from "./curves.js";
import { type Item, sectionsOf } from "./items.js";

/** The entities that are never a part of an outline, by what the notice calls them. */
const ANNOTATIONS = new Map(
  Object.entries({
    text: "TEXT MTEXT ATTDEF RTEXT ARCALIGNEDTEXT",
    dimension: "DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION TOLERANCE",
    leader: "LEADER MLEADER MULTILEADER",
    table: "ACAD_TABLE",
    point: "POINT",
    "construction line": "XLINE RAY",
    image: "IMAGE WIPEOUT OLEFRAME OLE2FRAME PDFUNDERLAY DWFUNDERLAY DGNUNDERLAY",
    arrowhead: "SOLID TRACE",
    viewport: "VIEWPORT",
  }).flatMap(([kind, types]) => types.split(" ").map((type) => [type, kind])),
);

/** Older versions save these as blocks without a name of their own. */
const ANNOTATION_BLOCKS = new Map([
  ["*D", "dimension"],
  ["*X", "hatch"],
  ["*T", "table"],
]);

/** The line types of dashes and dots, which by ISO 128 mark axes and never edges. */
const CENTER_LINE = /^(CENTER|CENTRE|DASHDOT|MITTE|ACAD_ISO(04|08|10)W100)/;

const FROZEN = 1;
const EXTERNAL = 4;

interface Entity {
  readonly item: Item;
  readonly vertices: Item[];
}

interface Block {
  readonly start: Item;
  readonly entities: Entity[];
}

/** What the entities of a block take from the reference to it. */
interface Context {
  readonly map: Affine;
  readonly layer: string;
  readonly lineType?: string;
  readonly depth: number;
}

function entitiesOf(items: readonly Item[]): Entity[] {
  const entities: Entity[] = [];
  for (const item of items) {
    const last = entities.at(-1);
    if (item.type === "VERTEX" && last?.item.type === "POLYLINE") last.vertices.push(item);
    else if (item.type !== "SEQEND" && item.type !== "ATTRIB") entities.push({ item, vertices: [] });
  }
  return entities;
}

function blocksOf(items: readonly Item[]): Map<string | undefined, Block> {
  const blocks = new Map<string | undefined, Block>();
  let start = 0;
  for (const [i, { type }] of items.entries()) {
    if (type === "BLOCK") start = i;
    if (type !== "ENDBLK" || items[start].type !== "BLOCK") continue;
    blocks.set(items[start].name(2), { start: items[start], entities: entitiesOf(items.slice(start + 1, i)) });
    start = i;
  }
  return blocks;
}

class Model {
  readonly #lines: Figure[] = [];
  readonly ignored = new Map<string, number>();
  /** They are read only if nothing else is drawn, which is how GDAL saves polygons. */
  readonly #hatches: { readonly item: Item; readonly map: Affine }[] = [];
  readonly #layers: ReadonlyMap<string | undefined, Item>;
  readonly #blocks: ReadonlyMap<string | undefined, Block>;
  readonly #allowance: Allowance;

  constructor(sections: ReadonlyMap<string, readonly Item[]>, source: string) {
    const layers = (sections.get("TABLES") ?? []).filter(({ type }) => type === "LAYER");
    this.#layers = new Map(layers.map((layer) => [layer.name(2), layer]));
    this.#blocks = blocksOf(sections.get("BLOCKS") ?? []);
    this.#allowance = new Allowance(source);
    const entities = entitiesOf(sections.get("ENTITIES")?.slice(1) ?? []);
    for (const entity of entities) this.#add(entity, { map: IDENTITY, layer: "0", depth: 0 });
  }

  figures(): Figure[] {
    if (this.#lines.length > 0) {
      for (const _ of this.#hatches) tally(this.ignored, "hatch");
      return this.#lines;
    }
    return this.#hatches.map(({ item, map }) => ({
      paths: hatchLoops(item).map((curves) => ({ curves: this.#placed(curves, map), place: item.place })),
      isStroked: false,
      fill: "black",
    }));
  }

  #placed(curves: readonly Curve[], map: Affine): Curve[] {
    this.#allowance.takeEdges(curves.length);
    return curves.flatMap((curve) => mapCurve(map, curve));
  }

  /** Why an entity is not seen in a print of the model, if it is not. */
  #absence(item: Item, layerName: string): string | undefined {
    if (item.hasFlag(67, 1)) return "paper space item";
    const layer = this.#layers.get(layerName);
    if (item.hasFlag(60, 1) || layer?.hasFlag(70, FROZEN)) return "hidden item";
    // A reference on a layer that is only turned off still shows what its block has on other layers.
    if (item.type === "INSERT") return undefined;
    if (layer && layer.number(62, 0) < 0) return "hidden item";
    return layerName === "DEFPOINTS" || layer?.number(290, 1) === 0 ? "non-printing item" : undefined;
  }

  #add({ item, vertices }: Entity, context: Context): void {
    this.#allowance.takeItems(1 + (item.groups.length + vertices.length) / 100);
    const ownLayer = item.name(8) ?? "0";
    const layer = ownLayer === "0" ? context.layer : ownLayer;
    const ownType = item.name(6) ?? "BYLAYER";
    const lineType =
      ownType === "BYLAYER" ? this.#layers.get(layer)?.name(6) : ownType === "BYBLOCK" ? context.lineType : ownType;
    const read = CURVE_READERS.get(item.type);
    const ignored =
      this.#absence(item, layer) ??
      ANNOTATIONS.get(item.type) ??
      (item.type === "INSERT" ? ANNOTATION_BLOCKS.get(item.name(2)?.slice(0, 2) ?? "") : undefined) ??
      (read && CENTER_LINE.test(lineType ?? "") ? "center line" : undefined);
    if (ignored) tally(this.ignored, ignored);
    else if (item.type === "INSERT") this.#insert(item, { ...context, layer, lineType });
    else if (item.type === "HATCH") this.#hatches.push({ item, map: context.map });
    else if (read)
      this.#lines.push({
        paths: [{ curves: this.#placed(read(item, vertices), context.map), place: item.place }],
        isStroked: true,
      });
    else
      throw item.error(
        "this kind of entity is not read, and may be a part of the outline. Explode it into lines and arcs, or delete or hide it",
      );
  }

  #insert(item: Item, context: Context): void {
    const name = quote(item.text(2) ?? "");
    const block = this.#blocks.get(item.name(2));
    if (!block) throw item.error(`there is no block ${name}`);
    if (block.start.hasFlag(70, EXTERNAL))
      throw item.error(`the block ${name} is in another file. Bind it to this one`);
    if (context.depth >= LIMITS.drawingDepth)
      throw item.error(
        `the block ${name} contains itself, or blocks are nested deeper than the limit of ${LIMITS.drawingDepth}`,
      );
    const outer = composed(
      context.map,
      planeOf(item),
      translation(item.number(10, 0), item.number(20, 0)),
      rotation(item.number(50, 0) % 360),
    );
    const inner = composed(
      scaling(item.number(41, 1), item.number(42, 1)),
      translation(-block.start.number(10, 0), -block.start.number(20, 0)),
    );
    const [columns, rows] = [70, 71].map((code) => Math.max(1, Math.floor(item.number(code, 1))));
    const [across, up] = [item.number(44, 0), item.number(45, 0)];
    this.#allowance.takeItems(columns * rows);
    for (let copy = 0; copy < columns * rows; copy++) {
      const map = composed(outer, translation((copy % columns) * across, Math.floor(copy / columns) * up), inner);
      for (const entity of block.entities) this.#add(entity, { ...context, map, depth: context.depth + 1 });
    }
  }
}

export function parseDxf(bytes: Uint8Array, source: string): Drawing {
  const sections = sectionsOf(bytes, source);
  const clip = sections.get("OBJECTS")?.find(({ type }) => type === "SPATIAL_FILTER");
  if (clip)
    throw clip.error(
      "a block is clipped, so only a part of it is seen. Remove the clipping, and trim its lines instead",
    );
  const variables = sections.get("HEADER")?.[0].split(9);
  const code = variables?.find((variable) => variable.name(9) === "$INSUNITS")?.number(70, 0);
  const model = new Model(sections, source);
  const unit = code ? LENGTH_UNITS.find(({ dxfCode }) => dxfCode === code)?.name : undefined;
  return { source, figures: model.figures(), ignored: model.ignored, unit };
}
