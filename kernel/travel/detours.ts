// Bending finds only the nearest geodesic. The wavefront shows where others lie.

import { ballCount, Packing } from "../balls";
import { mustStop } from "../effort";
import { contacts, entryOf, isOutOfReach } from "./contacts";
import { findMeetings, meetings } from "./meetings";

/** Fronts must run on past the meetings that matter, to settle the nodes on both sides of them. */
const MARCHING_MARGIN = 1.3;

/** Adds every route that the wavefront shows to be too short at the scale `limit`. The lists must reach that far. */
export function adoptDetours(packing: Packing, limit: f64): void {
  findMeetings(packing, MARCHING_MARGIN * limit, true);
  for (let ball = 0; ball < ballCount && !mustStop(); ball++) {
    for (let k = 0; k < meetings[ball].length; k++) {
      const meeting = meetings[ball][k];
      const entry = meeting.partner > ball && meeting.scale < limit ? entryOf(ball, meeting.partner) : -1;
      if (entry < 0 || isOutOfReach(contacts[entry], packing)) continue;
      contacts[entry].tryRouteThrough(packing, meeting.place, limit);
    }
  }
}
