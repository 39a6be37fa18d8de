// The kernel, with further exports through which tests reach its parts. It is AssemblyScript, and is never shipped.

import { ballCount, mobileCount, Packing, paddedCount } from "../../../kernel/balls";
import { resetEffort } from "../../../kernel/effort";
import { enthalpy, FINEST_TRAVEL } from "../../../kernel/energy/enthalpy";
import { clearMultipliers, updateMultipliers } from "../../../kernel/energy/multipliers";
import { createSingleEnthalpy, singleEnthalpy } from "../../../kernel/energy/single";
import { sweptWallCount } from "../../../kernel/energy/single-walls";
import { allocateVector, readPacking, writePacking } from "../../../kernel/energy/vectors";
import { bed } from "../../../kernel/fill/bed";
import * as bedLists from "../../../kernel/fill/neighbors";
import { overlaps } from "../../../kernel/fill/overlaps";
import { pairDistance as bedPairDistance, FIRST, pairs, SECOND } from "../../../kernel/fill/pairs";
import { walls } from "../../../kernel/geometry/container";
import { firstOf, pairFirst, secondOf } from "../../../kernel/geometry/grid";
import { fillingScale } from "../../../kernel/geometry/hard-scale";
import { nearWalls, nearWallsStart, refreshNeighborsOf, resetNeighbors } from "../../../kernel/geometry/neighbors";
import { List } from "../../../kernel/list";
import { metric } from "../../../kernel/metric";
import { pairDistance } from "../../../kernel/periodic/pairs";
import { seedRandom } from "../../../kernel/random";
import { Search } from "../../../kernel/search/search";
import { scatter } from "../../../kernel/start/billiard";

export * from "../../../kernel/index";

/** Takes one entry of a neighbor list. The distance is zero for a wall. */
declare function report(ball: i32, partner: i32, distance: f64): void;

export function wallCount(): i32 {
  return walls.length;
}

export function distanceToWall(wall: i32, x: f64, y: f64, z: f64): f64 {
  return walls[wall].distanceTo(x, y, z);
}

// The search. Variable 3 b + axis is a coordinate of ball b, and the scale comes last.

let packing = changetype<Packing>(0);
let gradient = changetype<Packing>(0);
let singleVariables: usize = 0;
let singleGradient: usize = 0;

function addressIn(vector: Packing, variable: i32): usize {
  return vector.start + 8 * (variable < 3 * ballCount ? (variable % 3) * paddedCount + variable / 3 : 3 * paddedCount);
}

/** Scatters balls of `share` times the scale that would fill the container. The skin is over that scale too. */
export function scatterBalls(seed: u32, share: f64, skin: f64, isSingle: bool): void {
  if (singleVariables === 0) {
    createSingleEnthalpy();
    packing = Packing.create();
    gradient = Packing.create();
    singleVariables = allocateVector<f32>();
    singleGradient = allocateVector<f32>();
  }
  seedRandom(seed, 0x9e3779b9 * seed, 0x85ebca6b * seed, 0xc2b2ae35 * seed);
  resetEffort();
  metric.reset();
  scatter(packing);
  packing.scale = share * fillingScale(packing);
  enthalpy.pressure = packing.scale;
  enthalpy.accuracy = FINEST_TRAVEL;
  resetNeighbors(skin * packing.scale, isSingle ? sweptWallCount : 0);
  clearMultipliers();
}

export function variableAt(variable: i32): f64 {
  return load<f64>(addressIn(packing, variable));
}

export function setVariable(variable: i32, value: f64): void {
  store<f64>(addressIn(packing, variable), value);
}

export function evaluate(isSingle: bool): f64 {
  if (!isSingle) return metric.enthalpy(packing, gradient);
  readPacking<f32>(packing, singleVariables);
  const value = singleEnthalpy(singleVariables, singleGradient);
  writePacking<f32>(singleGradient, gradient);
  return value;
}

export function gradientAt(variable: i32): f64 {
  return load<f64>(addressIn(gradient, variable));
}

export function loadMultipliers(): void {
  updateMultipliers(0.5);
}

export function radiusOf(ball: i32): f64 {
  return packing.radius(ball);
}

/** Reports the pairs, and the near walls as the partners from the number of balls on. */
export function reportNeighbors(): void {
  refreshNeighborsOf(packing, packing.scale);
  for (let pair = 0; pair < pairFirst.length; pair++)
    report(firstOf(pair), secondOf(pair), pairDistance(packing, pair));
  for (let ball = 0; ball < ballCount; ball++) {
    for (let k = nearWallsStart.at(ball); k < nearWallsStart.at(ball + 1); k++) {
      report(ball, ballCount + nearWalls.at(k), 0);
    }
  }
}

class FreeHops extends Search {
  /** Relaxes the scattered balls and hops freely, with this share of a restart's work. */
  hopFrom(start: Packing, share: f64): void {
    this.chain.begin(start, 0.01);
    this.hopFreely(share, 0);
  }

  get softScale(): f64 {
    return this.chain.softScale;
  }
}

let freeHops = changetype<FreeHops>(0);

export function hopFreely(share: f64): void {
  freeHops = new FreeHops();
  freeHops.hopFrom(packing, share);
}

/** That of the whole packing, also while a region is searched. */
export function softScale(): f64 {
  return freeHops.softScale;
}

export function isInRegion(): bool {
  return mobileCount < ballCount;
}

// A bed. Its variables are numbered as those of the search.

const bedGradient = new List<f32>();

export function bedList(skin: f64): void {
  bed.applyMoves();
  bedLists.listNeighbors(skin);
}

export function bedVariableAt(variable: i32): f64 {
  return variable < 3 * bed.count ? bed.coordinate(variable / 3, variable % 3) : bed.scale;
}

export function bedSetVariable(variable: i32, value: f64): void {
  if (variable === 3 * bed.count) bed.scale = value;
  else bed.moves.set(variable + variable / 3, f32(value - bed.centers.at(variable)));
}

export function bedFixWallScale(scale: f64): void {
  bed.fixedWallScale = scale;
}

export function bedEvaluate(): f64 {
  bedGradient.reserve(4 * bed.count);
  overlaps.evaluate(bedGradient.start);
  return overlaps.energy;
}

export function bedGradientAt(variable: i32): f64 {
  return variable < 3 * bed.count ? bedGradient.at(variable + variable / 3) : overlaps.scaleGradient;
}

export function bedRadiusOf(ball: i32): f64 {
  return bed.scale * bed.radii.at(ball);
}

export function bedReportNeighbors(): void {
  for (let pair = 0; pair < pairs.count; pair++) {
    const at = pairs.at(pair);
    report(load<i32>(at, FIRST), load<i32>(at, SECOND), bedPairDistance(at));
  }
  for (let k = 0; k < bedLists.nearWalls.length; k++) {
    report(bedLists.nearWallBalls.at(k), bed.count + bedLists.nearWalls.at(k), 0);
  }
}
