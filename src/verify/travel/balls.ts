import type { Container } from "../../geometry/container.js";
import type { Scope } from "../scope.js";

/** Centers that are all inside their container. Ball i has the travel-time radius `radius × sizes[i]`. */
export interface Balls extends Scope {
  readonly container: Container;
  readonly centers: Float64Array;
  readonly sizes: Float64Array;
}
