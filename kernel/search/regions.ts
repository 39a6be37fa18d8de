// Basin hopping in a region of a large packing. The balls nearest to a point are copied out as a small packing, whose
// outer balls and scale are held fixed. A hop there costs the same at any n, and what it gains, the whole packing gains.

import { ballCount, mobileCount, norm, Packing, setBallCount } from "../balls";
import { mustWrapUp, spend, work } from "../effort";
import { depthAt } from "../geometry/container";
import { Point } from "../geometry/point";
import { List, Selection } from "../list";
import { randomIndex } from "../random";
import { BasinHopping } from "./basin-hopping";
import { Dynamics } from "./dynamics";
import { Rearrange } from "./moves";

const REGION_BALLS = 256;
// In radii: the thickness of the fixed shell, and how near a mobile ball may come to the balls outside the region.
const SHELL = 2.5;
const CLEARANCE = 1.9;
// Work per ball: of the region, and of the whole packing.
const WORK_PER_VISIT = 1000;
const WORK_BETWEEN_RELAXATIONS = 3000;
const MOST_DRAWS = 10;

/** The balls in order of their distance from a point, as far as `select` sorts them. */
class Ranking extends Selection {
  readonly balls: List<i32> = new List<i32>();
  readonly distances: List<f64> = new List<f64>();

  protected keyOf(index: i32): f64 {
    return this.distances.at(index);
  }

  protected swap(a: i32, b: i32): void {
    const ball = this.balls.at(a);
    const distance = this.distances.at(a);
    this.balls.set(a, this.balls.at(b));
    this.distances.set(a, this.distances.at(b));
    this.balls.set(b, ball);
    this.distances.set(b, distance);
  }
}

/** A chain in a region. A ball that left the fixed shell would seem to gain, since nothing beyond the shell is there. */
class RegionChain extends BasinHopping {
  readonly start: Packing = Packing.create();
  readonly rearrange: Rearrange = new Rearrange(new Dynamics(this.relaxer));

  /** No mobile ball may get farther than `range` from `middle`. */
  readonly middle: Point = new Point();
  range: f64 = 0;

  protected admits(packing: Packing): bool {
    const middle = this.middle;
    for (let ball = 0; ball < mobileCount; ball++) {
      if (norm(packing.x(ball) - middle.x, packing.y(ball) - middle.y, packing.z(ball) - middle.z) > this.range)
        return false;
    }
    return super.admits(packing);
  }
}

/** For packings of equal balls that have more balls than a region. */
export class RegionHopping {
  private ranking: Ranking = new Ranking();
  /** x, y and z of each ball of the region. A packing's own layout depends on the ball count. */
  private centers: List<f64> = new List<f64>();
  private chain: RegionChain;

  constructor() {
    const count = ballCount;
    setBallCount(REGION_BALLS, REGION_BALLS);
    this.chain = new RegionChain();
    setBallCount(count, count);
  }

  /** Hops in one region after another of the chain's packing, for `budget` units of work. */
  hop(whole: BasinHopping, budget: f64, temperature: f64): void {
    for (const end = work + budget; work < end && !mustWrapUp(); ) {
      for (const pause = min(end, work + WORK_BETWEEN_RELAXATIONS * ballCount); work < pause && !mustWrapUp(); ) {
        this.hopInRegion(whole, temperature);
      }
      whole.resume(whole.current, whole.softness);
    }
  }

  /** Ranks the balls so that the region's come first, and of those the mobile ones. Returns how many are mobile. */
  private chooseRegion(packing: Packing): i32 {
    const ranking = this.ranking;
    const middle = drawMiddle(packing);
    ranking.balls.length = 0;
    ranking.distances.length = 0;
    for (let ball = 0; ball < ballCount; ball++) {
      ranking.balls.push(ball);
      ranking.distances.push(packing.distance(ball, middle));
    }
    ranking.select(0, ballCount - 1, REGION_BALLS);
    const outer = ranking.distances.at(REGION_BALLS);
    this.chain.middle.set(packing.x(middle), packing.y(middle), packing.z(middle));
    this.chain.range = outer - CLEARANCE * packing.scale;
    let mobile = 0;
    for (let k = 0; k < REGION_BALLS; k++) mobile += i32(ranking.distances.at(k) < outer - SHELL * packing.scale);
    mobile = max(1, min(REGION_BALLS - 1, mobile));
    ranking.select(0, REGION_BALLS - 1, mobile);
    spend(0.5 * ballCount);
    return mobile;
  }

  private hopInRegion(whole: BasinHopping, temperature: f64): void {
    const packing = whole.current;
    const count = ballCount;
    const scale = packing.scale;
    const mobile = this.chooseRegion(packing);
    const balls = this.ranking.balls;
    const centers = this.centers;
    const chain = this.chain;
    centers.reset(3 * REGION_BALLS);
    for (let k = 0; k < centers.length; k++) centers.set(k, packing.coordinate(balls.at(k / 3), k % 3));

    setBallCount(REGION_BALLS, mobile);
    for (let k = 0; k < REGION_BALLS; k++)
      chain.start.place(k, centers.at(3 * k), centers.at(3 * k + 1), centers.at(3 * k + 2));
    chain.start.scale = scale;
    chain.relaxer.calibrate(chain.start, whole.relaxer.unit);
    chain.resume(chain.start, whole.softness);
    chain.hop(chain.rearrange, WORK_PER_VISIT * REGION_BALLS, (temperature * count) / REGION_BALLS);
    for (let k = 0; k < 3 * mobile; k++) centers.set(k, chain.current.coordinate(k / 3, k % 3));
    setBallCount(count, count);

    for (let k = 0; k < mobile; k++)
      packing.place(balls.at(k), centers.at(3 * k), centers.at(3 * k + 1), centers.at(3 * k + 2));
  }
}

/** Prefers a ball at a wall, since the inside of a large packing is a crystal. */
function drawMiddle(packing: Packing): i32 {
  const diameter = 2 * packing.scale;
  let ball = randomIndex(ballCount);
  for (let draws = 1; draws < MOST_DRAWS; draws++) {
    if (depthAt(packing.x(ball), packing.y(ball), packing.z(ball), diameter) < diameter) break;
    ball = randomIndex(ballCount);
  }
  return ball;
}
