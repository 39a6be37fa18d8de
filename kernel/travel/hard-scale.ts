import { ballCount, freeCount, norm, Packing, variableCount } from "../balls";
import { FINEST_TRAVEL } from "../energy/enthalpy";
import { confineAll } from "../geometry/confinement";
import { depthAt } from "../geometry/container";
import { resetNeighbors } from "../geometry/neighbors";
import { List } from "../list";
import { clearContacts, contacts, isOutOfReach, refreshContacts } from "./contacts";
import { adoptDetours } from "./detours";
import { setAccuracy } from "./geodesic";
import { soonestMeeting } from "./meetings";
import { hasThinFeatures } from "./speed";
import { travelFillingScale } from "./speed-bounds";

/** Contacts are listed for balls this much larger than the packing's, so that no detour that may matter is dropped. */
const LISTING_MARGIN = 1.1;
/** A move by this share of a radius is taken to open no new way. */
const SMALL_MOVE = 0.003;
/** A detour is worth a new search if it lowers the scale by more than this share. */
const LEAST_SAVING = 1e-8;
/** A true time is taken to be at most this multiple of the wavefront's. */
const WAVEFRONT_ERROR = 1.05;

/** The packing at the latest look for detours, if there has been one. */
const lookedAt = new List<f64>();
/** The most that the wavefront allowed at that look, if its times count. */
let wavefrontScale = Infinity;

/** The least scale at which a known route is a contact, or `limit` if that is less. */
function tightestScale(packing: Packing, limit: f64): f64 {
  resetNeighbors(0, 0);
  refreshContacts(packing, limit);
  let scale = limit;
  for (let entry = 0; entry < contacts.length; entry++) {
    if (isOutOfReach(contacts[entry], packing)) continue;
    contacts[entry].follow(packing, scale);
    scale = min(scale, contacts[entry].touchingScale());
  }
  return scale;
}

/** The hard scale along the routes in use. */
function knownScale(packing: Packing): f64 {
  if (!confineAll(packing)) return 0;
  for (let ball = 0; ball < freeCount; ball++) {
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

function hasMovedSinceLook(packing: Packing): bool {
  if (lookedAt.length === 0) return true;
  const before = changetype<Packing>(lookedAt.start);
  for (let ball = 0; ball < ballCount; ball++) {
    const moved = norm(
      packing.x(ball) - before.x(ball),
      packing.y(ball) - before.y(ball),
      packing.z(ball) - before.z(ball),
    );
    if (moved > SMALL_MOVE * packing.radius(ball)) return true;
  }
  return false;
}

/** The hard scale, given the one along the routes in use, after a look for others. */
function scaleAfterLook(packing: Packing, known: f64): f64 {
  lookedAt.reset(variableCount);
  changetype<Packing>(lookedAt.start).copyFrom(packing);
  const limit = LISTING_MARGIN * known;
  refreshContacts(packing, limit);
  adoptDetours(packing, limit);
  if (hasThinFeatures) wavefrontScale = WAVEFRONT_ERROR * soonestMeeting();
  return tightestScale(packing, limit);
}

/** As `Metric.hardScale`. It looks for detours, unless it has just done so for nearly the same centers. */
export function travelHardScale(packing: Packing): f64 {
  const known = knownScale(packing);
  const scale = known > 0 && hasMovedSinceLook(packing) ? scaleAfterLook(packing, known) : known;
  return min(scale, wavefrontScale);
}

/** Looks for quicker ways between near balls than the paths in use, and adopts them. Returns whether it found any. */
export function adoptShorterRoutes(packing: Packing): bool {
  const known = knownScale(packing);
  return known > 0 && scaleAfterLook(packing, known) < known * (1 - LEAST_SAVING);
}

/** Forgets all that earlier restarts left behind. */
export function resetTravel(): void {
  clearContacts();
  lookedAt.length = 0;
  wavefrontScale = Infinity;
}
