// The enthalpy in double precision, with multipliers, for the last digits.

import { ballCount, Packing, sizes, slopeX, slopeY, slopeZ } from "../balls";
import { spend } from "../effort";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { nearWalls, nearWallsStart, refreshNeighborsOf } from "../geometry/neighbors";
import { inward } from "../geometry/wall";
import { wallFactor } from "../geometry/wall-rule";
import { List } from "../list";
import { pushDoubleImages } from "../periodic/energy";
import { space } from "../space";
import { enthalpy } from "./enthalpy";
import { alignMultipliers, loadOnWall, loads, shifts } from "./multipliers";

/** The cost of a ball here, in units of work. */
export const WORK_PER_BALL = 3;

/** Eight numbers for each ball: x, y, z and radius, then the force on it and its summed overlap. */
const records = new List<f64>();

function recordOf(ball: i32): usize {
  return records.start + 64 * ball;
}

function push(record: usize, xy: v128, zOverlap: v128): void {
  v128.store(record, f64x2.add(v128.load(record, 32), xy), 32);
  v128.store(record, f64x2.add(v128.load(record, 48), zOverlap), 48);
}

function pushPairs(): f64 {
  let energy: f64 = 0;
  for (let pair = 0, count = pairFirst.length; pair < count; pair++) {
    const a = recordOf(firstOf(pair));
    const b = recordOf(secondOf(pair));
    const xy = f64x2.sub(v128.load(a), v128.load(b));
    const z = load<f64>(a, 16) - load<f64>(b, 16);
    const squares = f64x2.mul(xy, xy);
    const distance = sqrt(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + z * z);
    const overlap = load<f64>(a, 24) + load<f64>(b, 24) - distance + shifts.at(pair);
    if (overlap <= 0) {
      loads.set(pair, 0);
      continue;
    }
    loads.set(pair, overlap);
    energy += overlap * overlap;
    const strength = distance > 0 ? overlap / distance : 0;
    const pushXY = f64x2.mul(xy, f64x2.splat(strength));
    push(a, pushXY, f64x2(z * strength, overlap));
    push(b, f64x2.neg(pushXY), f64x2(-z * strength, overlap));
  }
  return energy;
}

function pushFromWalls(): f64 {
  const pairs = pairFirst.length;
  let energy: f64 = 0;
  for (let ball = 0; ball < ballCount; ball++) {
    const record = recordOf(ball);
    const factor = wallFactor(ball);
    for (let entry = nearWallsStart.at(ball), end = nearWallsStart.at(ball + 1); entry < end; entry++) {
      const x = load<f64>(record);
      const y = load<f64>(record, 8);
      const z = load<f64>(record, 16);
      const reach = factor * load<f64>(record, 24);
      const overlap = loadOnWall(ball, nearWalls.at(entry), x, y, z, reach, shifts.at(pairs + entry));
      loads.set(pairs + entry, overlap);
      energy += overlap * overlap;
      push(record, f64x2(overlap * inward.x, overlap * inward.y), f64x2(overlap * inward.z, factor * overlap));
    }
  }
  return energy;
}

/** Returns the enthalpy at `variables` and writes its gradient. In both, `scale` is the minimizer's last variable. */
export function doubleEnthalpy(variables: Packing, gradient: Packing): f64 {
  const scale = variables.scale * enthalpy.scaleUnit;
  refreshNeighborsOf(variables, scale);
  alignMultipliers();
  records.reset(8 * ballCount);
  for (let ball = 0; ball < ballCount; ball++) {
    v128.store(recordOf(ball), f64x2(variables.x(ball), variables.y(ball)));
    v128.store(recordOf(ball), f64x2(variables.z(ball), scale * variables.weight(ball)), 16);
  }

  const energy = (space.isPeriodic ? pushDoubleImages(records.start) : pushPairs()) + pushFromWalls();

  let weightedOverlap: f64 = 0;
  for (let ball = 0; ball < ballCount; ball++) {
    const record = recordOf(ball);
    const overlap = load<f64>(record, 56);
    // A ball that would grow by moving is pushed back the other way.
    const growth = overlap * scale * sizes.at(ball);
    const x = growth * slopeX - load<f64>(record, 32);
    const y = growth * slopeY - load<f64>(record, 40);
    const z = growth * slopeZ - load<f64>(record, 48);
    gradient.place(ball, 2 * x, 2 * y, 2 * z);
    weightedOverlap += overlap * variables.weight(ball);
  }
  gradient.scale = enthalpy.scaleGradient(2 * weightedOverlap);
  spend(WORK_PER_BALL * ballCount);
  return enthalpy.total(energy, scale);
}
