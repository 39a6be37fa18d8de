// VTK's XML PolyData: a point and a vertex cell for each ball, with its size as point data.

import { sizeColumnsOf } from "./ball-lines.js";
import { cellOf, periodicFlags } from "./cell.js";
import type { ExportedPacking } from "./exported.js";
import { labelsOf } from "./labels.js";

const BYTES = { Float64: 8, Int32: 4 } as const;

/** The bytes of the count that precedes a binary array. */
const HEADER_BYTES = 4;

/** Binary keeps every bit, and is half the size of decimals. */
function binaryArray(
  type: "Float64" | "Int32",
  name: string,
  width: number,
  count: number,
  valueAt: (i: number) => number,
): string {
  const size = BYTES[type];
  const view = new DataView(new ArrayBuffer(HEADER_BYTES + size * width * count));
  view.setUint32(0, size * width * count, true);
  for (let i = 0; i < width * count; i++) {
    if (type === "Float64") view.setFloat64(HEADER_BYTES + size * i, valueAt(i), true);
    else view.setInt32(HEADER_BYTES + size * i, valueAt(i), true);
  }
  const content = Buffer.from(view.buffer).toString("base64");
  return `<DataArray type="${type}" Name="${name}" NumberOfComponents="${width}" format="binary">${content}</DataArray>`;
}

/** VTK writes a string as the numbers of its bytes and a closing 0, so no character needs an escape. */
function fieldArrays(packing: ExportedPacking): string[] {
  const cell = cellOf(packing);
  const bounds = cell.min.flatMap((low, axis) => [low, cell.max[axis]]).join(" ");
  return [
    `<DataArray type="Float64" Name="bounds" NumberOfTuples="6" format="ascii">${bounds}</DataArray>`,
    `<DataArray type="Int32" Name="periodic" NumberOfTuples="3" format="ascii">${periodicFlags(cell, "1", "0")}</DataArray>`,
    ...Object.entries(labelsOf(packing)).map(
      ([name, text]) =>
        `<Array type="String" Name="${name}" NumberOfTuples="1" format="ascii">${Buffer.from(String(text)).join(" ")} 0</Array>`,
    ),
  ];
}

export function writeVtp(packing: ExportedPacking): string {
  const { centers } = packing;
  const n = centers.length;
  const sizes = sizeColumnsOf(packing);
  return `<?xml version="1.0"?>
<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt32">
  <PolyData>
    <FieldData>
      ${fieldArrays(packing).join("\n      ")}
    </FieldData>
    <Piece NumberOfPoints="${n}" NumberOfVerts="${n}" NumberOfLines="0" NumberOfStrips="0" NumberOfPolys="0">
      <PointData Scalars="${sizes[0].name}">
        ${sizes.map(({ name, of }) => binaryArray("Float64", name, 1, n, of)).join("\n        ")}
      </PointData>
      <Points>
        ${binaryArray("Float64", "center", 3, n, (i) => centers[Math.floor(i / 3)][i % 3])}
      </Points>
      <Verts>
        ${binaryArray("Int32", "connectivity", 1, n, (ball) => ball)}
        ${binaryArray("Int32", "offsets", 1, n, (ball) => ball + 1)}
      </Verts>
    </Piece>
  </PolyData>
</VTKFile>
`;
}
