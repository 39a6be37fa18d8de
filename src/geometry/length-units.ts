/** A unit of length that a drawing may state. */
export interface LengthUnit {
  /** As `Container.unit` has it. */
  readonly name: string;
  readonly millimeters: number;
  /** Its number in the header variable $INSUNITS of a DXF file. */
  readonly dxfCode: number;
}

export const LENGTH_UNITS: readonly LengthUnit[] = [
  { name: "in", millimeters: 25.4, dxfCode: 1 },
  { name: "ft", millimeters: 304.8, dxfCode: 2 },
  { name: "mi", millimeters: 1_609_344, dxfCode: 3 },
  { name: "mm", millimeters: 1, dxfCode: 4 },
  { name: "cm", millimeters: 10, dxfCode: 5 },
  { name: "m", millimeters: 1000, dxfCode: 6 },
  { name: "km", millimeters: 1e6, dxfCode: 7 },
  { name: "µin", millimeters: 25.4e-6, dxfCode: 8 },
  { name: "mil", millimeters: 0.0254, dxfCode: 9 },
  { name: "yd", millimeters: 914.4, dxfCode: 10 },
  { name: "Å", millimeters: 1e-7, dxfCode: 11 },
  { name: "nm", millimeters: 1e-6, dxfCode: 12 },
  { name: "µm", millimeters: 1e-3, dxfCode: 13 },
  { name: "dm", millimeters: 100, dxfCode: 14 },
  { name: "US survey ft", millimeters: 1_200_000 / 3937, dxfCode: 21 },
  // The units of SVG that DXF lacks. Its code 0 means no unit.
  { name: "px", millimeters: 25.4 / 96, dxfCode: 0 },
  { name: "pt", millimeters: 25.4 / 72, dxfCode: 0 },
  { name: "pc", millimeters: 25.4 / 6, dxfCode: 0 },
];

export function lengthUnitOf(name: string | undefined): LengthUnit | undefined {
  return LENGTH_UNITS.find((unit) => unit.name === name);
}
