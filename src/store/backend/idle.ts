import type { Campaign } from "../../campaign/campaign.js";
import { InputError } from "../../input/input-error.js";
import { OPEN_STATES } from "../run-state.js";
import { findLocalRun, SILENCE_MS } from "../runs/local-runs.js";
import type { Transaction } from "./database.js";

/** Refuses a campaign that is running, in local threads or on a cluster. */
export async function checkIdle(transaction: Transaction, { id, name }: Campaign): Promise<void> {
  if (await transaction.run.count({ where: { campaignId: id, state: { in: OPEN_STATES } } })) {
    throw new InputError(`The campaign "${name}" is running on a cluster. End its run with the stop command first.`);
  }
  if (await findLocalRun(transaction, id)) {
    throw new InputError(
      `The campaign "${name}" is running in local threads. Stop it with Ctrl-C first. ` +
        `A run that was killed counts as running for ${SILENCE_MS / 1000} s.`,
    );
  }
}
