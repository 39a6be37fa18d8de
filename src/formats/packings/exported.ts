import type { Vector } from "../../geometry/vector.js";

export const PACKING_FORMATS = ["json", "csv", "xyz", "pck", "txt", "pac", "vtp", "data"] as const;
/** A file format that holds a packing's centers. */
export type PackingFormat = (typeof PACKING_FORMATS)[number];

/** Pictures of a packing, which cannot be read back. */
export const FIGURE_FORMATS = ["svg", "html", "dxf"] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

export const EXPORT_FORMATS = [...PACKING_FORMATS, ...FIGURE_FORMATS] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** Other endings that files of a format often have. */
const OTHER_ENDINGS = new Map<string, ExportFormat>([
  ["extxyz", "xyz"],
  ["lmp", "data"],
  ["lammps", "data"],
]);

/** The format that the ending of a file's name stands for. `ending` has no dot. */
export function formatOfEnding(ending: string): ExportFormat | undefined {
  return EXPORT_FORMATS.find((format) => format === ending.toLowerCase()) ?? OTHER_ENDINGS.get(ending.toLowerCase());
}

export function isFigureFormat(format: string): format is FigureFormat {
  return FIGURE_FORMATS.some((known) => known === format);
}

/** Whether the pac format can describe a container's key. It has no speeds or periodic axes, and only whole balls inside. */
export function fitsPac(container: string, speed: string | null | undefined, walls?: string): boolean {
  return (
    /^(sphere|cube|box|circle|square|rectangle)\b/.test(container) &&
    !container.includes("periodic=") &&
    !speed &&
    !walls
  );
}

/** Whether a format can describe a problem, given the keys of its container and its speed. */
export function canDescribe(
  format: PackingFormat,
  container: string,
  speed: string | null | undefined,
  walls?: string,
): boolean {
  switch (format) {
    case "json":
    case "csv":
    case "xyz":
    case "pck":
    case "txt":
    case "vtp":
      return true;
    case "data":
      return !speed;
    case "pac":
      return fitsPac(container, speed, walls);
  }
}

/** A packing with all that is needed to check it elsewhere. */
export interface ExportedPacking {
  /** The container's key. */
  readonly container: string;
  /** The name of the file that the container came from. */
  readonly containerFile?: string;
  /** Present for discs in the plane. Every z is then 0, and the density is a share of the area. */
  readonly dimension?: 2;
  /** The container's bounding box. Along a periodic axis it spans one period. */
  readonly bounds?: { readonly min: Vector; readonly max: Vector };
  /** The axes that wrap around, such as `xy`. Absent if none does. */
  readonly periodic?: string;
  /** Null where distance is Euclidean. */
  readonly speed: string | null;
  /** As the `sizes` option takes them. Absent where the balls are equal. */
  readonly sizes?: string;
  /** The least distance between two balls' surfaces, and between a ball and a wall, if `fit` or `fill` kept one. */
  readonly gap?: number;
  readonly clearance?: number;
  /** Present if only the centers must be in the container. */
  readonly walls?: "centers";
  /** So many of the first centers were given, and could not move. Absent if none was. */
  readonly fixed?: number;
  readonly n: number;
  /** The largest ball's. Under a speed it is a travel time, as are `radii`. */
  readonly radius: number;
  /** Present if the fixed centers alone limit the radius. It is the larger one that the free centers leave room for. */
  readonly freeRadius?: number;
  /** Under a speed, the same as `radius`. */
  readonly travelTime?: number;
  readonly exact: boolean;
  /** A radius that is not exact is numerical, and has been lowered by this estimate of its error. */
  readonly error?: number;
  /** NaN if only the centers must be in the container. */
  readonly density: number;
  /** In place of that density: the largest straight distance from any point of the container to its nearest center. */
  readonly coveringRadius?: number;
  /** These three are null if the packing has not converged far enough to count them. */
  readonly contacts: number | null;
  readonly wallContacts: number | null;
  readonly loose: number | null;
  /** From the smallest ball up, or with the fixed ones first. */
  readonly centers: readonly Vector[];
  /** Absent where the balls are equal. */
  readonly radii?: readonly number[];
  /** Under a speed, a length to draw for each ball: the radius of the largest sphere in it, around its center. */
  readonly drawnRadii?: readonly number[];
}
