// The entry point. Streamlit may hand a picture a new parent at any time, so viewers are kept by key.

import { blankMemory } from "./model/memory.js";
import { Card } from "./ui/card.js";
import { Viewer } from "./viewer.js";
import { showWall } from "./wall/wall.js";

/** @import { CardSlot, Picked, Picture } from "./picture.js" */
/** @import { Memory } from "./types.js" */
/** @import { WallPicture } from "./wall/data.js" */
/** @typedef {{ parent: ParentNode, picture: Picture, pick: (picked: Picked) => void }} Request */

const WATCH_INTERVAL = 500;
const PATIENCE = 3; // how many looks a viewer waits for a new parent

/** @type {Map<unknown, Mount>} */
const mounts = new Map();
/** @type {Map<unknown, Memory>} */
const memories = new Map();
/** @type {Map<unknown, Card>} a card may stand elsewhere on the page, and be asked for before its viewer */
const cards = new Map();

/** @param {unknown} key */
function cardOf(key) {
  const card = cards.get(key) ?? new Card();
  cards.set(key, card);
  return card;
}

/** Keeps one viewer on the page for as long as some parent there wants it. */
class Mount {
  /** @type {Request[]} the latest last; during a rerun, an old and a new parent can both be on the page */
  #requests = [];
  #absences = 0;
  // Streamlit does not say when an element has left for good, so we look.
  #watch = setInterval(() => this.#look(), WATCH_INTERVAL);
  #key;
  #viewer;

  /** @param {unknown} key */
  constructor(key) {
    const memory = memories.get(key) ?? blankMemory();
    memories.set(key, memory);
    this.#key = key;
    this.#viewer = new Viewer(memory, cardOf(key));
  }

  /** @param {Request} request */
  serve(request) {
    const viewer = this.#viewer;
    this.#requests = this.#requests.filter(({ parent }) => parent.isConnected && parent !== request.parent);
    this.#requests.push(request);
    this.#absences = 0;
    if (viewer.root.parentNode !== request.parent) request.parent.append(viewer.root);
    viewer.pick = request.pick;
    viewer.update(request.picture);
  }

  /** @param {ParentNode} lost */
  leave(lost) {
    this.#requests = this.#requests.filter(({ parent }) => parent !== lost);
    if (this.#viewer.root.parentNode === lost) this.#viewer.root.remove();
  }

  #look() {
    const waiting = this.#requests.findLast(({ parent }) => parent.isConnected);
    if (this.#viewer.root.isConnected) this.#viewer.keepUp();
    else if (waiting) this.serve(waiting);
    else if (++this.#absences >= PATIENCE) this.#retire();
  }

  #retire() {
    clearInterval(this.#watch);
    this.#viewer.destroy();
    mounts.delete(this.#key);
  }
}

/**
 * @param {ParentNode} parent already on the page
 * @param {Picture | CardSlot | WallPicture} picture
 * @param {Request["pick"]} pick receives what is clicked
 */
function show(parent, picture, pick = () => {}) {
  if ("cardOf" in picture) {
    const { root } = cardOf(picture.cardOf);
    if (root.parentNode !== parent) parent.append(root);
    return;
  }
  if ("tiles" in picture) {
    for (const mount of mounts.values()) mount.leave(parent);
    showWall(parent, picture, pick);
    return;
  }
  parent.querySelector(".ccc-wall")?.remove();
  const key = picture.key ?? parent;
  const mount = mounts.get(key) ?? new Mount(key);
  mounts.set(key, mount);
  for (const other of mounts.values()) if (other !== mount) other.leave(parent);
  mount.serve({ parent, picture, pick });
}

globalThis.cccShow = show;
