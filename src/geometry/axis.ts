/** One axis of a regular grid. */
export interface Axis {
  readonly origin: number;
  readonly step: number;
  readonly count: number;
}
