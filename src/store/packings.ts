import type { Packing } from "../problem/batch.js";
import type { Structure } from "../verify/structure.js";
import { bytesToFloats } from "./bytes.js";
import type { Store } from "./store.js";

export interface BestPacking extends Packing, Structure {
  /** Null where the radius is exact. */
  readonly error: number | null;
  readonly density: number;
}

/** The best packing of n balls that the database has for the problem with this key. */
export async function readBestPacking(store: Store, key: string, n: number): Promise<BestPacking | undefined> {
  const packing = await store.client.packing.findFirst({
    where: { problem: { key }, n, bests: { some: { n } } },
    select: {
      radius: true,
      error: true,
      density: true,
      contacts: true,
      wallContacts: true,
      loose: true,
      centers: true,
    },
  });
  return packing ? { ...packing, centers: bytesToFloats(packing.centers) } : undefined;
}
