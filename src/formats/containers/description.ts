import { dirname } from "node:path";
import type { Container } from "../../geometry/container.js";
import { circleFigure } from "../../geometry/solids/figures.js";
import type { Part } from "../../geometry/solids/part.js";
import { sphereSolid } from "../../geometry/solids/solids.js";
import { Space } from "../../geometry/space.js";
import { isObstacle } from "../../geometry/wall-distance.js";
import { InputError, inFile } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import type { ReadAs } from "../../options/read-as.js";
import { parseContainers } from "../../problem/container.js";
import { composeContainer } from "../../problem/custom/compose.js";
import { DRAWING_FORMATS, listExtensions, MESH_FORMATS } from "../../problem/custom/mesh-formats.js";
import { isDrawingFile } from "../drawings/read.js";
import { Entry } from "../text/entry.js";
import { readOutline } from "./drawing-file.js";
import { isMeshFile, readMesh } from "./mesh-file.js";
import { FIGURE_READERS, SOLID_READERS } from "./solid-entries.js";

/** Reads what an entry refers to. An error in that says which line referred to it. */
function readReference<T>(entry: Entry, read: (text: string) => T): T {
  const text = entry.text();
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw inFile(error, entry.place, ({ field }) => (field === "container" ? field : undefined));
  }
}

/** A part that is built later, once all files are known to be within the limits. */
type Pending = () => Part;

/** The files that one description refers to. */
class Files {
  #triangles = 0;

  constructor(
    readonly folder: string,
    private readonly readAs?: ReadAs,
  ) {}

  meshIn(entry: Entry, obstacle: boolean): Pending {
    if (!isMeshFile(entry.text()))
      throw entry.error(`a mesh should be a file whose name ends in ${listExtensions(MESH_FORMATS)}`);
    const { triangles, solid } = readReference(entry, (spec) => readMesh(spec, this.folder, obstacle, this.readAs));
    this.#triangles += triangles;
    if (this.#triangles > LIMITS.allTriangles) {
      throw entry.error(
        `the meshes up to this one have more than the limit of ${LIMITS.allTriangles} triangles together. Simplify them`,
      );
    }
    return () => ({ ...readReference(entry, solid), place: entry.place });
  }
}

function outlineIn(entry: Entry, folder: string, obstacle: boolean): Part {
  if (!isDrawingFile(entry.text()))
    throw entry.error(`an outline should be a file whose name ends in ${listExtensions(DRAWING_FORMATS)}`);
  return { ...readReference(entry, (spec) => readOutline(spec, folder, obstacle)), place: entry.place };
}

/** The container that the file starts from. */
function baseIn(entry: Entry, files: Files): { parts: (Part | Pending)[]; dimension?: 2 } {
  if (isMeshFile(entry.text())) return { parts: [files.meshIn(entry, false)] };
  if (isDrawingFile(entry.text())) return { parts: [outlineIn(entry, files.folder, false)], dimension: 2 };
  const [{ walls, bounds, volume, periods, dimension }, ...others] = readReference(entry, parseContainers);
  if (others.length > 0) throw entry.error("a container file describes one container, so it takes no range");
  if (periods)
    throw entry.error("a periodic container takes no further walls or obstacles, since they would not repeat");
  const { place } = entry;
  if (!walls.some(isObstacle)) return { parts: [{ walls, place, extent: { bounds, volume } }], dimension };
  // A shell or an annulus is a round wall and an obstacle.
  const spheres = walls.filter((wall) => wall.kind === "sphere");
  const round = dimension ? circleFigure : sphereSolid;
  return { parts: spheres.map((wall) => ({ ...round(wall.center, wall.radius, isObstacle(wall)), place })), dimension };
}

function partIn(item: Entry, files: Files, obstacle: boolean, space: Space): Part | Pending {
  const isPlane = space.dimension === 2;
  const [solids, figures] = [[...Object.keys(SOLID_READERS), "mesh"], Object.keys(FIGURE_READERS)];
  const given = item.kind === "keys" ? [...item.fields().keys()] : [];
  const stray = given.find((key) => (isPlane ? solids : figures).includes(key.toLowerCase()));
  if (stray && isPlane)
    throw item.error(`a ${stray} is 3D, and the container is in the plane. Use one of: ${figures.join(", ")}, outline`);
  if (stray)
    throw item.error(
      `a ${stray} needs a container in the plane. Start the file with one, as in container: rectangle:4,3`,
    );
  const [first, ...others] = item.fields([...(isPlane ? figures : solids), "outline"]);
  if (!first || others.length > 0)
    throw item.error(`each item should be one solid, like - ${isPlane ? "circle" : "sphere"}: {radius: 1}`);
  const [kind, entry] = first;
  if (kind === "outline") {
    const part = outlineIn(entry, files.folder, obstacle);
    // In 3D it is the same at every z, so it is unbounded.
    return isPlane ? part : { ...part, extent: undefined };
  }
  return kind === "mesh"
    ? files.meshIn(entry, obstacle)
    : { ...(isPlane ? FIGURE_READERS : SOLID_READERS)[kind](entry, obstacle), place: entry.place };
}

/** A container in YAML or JSON: what is inside `container` and all `walls`, and outside all `obstacles`. */
export function parseDescription(text: string, path: string, readAs?: ReadAs): Container {
  return containerOfDescription(Entry.parse(text, path), path, readAs);
}

/** The files that it names are in the folder of `path`. */
export function containerOfDescription(root: Entry, path: string, readAs?: ReadAs): Container {
  const fields = root.fields(["container", "walls", "obstacles"]);
  const [walls, obstacles] = ["walls", "obstacles"].map((key) => fields.get(key)?.items() ?? []);
  if (walls.length + obstacles.length > LIMITS.walls) {
    throw new InputError(
      `${path} lists more than the limit of ${LIMITS.walls} walls and obstacles. Give it as a mesh.`,
    );
  }
  const [base, files] = [fields.get("container"), new Files(dirname(path), readAs)];
  if (base && !isMeshFile(base.text()) && !isDrawingFile(base.text()) && walls.length + obstacles.length === 0) {
    const [named, ...others] = readReference(base, parseContainers);
    if (others.length === 0) return named;
  }
  const start = base ? baseIn(base, files) : { parts: [] };
  const space = new Space(start);
  const parts = [
    ...start.parts,
    ...walls.map((item) => partIn(item, files, false, space)),
    ...obstacles.map((item) => partIn(item, files, true, space)),
  ].map((part) => (typeof part === "function" ? part() : part));
  if (parts.length === 0) throw root.error('the container is unbounded, as it has no walls. List some under "walls"');
  return composeContainer(parts, path, space);
}
