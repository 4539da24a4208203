// What stands above a panel: its title, and its cost in parts.

import { element } from "../dom.js";
import { isolated } from "../model/names.js";
import { CostFigures } from "../ui/figures.js";

/** @import { Panel } from "../picture.js" */

export class Caption {
  #title = element("span", { class: "title" });
  figures = new CostFigures("Cost");
  root = element("figcaption", {}, this.#title, this.figures.root);

  get lines() {
    const { root } = this.figures;
    return [this.#title.title, root.hidden ? "" : (root.textContent ?? "")].filter(Boolean);
  }

  /** @param {Panel} panel */
  show({ title, cost }) {
    this.#title.textContent = isolated(title);
    this.#title.title = title;
    this.figures.root.hidden = !cost;
    if (cost) this.figures.show(cost);
  }
}
