// Swap Monte Carlo: two balls of similar sizes exchange them, and the Metropolis rule accepts that or not. The change of
// Σ overlap² is estimated from the summed overlaps that each step of the dynamics leaves, so a swap costs almost nothing.

import { ballCount, Packing, singleSizes, sizes } from "../balls";
import { spend } from "../effort";
import { enthalpy } from "../energy/enthalpy";
import { radii, summedOverlapOf } from "../energy/single";
import { List } from "../list";
import { randomIndex, uniform } from "../random";

/** The mean overlap of a contact, over Σ overlap² / Σ overlap. */
const MEAN_OVERLAP = 0.6;
/** Radii are exchanged that differ by up to this many times the square root of the temperature. */
const LARGEST_CHANGE = 0.7;
const WORK_PER_BALL = 0.15;

/** Draws a ball of another size. Sizes ascend with the index, and similar ones are the likeliest to fit. */
export function drawPartner(ball: i32, farthest: f64): i32 {
  let other = ball;
  for (let reach = uniform(1, farthest); sizes.at(ball) === sizes.at(other); reach *= 1.3) {
    other = max(0, min(ballCount - 1, ball + i32(nearest(uniform(-1, 1) * (min(reach, ballCount) + 0.5)))));
  }
  return other;
}

/** The balls keep their places and their neighbor lists. Their single-precision sizes change, until `end`. */
export class Swaps {
  /** The ball that has the k-th size. */
  private owners: List<i32> = new List<i32>();
  private unsorted: Packing = Packing.create();

  begin(): void {
    this.owners.length = 0;
    for (let ball = 0; ball < ballCount; ball++) this.owners.push(ball);
  }

  /** Offers a swap to every ball, just after the single-precision enthalpy has been evaluated. */
  sweep(temperature: f64, scale: f64): void {
    let total: f64 = 0;
    for (let ball = 0; ball < ballCount; ball++) total += summedOverlapOf(ball);
    // Most overlaps are in the sums of two balls.
    const contactsPerOverlap = (0.5 * total) / (MEAN_OVERLAP * enthalpy.overlapEnergy);
    const spacing = (scale * (1 - sizes.at(0))) / ballCount;
    const stride = 1 + i32(min(0.3 * ballCount, (uniform(0, LARGEST_CHANGE) * sqrt(temperature)) / spacing));
    for (let first = -randomIndex(2 * stride); first + stride < ballCount; first += 2 * stride) {
      for (let rank = max(0, first); rank < min(first + stride, ballCount - stride); rank++) {
        this.offer(rank, rank + stride, contactsPerOverlap, temperature);
      }
    }
    spend(WORK_PER_BALL * ballCount);
  }

  /** Numbers the balls by size again. */
  end(packing: Packing): void {
    const unsorted = this.unsorted;
    unsorted.copyFrom(packing);
    for (let rank = 0; rank < ballCount; rank++) {
      const ball = this.owners.at(rank);
      packing.place(rank, unsorted.x(ball), unsorted.y(ball), unsorted.z(ball));
      singleSizes.set(rank, f32(sizes.at(rank)));
    }
  }

  private offer(lower: i32, higher: i32, contactsPerOverlap: f64, temperature: f64): void {
    const small = this.owners.at(lower);
    const large = this.owners.at(higher);
    const change = f64(load<f32>(radii + 4 * large)) * (1 - sizes.at(lower) / sizes.at(higher));
    const contacts = 1 + contactsPerOverlap * (summedOverlapOf(small) + summedOverlapOf(large));
    const rise = (change * (2 * (summedOverlapOf(small) - summedOverlapOf(large)) + contacts * change)) / temperature;
    // The first terms of the exponential's series are near enough, and far quicker.
    const isAccepted = rise < 0 || uniform(0, 1) * (1 + rise * (1 + rise * (0.5 + 0.25 * rise))) < 1;
    if (!isAccepted) return;
    this.owners.set(lower, large);
    this.owners.set(higher, small);
    singleSizes.set(large, f32(sizes.at(lower)));
    singleSizes.set(small, f32(sizes.at(higher)));
  }
}
