// Where the nodes stand after a move by hand. Those moved join their cluster, and who is in the way makes room.

import { centroid, distance } from "./geometry.js";
import { freePlace, leastBad, makeRoom } from "./packing.js";
import { seatsFor } from "./seats.js";

/** @import { Disc, Point } from "../types.js" */
/** @typedef {Disc & { id: number, cluster: number }} Spot */

const SMALL = 12; // members; such a cluster forms a ring and gives way, while a larger one keeps its place
const ELBOW_ROOM = 11; // around a node
const REGION_ROOM = 24; // around a member, for its cluster's region
const COMPACT = 50; // a radius, over the root of the number of members

/**
 * @template {{ cluster: number }} Item
 * @param {Item[]} nodes
 * @returns {Item[][]} the members of each cluster, in the order of their first nodes
 */
export function byCluster(nodes) {
  /** @type {Map<number, Item[]>} */
  const clusters = new Map();
  for (const node of nodes) {
    if (!clusters.has(node.cluster)) clusters.set(node.cluster, []);
    clusters.get(node.cluster)?.push(node);
  }
  return [...clusters.values()];
}

/** @type {(disc: Disc, room: number) => Disc} */
const padded = ({ x, y, size }, room) => ({ x, y, size: size + room });

/** @type {(members: Spot[]) => Disc} */
function discAround(members) {
  const middle = centroid(members);
  const size = Math.max(...members.map((member) => distance(member, middle) + member.size));
  return padded({ ...middle, size }, members.length > 1 ? REGION_ROOM : ELBOW_ROOM);
}

/** @type {(members: Spot[]) => Disc[]} a thin cluster may wind between others, so it takes no whole disc */
function groundOf(members) {
  const disc = discAround(members);
  const isCompact = disc.size <= COMPACT * Math.sqrt(members.length);
  return isCompact ? [disc] : members.map((member) => padded(member, REGION_ROOM));
}

/** @type {(members: Spot[], from: Point, to: Point) => void} */
function carry(members, from, to) {
  for (const member of members) {
    member.x += to.x - from.x;
    member.y += to.y - from.y;
  }
}

/** @type {(members: Spot[], middle: Point) => void} the ring widens for large nodes */
function formRing(members, middle) {
  const seats = seatsFor(members.map(({ x, y }) => ({ x: x - middle.x, y: y - middle.y })));
  const crowding = members.flatMap((one, place) =>
    members
      .slice(0, place)
      .map((other, earlier) => (one.size + other.size + ELBOW_ROOM) / distance(seats[place], seats[earlier])),
  );
  const scale = Math.max(1, ...crowding);
  for (const [place, member] of members.entries()) {
    member.x = middle.x + scale * seats[place].x;
    member.y = middle.y + scale * seats[place].y;
  }
}

/** @type {(guests: Spot[], hosts: Spot[], strangers: Spot[]) => void} each beside the nearest member */
function squeezeIn(guests, hosts, strangers) {
  const seated = [...hosts];
  const middle = centroid(hosts.length ? hosts : guests);
  const taken = [
    ...hosts.map((host) => padded(host, ELBOW_ROOM)),
    ...strangers.map((stranger) => padded(stranger, 2 * REGION_ROOM)),
  ];
  for (const guest of guests) {
    const { x, y } = seated.length ? leastBad(seated, (member) => distance(member, guest)) : middle;
    const wish = padded({ x, y, size: guest.size }, ELBOW_ROOM);
    const seat = freePlace(wish, taken, (place) => distance(place, wish) + distance(place, middle) / 2);
    Object.assign(guest, seat);
    seated.push(guest);
    taken.push(padded(guest, ELBOW_ROOM));
  }
}

/**
 * @param {Spot[]} nodes in their new clusters, with the moved ones where they were dropped
 * @param {Set<number>} moved all into one cluster
 * @returns {Point[]} by node id
 */
export function placesAfter(nodes, moved) {
  const spots = nodes.map(({ id, cluster, x, y, size }) => ({ id, cluster, x, y, size }));
  const clusters = byCluster(spots);
  const own = clusters.find((members) => members.some(({ id }) => moved.has(id))) ?? [];
  const hosts = own.filter(({ id }) => !moved.has(id));
  const guests = own.filter(({ id }) => moved.has(id));
  const others = clusters.filter((members) => members !== own);
  const small = others.filter(({ length }) => length <= SMALL);
  const large = others.filter(({ length }) => length > SMALL);
  const walls = large.flatMap(groundOf);

  if (own.length > SMALL) squeezeIn(guests, hosts, large.flat());
  else {
    if (own.length > 1) formRing(own, centroid(hosts.length ? hosts : guests));
    const disc = discAround(own);
    const larger = small.filter(({ length }) => length > own.length).map(discAround);
    carry(own, disc, freePlace(disc, [...walls, ...larger]));
  }
  const discs = small.map(discAround);
  const places = makeRoom(discs, own.length > SMALL ? groundOf(own) : [discAround(own)], walls);
  for (const [place, members] of small.entries()) carry(members, discs[place], places[place]);
  return spots.map(({ x, y }) => ({ x, y }));
}
