// The moves that a user has made in a picture that has no server behind it, and the picture that they give.

import { figure, PARTS, sum } from "../ui/figures.js";
import { sharesOf, totalOf } from "./bill.js";
import { byCluster, placesAfter } from "./gathering.js";
import { regrouped, renumbered } from "./regrouped.js";
import { afterMove, NEW_CLUSTER } from "./savings.js";

/** @import { Changed, Picture } from "../picture.js" */
/** @import { Point } from "../types.js" */
/** @import { Placed } from "./regrouped.js" */
/** @typedef {{ nodes: Placed[], pins: Picture["pins"], steps: number }} State */

/** @type {(picture: Picture) => string} what makes it the same picture */
const basisOf = ({ alive, selected, height, spared, ...content }) => JSON.stringify(content);

/** @type {(picture: Picture) => number[] | null} unless they belong to another graph */
const openingLabels = ({ alive, panels }) =>
  typeof alive === "object" && alive.labels?.length === panels[0].nodes.length ? alive.labels : null;

export class Changes {
  /** @type {State[]} the start first, and what is on show last */
  #states;
  #start;
  #basis;
  #opening;

  /** @param {Picture} picture with `regrouping` */
  constructor(picture) {
    const nodes = picture.panels[0].nodes.map((node) => ({ cluster: -1, paint: -1, ...node }));
    const labels = openingLabels(picture);
    this.#basis = basisOf(picture);
    this.#opening = String(labels);
    this.#start = { ...picture, sets: [...picture.sets] }; // a move may add a set
    this.#states = [{ nodes, pins: picture.pins, steps: 0 }];
    if (labels) this.#open(labels);
  }

  get #state() {
    return this.#states[this.#states.length - 1];
  }

  get canUndo() {
    return this.#states.length > 1;
  }

  /** @returns {Changed} */
  get changed() {
    const { nodes, steps } = this.#state;
    return {
      labels: nodes.map(({ cluster }) => cluster),
      cost: totalOf(sharesOf(this.#start, nodes)),
      steps,
    };
  }

  /** @returns {Picture} */
  get picture() {
    const { nodes, pins, steps } = this.#state;
    const { regrouping, name, changedName } = this.#start;
    if (!steps || !regrouping) return this.#start;
    const { cost } = this.changed;
    const parts = PARTS.map((part, place) => `${part} ${figure(cost[place])}`).join(", ");
    return {
      ...regrouped(this.#start, nodes),
      pins,
      name: changedName ? `${changedName}: cost ${figure(sum(cost))} (${parts})` : name,
      regrouping: { ...regrouping, cost: sum(cost) },
    };
  }

  /** @param {Picture} picture whether it is the same, and asks for no other clusters */
  belongTo(picture) {
    const labels = openingLabels(picture);
    const known = [this.#opening, String(this.changed.labels)];
    return basisOf(picture) === this.#basis && (!labels || known.includes(String(labels)));
  }

  /**
   * @param {number[]} moved
   * @param {number | null} beside a member of the cluster to join, or null for a new one
   * @param {Point[]} [dropped] where all nodes are now
   */
  move(moved, beside, dropped) {
    const next = this.#after(this.#state, moved, beside, dropped);
    if (next) this.#states.push(next);
  }

  undo() {
    if (this.canUndo) this.#states.pop();
  }

  /** This too can be undone. */
  startOver() {
    if (this.#state.steps) this.#states.push(this.#states[0]);
  }

  /** @param {number[]} labels they count as one step; a negative one leaves a node alone */
  #open(labels) {
    const wanted = labels.map((label, id) => ({ id, cluster: label < 0 ? -1 - id : label }));
    let state = this.#state;
    for (const members of byCluster(wanted)) {
      const moved = members.map(({ id }) => id);
      state = this.#after(state, moved, null) ?? state;
    }
    const nodes = state.nodes;
    if (state.steps) this.#states.push({ nodes, pins: this.#holding(this.#start.pins, nodes), steps: 1 });
  }

  /** @type {(pins: Picture["pins"], nodes: Placed[]) => Picture["pins"]} */
  #holding(pins, nodes) {
    return pins?.filter(({ ends: [u, v], together }) => (nodes[u].cluster === nodes[v].cluster) === together);
  }

  /** @type {(state: State, moved: number[], beside: number | null, dropped?: Point[]) => State | null} */
  #after({ nodes: before, pins, steps }, moved, beside, dropped = before) {
    const ids = new Set(moved);
    const after = afterMove(this.#start, before, ids, beside === null ? NEW_CLUSTER : before[beside].cluster);
    if (!after) return null;
    const grouped = renumbered(before.map((node) => ({ ...node, ...after.nodes[node.id] })));
    const loose = grouped.map((node) => ({ ...node, x: dropped[node.id].x, y: dropped[node.id].y }));
    // In the other views, a node's place does not depend on its cluster.
    const places = this.#start.view === "cluster" ? placesAfter(loose, ids) : before;
    const nodes = grouped.map((node) => ({ ...node, x: places[node.id].x, y: places[node.id].y }));
    return { nodes, pins: this.#holding(pins, nodes), steps: steps + 1 };
  }
}
