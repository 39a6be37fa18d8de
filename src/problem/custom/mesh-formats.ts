/** The file formats that a mesh can be read from. Each is named by its file extension. */
export const MESH_FORMATS = ["off", "obj", "stl"] as const;
export type MeshFormat = (typeof MESH_FORMATS)[number];

/** The same for an outline. */
export const DRAWING_FORMATS = ["wkt", "dxf", "svg"] as const;
export type DrawingFormat = (typeof DRAWING_FORMATS)[number];

/** A list of file extensions for a message, such as ".off, .obj or .stl". */
export function listExtensions(formats: readonly string[]): string {
  const extensions = formats.map((format) => `.${format}`);
  return `${extensions.slice(0, -1).join(", ")} or ${extensions.at(-1)}`;
}
