// One panel. vis-network draws the nodes and handles pan, zoom and drag; our scene is painted around them.

class View {
  hovered = null;
  overlay = {}; // the player's additions
  onpick = () => {};
  onhover = () => {};
  oncamera = () => {};

  constructor(picture, panel, memory) {
    Object.assign(this, { picture, memory, title: panel.title, filters: memory.filters, selected: picture.selected ?? {} });
    this.nodes = panel.nodes.map((node) => ({ cluster: -1, paint: -1, ...node }));
    this.style = picture.view === "matrix" ? MATRIX : NETWORK;
    this.pairKeys = new Set(picture.edges.map((edge) => edge.from * this.nodes.length + edge.to));
    const label = "Picture of the graph. Plus and minus zoom, 0 fits it, and shift with an arrow pans.";
    this.stage = element("div", { class: "stage", tabindex: 0, role: "img", "aria-label": label });
    this.tip = element("div", { class: "tip", hidden: "" });
    this.warning = element("div", { class: "warning" });
    this.root = element("figure", {}, panel.title && element("figcaption", { title: panel.title }, panel.title), this.stage, this.warning, this.tip);
  }

  start() {
    // Layouts are wide, so a tall panel gets them turned.
    const turned = this.style === NETWORK && this.stage.clientHeight > 1.05 * this.stage.clientWidth;
    for (const node of turned ? this.nodes : []) [node.x, node.y] = [node.y, node.x];
    const dots = this.style === MATRIX ? [] : this.nodes.map(({ id, x, y, size }) => ({ id, x, y, size }));
    this.dots = new vis.DataSet(dots);
    const options = { ...this.picture.options, interaction: { ...this.picture.options.interaction, dragNodes: this.picture.panels.length === 1 } };
    this.network = new vis.Network(this.stage, { nodes: this.dots, edges: [] }, options);
    this.network.on("beforeDrawing", (context) => this.paintLayer(context, "under"));
    this.network.on("afterDrawing", (context) => this.paintLayer(context, "over"));
    this.network.on("click", ({ pointer }) => this.onpick(this.style.hit(this, pointer.canvas, this.scale)));
    this.network.on("zoom", () => this.moved());
    this.network.on("dragging", ({ nodes }) => (nodes.length ? this.dragged(nodes) : requestAnimationFrame(() => this.moved())));
    this.network.on("dragEnd", ({ nodes }) => (nodes.length ? this.network.unselectAll() : this.moved()));
    this.stage.onpointermove = (event) => event.buttons || this.pointAt(event);
    this.stage.onpointerleave = () => this.pointAt();
    this.stage.onkeydown = (event) => this.key(event);
    this.stage.querySelector(".vis-network").removeAttribute("tabindex");
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(this.stage);
    this.resize();
  }

  destroy() {
    this.observer.disconnect();
    this.network.destroy();
  }

  get scale() {
    return this.network.getScale();
  }

  joined(u, v) {
    return this.pairKeys.has(Math.min(u, v) * this.nodes.length + Math.max(u, v));
  }

  hides(color) {
    const { name, rare } = this.picture.colors[color];
    return this.filters.colors.has(rare ? RARE_COLORS : name);
  }

  shows(node) {
    const hidden = !this.picture.player && node.paint >= 0 && this.picture.sets[node.paint].every((color) => this.hides(color));
    return !hidden && (node.members ?? Infinity) >= this.filters.size;
  }

  // Whether the edges at a node stand out, and whether the others then recede.
  lights(node) {
    if (this.overlay.lights) return this.overlay.lights(node);
    return this.selected.node != null ? node.ref === this.selected.node : node.cluster === this.selected.cluster;
  }

  dims(kind) {
    return this.dimmed && (!this.picture.player || kind === "plain" || kind === "inter");
  }

  leftOut(text) {
    this.warning.textContent = text;
  }

  colorsOf(node, theme) {
    const tint = this.overlay.tint?.(node) ?? -1;
    if (node.paint >= 0) return { background: paintOf(this.picture, node.paint, theme), border: theme.paper };
    if (this.picture.player && node.cluster < 0 && !node.done) {
      return tint >= 0 ? { background: theme.paper, border: paintOf(this.picture, tint, theme), width: 5 } : { background: theme.paper, border: theme.ink };
    }
    return { background: tint >= 0 && !node.done ? paintOf(this.picture, tint, theme) : NEUTRAL, border: theme.paper };
  }

  refresh() {
    this.theme = themeOf(this.root);
    this.dimmed = this.nodes.some((node) => this.lights(node));
    this.scene = this.style.scene(this, this.theme);
    const changed = [];
    for (const node of this.style === MATRIX ? [] : this.nodes) {
      const { width = 1.5, ...color } = this.colorsOf(node, this.theme);
      const [hidden, look] = [!this.shows(node), color.background + color.border + this.shows(node)];
      if (look !== node.look) changed.push({ id: node.id, hidden, borderWidth: width, color: { ...color, highlight: color } });
      node.look = look;
    }
    if (changed.length) this.dots.update(changed);
    else this.network.redraw();
  }

  paintLayer(context, layer) {
    if (!this.scene) return;
    const ring = this.hovered && this.style === NETWORK ? [{ d: circle(this.hovered, this.hovered.size + 4), stroke: this.theme.ink, width: 3 }] : [];
    const shapes = layer === "under" ? this.scene.under : [...this.scene.over, ...ring, ...this.style.labels(this, this.scale)];
    paint(context, shapes, this.scale, this.theme);
    this.root.dataset.drawn = this.nodes.length;
  }

  resize() {
    const { clientWidth, clientHeight } = this.stage;
    if (!clientWidth || !clientHeight || this.sized === `${clientWidth} ${clientHeight}`) return;
    this.sized = `${clientWidth} ${clientHeight}`;
    this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
    this.network.moveTo(this.memory.camera ?? this.fitted());
    this.refresh();
    this.network.redraw();
  }

  fitted() {
    const reach = (axis, sign) => Math.max(-1e6, ...this.nodes.map((node) => sign * node[axis] + node.size + 14));
    const [left, right, top, bottom] = this.nodes.length ? [-reach("x", -1), reach("x", 1), -reach("y", -1), reach("y", 1)] : [0, 1, 0, 1];
    const margin = this.style === MATRIX ? 44 : 20;
    const scale = Math.min((this.stage.clientWidth - 2.5 * margin) / (right - left), (this.stage.clientHeight - margin) / (bottom - top), 1.5);
    const shift = this.style === MATRIX ? -margin / 2.2 / scale : 0;
    return { scale: Math.max(scale, 1e-3), position: { x: (left + right) / 2 + shift, y: (top + bottom) / 2 + shift } };
  }

  look(camera) {
    this.memory.camera = camera;
    this.network.moveTo(camera ?? this.fitted());
    this.oncamera(camera ?? this.fitted());
  }

  moved() {
    this.memory.camera = { scale: this.scale, position: this.network.getViewPosition() };
    this.oncamera(this.memory.camera);
  }

  zoom(factor) {
    this.look({ scale: this.scale * factor, position: this.network.getViewPosition() });
  }

  key(event) {
    const pan = event.shiftKey && { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const [{ x, y }, step] = [this.network.getViewPosition(), 60 / this.scale];
    if (event.ctrlKey || event.metaKey) return;
    if (pan) this.look({ scale: this.scale, position: { x: x + pan[0] * step, y: y + pan[1] * step } });
    else if ("+=-".includes(event.key)) this.zoom(event.key === "-" ? 0.75 : 1.33);
    else if (event.key === "0") this.look(null);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  dragged(ids) {
    for (const id of ids) Object.assign(this.nodes[id], this.network.getPosition(id));
    this.refresh();
  }

  hover(id) {
    if (this.hovered === (this.nodes[id] ?? null)) return;
    this.hovered = this.nodes[id] ?? null;
    this.network.redraw();
  }

  pointAt(event) {
    const frame = this.stage.getBoundingClientRect();
    const at = event && { x: event.clientX - frame.left, y: event.clientY - frame.top };
    const { node, pair } = at ? this.style.hit(this, this.network.DOMtoCanvas(at), this.scale) : {};
    this.onhover(node?.id);
    this.stage.style.cursor = node ? "pointer" : "";
    this.tip.hidden = !node && !pair;
    this.tip.textContent = pair ? this.describe(pair) : (node?.title ?? "");
    if (this.tip.hidden) return;
    this.tip.style.left = `${clamp(at.x + 14, 0, frame.width - this.tip.offsetWidth)}px`;
    this.tip.style.top = `${clamp(at.y + this.stage.offsetTop + 16, 0, this.root.clientHeight - this.tip.offsetHeight)}px`;
  }

  describe({ a, b, kind, edge }) {
    const colors = edge ? this.picture.sets[edge.set].map((color) => this.picture.colors[color].name).join(", ") : "no edge";
    const verdict = edge?.value ? `${edge.value} edges, mostly of this color` : KINDS[kind].name;
    return [`${a.label} – ${b.label}`, colors, verdict].filter(Boolean).join("\n");
  }

  asSvg(left, top) {
    const [{ x, y }, { clientWidth: width, clientHeight: height }, scale] = [this.network.getViewPosition(), this.stage, this.scale];
    const dots = (this.style === MATRIX ? [] : this.nodes.filter((node) => this.shows(node))).map((node) => {
      const { background, border, width = 1.5 } = this.colorsOf(node, this.theme);
      return { d: circle(node, node.size), fill: background, stroke: border, width: width * scale };
    });
    const shapes = [...this.scene.under, ...dots, ...this.scene.over, ...this.style.labels(this, scale)];
    const viewBox = [x - width / scale / 2, y - height / scale / 2, width / scale, height / scale].join(" ");
    return svgElement("svg", { x: left, y: top, width, height, viewBox }, ...shapesAsSvg(shapes, scale, this.theme));
  }
}
