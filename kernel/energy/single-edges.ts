// The overlaps with outlines in single precision: `Edge.distanceTo` without its branches, for four edges at a time.

import { ballCount, paddedCount } from "../balls";
import { firstTriangle, signedWallCount } from "../geometry/container";
import { EDGE_BYTES } from "../geometry/edge";
import { addProduct, length2, positivePart, raise, sumLanes } from "./lanes";
import { PieceGroups } from "./piece-groups";

// The offsets of a group's vectors.
const APEX = 0;
const CURVATURE = 48;
const TANGENT = 64;
const HALF_CHORD = 96;
const RISE = 112;
const COSINE = 128;
const SINE = 144;

const groups = new PieceGroups(EDGE_BYTES, memory.data<f32>([1000, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0], 16));

// Where the functions below leave the unit vector from the nearest point to the center, in the edges' frames.
let awayU = f32x4.splat(0);
let awayV = f32x4.splat(0);

function withSignOf(size: v128, sign: v128): v128 {
  return v128.xor(size, v128.and(sign, f32x4.splat(-0.0)));
}

function distanceToLines(group: usize, u: v128, v: v128): v128 {
  const past = withSignOf(positivePart(f32x4.sub(f32x4.abs(u), v128.load(group, HALF_CHORD))), u);
  const distance = length2(past, v);
  const inverse = f32x4.div(f32x4.splat(1), distance);
  awayU = f32x4.mul(past, inverse);
  awayV = f32x4.mul(v, inverse);
  return distance;
}

function distanceToArcs(group: usize, u: v128, v: v128): v128 {
  const one = f32x4.splat(1);
  const curvature = v128.load(group, CURVATURE);
  const pastU = f32x4.sub(f32x4.abs(u), v128.load(group, HALF_CHORD));
  const pastV = f32x4.sub(v, v128.load(group, RISE));
  const beyond = addProduct(f32x4.mul(pastU, v128.load(group, COSINE)), pastV, v128.load(group, SINE));
  const isPastEnd = f32x4.ge(beyond, f32x4.splat(0));
  const level = f32x4.sub(f32x4.add(v, v), f32x4.mul(curvature, addProduct(f32x4.mul(u, u), v, v)));
  const leftU = withSignOf(f32x4.neg(f32x4.mul(curvature, u)), level);
  const leftV = withSignOf(f32x4.sub(one, f32x4.mul(curvature, v)), level);
  const directionU = v128.bitselect(withSignOf(pastU, u), leftU, isPastEnd);
  const directionV = v128.bitselect(pastV, leftV, isPastEnd);
  const size = length2(directionU, directionV);
  const inverse = f32x4.div(one, size);
  awayU = f32x4.mul(directionU, inverse);
  awayV = f32x4.mul(directionV, inverse);
  return v128.bitselect(size, f32x4.div(f32x4.abs(level), f32x4.add(one, size)), isPastEnd);
}

/** Returns Σ overlap² over all balls and edges. The arguments are those of `pushFromWalls`. */
export function pushFromEdges(centers: usize, radii: usize, pushes: usize): f64 {
  groups.refresh(signedWallCount, firstTriangle);
  const row = usize(paddedCount) * 4;
  let energy = f32x4.splat(0);
  for (let ball = 0; ball < ballCount; ball++) {
    const end = groups.firstOf(ball + 1);
    let group = groups.firstOf(ball);
    if (group === end) continue;
    const at = usize(ball) * 4;
    const x = v128.load32_splat(centers + at);
    const y = v128.load32_splat(centers + row + at);
    const radius = v128.load32_splat(radii + at);
    let overlaps = f32x4.splat(0);
    let pushX = overlaps;
    let pushY = overlaps;
    for (; group < end; group += 4 * EDGE_BYTES) {
      const dx = f32x4.sub(x, v128.load(group, APEX));
      const dy = f32x4.sub(y, v128.load(group, APEX + 16));
      const tangentX = v128.load(group, TANGENT);
      const tangentY = v128.load(group, TANGENT + 16);
      const u = addProduct(f32x4.mul(dx, tangentX), dy, tangentY);
      const v = f32x4.sub(f32x4.mul(dy, tangentX), f32x4.mul(dx, tangentY));
      const hasArc = v128.any_true(v128.load(group, RISE));
      const overlap = positivePart(
        f32x4.sub(radius, hasArc ? distanceToArcs(group, u, v) : distanceToLines(group, u, v)),
      );
      energy = addProduct(energy, overlap, overlap);
      overlaps = f32x4.add(overlaps, overlap);
      pushX = addProduct(pushX, overlap, f32x4.sub(f32x4.mul(awayU, tangentX), f32x4.mul(awayV, tangentY)));
      pushY = addProduct(pushY, overlap, addProduct(f32x4.mul(awayU, tangentY), awayV, tangentX));
    }
    raise(pushes + at, sumLanes(pushX));
    raise(pushes + row + at, sumLanes(pushY));
    raise(pushes + 3 * row + at, sumLanes(overlaps));
  }
  return sumLanes(energy);
}
