import { Packing } from "../balls";

/** A way to get from one minimum to the neighborhood of another. */
export abstract class Move {
  /** Changes the packing, whose typical ball has this radius. Returns false if it has nothing to offer. */
  abstract apply(packing: Packing, radius: f64): bool;
}
