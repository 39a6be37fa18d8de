// The overlaps with meshes in single precision.

import { ballCount, paddedCount } from "../balls";
import { firstTriangle, walls } from "../geometry/container";
import { TRIANGLE_BYTES } from "../geometry/triangle";
import { addProduct, dot3, length3, positivePart, raise, sumLanes } from "./lanes";
import { PieceGroups } from "./piece-groups";

// The offsets of a group's vectors.
const CENTROID = 0;
const DISC_RADIUS = 48;
const NORMAL = 64;
const CORNER = 128;
const SIDE = 192;
const OTHER_SIDE = 256;

const DISTANT = memory.data<f32>([1000, 0, 0, 0, 0, 0, 1, 0, 1000, 0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 1], 16);
const groups = new PieceGroups(TRIANGLE_BYTES, DISTANT);

function dotAt(address: usize, x: v128, y: v128, z: v128): v128 {
  return dot3(x, y, z, v128.load(address), v128.load(address, 16), v128.load(address, 32));
}

/** The test of `Triangle.mayBeWithin`, for any of a group. */
function mayTouch(group: usize, x: v128, y: v128, z: v128, radius: v128): bool {
  const dx = f32x4.sub(x, v128.load(group, CENTROID));
  const dy = f32x4.sub(y, v128.load(group, CENTROID + 16));
  const dz = f32x4.sub(z, v128.load(group, CENTROID + 32));
  const height = dotAt(group + NORMAL, dx, dy, dz);
  const heightSquared = f32x4.mul(height, height);
  // Out of reach of the plane this is not a number, and the comparison fails as it should.
  const across = f32x4.add(
    f32x4.sqrt(f32x4.sub(f32x4.mul(radius, radius), heightSquared)),
    v128.load(group, DISC_RADIUS),
  );
  return v128.any_true(f32x4.lt(f32x4.sub(dot3(dx, dy, dz, dx, dy, dz), heightSquared), f32x4.mul(across, across)));
}

function clamp(share: v128): v128 {
  // In this order, a share that is not a number becomes zero.
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), share), f32x4.splat(1));
}

// Where `findNearest` leaves the nearest point, as `corner + u × side + v × otherSide`.
let nearestU = f32x4.splat(0);
let nearestV = f32x4.splat(0);

/** `Triangle.distanceTo` without its branches, for an offset (x, y, z) from the corners. */
function findNearest(group: usize, x: v128, y: v128, z: v128): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const aa = v128.load(group, SIDE + 48);
  const bb = v128.load(group, OTHER_SIDE + 48);
  const ab = v128.load(group, CORNER + 48);
  const ad = dotAt(group + SIDE, x, y, z);
  const bd = dotAt(group + OTHER_SIDE, x, y, z);
  const determinant = f32x4.sub(f32x4.mul(aa, bb), f32x4.mul(ab, ab));
  const u = f32x4.sub(f32x4.mul(bb, ad), f32x4.mul(ab, bd));
  const v = f32x4.sub(f32x4.mul(aa, bd), f32x4.mul(ab, ad));
  const isShort = f32x4.lt(f32x4.add(u, v), determinant);
  const onFace = v128.and(v128.and(f32x4.ge(u, zero), f32x4.ge(v, zero)), isShort);
  const pastCorner = v128.or(f32x4.gt(ad, zero), f32x4.ge(u, zero));
  const onSide = v128.and(v128.and(f32x4.lt(v, zero), pastCorner), v128.or(f32x4.lt(ad, aa), isShort));
  const onOtherSide = v128.andnot(v128.and(f32x4.lt(u, zero), v128.or(f32x4.lt(bd, bb), isShort)), onSide);

  const gap = f32x4.sub(aa, ab);
  const farV = clamp(f32x4.div(f32x4.add(f32x4.sub(bd, ad), gap), f32x4.add(gap, f32x4.sub(bb, ab))));
  const edgeU = v128.bitselect(clamp(f32x4.div(ad, aa)), v128.andnot(f32x4.sub(one, farV), onOtherSide), onSide);
  const edgeV = v128.bitselect(clamp(f32x4.div(bd, bb)), v128.andnot(farV, onSide), onOtherSide);
  nearestU = v128.bitselect(f32x4.div(u, determinant), edgeU, onFace);
  nearestV = v128.bitselect(f32x4.div(v, determinant), edgeV, onFace);
}

/** One coordinate of the way from the nearest point to the center. `axis` is the group's address, moved on to that axis. */
function awayAlong(axis: usize, offset: v128): v128 {
  return f32x4.sub(
    offset,
    addProduct(f32x4.mul(nearestU, v128.load(axis, SIDE)), nearestV, v128.load(axis, OTHER_SIDE)),
  );
}

/** Returns Σ overlap² over all balls and triangles. The arguments are those of `pushFromWalls`. */
export function pushFromTriangles(centers: usize, radii: usize, pushes: usize): f64 {
  groups.refresh(firstTriangle, walls.length);
  const row = usize(paddedCount) * 4;
  let energy = f32x4.splat(0);
  for (let ball = 0; ball < ballCount; ball++) {
    const end = groups.firstOf(ball + 1);
    let group = groups.firstOf(ball);
    if (group === end) continue;
    const at = usize(ball) * 4;
    const x = v128.load32_splat(centers + at);
    const y = v128.load32_splat(centers + row + at);
    const z = v128.load32_splat(centers + 2 * row + at);
    const radius = v128.load32_splat(radii + at);
    let overlaps = f32x4.splat(0);
    let pushX = overlaps;
    let pushY = overlaps;
    let pushZ = overlaps;
    for (; group < end; group += 4 * TRIANGLE_BYTES) {
      if (!mayTouch(group, x, y, z, radius)) continue;
      const dx = f32x4.sub(x, v128.load(group, CORNER));
      const dy = f32x4.sub(y, v128.load(group, CORNER + 16));
      const dz = f32x4.sub(z, v128.load(group, CORNER + 32));
      findNearest(group, dx, dy, dz);
      const awayX = awayAlong(group, dx);
      const awayY = awayAlong(group + 16, dy);
      const awayZ = awayAlong(group + 32, dz);
      const distance = length3(awayX, awayY, awayZ);
      const overlap = positivePart(f32x4.sub(radius, distance));
      const strength = f32x4.div(overlap, distance);
      energy = addProduct(energy, overlap, overlap);
      overlaps = f32x4.add(overlaps, overlap);
      pushX = addProduct(pushX, awayX, strength);
      pushY = addProduct(pushY, awayY, strength);
      pushZ = addProduct(pushZ, awayZ, strength);
    }
    raise(pushes + at, sumLanes(pushX));
    raise(pushes + row + at, sumLanes(pushY));
    raise(pushes + 2 * row + at, sumLanes(pushZ));
    raise(pushes + 3 * row + at, sumLanes(overlaps));
  }
  return sumLanes(energy);
}
