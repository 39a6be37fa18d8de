// In a wide and shallow container, such as a flat cone, a few balls belong near its deepest point. The slope toward that
// point is too small for the minimizer to follow, so a start is moved there.

import { freeCount, Packing } from "../balls";
import { mustStop, spend } from "../effort";
import { depthAt, depthWork, drawPoint } from "../geometry/container";
import { fillingScale, keepIfBetter } from "../geometry/hard-scale";
import { Point } from "../geometry/point";
import { metric } from "../metric";
import { logUniform } from "../random";

/** Only balls that are smaller than this share of the scale that fills the container are gathered. */
const SPARSE = 0.2;
const PROBES = 1000;
/** Of the way from the deepest point so far to a random one. */
const SHORTEST_STEP = 1e-6;
const CONTRACTION = 0.7;

const deepest = new Point();
const probe = new Point();

/** Each step is a share of the way to a random point. So the search is equally quick however flat the container is. */
function findDeepestPoint(): void {
  drawPoint(deepest);
  let depth = depthAt(deepest.x, deepest.y, deepest.z);
  for (let k = 0; k < PROBES && !mustStop(); k++) {
    drawPoint(probe);
    const step = logUniform(Math.pow(SHORTEST_STEP, f64(k) / PROBES), 1);
    probe.set(step * probe.x, step * probe.y, step * probe.z);
    probe.addScaled(deepest, 1 - step);
    const probed = depthAt(probe.x, probe.y, probe.z);
    spend(2 * depthWork());
    if (probed <= depth) continue;
    depth = probed;
    deepest.set(probe.x, probe.y, probe.z);
  }
}

function contract(packing: Packing): void {
  for (let ball = 0; ball < freeCount; ball++) {
    probe.set(CONTRACTION * packing.x(ball), CONTRACTION * packing.y(ball), CONTRACTION * packing.z(ball));
    probe.addScaled(deepest, 1 - CONTRACTION);
    packing.place(ball, probe.x, probe.y, probe.z);
  }
}

export class Gathering {
  private trial: Packing = Packing.create();

  /** Contracts a sparse packing toward the deepest point, as far as that raises its hard scale. */
  apply(packing: Packing): void {
    if (!metric.isEuclidean || packing.scale > SPARSE * fillingScale(packing)) return;
    findDeepestPoint();
    const typical = packing.scale;
    const trial = this.trial;
    trial.copyFrom(packing);
    packing.scale = metric.hardScale(packing);
    for (let size = 1.0; size > 0.1 * typical && !mustStop(); size *= CONTRACTION) {
      contract(trial);
      keepIfBetter(trial, packing);
    }
  }
}
