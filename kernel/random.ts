// xoshiro128++, by Blackman and Vigna.

let s0: u32 = 1;
let s1: u32 = 0;
let s2: u32 = 0;
let s3: u32 = 0;

export function seedRandom(a: u32, b: u32, c: u32, d: u32): void {
  // The state must not be all zeros.
  s0 = a | 1;
  s1 = b;
  s2 = c;
  s3 = d;
}

function nextBits(): u32 {
  const bits = rotl<u32>(s0 + s3, 7) + s0;
  const shifted = s1 << 9;
  s2 ^= s0;
  s3 ^= s1;
  s1 ^= s2;
  s0 ^= s3;
  s2 ^= shifted;
  s3 = rotl<u32>(s3, 11);
  return bits;
}

/** Uniform between `low` and `high`, never either. */
export function uniform(low: f64, high: f64): f64 {
  return low + ((high - low) * (f64(nextBits()) + 0.5)) / 4294967296.0;
}

/** Every ratio between `low` and `high` is as likely as any other. `Math` is compiled in, not the host's. */
export function logUniform(low: f64, high: f64): f64 {
  return low * Math.exp(uniform(0, Math.log(high / low)));
}

/** One of 0 to `count − 1`. */
export function randomIndex(count: i32): i32 {
  return i32((u64(nextBits()) * u64(count)) >> 32);
}

export function chance(probability: f64): bool {
  return uniform(0, 1) < probability;
}
