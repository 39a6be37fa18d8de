import { defineSignal } from "@temporalio/workflow";

/** To a campaign: have at least this many lanes. */
export const widen = defineSignal<[lanes: number]>("widen");
/** To a lane: report now, without waiting for a parcel to come back. */
export const nudge = defineSignal("nudge");
/** To a campaign, which passes it on to its lanes: nothing is out and nothing is left, so end. */
export const dismiss = defineSignal("dismiss");
