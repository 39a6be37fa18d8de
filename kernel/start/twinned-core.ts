// Tetrahedra of the cubic close packing that meet at twin planes: twenty about a point, which form Mackay's icosahedron,
// or five about an axis, which form a decahedron. Such a crystal is rounder than a single one, and suits a round container.

import { ballCount, norm, Packing } from "../balls";
import { spend } from "../effort";
import { depthAt } from "../geometry/container";
import { Point } from "../geometry/point";
import { chance, uniform } from "../random";
import { Sites } from "./sites";

// The share of the balls that the crystal has. The others find their places on it by annealing.
const LEAST_CORE = 0.3;
const MOST_CORE = 0.75;
const ICOSAHEDRON_SHARE = 0.8;
const GOLDEN_RATIO = 1.618033988749895;

/** Sets `vertex` to the direction of one of an icosahedron's twelve vertices. */
function setVertex(vertex: Point, index: i32): void {
  const one = index & 1 ? -1.0 : 1.0;
  const golden = index & 2 ? -GOLDEN_RATIO : GOLDEN_RATIO;
  if (index < 4) vertex.setDirection(0, one, golden);
  else if (index < 8) vertex.setDirection(one, golden, 0);
  else vertex.setDirection(golden, 0, one);
}

function areAdjacent(a: Point, b: Point): bool {
  return a.dot(b.x, b.y, b.z) > 0;
}

// The edges of the tetrahedron that is being listed, in diameters.
const a = new Point();
const b = new Point();
const c = new Point();

const site = new Point();

export class TwinnedCore {
  private core: Sites = new Sites();
  private outside: Sites = new Sites();
  private diameter: f64 = 0;
  /** The height of a decahedron's middle ball. */
  private shift: f64 = 0;

  /** Replaces the innermost balls of a packing by a twinned crystal. The two overlap where they meet. */
  plant(packing: Packing): void {
    const core = this.core;
    const outside = this.outside;
    const count = i32(uniform(LEAST_CORE, MOST_CORE) * ballCount);
    const shells = 2 + i32(Math.cbrt(0.4 * count));
    this.diameter = 2 * packing.scale;
    this.shift = 0;
    core.clear();
    if (chance(ICOSAHEDRON_SHARE)) this.listIcosahedron(shells);
    else this.listDecahedron(shells + 1);
    outside.clear();
    for (let ball = 0; ball < ballCount; ball++) {
      const x = packing.x(ball);
      const y = packing.y(ball);
      const z = packing.z(ball);
      outside.add(x, y, z, norm(x, y, z));
    }
    const placed = min(count, core.count);
    core.placeBest(packing, 0, placed);
    outside.placeBest(packing, placed, ballCount - placed);
    spend(f64(core.count + ballCount));
  }

  /** Lists the sites on each spoke, between each two adjacent spokes, and between each three. */
  private listIcosahedron(shells: i32): void {
    for (let first = 0; first < 12; first++) {
      setVertex(a, first);
      for (let i = first === 0 ? 0 : 1; i <= shells; i++) this.add(i, 0, 0);
      for (let second = first + 1; second < 12; second++) {
        setVertex(b, second);
        if (!areAdjacent(a, b)) continue;
        for (let i = 1; i < shells; i++) for (let j = 1; i + j <= shells; j++) this.add(i, j, 0);
        for (let third = second + 1; third < 12; third++) {
          setVertex(c, third);
          if (areAdjacent(a, c) && areAdjacent(b, c)) this.listInside(shells);
        }
      }
    }
  }

  private listInside(shells: i32): void {
    for (let i = 1; i < shells; i++) {
      for (let j = 1; i + j < shells; j++) for (let k = 1; i + j + k <= shells; k++) this.add(i, j, k);
    }
  }

  private listDecahedron(shells: i32): void {
    const across = sqrt(0.75);
    const angle = 0.4 * Math.PI;
    c.set(0, 0, 1);
    if (chance(0.5)) this.shift = 0.5 * this.diameter;
    for (let k = -shells; k <= shells; k++) this.add(0, 0, k);
    for (let wedge = 0; wedge < 5; wedge++) {
      a.set(across * Math.cos(wedge * angle), across * Math.sin(wedge * angle), 0.5);
      b.set(across * Math.cos((wedge + 1) * angle), across * Math.sin((wedge + 1) * angle), 0.5);
      for (let i = 1; i <= shells; i++) {
        for (let j = 0; i + j <= shells; j++)
          for (let k = -shells; k <= shells; k++) this.add(i, j, k - ((i + j) >> 1));
      }
    }
  }

  private add(i: i32, j: i32, k: i32): void {
    site.set(0, 0, this.shift);
    site.addScaled(a, i * this.diameter);
    site.addScaled(b, j * this.diameter);
    site.addScaled(c, k * this.diameter);
    if (depthAt(site.x, site.y, site.z) > 0) this.core.add(site.x, site.y, site.z, -norm(site.x, site.y, site.z));
  }
}
