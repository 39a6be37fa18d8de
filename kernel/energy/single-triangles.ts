// The overlaps with meshes in single precision. A ball near a fine mesh has dozens of triangles on its list and touches
// a few, so they are taken four at a time, from copies that lie together in memory.

import { ballCount, paddedCount } from "../balls";
import { signedWallCount, walls } from "../geometry/container";
import { listVersion, nearWalls, nearWallsStart } from "../geometry/neighbors";
import { OUTLINE_BYTES, Triangle } from "../geometry/triangle";
import { List } from "../list";
import { addProduct, dot3, length3, positivePart, raise, sumLanes, transposeInto } from "./lanes";

/** A group is the outlines of four triangles, one in each lane. These are the offsets of its vectors. */
const CENTROID = 0;
const DISC_RADIUS = 48;
const NORMAL = 64;
const CORNER = 128;
const SIDE = 192;
const OTHER_SIDE = 256;
const GROUP_BYTES = 4 * OUTLINE_BYTES;

const groups = new List<u8>();
/** Ball b's groups are from byte `groupsStart.at(b)` up to `groupsStart.at(b + 1)`. */
const groupsStart = new List<i32>();
let copiedVersion = -1;
/** Fills the last group of a ball: a triangle that is too far off to be touched. */
const DISTANT = memory.data<f32>([1000, 0, 0, 0, 0, 0, 1, 0, 1000, 0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 1], 16);

function outlineAt(entry: i32, end: i32): usize {
  return entry < end ? changetype<Triangle>(walls[nearWalls.at(entry)]).outline : DISTANT;
}

function copyOutlines(): void {
  copiedVersion = listVersion;
  groups.reserve(GROUP_BYTES * ((nearWalls.length >> 2) + ballCount));
  groupsStart.reset(ballCount + 1);
  for (let ball = 0, filled = 0; ball < ballCount; ball++) {
    const end = nearWallsStart.at(ball + 1);
    let entry = nearWallsStart.at(ball);
    while (entry < end && nearWalls.at(entry) < signedWallCount) entry++;
    for (; entry < end; entry += 4, filled += GROUP_BYTES) {
      const a = outlineAt(entry, end);
      const b = outlineAt(entry + 1, end);
      const c = outlineAt(entry + 2, end);
      const d = outlineAt(entry + 3, end);
      for (let at = 0; at < OUTLINE_BYTES; at += 16) {
        transposeInto(
          groups.start + filled + 4 * at,
          16,
          v128.load(a + at),
          v128.load(b + at),
          v128.load(c + at),
          v128.load(d + at),
        );
      }
    }
    groupsStart.set(ball + 1, filled);
  }
}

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
  if (copiedVersion !== listVersion) copyOutlines();
  const row = usize(paddedCount) * 4;
  let energy = f32x4.splat(0);
  for (let ball = 0; ball < ballCount; ball++) {
    const end = groups.start + groupsStart.at(ball + 1);
    let group = groups.start + groupsStart.at(ball);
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
    for (; group < end; group += GROUP_BYTES) {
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
