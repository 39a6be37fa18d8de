// For a round container: rings of discs along the wall, around a hexagonal core. With no core, this is a curved
// hexagonal packing, in which each ring has about six discs fewer than the one outside it.

import { ballCount, norm, Packing } from "../balls";
import { spend } from "../effort";
import { depthAt } from "../geometry/container";
import { chance, randomIndex, uniform } from "../random";
import { Move, shake } from "../search/moves";
import { Sites } from "./sites";

const ROOT_3 = 1.7320508075688772;

export class Rings extends Move {
  private sites: Sites = new Sites();

  apply(packing: Packing, _radius: f64): bool {
    const radius = packing.scale * (1 + uniform(-0.1, 0.1) / sqrt(f64(ballCount)));
    const rings = chance(0.1) ? ballCount : 1 + randomIndex(i32(3));
    let distance = depthAt(0, 0, 0) - radius;
    let placed = 0;
    for (let ring = 0; ring < rings && distance > radius; ring++) {
      const count = min(ballCount - placed, i32(Math.PI / Math.asin(radius / distance) + uniform(-0.3, 0.6)));
      const phase = chance(0.5) ? 0.5 * ring : uniform(0, 1);
      for (let k = 0; k < count; k++) {
        const angle = (2 * Math.PI * (k + phase)) / count;
        packing.place(placed++, distance * Math.cos(angle), distance * Math.sin(angle), 0);
      }
      distance -= 1.85 * radius;
    }
    this.listCore(radius, ballCount - placed);
    this.sites.placeBest(packing, placed, ballCount - placed);
    shake(packing, 0.05 * radius);
    return true;
  }

  /** Lists more than `count` sites. The middle is on a disc, between two, between three, or anywhere. */
  private listCore(radius: f64, count: i32): void {
    const kind = randomIndex(5);
    const shiftX = kind === 0 ? 0 : kind < 3 ? 1 : uniform(0, 1);
    const shiftY = kind < 2 ? 0 : kind === 2 ? 1 / ROOT_3 : uniform(0, 1 / ROOT_3);
    const reach = 2 + i32(0.65 * sqrt(f64(count)));
    const noise = uniform(0, 0.5);
    this.sites.clear();
    for (let row = -reach; row <= reach; row++) {
      for (let k = -reach; k <= reach; k++) {
        const x = 2 * k + (row & 1) - shiftX;
        const y = ROOT_3 * row - shiftY;
        this.sites.add(x * radius, y * radius, 0, uniform(0, noise) - norm(x, y, 0));
      }
    }
    spend(f64(this.sites.count + ballCount));
  }
}
