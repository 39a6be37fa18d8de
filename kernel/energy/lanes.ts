// Small operations on four single-precision lanes.

/** Keeps a square root, and a division by it, away from zero. */
const TINY_SQUARE: f32 = 1e-24;

export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by)), f32x4.mul(az, bz));
}

export function length2(x: v128, y: v128): v128 {
  return f32x4.sqrt(f32x4.add(addProduct(f32x4.mul(x, x), y, y), f32x4.splat(TINY_SQUARE)));
}

export function length3(x: v128, y: v128, z: v128): v128 {
  return f32x4.sqrt(f32x4.add(dot3(x, y, z, x, y, z), f32x4.splat(TINY_SQUARE)));
}

/** a + b × c, rounded twice: a fused multiply-add is not the same on every machine. */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(a, f32x4.mul(b, c));
}

export function positivePart(a: v128): v128 {
  return f32x4.pmax(a, f32x4.splat(0));
}

export function sumLanes(a: v128): f64 {
  return f64(f32x4.extract_lane(a, 0) + f32x4.extract_lane(a, 1) + f32x4.extract_lane(a, 2) + f32x4.extract_lane(a, 3));
}

// A 4 × 4 transpose is two rounds of these.

export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function addTo(address: usize, a: v128): void {
  v128.store(address, f32x4.add(v128.load(address), a));
}

export function subtractFrom(address: usize, a: v128): void {
  v128.store(address, f32x4.sub(v128.load(address), a));
}

/** Stores the four columns of the matrix whose rows these are, `stride` bytes apart. */
export function transposeInto(address: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(address, lowHalves(zipLow(a, b), zipLow(c, d)));
  v128.store(address + stride, highHalves(zipLow(a, b), zipLow(c, d)));
  v128.store(address + 2 * stride, lowHalves(zipHigh(a, b), zipHigh(c, d)));
  v128.store(address + 3 * stride, highHalves(zipHigh(a, b), zipHigh(c, d)));
}

export function raise(address: usize, amount: f64): void {
  store<f32>(address, load<f32>(address) + f32(amount));
}
