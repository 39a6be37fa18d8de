// One restart of the search: some starts, hops among soft packings, hops at falling softness, the finish, and hops
// among hard packings. For equal discs, a tabu search takes the place of the third and the fourth.

import { ballCount, Packing, sizesAreEqual } from "../balls";
import { mustStop, mustWrapUp, work } from "../effort";
import { Finisher } from "../finish/finish";
import { Newton, newtonApplies } from "../finish/newton";
import { fillingScale, keepIfBetter } from "../geometry/hard-scale";
import { metric } from "../metric";
import { chance, uniform } from "../random";
import { scatter } from "../start/billiard";
import { hasParentOfOtherProblem, WarmStart } from "../start/warm-start";
import * as tuning from "../tuning";
import { BasinHopping } from "./basin-hopping";
import { Dynamics } from "./dynamics";
import { Move, Rearrange, SmallShake } from "./moves";
import { Polisher } from "./polisher";
import { Population } from "./population";
import { RegionHopping } from "./regions";
import { Starts } from "./starts";
import { TabuSearch } from "./tabu";
import { VacancyTabu } from "./vacancy-tabu";

const MOST_DETOUR_ROUNDS = 3;
/** A newly found detour is a large overlap, which only soft balls resolve. */
const DETOUR_SOFTNESS = 0.01;

/** Where the starts of a restart come from. */
enum Source {
  NEW,
  NEIGHBOR,
  OFFSPRING,
}

function isLarge(): bool {
  return ballCount >= tuning.LEAST_LARGE;
}

/** Only Newton's method gives the forces that show the jams. */
function usesTabu(): bool {
  return newtonApplies() && tuning.tabuBudget() > 0;
}

export class Search {
  /** Whether the latest restart began at a parent. */
  isWarmStart: bool = false;

  protected chain: BasinHopping = new BasinHopping();
  private newton: Newton = new Newton();
  private finisher: Finisher = new Finisher(this.chain.relaxer, this.newton);
  private dynamics: Dynamics = new Dynamics(this.chain.relaxer);
  private rearrange: Rearrange = new Rearrange(this.dynamics);
  private polisher: Polisher = new Polisher(this.chain.relaxer, this.newton, this.rearrange);
  private tabu: TabuSearch = new TabuSearch(this.chain, this.newton, this.rearrange);
  private vacancyTabu: VacancyTabu = new VacancyTabu(this.chain, this.rearrange);
  private warmStart: WarmStart = new WarmStart();
  private starts: Starts = new Starts(this.chain, this.dynamics, this.warmStart);
  private population: Population = new Population(this.chain, tuning.startCount());
  private smallShake: SmallShake = new SmallShake();
  private regions: RegionHopping | null = null;
  private budget: f64 = tuning.hoppingBudget();
  /** The scale of the case's best packing so far, or zero. */
  private incumbent: f64 = 0;

  /** Leaves the best packing that it finds in `packing`, with its hard scale. */
  run(packing: Packing): void {
    this.incumbent = this.warmStart.incumbentScale(packing);
    this.newton.exactScale = 0;
    this.search(packing);
    this.finisher.complete(packing, this.incumbent);
  }

  private search(packing: Packing): void {
    const draw = uniform(0, 1);
    const takesOwn = draw < tuning.ownShare() && this.warmStart.takeOwn();
    const neighborShare = tuning.neighborShare(hasParentOfOtherProblem());
    this.isWarmStart = takesOwn || (draw > 1 - neighborShare && this.warmStart.drawNeighbor());
    const mayPolish = newtonApplies() && chance(tuning.polishingProbability());

    if (takesOwn && mayPolish && chance(tuning.polishingShare())) {
      this.warmStart.apply(packing, 0);
      packing.scale = this.incumbent;
      this.polisher.polish(packing, tuning.polishingBudget());
      return;
    }
    if (takesOwn && isLarge() && newtonApplies() && chance(tuning.RESUMING_SHARE)) {
      this.warmStart.apply(packing, 0);
      packing.scale = this.incumbent;
      this.chain.relaxer.calibrate(packing);
      this.finisher.complete(packing, 0);
      // It has had its share of work, so `run` must not resume it again.
      this.incumbent = packing.scale;
      return;
    }
    if (!takesOwn) this.findRival(packing, this.isWarmStart ? Source.NEIGHBOR : Source.NEW, mayPolish);
    else if (tuning.hopsStiffly() && chance(tuning.offspringShare()))
      this.findRival(packing, Source.OFFSPRING, mayPolish);
    else this.improveOwn(packing);
    if (mayPolish && this.isRival(packing, this.incumbent * (1 - tuning.POLISHED_GAP))) {
      this.polisher.polish(packing, tuning.RIVAL_BUDGET * this.budget);
    }
  }

  private improveOwn(packing: Packing): void {
    if (usesTabu() && chance(tuning.OWN_TABU_SHARE)) {
      this.beginAtParent(packing, tuning.drawSoftness());
      this.searchByTabu(packing, tuning.drawTemperature());
      return;
    }
    this.refineParent(packing, this.incumbent);
    if (tuning.hopsStiffly()) this.refineWhileItPays(packing, this.incumbent * (1 + tuning.PAYING_GAIN));
  }

  /** The best of a structure is seldom the first of it that is found, so one that falls a little short is refined too. */
  private findRival(packing: Packing, source: Source, mayPolish: bool): void {
    const refines = mayPolish || tuning.hopsStiffly();
    const floor = this.incumbent * (1 - (refines ? tuning.drawRivalGap() : 0));
    if (source === Source.NEIGHBOR && this.warmStart.isFromOtherProblem && chance(tuning.ADAPTING_SHARE))
      this.refineParent(packing, floor);
    else this.explore(packing, source, floor);
    if (refines) this.refineWhileItPays(packing, floor);
  }

  private refineParent(packing: Packing, floor: f64): void {
    this.beginAtParent(packing, tuning.drawRefiningSoftness());
    this.refine(packing, floor);
  }

  /** Refines a finished packing that is a rival above the scale `floor`, and again after each clear gain. */
  private refineWhileItPays(packing: Packing, floor: f64): void {
    for (let round = 0; round < tuning.mostRefinements() && this.isRival(packing, floor); round++) {
      floor = packing.scale * (1 + tuning.PAYING_GAIN);
      this.chain.begin(packing, tuning.drawRivalSoftness());
      this.refine(packing, packing.scale);
    }
  }

  /** Searches on from the chain's packing. What cannot reach the scale `floor` is not finished. */
  private refine(packing: Packing, floor: f64): void {
    if (tuning.hopsStiffly() && chance(tuning.vacancyTabuShare()))
      this.vacancyTabu.search(tuning.refiningBudget() * this.budget);
    else this.hopFreely(tuning.refiningBudget(), tuning.refiningTemperature(this.chain.softness));
    this.harden(tuning.REFINED_HARDENING_BUDGET, floor);
    this.finishInto(packing, floor);
  }

  private explore(packing: Packing, source: Source, floor: f64): void {
    const temperature = tuning.drawTemperature();
    const count = tuning.startCount();
    const rounds = 31 - clz(count);
    if (source === Source.NEW) this.starts.begin(packing, tuning.drawStartingSoftness());
    else this.beginAtParent(packing, tuning.drawSoftness());
    if (source === Source.OFFSPRING) this.starts.takeOrigin();
    this.population.clear();
    for (let start = 0; start === 0 || (start < count && !mustWrapUp()); start++) {
      this.tryStart(source, start === 0, (1 - rounds * tuning.ROUND_BUDGET) / count, temperature);
      this.population.addCurrent();
    }
    for (let left = count >> 1; left > 0; left >>= 1) this.advance(left, temperature);
    this.population.chooseBest();
    if (!sizesAreEqual && metric.isEuclidean) this.orderSizes();
    if (usesTabu()) {
      this.searchByTabu(packing, temperature);
      return;
    }
    this.harden(tuning.hardeningBudget(), floor);
    this.finishInto(packing, floor);
  }

  /** The best order of the sizes changes as the balls stiffen, so the swaps go on at a lower softness and temperature. */
  private orderSizes(): void {
    this.chain.harden(tuning.ORDERING_FACTOR, tuning.hardeningBudget() * this.budget);
    this.hopFreely(tuning.ORDERING_BUDGET, tuning.refiningTemperature(this.chain.softness));
  }

  /** It takes the place of hardening and the finish. `best` holds the start, as in `finishInto`. */
  private searchByTabu(best: Packing, temperature: f64): void {
    best.scale = metric.hardScale(best);
    keepIfBetter(this.chain.current, best);
    this.tabu.search(best, tuning.tabuBudget() * this.budget, temperature);
  }

  private tryStart(source: Source, isFirst: bool, share: f64, temperature: f64): void {
    const before = work;
    if (source === Source.NEW) this.starts.draw(isFirst, share * this.budget, temperature);
    else if (source === Source.OFFSPRING) this.starts.drawOffspring(share * this.budget);
    else this.chain.sample(this.warmStart, tuning.SAMPLING_BUDGET * share * this.budget);
    this.hopFreely(max(share - (work - before) / this.budget, tuning.LEAST_FREE_BUDGET * share), temperature);
  }

  /** Hops on from the best `count` packings of the population, and drops the others. */
  private advance(count: i32, temperature: f64): void {
    this.population.keepBest(count);
    while (this.population.chooseNext()) {
      this.hopFreely(tuning.ROUND_BUDGET / count, temperature);
      this.population.addCurrent();
    }
  }

  protected hopFreely(share: f64, temperature: f64): void {
    const local = tuning.regionShare();
    this.hop(this.rearrange, share * (1 - local), temperature);
    if (local === 0) return;
    if (this.regions === null) this.regions = new RegionHopping();
    changetype<RegionHopping>(this.regions).hop(
      this.chain,
      local * share * this.budget,
      tuning.REGION_COOLING * temperature,
    );
  }

  /** Whether a finished packing reaches the scale `floor`, and is another one than the best so far. */
  private isRival(packing: Packing, floor: f64): bool {
    return (
      packing.scale > floor && abs(packing.scale - this.incumbent) > tuning.NEAR_MISS * this.incumbent && !mustWrapUp()
    );
  }

  private hop(move: Move, share: f64, temperature: f64): void {
    this.chain.hop(move, share * this.budget, temperature);
  }

  private beginAtParent(packing: Packing, softness: f64): void {
    scatter(packing);
    // Good packings fill about half of their container.
    packing.scale = 0.8 * fillingScale(packing);
    this.warmStart.apply(packing, 0);
    this.chain.begin(packing, softness);
  }

  private harden(share: f64, floor: f64): void {
    while (this.chain.softness > tuning.HARD && this.mayReach(floor) && !mustStop()) {
      this.chain.harden(tuning.HARDENING_FACTOR, share * this.budget);
      if (this.mayReach(floor) && ballCount <= tuning.MOST_SHAKEN) this.hop(this.smallShake, share, 0);
    }
  }

  private mayReach(floor: f64): bool {
    return this.chain.elite.bestMerit >= floor * (1 - tuning.EXTRAPOLATION_MARGIN * this.chain.softness);
  }

  /** `best` holds the start, which stands if the search was stopped before it had anything better. */
  private finishInto(best: Packing, floor: f64): void {
    const chain = this.chain;
    best.scale = metric.hardScale(best);
    keepIfBetter(chain.elite.packings[0], best);
    // Under a curved speed each of the steps below measures every travel time, which would keep a stop waiting.
    if (!this.mayReach(floor) || mustStop()) return;
    this.finisher.finish(chain.elite.packings[0], chain.softness, floor, best);
    for (let round = 0; round < MOST_DETOUR_ROUNDS && !mustStop() && metric.findDetours(best); round++) {
      chain.begin(best, DETOUR_SOFTNESS);
      best.scale = metric.hardScale(best);
      this.finisher.finish(chain.elite.packings[0], chain.softness, floor, best);
    }
  }
}
