// Where the nodes stand in each frame of a story. Each cluster has a disc to itself. A node in none stays
// at home, unless a disc is in its way.

import { boundsOf } from "../model/camera.js";
import { centroid, directions, distance } from "../model/geometry.js";
import { freePlace, leastBad, makeRoom, overlap, slide } from "../model/packing.js";
import { seatsFor } from "../model/seats.js";

/** @import { Edge, Frame, NodeId, Story } from "../picture.js" */
/** @import { Disc, Point } from "../types.js" */
/** @typedef {Disc & { seats: Map<NodeId, Point> }} Table a cluster of two or more, with its members' seats */
/** @typedef {{ tables: Map<number, Table>, bounds: Disc[] }} Arrangement */

const NODE_ROOM = 23;
const TABLE_ROOM = 34; // beyond the outermost seat
const AISLE = 26; // between a finished cluster and the graph that remains
const ZOOM_AVERSION = 2; // a place that makes the camera back away counts as this much further
const FINAL_DENSITY = 0.62;
const WAYS_ASIDE = directions(24);

export class Staging {
  /** @type {Arrangement[]} by frame, as far as it was asked for; a frame follows from the one before */
  #arrangements = [];
  #story;
  #homes;
  #edges;
  #aspect;
  #clusterOf;
  #isDone;

  /**
   * @param {Story} story
   * @param {Point[]} homes by node id
   * @param {Edge[]} edges
   * @param {number} aspect the panel's width over its height
   */
  constructor(story, homes, edges, aspect) {
    this.#story = story;
    this.#homes = homes.map(({ x, y }) => ({ x, y, size: NODE_ROOM }));
    this.#edges = edges;
    this.#aspect = aspect;
    this.#clusterOf = homes.map(() => -1);
    this.#isDone = homes.map(() => false);
  }

  /**
   * @param {number} place
   * @returns {{ positions: Point[], bounds: Disc[] }} by node id; and what the camera should hold
   */
  at(place) {
    const { frames } = this.#story;
    while (this.#arrangements.length <= place)
      this.#arrangements.push(this.#next(frames[this.#arrangements.length]));
    const { tables, bounds } = this.#arrangements[place];
    if (frames[place].step !== "FINISH") {
      const positions = this.#positions([...tables.values()], this.#homes);
      return { positions, bounds: boundsOf([...bounds, ...positions.map((at) => ({ ...at, size: 13 }))]) };
    }
    const positions = this.#gathered([...tables.values()]);
    return { positions, bounds: boundsOf(positions.map((at) => ({ ...at, size: 13 }))) };
  }

  /** @type {(tables: Table[], homes: Disc[]) => Point[]} */
  #positions(tables, homes) {
    /** @type {Point[]} */
    const positions = [];
    for (const { x, y, seats } of tables) {
      for (const [id, seat] of seats) positions[id] = { x: x + seat.x, y: y + seat.y };
    }
    const loose = [...homes.keys()].filter((id) => !positions[id]);
    const places = makeRoom(
      loose.map((id) => homes[id]),
      tables,
    );
    for (const [index, id] of loose.entries()) positions[id] = { x: places[index].x, y: places[index].y };
    return positions;
  }

  /**
   * At the end, all close the gap that the graph has left.
   * @param {Table[]} tables
   */
  #gathered(tables) {
    const seated = new Set(tables.flatMap(({ seats }) => [...seats.keys()]));
    const homes = [...this.#homes];
    const loose = [...homes.keys()].filter((id) => !seated.has(id));
    const discs = [...tables, ...loose.map((id) => homes[id])];
    if (!tables.length) return this.#positions(tables, homes);
    const [low, high] = boundsOf(discs);
    const area = discs.reduce((sum, { size }) => sum + Math.PI * size ** 2, 0) / FINAL_DENSITY;
    const shrink = {
      x: Math.min(1, Math.sqrt(area * this.#aspect) / (high.x - low.x)),
      y: Math.min(1, Math.sqrt(area / this.#aspect) / (high.y - low.y)),
    };
    const middle = centroid([low, high]);
    /** @type {Disc[]} */
    const placed = [];
    /** @type {<Own extends Disc>(disc: Own) => Own} */
    const drawnIn = (disc) => {
      const x = middle.x + (disc.x - middle.x) * shrink.x;
      const y = middle.y + (disc.y - middle.y) * shrink.y;
      const moved = { ...disc, ...this.#placeNear({ ...disc, x, y }, placed, placed) };
      placed.push(moved);
      return moved;
    };
    const gathered = [...tables].sort((one, other) => other.size - one.size).map(drawnIn);
    for (const id of loose) homes[id] = drawnIn(homes[id]);
    return this.#positions(gathered, homes);
  }

  /** @type {(frame: Frame) => Arrangement} */
  #next(frame) {
    const before = this.#arrangements.at(-1) ?? { tables: new Map(), bounds: boundsOf(this.#homes) };
    /** @type {Set<number>} */
    const changed = new Set();
    let closed = -1;
    for (const [id, cluster, , done] of frame.changes) {
      if (cluster !== this.#clusterOf[id]) changed.add(cluster).add(this.#clusterOf[id]);
      if (frame.step === "CLOSE" && done && !this.#isDone[id]) closed = cluster;
      this.#clusterOf[id] = cluster;
      this.#isDone[id] = done > 0;
    }
    changed.delete(-1);
    if (!changed.size && closed < 0) return before;
    const tables = this.#rearranged(before, changed);
    const finished = tables.get(closed);
    if (finished) tables.set(closed, { ...finished, ...this.#aside(finished, tables, before.bounds) });
    return { tables, bounds: boundsOf([...before.bounds, ...tables.values()]) };
  }

  /**
   * The changed clusters choose their places first and the others make way, unless they are finished.
   * @type {(before: Arrangement, changed: Set<number>) => Map<number, Table>}
   */
  #rearranged({ tables: old, bounds }, changed) {
    const kept = [...old].filter(([cluster]) => !changed.has(cluster));
    const fresh = [...changed].flatMap((cluster) => this.#tableOf(cluster, old));
    fresh.sort(([, one], [, other]) => other.size - one.size);
    const order = this.#story.closes ? [...kept, ...fresh] : [...fresh, ...kept];
    /** @type {Map<number, Table>} */
    const tables = new Map();
    for (const [index, [cluster, table]] of order.entries()) {
      const earlier = [...tables.values()];
      const stays = !earlier.some((other) => overlap(table, other));
      const obstacles = changed.has(cluster)
        ? earlier
        : [...earlier, ...order.slice(index + 1).map((one) => one[1])];
      tables.set(cluster, stays ? table : { ...table, ...this.#placeNear(table, obstacles, bounds) });
    }
    return tables;
  }

  /** @type {(cluster: number, old: Map<number, Table>) => [number, Table][]} none for fewer than two nodes */
  #tableOf(cluster, old) {
    const members = [...this.#clusterOf.keys()].filter((id) => this.#clusterOf[id] === cluster);
    if (members.length < 2) return [];
    const tables = [...old.values()];
    const sources = members.map((id) => tables.find(({ seats }) => seats.has(id)));
    /** @param {Table | undefined} table */
    const share = (table) =>
      table ? sources.filter((source) => source === table).length / table.seats.size : 0;
    const heir = sources
      .filter((table) => share(table) > 0.5)
      .sort((one, other) => (other?.size ?? 0) - (one?.size ?? 0))[0];
    const founder = members.includes(cluster) && this.#story.closes ? [cluster] : members;
    const { x, y } = heir ?? centroid(founder.map((id) => this.#homes[id]));
    const wishes = members.map((id, index) => {
      const { x: fromX, y: fromY } = sources[index] ?? this.#homes[id];
      const seat = sources[index]?.seats.get(id) ?? { x: 0, y: 0 };
      return { x: fromX + seat.x - x, y: fromY + seat.y - y };
    });
    const seats = seatsFor(wishes);
    const size = Math.max(...seats.map((seat) => Math.hypot(seat.x, seat.y))) + TABLE_ROOM;
    return [[cluster, { x, y, size, seats: new Map(members.map((id, index) => [id, seats[index]])) }]];
  }

  /**
   * The nearest place beyond all nodes that still have an edge to cluster.
   * @type {(table: Table, tables: Map<number, Table>, bounds: Disc[]) => Point}
   */
  #aside(table, tables, bounds) {
    const open = this.#edges.filter(({ from, to }) => !this.#isDone[from] && !this.#isDone[to]);
    const remaining = [...new Set(open.flatMap(({ from, to }) => [from, to]))].map((id) => this.#homes[id]);
    const waiting = this.#homes.filter((_, id) => !this.#isDone[id]);
    const obstacles = [...[...tables.values()].filter((other) => other !== table), ...waiting];
    const places = WAYS_ASIDE.map((way) => {
      const ahead = remaining.map(({ x, y }) => (x - table.x) * way.x + (y - table.y) * way.y);
      const length = Math.max(0, Math.max(...ahead) + table.size + AISLE);
      return slide({ ...table, x: table.x + way.x * length, y: table.y + way.y * length }, way, obstacles);
    });
    return leastBad(places, this.#badness(table, bounds));
  }

  /** @type {(disc: Disc, obstacles: Disc[], bounds: Disc[]) => Point} */
  #placeNear(disc, obstacles, bounds) {
    return freePlace(disc, obstacles, this.#badness(disc, boundsOf(bounds)));
  }

  /** @type {(disc: Disc, bounds: Disc[]) => (place: Point) => number} */
  #badness(disc, bounds) {
    return (place) => {
      const [low, high] = boundsOf([...bounds, { ...place, size: disc.size }]);
      const span = Math.max((high.x - low.x) / this.#aspect, high.y - low.y);
      return distance(disc, place) + ZOOM_AVERSION * span;
    };
  }
}
