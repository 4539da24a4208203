// The entry point. The app may mount a picture again at any time, so what the user set is remembered here.

const memories = new Map();

function recall(picture) {
  const fresh = { filters: { colors: new Set(), kinds: new Set(), size: 1 }, player: { unit: "decision", speed: 1, predict: false } };
  const memory = memories.get(picture.key) ?? fresh;
  const places = picture.view + picture.panels[0].nodes.map(({ x, y }) => `${x} ${y}`).join();
  const colors = picture.colors.map((color) => color.name).join();
  const story = JSON.stringify(picture.player);
  if (memory.places !== places) memory.camera = null;
  if (memory.colors !== colors) memory.filters = fresh.filters;
  if (memory.story !== story) memory.frame = undefined;
  memories.set(picture.key, Object.assign(memory, { places, colors, story }));
  return memory;
}

// Returns a function that takes the picture down. `pick` receives the node, cluster or pivot that is clicked.
globalThis.cccMount = (parent, picture, { pick = () => {} }) => {
  const memory = recall(picture);
  const views = picture.panels.map((panel) => new View(picture, panel, memory));
  const player = picture.player && new Player(picture, views[0], memory, pick);
  const panels = element("div", { class: `panels of-${views.length}` }, ...views.map((view) => view.root), buildTools(picture, views));
  const main = element("div", { class: "main" }, picture.note && element("p", { class: "note" }, picture.note), panels);
  const root = element("div", { class: player ? "ccc playing" : "ccc" }, element("div", { class: "body" }, main, player?.side), player?.controls);
  root.style.setProperty("--height", picture.height ?? "100%");
  parent.append(root);
  for (const view of views) {
    view.theme = themeOf(view.root);
    view.onhover = (id) => views.forEach((each) => each.hover(id));
    view.oncamera = (camera) => views.forEach((each) => each === view || each.network.moveTo(camera));
    if (player) continue;
    view.onpick = ({ node, cluster }) => pick(node && picture.view !== "map" ? { node: node.ref } : { cluster: node?.cluster ?? cluster ?? null });
  }
  let legend = main.appendChild(buildLegend(picture, views));
  views.forEach((view) => view.start());
  player?.begin();
  // Streamlit changes its theme without telling a component.
  const watch = setInterval(() => {
    if (!root.isConnected || themeOf(views[0].root).ink === views[0].theme.ink) return;
    views.forEach((view) => view.refresh());
    legend.replaceWith((legend = buildLegend(picture, views)));
  }, 500);
  const onKey = (event) => root.isConnected && player?.key(event);
  document.addEventListener("keydown", onKey);
  root.ccc = { views, player }; // for the browser tests
  return () => {
    clearInterval(watch);
    document.removeEventListener("keydown", onKey);
    player?.play(false);
    views.forEach((view) => view.destroy());
    root.remove();
  };
};
