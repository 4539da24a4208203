// Moving nodes between clusters by hand: by dragging, with a lasso, or with keys. The cost is told on the way.

import { button } from "../dom.js";
import { circle, polygon } from "../draw/paths.js";
import { polygonContains } from "../model/geometry.js";
import { isolated } from "../model/names.js";
import { overlap } from "../model/packing.js";
import { afterMove, NEW_CLUSTER } from "../model/savings.js";
import { figure } from "../ui/figures.js";

/** @import { View } from "../panel/view.js" */
/** @import { Picked, Picture } from "../picture.js" */
/** @import { Drag, Hit, Point, Shape, ViewNode } from "../types.js" */

export const REGROUPING_HELP =
  "Arrows go from node to node, space takes one up, Enter puts it with another or on its own, " +
  "Escape lets go, and control-Z undoes.";
/** @type {Record<string, number | undefined>} */
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** @type {(picture: Picture, nodes: { cluster: number }[]) => boolean} of a whole network, in its order */
const breaksPin = ({ pins = [] }, nodes) =>
  pins.some(({ ends: [u, v], together }) => (nodes[u].cluster === nodes[v].cluster) !== together);

export class Regrouping {
  lasso = button("Lasso", "Take up several nodes: draw around them (or drag with shift)", () =>
    this.#setLasso(!this.#isLasso),
  );
  #isLasso = false;
  /** @type {Set<ViewNode>} */
  #held = new Set();
  /** @type {ViewNode[]} copies, as the picture has them */
  #resting = [];
  /** @type {ViewNode | undefined} */
  #cursor;
  /** @type {{ target: number, text: string, changes: boolean } | null} */
  #trial = null;
  #view;
  #pick;
  #showCost;

  /**
   * @param {View} view
   * @param {(picked: Picked) => void} pick
   * @param {(text: string) => void} showCost as it would be after the move under way
   */
  constructor(view, pick, showCost) {
    this.#view = view;
    this.#pick = pick;
    this.#showCost = showCost;
  }

  /** After a new picture. */
  reset() {
    const { nodes } = this.#view;
    this.#resting = nodes.map((node) => ({ ...node }));
    this.#cursor = nodes.find(({ identity }) => identity === this.#cursor?.identity);
    this.#trial = null;
    this.#hold([]);
  }

  /** @type {(hit: Hit, start: Point, event: PointerEvent) => Drag | null} */
  begin({ node }, start, { shiftKey }) {
    if (node) return this.#carry(node, start);
    if (shiftKey || this.#isLasso) return this.#encircle(start);
    this.#hold([]);
    return null;
  }

  /** @param {KeyboardEvent} event */
  key({ key, ctrlKey, metaKey }) {
    const [view, held, cursor, step] = [this.#view, this.#held, this.#cursor, STEPS[key]];
    if (ctrlKey || metaKey) {
      if (key === "z") this.#pick({ undo: true });
      return key === "z";
    }
    if (step) this.#walk(step, key === "ArrowUp" || key === "ArrowDown");
    else if (key === " " && cursor) this.#hold(held.delete(cursor) ? [...held] : [...held, cursor]);
    else if (key === "Enter" && held.size) return this.#drop();
    else if (key === "Enter" && cursor) view.input.events.clicked({ node: cursor }, cursor);
    else if (key === "Escape" && held.size) this.#letGo();
    else return false;
    const at = this.#cursor;
    if (!at) return true;
    view.hover(at, []);
    if (!this.#held.size) this.#restore();
    const target = this.#held.has(at) ? NEW_CLUSTER : this.#resting[at.id].cluster;
    view.input.tell(this.#held.size ? this.#try(target) : at.title, at);
    return true;
  }

  /** @type {(step: number, byCluster: boolean) => void} */
  #walk(step, byCluster) {
    const order = [...this.#resting].sort(
      (one, other) => step * (one.cluster - other.cluster || one.id - other.id),
    );
    const place = order.findIndex(({ id }) => id === this.#cursor?.id);
    const ahead = [...order.slice(place + 1), ...order];
    const next = ahead.find(({ cluster }) => !byCluster || cluster !== order[place]?.cluster) ?? ahead[0];
    this.#cursor = this.#view.nodes[next?.id];
  }

  /** @param {boolean} isOn */
  #setLasso(isOn) {
    this.#isLasso = isOn;
    this.lasso.setAttribute("aria-pressed", String(isOn));
  }

  /** @type {(nodes: ViewNode[], more?: Shape[]) => void} */
  #hold(nodes, more = []) {
    const fill = this.#view.scene.theme.ink;
    this.#held = new Set(nodes);
    this.#trial = null;
    this.#view.overlay([
      ...nodes.map((node) => ({ trace: circle(node, node.size + 9), fill, alpha: 0.25 })),
      ...more,
    ]);
  }

  /** @type {(start: Point) => Drag} */
  #encircle(start) {
    const path = [start];
    const loop = { trace: polygon(path), stroke: this.#view.scene.theme.ink, width: 2, dash: [6, 4] };
    const caught = () => this.#view.scene.shown.filter((node) => polygonContains(path, node));
    return {
      move: (point) => {
        path.push(point);
        this.#hold(caught(), [loop]);
      },
      end: (point) => {
        this.#hold(caught());
        this.#setLasso(false);
        this.#view.input.tell(this.#held.size ? "Drag one of them to move them all." : "", point);
      },
      cancel: () => this.#hold([]),
    };
  }

  /** @type {(node: ViewNode, start: Point) => Drag} */
  #carry(node, start) {
    const view = this.#view;
    const grip = { x: start.x - node.x, y: start.y - node.y };
    // A new picture can arrive on the way. It lets go of all, and has new objects for the same nodes.
    const taken = new Set((this.#held.has(node) ? [...this.#held] : [node]).map(({ identity }) => identity));
    const renewed = () => view.nodes.find(({ identity }) => identity === node.identity);
    /** @type {Picked | null} */
    let meant = null;
    return {
      move: (point) => {
        const carried = renewed();
        if (!carried) return;
        if (!this.#held.has(carried)) this.#hold(view.nodes.filter(({ identity }) => taken.has(identity)));
        const { x, y } = carried.goal;
        view.shift([...this.#held], { x: point.x - grip.x - x, y: point.y - grip.y - y });
        view.input.tell(this.#try(this.#targetAt(point, carried)), point);
        meant = this.#move();
      },
      end: () => (this.#held.size ? this.#drop() : meant && renewed() && this.#pick(meant)),
      cancel: () => this.#held.size && this.#letGo(),
    };
  }

  /**
   * Only the view by cluster has room between the hulls. In the others, a node just stays where it is put.
   * @type {(point: Point, carried: ViewNode) => number}
   */
  #targetAt(point, carried) {
    const { scene, scale, drawing } = this.#view;
    const shown = scene.shown.filter((node) => !this.#held.has(node));
    const { node, cluster } = drawing.hit({ ...scene, shown, pairs: [], foes: [] }, point, scale / 5);
    const elsewhere = scene.picture.view === "cluster" ? NEW_CLUSTER : this.#resting[carried.id].cluster;
    return node ? this.#resting[node.id].cluster : (cluster ?? elsewhere);
  }

  /**
   * Shows the pairs as they would be, and returns the words for it.
   * @param {number} target
   */
  #try(target) {
    if (this.#trial?.target === target) return this.#trial.text;
    const { picture, tags } = this.#view.scene;
    const after = afterMove(picture, this.#resting, new Set([...this.#held].map(({ id }) => id)), target);
    const [cost, change] = [picture.regrouping?.cost ?? 0, Math.round((after?.change ?? 0) * 1e6) / 1e6];
    const host = this.#resting.find(({ cluster }) => cluster === target);
    const apart = this.#held.size > 1 ? "As a new cluster" : "Alone";
    const company = host ? `With ${isolated(host.label)}` : apart;
    const warning = after && breaksPin(picture, after.nodes) ? "\nThis removes a pin" : "";
    const tag = tags.get(target);
    const called = tag?.named ? `#${tag.number} ${isolated(tag.caption ?? "")}` : `cluster ${tag?.number}`;
    const where = tag ? `In ${called}` : company;
    const text = after
      ? `Cost ${figure(cost + change)} (${change < 0 ? "−" : "+"}${figure(Math.abs(change))})\n${where}${warning}`
      : `Cost ${figure(cost)}\nNo change`;
    this.#trial = { target, text, changes: Boolean(after) };
    this.#showCost(text.split("\n")[0]);
    this.#view.preview(after?.nodes ?? this.#resting);
    return text;
  }

  /** @returns {Picked | null} what a drop would ask for, if anything */
  #move() {
    const trial = this.#trial;
    // The server may have renumbered the clusters by now, so a member stands for the target.
    const beside = this.#resting.find(({ cluster }) => cluster === trial?.target)?.ref ?? null;
    return trial?.changes ? { regroup: [...this.#held].map(({ ref }) => ref), beside } : null;
  }

  #drop() {
    const [view, move, held] = [this.#view, this.#move(), [...this.#held]];
    if (!move) {
      const isFree = view.nodes.every(
        (other) => this.#held.has(other) || !held.some((node) => overlap(node, other)),
      );
      if (view.scene.picture.view !== "cluster" && isFree) view.putDown(held);
      this.#letGo();
      return true;
    }
    this.#hold([]);
    view.input.tell("", held[0]);
    this.#pick(move);
    return true;
  }

  #restore() {
    this.#showCost(`Cost ${figure(this.#view.scene.picture.regrouping?.cost ?? 0)}`);
    this.#view.preview(this.#resting);
  }

  #letGo() {
    this.#view.shift([...this.#held], { x: 0, y: 0 });
    this.#view.input.tell("", { x: 0, y: 0 });
    this.#hold([]);
    this.#restore();
  }
}
