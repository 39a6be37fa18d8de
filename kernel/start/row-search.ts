// Finds a good cut from a hexagonal packing of discs without relaxing any, as `LatticeSearch` does for balls.

import { ballCount, Packing } from "../balls";
import { mustStop } from "../effort";
import { halfSides } from "../geometry/container";
import { chance, logUniform, uniform } from "../random";
import { Move, shake } from "../search/moves";
import { Rows } from "./rows";
import { Sites } from "./sites";

/** A cut may lack sites for this share of the discs, which then go into holes. */
const MOST_SHORTAGE = 0.01;
const MOST_FAILURES = 100;

export class RowSearch extends Move {
  private sites: Sites = new Sites();
  private trial: Rows = new Rows();
  private best: Rows = new Rows();
  /** How many of the shallowest discs a score averages over. */
  private averaged: i32 = 0;

  /** Places the discs on the best cut that it finds near the packing's scale. Returns false if none has enough sites. */
  apply(packing: Packing, _radius: f64): bool {
    const trial = this.trial;
    const width = sqrt(f64(ballCount));
    const cuts = i32(logUniform(1, 2 + 0.1 * ballCount));
    let bestScore: f64 = 0;
    this.averaged = 1 + i32(logUniform(0.3, 3) * width);
    for (let cut = 0; (cut < cuts || (bestScore === 0 && cut < MOST_FAILURES)) && !mustStop(); cut++) {
      // The search turns gradually from new lattices to small changes of the best one.
      if (bestScore > 0 && chance(f64(cut) / cuts)) {
        trial.copyFrom(this.best);
        trial.perturb();
      } else trial.draw(max(packing.scale, bestScore) * (1 + uniform(-0.25, 0.25) / max(3.0, width)));
      const score = this.score(trial);
      if (!(score > bestScore)) continue;
      bestScore = score;
      this.best.copyFrom(trial);
    }
    if (bestScore === 0) return false;

    this.best.listSites(this.sites);
    packing.scale = this.best.radius;
    this.sites.fill(packing, chance(0.5) ? 1e-3 * packing.scale : logUniform(0.1, 10) * packing.scale);
    // A perfect lattice is often a saddle point.
    shake(packing, 0.05 * packing.scale);
    return true;
  }

  /** The radius that the deepest sites allow, once the lattice is scaled about the container's center to fit. */
  private score(rows: Rows): f64 {
    const sites = this.sites;
    rows.listSites(sites);
    const shortage = max(0, ballCount - sites.count);
    if (shortage > 1 + MOST_SHORTAGE * ballCount || shortage === ballCount) return 0;
    const depth = sites.meanOfLowest(ballCount - shortage, this.averaged);
    const half = min(halfSides.x, halfSides.y);
    const radius = rows.touchingRadius;
    return ((radius * half) / (half - min(depth, 1.2 * radius) + radius)) * (1 - f64(shortage) / ballCount);
  }
}
