/** Whether distance is travel time under a speed that has no closed form. */
export let isCurved = false;

/** Positive and finite everywhere, outside the container too. */
export function speedAt(x: f64, y: f64, z: f64): f64 {
  return 1;
}
