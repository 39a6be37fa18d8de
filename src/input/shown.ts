/** A number as a message shows it, without the noise in its last digits. */
export function shown(value: number): number {
  return Number(value.toPrecision(10));
}
