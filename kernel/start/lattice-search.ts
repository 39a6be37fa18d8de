// Finds a good cut from a close packing without relaxing any: the sites' depths estimate the radius that a cut allows.

import { ballCount, Packing } from "../balls";
import { mustStop } from "../effort";
import { halfSides, isBoxLike } from "../geometry/container";
import { chance, logUniform, uniform } from "../random";
import { Move, shake } from "../search/moves";
import { mostCuts } from "../tuning";
import { listTetrahedronSites, tetrahedronRadius } from "./fault-tetrahedron";
import { DEEP, Lattice } from "./lattice";
import { Sites } from "./sites";

/** A cut may lack sites for this share of the balls, which then go into holes. */
const MOST_SHORTAGE = 0.02;
const MOST_FAILURES = 100;
/** A fault tetrahedron is not tried if its radius is below this share of the packing's. */
const LEAST_SCALE = 0.97;
// In a box: the share of the searches that try a fault tetrahedron, and of the others that try only flat faults.
const TETRAHEDRON_SHARE = 0.2;
const FAULTED_SHARE = 0.25;

export class LatticeSearch extends Move {
  private sites: Sites = new Sites();
  private trial: Lattice = new Lattice();
  private best: Lattice = new Lattice();
  private bestScore: f64 = 0;
  /** How many of the shallowest balls a score averages over. Relaxing pushes a few shallow ones inwards at little cost. */
  private averaged: i32 = 0;

  /** Places the balls on the best cut that it finds near the packing's scale. Returns false if none has enough sites. */
  apply(packing: Packing, _radius: f64): bool {
    const isBox = isBoxLike();
    if (isBox && chance(TETRAHEDRON_SHARE) && this.listTetrahedron(packing)) this.sites.fill(packing, 1);
    else if (!this.placeOnBestCut(packing, isBox && chance(FAULTED_SHARE))) return false;
    // A perfect lattice is often a saddle point.
    shake(packing, 0.05 * packing.scale);
    return true;
  }

  /** Lists the smallest packing with a fault tetrahedron that has enough sites. Returns false if its balls are too small. */
  private listTetrahedron(packing: Packing): bool {
    const fewest = (1 - MOST_SHORTAGE) * ballCount;
    // A grid of s steps has about s³ / 2 such sites.
    for (
      let steps = max(3, i32(Math.cbrt(2 * fewest)));
      tetrahedronRadius(steps) > LEAST_SCALE * packing.scale;
      steps++
    ) {
      listTetrahedronSites(this.sites, steps);
      if (this.sites.count < fewest) continue;
      packing.scale = tetrahedronRadius(steps);
      return true;
    }
    return false;
  }

  private placeOnBestCut(packing: Packing, isFaulted: bool): bool {
    const trial = this.trial;
    const width = Math.cbrt(ballCount);
    const cuts = i32(logUniform(0.1, 1) * mostCuts()) + 1;
    this.averaged = 1 + i32(logUniform(0.05, 1) * width * width);
    this.bestScore = 0;
    for (let cut = 0; (cut < cuts || (this.bestScore === 0 && cut < MOST_FAILURES)) && !mustStop(); cut++) {
      // The search turns gradually from new lattices to small changes of the best one.
      if (this.bestScore > 0 && chance(f64(cut) / cuts)) {
        trial.copyFrom(this.best);
        if (isFaulted) trial.shiftLayers();
        else trial.perturb();
        trial.radius = this.bestScore;
      } else {
        const radius = max(packing.scale, this.bestScore) * (1 + uniform(-0.25, 0.25) / max(3.0, width));
        if (isFaulted) trial.drawFaulted(radius);
        else trial.draw(radius);
      }
      const score = this.score(trial);
      if (!(score > this.bestScore)) continue;
      this.bestScore = score;
      this.best.copyFrom(trial);
    }
    if (this.bestScore === 0) return false;

    this.best.listSites(this.sites, true);
    packing.scale = this.best.radius;
    this.sites.fill(packing, chance(0.5) ? 1e-3 * packing.scale : uniform(0, 2 / width) * packing.scale);
    return true;
  }

  /** The radius that the deepest sites allow, once the lattice is scaled about the container's center to fit. */
  private score(lattice: Lattice): f64 {
    if (!lattice.layOut()) return 0;
    const sites = this.sites;
    const wanted = ballCount - lattice.listSites(sites, false);
    const shortage = max(0, wanted - sites.count);
    if (shortage > 1 + MOST_SHORTAGE * ballCount || shortage === ballCount) return 0;
    const depth = wanted - shortage > 0 ? sites.meanOfLowest(wanted - shortage, this.averaged) : DEEP * lattice.radius;
    const half = min(halfSides.x, min(halfSides.y, halfSides.z));
    const radius = lattice.touchingRadius;
    return ((radius * half) / (half - depth + radius)) * (1 - f64(shortage) / ballCount);
  }
}
