// The enthalpy under a curved speed. An overlap is a travel time: what two balls need, less what the route takes.

import { ballCount, Packing, variableCount } from "../balls";
import { enthalpy } from "../energy/enthalpy";
import { alignMultipliers, loadOnWall, loads, shifts } from "../energy/multipliers";
import { Point } from "../geometry/point";
import { inward } from "../geometry/wall";
import { confinesCenters } from "../geometry/wall-rule";
import { contacts, isOutOfReach, refreshContacts } from "./contacts";
import { setAccuracy } from "./geodesic";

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
    const contact = contacts[entry];
    if (confinesCenters && contact.partner >= ballCount) {
      const ball = contact.ball;
      const wall = contact.partner - ballCount;
      const beyond = loadOnWall(
        ball,
        wall,
        variables.x(ball),
        variables.y(ball),
        variables.z(ball),
        0,
        shifts.at(entry),
      );
      loads.set(entry, beyond);
      energy += beyond * beyond;
      addToGradient(gradient, ball, inward, -2 * beyond);
      continue;
    }
    const isClear = shifts.at(entry) === 0 && isOutOfReach(contact, variables);
    contact.shareShift(shifts.at(entry));
    if (!isClear) contact.follow(variables, scale);
    let load: f64 = 0;
    for (let k = 0; k < contact.routes.length; k++) {
      const route = contact.routes[k];
      route.load = !isClear && route.isLive ? max(0.0, scale * contact.span + route.shift - route.path.time) : 0;
      if (route.load === 0) continue;
      load += route.load;
      energy += route.load * route.load;
      addToGradient(gradient, route.ball, route.path.byFrom, -2 * route.load);
      if (!route.endsOnWall) addToGradient(gradient, route.partner, route.path.byTo, -2 * route.load);
    }
    loads.set(entry, load);
    weightedOverlap += load * contact.span;
  }
  gradient.scale = enthalpy.scaleGradient(2 * weightedOverlap);
  return enthalpy.total(energy, scale);
}
