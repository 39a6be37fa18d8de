// Swap Monte Carlo: two balls of similar sizes change places, and the Metropolis rule accepts that or undoes it.

import { ballCount, paddedCount, singleSizes, sizes } from "../balls";
import { spend } from "../effort";
import { addProduct, length3, positivePart, sumLanes } from "../energy/lanes";
import { radii } from "../energy/single";
import { depthAt, depthWork } from "../geometry/container";
import { randomIndex, uniform } from "../random";

/** The work for one call, which is about twice that of the steps of dynamics between two calls. */
const WORK_PER_BALL = 18;
/** In the order of sizes. */
const FARTHEST_PARTNER = 1.5;
/** A rise of this many times the temperature is rejected without a draw. */
const LARGEST_RISE = 12;
/** A ball of this radius overlaps nothing. */
const HIDDEN: f32 = -100;

/** Draws a ball of another size. Sizes ascend with the index, and similar ones are the likeliest to fit. */
export function drawPartner(ball: i32, farthest: f64): i32 {
  let other = ball;
  for (let reach = uniform(1, farthest); sizes.at(ball) === sizes.at(other); reach *= 1.3) {
    other = max(0, min(ballCount - 1, ball + i32(nearest(uniform(-1, 1) * (min(reach, ballCount) + 0.5)))));
  }
  return other;
}

/** How much Σ overlap² rises if the radius of `ball` changes from `radius` to `resized`. */
function costOfResizing(centers: usize, ball: i32, radius: f32, resized: f32): f64 {
  const row = usize(paddedCount) * 4;
  const own = centers + 4 * ball;
  const x = v128.load32_splat(own);
  const y = v128.load32_splat(own + row);
  const z = v128.load32_splat(own + 2 * row);
  const before = f32x4.splat(radius);
  const after = f32x4.splat(resized);
  let rise = f32x4.splat(0);
  for (let at: usize = 0, radiusRow = radii; at < row; at += 16) {
    const dx = f32x4.sub(x, v128.load(centers + at));
    const dy = f32x4.sub(y, v128.load(centers + row + at));
    const dz = f32x4.sub(z, v128.load(centers + 2 * row + at));
    const room = f32x4.sub(length3(dx, dy, dz), v128.load(radiusRow + at));
    const was = positivePart(f32x4.sub(before, room));
    const is = positivePart(f32x4.sub(after, room));
    rise = addProduct(rise, f32x4.sub(is, was), f32x4.add(is, was));
  }
  const depth = depthAt(load<f32>(own), load<f32>(own + row), load<f32>(own + 2 * row), max(radius, resized));
  const was = max(0.0, radius - depth);
  const is = max(0.0, resized - depth);
  return sumLanes(rise) + is * is - was * was;
}

/** `centers` is rows of x, y and z, at which the single-precision enthalpy has been evaluated a short step before. */
export function trySwaps(centers: usize, temperature: f64): void {
  const row = usize(paddedCount) * 4;
  const workPerSwap = 4 + 0.05 * ballCount + 2 * depthWork();
  const count = i32((WORK_PER_BALL * ballCount) / workPerSwap) + 1;
  for (let k = 0; k < count; k++) {
    const a = randomIndex(ballCount);
    const b = drawPartner(a, FARTHEST_PARTNER);
    const radiusA = load<f32>(radii + 4 * a);
    const radiusB = load<f32>(radii + 4 * b);
    const ratio = singleSizes.at(b) / singleSizes.at(a);
    // The two are hidden from the sums. Their overlap with each other does not change.
    store<f32>(radii + 4 * a, HIDDEN);
    store<f32>(radii + 4 * b, HIDDEN);
    const cost =
      costOfResizing(centers, a, radiusA, radiusA * ratio) + costOfResizing(centers, b, radiusB, radiusB / ratio);
    const isAccepted = cost < 0 || (cost < LARGEST_RISE * temperature && cost < -temperature * Math.log(uniform(0, 1)));
    store<f32>(radii + 4 * a, isAccepted ? radiusB / ratio : radiusA);
    store<f32>(radii + 4 * b, isAccepted ? radiusA * ratio : radiusB);
    for (let at = centers; isAccepted && at < centers + 3 * row; at += row) {
      const coordinate = load<f32>(at + 4 * a);
      store<f32>(at + 4 * a, load<f32>(at + 4 * b));
      store<f32>(at + 4 * b, coordinate);
    }
  }
  spend(count * workPerSwap);
}
