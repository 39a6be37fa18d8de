// Merges a database into another one, if all its radii hold.

import { InputError } from "../input/input-error.js";
import { newCampaignName } from "../options/fields.js";
import { parseField } from "../options/schema.js";
import { databaseName } from "../store/location.js";
import { mergeDatabase } from "../store/open.js";
import { withSource } from "../store/source.js";
import type { CopiedDatabase, Store } from "../store/store.js";
import { findFaults } from "./stored.js";

export async function mergeVerified(db: string | undefined, to: string, prefix = ""): Promise<CopiedDatabase> {
  const from = databaseName(db);
  if (from === databaseName(to)) throw new InputError(`${from} cannot be merged into itself. Name another database.`);
  const nameOf = (name: string): string => (prefix ? parseField("prefix", newCampaignName, prefix + name) : name);
  const verify = async (source: Store, target: Store): Promise<void> => {
    const { faults } = await findFaults(source, target);
    if (faults.length === 0) return;
    const [{ problem, n, claimed, radius }] = faults;
    const others = faults.length > 1 ? ` ${faults.length} of its radii do not hold.` : "";
    throw new InputError(
      `${from} claims the radius ${claimed} for ${n} balls in ${problem}, but its centers allow only ${radius}.${others} ` +
        `Nothing was merged. \`verify --db ${from}\` corrects it.`,
    );
  };
  return withSource(db, (source) => mergeDatabase(source, to, { nameOf, verify }));
}
