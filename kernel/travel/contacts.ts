// One contact for each entry of the neighbor lists: the pairs, then the near walls.

import { ballCount, Packing, paddedCount, sizes } from "../balls";
import { spend } from "../effort";
import { firstOf, pairFirst, secondOf } from "../geometry/grid";
import { listVersion, nearWalls, nearWallsStart, refreshNeighbors } from "../geometry/neighbors";
import { FarSide } from "../geometry/wall";
import { confinesCenters } from "../geometry/wall-rule";
import { List } from "../list";
import { Contact } from "./contact";
import { speedAt, speedWork } from "./speed";
import { reachOf } from "./speed-bounds";

const WORK_PER_BALL = 2;
const WORK_PER_ENTRY = 2;

export const contacts: Contact[] = [];

/** The contacts of the lists before. One that is taken over is replaced by null. */
const former: (Contact | null)[] = [];
const spare: Contact[] = [];
// One chain for each ball through the entries of its contacts. Links count from 1.
const chainStart = new List<i32>();
const chainNext = new List<i32>();
const chainPartner = new List<i32>();
/** Each ball lies within this Euclidean distance of its center. */
const reaches = new List<f64>();
/** Rows of x, y, z and reach. */
const rows = new List<f32>();
let alignedVersion = -1;

export function clearContacts(): void {
  while (contacts.length > 0) spare.push(contacts.pop());
  chainStart.reset(ballCount);
  alignedVersion = -1;
}

/** The entry of a ball and its partner, or −1. */
export function entryOf(ball: i32, partner: i32): i32 {
  let link = chainStart.at(ball);
  while (link !== 0 && chainPartner.at(link - 1) !== partner) link = chainNext.at(link - 1);
  return link - 1;
}

function enlist(ball: i32, partner: i32): void {
  const entry = entryOf(ball, partner);
  if (entry >= 0) {
    contacts.push(changetype<Contact>(former[entry]));
    former[entry] = null;
  } else {
    const contact = spare.length > 0 ? spare.pop() : new Contact();
    contact.join(ball, partner);
    contacts.push(contact);
  }
}

/** Lays the contacts out beside the current neighbor lists. */
function alignContacts(): void {
  alignedVersion = listVersion;
  former.length = 0;
  for (let entry = 0; entry < contacts.length; entry++) former.push(contacts[entry]);
  contacts.length = 0;
  for (let pair = 0; pair < pairFirst.length; pair++) {
    enlist(min(firstOf(pair), secondOf(pair)), max(firstOf(pair), secondOf(pair)));
  }
  for (let ball = 0; ball < ballCount; ball++) {
    for (let entry = nearWallsStart.at(ball); entry < nearWallsStart.at(ball + 1); entry++) {
      enlist(ball, ballCount + nearWalls.at(entry));
    }
  }
  for (let entry = 0; entry < former.length; entry++) {
    if (former[entry] !== null) spare.push(changetype<Contact>(former[entry]));
  }

  chainStart.reset(ballCount);
  chainNext.length = 0;
  chainPartner.length = 0;
  for (let entry = 0; entry < contacts.length; entry++) {
    chainPartner.push(contacts[entry].partner);
    chainNext.push(chainStart.at(contacts[entry].ball));
    chainStart.set(contacts[entry].ball, entry + 1);
  }
}

/** Brings the neighbor lists, the contacts and the reaches up to date for balls of the given scale. */
export function refreshContacts(packing: Packing, scale: f64): void {
  if (rows.length === 0) rows.reset(4 * paddedCount);
  reaches.reserve(ballCount);
  for (let ball = 0; ball < ballCount; ball++) {
    const speed = speedAt(packing.x(ball), packing.y(ball), packing.z(ball));
    reaches.set(ball, reachOf(speed, scale * sizes.at(ball)));
    rows.set(ball, f32(packing.x(ball)));
    rows.set(paddedCount + ball, f32(packing.y(ball)));
    rows.set(2 * paddedCount + ball, f32(packing.z(ball)));
    rows.set(3 * paddedCount + ball, f32(reaches.at(ball)));
  }
  refreshNeighbors(rows.start, rows.start + 12 * paddedCount);
  if (alignedVersion !== listVersion) alignContacts();
  spend(ballCount * (WORK_PER_BALL + speedWork()) + contacts.length * WORK_PER_ENTRY);
}

/** Whether a contact is open, to judge by the straight distance alone. No route leads to a wall that confines centers. */
export function isOutOfReach(contact: Contact, packing: Packing): bool {
  const ball = contact.ball;
  const partner = contact.partner;
  if (partner < ballCount) return packing.distance(ball, partner) > reaches.at(ball) + reaches.at(partner);
  if (confinesCenters) return true;
  const wall = contact.routes[0].wall;
  // A far side is no surface. The routes that fan out to its wall do its job.
  return (
    wall instanceof FarSide || wall.distanceTo(packing.x(ball), packing.y(ball), packing.z(ball)) > reaches.at(ball)
  );
}
