// Effort is counted in work, never in time, so that a restart gives the same bits on every machine.
// The host's clock can only cut a restart short, and then the restart says so.

/** Asks the host whether to go on (0), to wrap up (1) or to stop at once (2). The kernel's only import. */
declare function poll(): i32;

/** Work between two polls of the host: about half a millisecond. */
const POLL_INTERVAL: f64 = 20000;

/** Work done in this restart. One unit is one ball's share of a single-precision minimizer iteration. */
export let work: f64 = 0;
/** Whether the host has changed the course of this restart. */
export let wasCut = false;

let nextPoll: f64 = 0;
let urgency = 0;

export function resetEffort(): void {
  work = 0;
  nextPoll = POLL_INTERVAL;
  urgency = 0;
  wasCut = false;
}

export function spend(units: f64): void {
  work += units;
  if (work < nextPoll) return;
  nextPoll = work + POLL_INTERVAL;
  urgency = poll();
}

/** Whether to give up exploring and finish what there is. */
export function mustWrapUp(): bool {
  if (urgency > 0) wasCut = true;
  return urgency > 0;
}

export function mustStop(): bool {
  if (urgency > 1) wasCut = true;
  return urgency > 1;
}
