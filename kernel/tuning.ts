const values = memory.data(1024, 8);
export function P(i: i32, fallback: f64): f64 {
  const v = load<f64>(values + 8 * i);
  return v === 0 ? fallback : v;
}
export function setTuning(i: i32, v: f64): void {
  store<f64>(values + 8 * i, v);
}
const stats = memory.data(1024, 8);
export function note(i: i32, v: f64): void {
  store<f64>(stats + 8 * i, v);
}
export function count(i: i32, v: f64): void {
  store<f64>(stats + 8 * i, load<f64>(stats + 8 * i) + v);
}
export function stat(i: i32): f64 {
  return load<f64>(stats + 8 * i);
}
