/** How fast a point can be crossed. With a speed, distance is the least travel time. */
export interface Speed {
  /** The canonical spelling: equal speeds have equal keys. */
  readonly key: string;
}
