import { basename, dirname, join } from "node:path";
import { isContainerFile, loadContainers } from "../formats/containers/load.js";
import { isMeshFile } from "../formats/containers/mesh-file.js";
import { containerPathOf, prefixOf } from "../formats/containers/prefix.js";
import { isDrawingFile } from "../formats/drawings/read.js";
import type { Claim } from "../formats/packings/claim.js";
import { PUBLISHED_CONTAINERS } from "../formats/packings/labels.js";
import { reachesWalls } from "../formats/packings/reach.js";
import { fileExists } from "../formats/text/source.js";
import { magnitudeOf, middleOf, sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { AXIS_NAMES, Space } from "../geometry/space.js";
import { scaledGeometry } from "../geometry/transform.js";
import { ORIGIN, subtract, type Vector } from "../geometry/vector.js";
import { InputError, inFile } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import { customKey, isCustomKey } from "../problem/custom/identity.js";
import { problemOf } from "../problem/problem.js";
import { findContainer, theOnly } from "../resolve/problems.js";
import { verifyRadius } from "../verify/radius.js";

/** A simulation's box is a container's bounding box if their sides agree this closely. Dumps have six digits. */
const SAME_SIDE = 1e-5;

/** The container that a file names, if it has a name and not just the key of some file's geometry. */
export function namedContainer({ labels: { container }, source }: Claim): Container | undefined {
  if (container === undefined || isCustomKey(container)) return undefined;
  try {
    return theOnly(loadContainers(container, dirname(source)), "container");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw inFile(error, source, ({ field }) => (field === "container" ? "its container" : undefined));
  }
}

/** `fit` names a container from a file at another size as in `tank.stl scaled by 2`. */
const SCALED_FILE = /^(.*) scaled by (\d\S*)$/;

/** The container that a file gives by its key, if that is `original` or, as `fit` writes it, `original` at another size. */
export function ownContainerFrom({ labels }: Claim, original: Container): Container | undefined {
  if (original.key === labels.container) return original;
  const factor = Number(SCALED_FILE.exec(labels.containerFile ?? "")?.[2]);
  if (!(factor > 0)) return undefined;
  const geometry = scaledGeometry(original, factor);
  const key = customKey(geometry.walls, geometry.dimension);
  return key === labels.container ? { ...geometry, key, name: labels.containerFile } : undefined;
}

/** The container with a key that a file gives: from the database, or else from its own file if that is near. */
export async function customContainer(claim: Claim, db: string | undefined): Promise<Container> {
  const { labels, source } = claim;
  const { container: key = "", containerFile = "" } = labels;
  const stored = await findContainer(db, key);
  if (stored) return stored;
  const name = containerFile.replace(SCALED_FILE, "$1");
  const paths = [dirname(source), "."].map((folder) => join(folder, basename(containerPathOf(name))));
  for (const path of paths.filter((each) => isContainerFile(name) && fileExists(each))) {
    // The key shows what was meant, so a file is read whatever it looks like.
    const prefix = prefixOf(name) ?? (isMeshFile(path) ? "solid" : isDrawingFile(path) && "planar");
    const [container] = loadContainers(prefix ? `${prefix}:${path}` : path);
    const own = ownContainerFrom(claim, container);
    if (own) return own;
  }
  throw new InputError(
    message`${source} is a packing in ${containerFile || key}, which was not found. Give its file as ${field("container")}.`,
  );
}

/** The containers of published tables whose walls the balls just reach. */
function publishedContainers({ centers, radii, radius }: Claim, dimension: 2 | undefined): Container[] {
  return PUBLISHED_CONTAINERS.flatMap((name) => loadContainers(name)).filter((container) => {
    if (container.dimension !== dimension) return false;
    const claimed = radius ?? verifyRadius(problemOf(container), Float64Array.from(centers.flat())).radius;
    return reachesWalls(container, centers, radii, claimed);
  });
}

/** The container of a file that names none: that of a published table, or else the box of its simulation. */
export function likelyContainer(claim: Claim): Container {
  const { source, cell, cellDefect } = claim;
  if (cellDefect)
    throw new InputError(message`${cellDefect.text}. Give ${field("container")} to say what the balls are in.`);
  const { dimension } = claim.labels;
  const fits = cell?.periodic ? [] : publishedContainers(claim, dimension);
  if (fits.length === 1) return fits[0];
  if (cell) {
    // A side is the difference of two bounds, which leaves noise in its last digits.
    const noise = 2 * Number.EPSILON * magnitudeOf(cell);
    const sides = sidesOf(cell).map((side) => {
      const rounded = Number(side.toPrecision(15));
      return Math.abs(rounded - side) <= noise ? rounded : side;
    });
    const specOf = (shape: string, periodic: string): string => `${shape}${periodic && `,periodic=${periodic}`}`;
    const box = specOf(`box:${sides}`, cell.periodic);
    const rectangle = specOf(`rectangle:${sides.slice(0, 2)}`, cell.periodic.replace("z", ""));
    // This is how LAMMPS writes a simulation in two dimensions.
    if (
      !dimension &&
      cell.periodic.includes("z") &&
      claim.centers.length > 1 &&
      claim.centers.every(([, , z]) => z === 0)
    ) {
      throw new InputError(
        message`${source} has z = 0 for every center, so it may hold discs or one layer of balls. Give ${field("container", rectangle)} or ${field("container", box)}.`,
      );
    }
    const container = dimension ? rectangle : box;
    return namedContainer({ ...claim, labels: { container } }) as Container;
  }
  throw new InputError(
    message`${source} does not say what its container is, nor do its balls show it. Give ${field("container")}.`,
  );
}

/** How far a file's origin is from the container's. A simulation's box often has a corner there, and ours is centered. */
export function offsetOf({ cell, labels, centers }: Claim, container: Container): Vector {
  if (!cell || labels.container !== undefined) return ORIGIN;
  const [space, { bounds }] = [new Space(container), container];
  const [own, wanted] = [space.sidesOf(cell), space.sidesOf(bounds)];
  const isSame = own.every((side, axis) => Math.abs(side / wanted[axis] - 1) <= SAME_SIDE);
  // A program that drops the box's origin leaves the balls outside the box, and those need no moving.
  const isInCell = (center: Vector): boolean =>
    AXIS_NAMES.every(
      (name, axis) =>
        cell.periodic.includes(name) || (center[axis] >= cell.min[axis] && center[axis] <= cell.max[axis]),
    );
  if (!isSame || !centers.every(isInCell)) return ORIGIN;
  const [x, y, z = 0] = space.coordinates(subtract(middleOf(cell), middleOf(bounds)));
  return [x, y, z];
}
