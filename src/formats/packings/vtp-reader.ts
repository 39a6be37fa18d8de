// Reads the points of VTK's XML PolyData.

import type { XmlElement } from "@rgrove/parse-xml";
import { centerOf, type Vector } from "../../geometry/vector.js";
import type { ReadAs } from "../../options/read-as.js";
import { Columns } from "../tables/columns.js";
import { sizeColumnIn } from "./ball-columns.js";
import { type Claim, checkBallCount, type Rounding } from "./claim.js";
import { labelsFrom } from "./labels.js";
import { childrenOf, VtkFile } from "./vtp-arrays.js";

export function isVtp(text: string): boolean {
  return /^\s*</.test(text) && text.includes("<VTKFile");
}

function arraysIn(element: XmlElement | undefined, section: string): XmlElement[] {
  return childrenOf(childrenOf(element, section)[0], "DataArray", "Array");
}

/** The balls of one of the pieces that a parallel program writes. */
interface Piece {
  readonly centers: Vector[];
  /** Empty if it has no sizes. */
  readonly radii: number[];
  readonly hasTimes: boolean;
  readonly rounding: Rounding;
  readonly printed: Rounding;
}

function readPiece(file: VtkFile, piece: XmlElement, n: number, source: string, readAs?: ReadAs): Piece {
  const { NumberOfPolys, NumberOfStrips } = piece.attributes;
  if (Number(NumberOfPolys) > 0 || Number(NumberOfStrips) > 0) {
    throw file.error("has polygons, so its points are those of a surface. Save the centers, without the Glyph filter");
  }
  const [points] = arraysIn(piece, "Points");
  if (!points) throw file.error("has no points. Each ball should have one");
  const coordinates = file.numbers(points, 3 * n, "coordinates");
  const scalars = arraysIn(piece, "PointData").filter(
    ({ attributes: { NumberOfComponents = "1", type } }) => Number(NumberOfComponents) === 1 && type !== "String",
  );
  const titles = scalars.map(({ attributes }) => attributes.Name ?? "");
  const size = sizeColumnIn(new Columns({ place: source, source, titles, kind: "centers", readAs }), () => true);
  const sizes = size && file.numbers(scalars[size.column], n, "sizes");
  const factor = size?.meaning === "diameter" ? 0.5 : 1;
  return {
    centers: Array.from({ length: n }, (_, ball) => centerOf(coordinates.values, ball)),
    radii: Array.from(sizes?.values ?? [], (value) => value * factor),
    hasTimes: size?.meaning === "travel-time",
    rounding: { coordinate: coordinates.rounding, radius: (sizes?.rounding ?? 0) * factor },
    printed: { coordinate: coordinates.printed, radius: (sizes?.printed ?? 0) * factor },
  };
}

function coarsest(a: Rounding, b: Rounding): Rounding {
  return { coordinate: Math.max(a.coordinate, b.coordinate), radius: Math.max(a.radius, b.radius) };
}

/** Text of which `isVtp` holds. */
export function parseVtp(text: string, source: string, readAs?: ReadAs): Claim {
  const file = new VtkFile(text, source);
  const [data] = childrenOf(file.root, "PolyData");
  if (!data)
    throw file.error(`is VTK's ${file.root.attributes.type ?? "XML"}, and not PolyData. Save it as a .vtp file`);
  const countOf = (piece: XmlElement): number => Number(piece.attributes.NumberOfPoints);
  const filled = childrenOf(data, "Piece").filter((piece) => countOf(piece) !== 0);
  if (filled.length === 0 || !filled.map(countOf).every(Number.isInteger)) {
    throw file.error("has no points. Each ball should have one");
  }
  checkBallCount(
    filled.reduce((sum, piece) => sum + countOf(piece), 0),
    { place: source },
  );
  const pieces = filled.map((piece) => readPiece(file, piece, countOf(piece), source, readAs));

  const [centers, radii] = [pieces.flatMap((piece) => piece.centers), pieces.flatMap((piece) => piece.radii)];
  if (radii.length > 0 && radii.length < centers.length) throw file.error("has sizes for only some of its pieces");
  const flat = radii.findIndex((radius) => radius <= 0);
  if (flat >= 0) throw file.error(`gives ball ${flat + 1} the radius ${radii[flat]}. It must be positive`);
  const rounding = pieces.map((piece) => piece.rounding).reduce(coarsest);
  const printed = pieces.map((piece) => piece.printed).reduce(coarsest);
  const strings = arraysIn(data, "FieldData").filter(({ attributes }) => attributes.type === "String");
  return {
    source,
    labels: labelsFrom((name) => {
      const array = strings.find(({ attributes }) => attributes.Name?.toLowerCase() === name.toLowerCase());
      return array && file.text(array);
    }),
    centers,
    ...(radii.length > 0 && { radii, radius: radii.reduce((a, b) => Math.max(a, b)) }),
    hasTimes: pieces[0].hasTimes,
    rounding,
    printedRounding: rounding.coordinate > printed.coordinate || rounding.radius > printed.radius ? printed : undefined,
  };
}
