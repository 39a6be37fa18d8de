// For the benchmark: the minimizer alone, on the kind of work that the search gives it.

import { Packing } from "./balls";
import { Relaxer } from "./energy/relax";
import { createSingleEnthalpy } from "./energy/single";
import { shake } from "./search/moves";
import { Billiard, scatter } from "./start/billiard";

const SOFTNESS = 0.01;
const TOLERANCE = 0.003;

class MinimizerProbe {
  private packing: Packing = Packing.create();
  private relaxer: Relaxer = new Relaxer();

  constructor() {
    createSingleEnthalpy();
    scatter(this.packing);
    new Billiard().playRound(this.packing, 0.05);
    for (let pass = 0; pass < 2; pass++) {
      this.relaxer.calibrate(this.packing);
      this.relaxer.relax(this.packing, SOFTNESS, 10 * TOLERANCE);
    }
  }

  hop(): i32 {
    shake(this.packing, 0.5 * this.relaxer.radius);
    this.relaxer.relax(this.packing, SOFTNESS, TOLERANCE);
    return this.relaxer.iterations;
  }
}

let probe: MinimizerProbe | null = null;

/** Shakes and relaxes a packing, which the first call makes. Returns the number of iterations. */
export function probeMinimizer(): i32 {
  if (probe === null) probe = new MinimizerProbe();
  return changetype<MinimizerProbe>(probe).hop();
}
