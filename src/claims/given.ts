// A packing that a program gives: as the path of a file, or as an object.

import type { Claim } from "../formats/packings/claim.js";
import type { ExportedPacking } from "../formats/packings/exported.js";
import { labelsFrom } from "../formats/packings/labels.js";
import { readPacking } from "../formats/packings/read.js";
import type { Container } from "../geometry/container.js";
import type { Vector } from "../geometry/vector.js";
import type { GivenPacking } from "../options/packing.js";
import type { ReadAs } from "../options/read-as.js";

/** By the list of centers, which a copy of a packing shares. */
const CONTAINERS = new WeakMap<object, Container>();

/** A packing names a container from a file or an object only by a key. This keeps the geometry for as long as the packing. */
export function keepingContainer<Packing extends ExportedPacking>(packing: Packing, container: Container): Packing {
  CONTAINERS.set(packing.centers, container);
  return packing;
}

/** The container of a packing that this process has returned. */
export function keptContainerOf(given: string | GivenPacking): Container | undefined {
  if (typeof given === "string") return undefined;
  const container = CONTAINERS.get(given.centers);
  return container?.key === given.container ? container : undefined;
}

/** An object has every digit, so nothing in it counts as rounded. `name` is what messages call it. */
function claimOfObject(packing: GivenPacking, name: string): Claim {
  const { centers, radii, radius, speed } = packing;
  const fields: Readonly<Record<string, unknown>> = { ...packing, ...(centers[0].length === 2 && { dimension: 2 }) };
  return {
    source: name,
    labels: labelsFrom((label) => fields[label]?.toString()),
    centers: centers.map(([x, y, z = 0]): Vector => [x, y, z]),
    radii,
    radius: radii?.reduce((a, b) => Math.max(a, b), radius ?? 0) ?? radius,
    hasTimes: Boolean(speed),
    rounding: { coordinate: 0, radius: 0 },
  };
}

/** `container` is the one that the user names. */
export function claimOf(given: string | GivenPacking, name: string, readAs?: ReadAs, container?: Container): Claim {
  return typeof given === "string" ? readPacking(given, readAs, container) : claimOfObject(given, name);
}
