import { Mesh } from "./mesh";
import { inward, Wall } from "./wall";

/**
 * A mesh or an outline as one wall with an inside and an outside. It confines centers: a soft packing has them beyond
 * the wall, where a single triangle or edge could not tell which way is back.
 */
export class Surface extends Wall {
  /** `index` counts the container's surfaces from 0. */
  constructor(
    private mesh: Mesh,
    readonly index: i32,
  ) {
    super();
  }

  distanceTo(x: f64, y: f64, z: f64): f64 {
    const mesh = this.mesh;
    mesh.distanceTo(x, y, z, Infinity);
    const distance = mesh.nearest.distanceTo(x, y, z);
    // On the surface, either side will do: a step along the wrong one gives a point whose side is clear.
    if (distance === 0) mesh.nearest.middleNormal(inward);
    if (mesh.admits(x, y, z)) return distance;
    inward.set(-inward.x, -inward.y, -inward.z);
    return -distance;
  }
}
