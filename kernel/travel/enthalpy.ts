// The enthalpy under a curved speed. An overlap is a travel time: what two balls need, less what the route takes.

import { Packing, variableCount } from "../balls";
import { enthalpy } from "../energy/enthalpy";
import { alignMultipliers, loads, shifts } from "../energy/multipliers";
import { Point } from "../geometry/point";
import { contacts, isOutOfReach, refreshContacts, spanOf } from "./contacts";
import { setAccuracy } from "./geodesic";
import { Route } from "./route";

/** A contact has one multiplier. A new one is shared among its routes as the loads were that it came from. */
function shareShift(first: Route, shift: f64): void {
  if (first.contactShift === shift) return;
  first.contactShift = shift;
  let total: f64 = 0;
  for (let route: Route | null = first; route !== null; route = route.alternative) total += route.load;
  for (let route: Route | null = first; route !== null; route = route.alternative) {
    route.shift = total > 0 ? shift * (route.load / total) : route === first ? shift : 0;
  }
}

function addToGradient(gradient: Packing, ball: i32, direction: Point, factor: f64): void {
  const x = gradient.x(ball) + factor * direction.x;
  const y = gradient.y(ball) + factor * direction.y;
  const z = gradient.z(ball) + factor * direction.z;
  gradient.place(ball, x, y, z);
}

/** As `doubleEnthalpy`. `accuracy` is the relative error allowed in a travel time. */
export function travelEnthalpy(variables: Packing, gradient: Packing, accuracy: f64): f64 {
  const scale = variables.scale * enthalpy.scaleUnit;
  setAccuracy(accuracy);
  refreshContacts(variables, scale);
  alignMultipliers();
  memory.fill(gradient.start, 0, usize(variableCount) * 8);

  let energy: f64 = 0;
  let weightedOverlap: f64 = 0;
  for (let entry = 0; entry < contacts.length; entry++) {
    const first = contacts[entry];
    const span = spanOf(first);
    const isClear = shifts.at(entry) === 0 && isOutOfReach(first, variables);
    let load: f64 = 0;
    shareShift(first, shifts.at(entry));
    for (let route: Route | null = first; route !== null; route = route.alternative) {
      const needed = scale * span + route.shift;
      const overlap = !isClear && route.follow(variables, needed) ? max(0.0, needed - route.path.time) : 0;
      route.load = overlap;
      if (overlap === 0) continue;
      load += overlap;
      energy += overlap * overlap;
      addToGradient(gradient, route.ball, route.path.byFrom, -2 * overlap);
      if (!route.endsOnWall) addToGradient(gradient, route.partner, route.path.byTo, -2 * overlap);
    }
    loads.set(entry, load);
    weightedOverlap += load * span;
  }
  gradient.scale = enthalpy.scaleGradient(2 * weightedOverlap);
  return enthalpy.total(energy, scale);
}
