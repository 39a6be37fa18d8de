import { ballCount, Packing } from "../balls";
import { FINEST_TRAVEL } from "../energy/relax";
import { depthAt } from "../geometry/container";
import { resetNeighbors } from "../geometry/neighbors";
import { contacts, isOutOfReach, refreshContacts, spanOf } from "./contacts";
import { setAccuracy } from "./geodesic";
import { Route } from "./route";
import { travelFillingScale } from "./survey";

/** Contacts are listed for balls this much larger than the packing's, so that no detour that may matter is dropped. */
export const LISTING_MARGIN = 1.1;

/** The least scale at which a known route is a contact, or `limit` if that is less. */
function tightestScale(packing: Packing, limit: f64): f64 {
  resetNeighbors(0, 0);
  refreshContacts(packing, limit);
  let scale = limit;
  for (let entry = 0; entry < contacts.length; entry++) {
    if (isOutOfReach(contacts[entry], packing)) continue;
    const span = spanOf(contacts[entry]);
    for (let route: Route | null = contacts[entry]; route !== null; route = route.alternative) {
      if (route.follow(packing, scale * span)) scale = min(scale, route.path.time / span);
    }
  }
  return scale;
}

/** As `hardScale`. */
export function travelHardScale(packing: Packing): f64 {
  for (let ball = 0; ball < ballCount; ball++) {
    if (!(depthAt(packing.x(ball), packing.y(ball), packing.z(ball)) > 0)) return 0;
  }
  setAccuracy(FINEST_TRAVEL);
  let limit = packing.scale > 0 ? LISTING_MARGIN * packing.scale : travelFillingScale;
  let scale = tightestScale(packing, limit);
  while (scale === limit) {
    limit *= 2;
    scale = tightestScale(packing, limit);
  }
  return scale;
}
