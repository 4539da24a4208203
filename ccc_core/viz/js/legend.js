// The legend, whose entries also hide and show, and the picture with its legend as a file.

const RARE_COLORS = Symbol("the colors that share a gray");

// Each entry is {name, shapes in a 24 × 14 box, and the filter that it switches}.
function legendEntries(picture, filters, theme) {
  const dot = (fill) => [{ d: circle({ x: 16, y: 7 }, 6), fill }];
  const colors = picture.colors.flatMap(({ name, rare }, color) =>
    rare ? [] : [{ name: shortened(name, 24), shapes: dot(hueOf(picture, color, theme)), set: filters.colors, key: name }],
  );
  const rare = picture.colors.filter((color) => color.rare);
  if (rare.length) colors.push({ name: `${rare.length} rare, all gray`, shapes: dot(NEUTRAL), set: filters.colors, key: RARE_COLORS });
  const kinds = (picture.clustered ? ["agree", "inter", "intra", "color"] : []).map((kind) => {
    const ends = [{ x: 0, y: 7 }, { x: 24, y: 7 }];
    const stroke = { ...KINDS[kind], stroke: theme.ink, d: kind === "color" ? zigzag(...ends, 4.5) : line(...ends) };
    const mark = kind === "agree" || kind === "inter" ? { fill: theme.ink } : { stroke: theme.ink, width: 1.6 };
    const placed = { ...mark, d: { agree: box(9, 0, 14, 14), inter: box(13, 4, 6, 6) }[kind] ?? MATRIX_MARKS[kind](16, 7) };
    return { name: KINDS[kind].name, shapes: [picture.view === "matrix" ? placed : stroke], set: filters.kinds, key: kind };
  });
  const ring = (name, style) => ({ name, shapes: [{ d: circle({ x: 16, y: 7 }, 5.5), stroke: theme.ink, width: 1.6, ...style }] });
  const marks = picture.mark ? [ring(picture.mark)] : [];
  if (picture.player?.frames.some((frame) => frame.candidates)) {
    const refused = { name: "turned down", shapes: [{ d: cross(16, 7, 5), stroke: theme.ink, width: 2.5 }] };
    marks.push(ring("pivot", { width: 3 }), ring("candidate", { dash: [3, 2] }), refused);
  }
  return [colors, [...kinds, ...marks]];
}

function buildLegend(picture, views) {
  const { filters, theme } = views[0];
  const refresh = () => views.forEach((view) => view.refresh());
  const chip = ({ name, shapes, set, key }) => {
    const icon = svgElement("svg", { width: 24, height: 14, "aria-hidden": true }, ...shapesAsSvg(shapes, 1, theme));
    if (!set) return element("span", { class: "chip" }, icon, name);
    const onclick = () => {
      if (!set.delete(key)) set.add(key);
      node.setAttribute("aria-pressed", !set.has(key));
      refresh();
    };
    const node = element("button", { type: "button", class: "chip", title: "Hide or show", "aria-pressed": !set.has(key), onclick }, icon, name);
    return node;
  };
  const rows = legendEntries(picture, filters, theme).map((entries) => element("div", {}, ...entries.map(chip)));
  const largest = Math.max(0, ...views.flatMap((view) => view.nodes.map((node) => node.members ?? 0)));
  const sizes = [2, 3, 5, 10, 20, 50].filter((size) => size <= largest || size === filters.size);
  const options = [[1, "All sizes"], ...sizes.map((size) => [size, `${size}+ nodes`])];
  const bySize = (size) => {
    filters.size = +size;
    refresh();
  };
  if (sizes.length) rows[1].append(dropdown("Show clusters of this size only", options, filters.size, bySize));
  return element("div", { class: "legend" }, ...rows);
}

function pictureAsSvg(picture, views) {
  const { theme, filters, stage } = views[0];
  const [columns, head] = [views.length === 4 ? 2 : views.length, views[0].title ? 26 : 0];
  const [width, parts, texts] = [stage.clientWidth * columns, [], []];
  views.forEach((view, place) => {
    const [x, y] = [(place % columns) * stage.clientWidth, Math.floor(place / columns) * (stage.clientHeight + head)];
    parts.push(view.asSvg(x, y + head));
    texts.push({ text: view.title, x: x + 10, y: y + 14, size: 14, bold: true, align: "left" });
  });
  let y = (views.length / columns) * (stage.clientHeight + head) - 14;
  const notes = (picture.note ?? "").split(" ").filter(Boolean).map((name) => ({ name }));
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: "13px sans-serif" });
  for (const entries of [...legendEntries(picture, filters, theme), notes]) {
    let x = Infinity;
    for (const { name, shapes, set, key } of entries.filter(({ set, key }) => !set?.has(key))) {
      const [indent, length] = [shapes ? 30 : 0, ruler.measureText(name).width];
      if (x + indent + length > width) [x, y] = [10, y + 22];
      parts.push(svgElement("g", { transform: `translate(${x} ${y})` }, ...shapesAsSvg(shapes ?? [], 1, theme)));
      texts.push({ text: name, x: x + indent, y: y + 7, size: 13, align: "left" });
      x += indent + length + (shapes ? 12 : 4);
    }
  }
  const size = { width, height: y + 28 };
  const paper = svgElement("rect", { ...size, fill: theme.paper });
  const svg = svgElement("svg", { ...size, "font-family": "sans-serif" }, paper, ...parts, ...shapesAsSvg(texts, 1, theme));
  return new XMLSerializer().serializeToString(svg);
}

async function svgAsPng(text) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text.toWellFormed?.() ?? text)}`;
  await image.decode();
  const canvas = element("canvas", { width: 3 * image.width, height: 3 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

function buildTools(picture, views) {
  const svg = () => pictureAsSvg(picture, views);
  return element(
    "div",
    { class: "tools" },
    button("+", "Zoom in", () => views[0].zoom(1.33)),
    button("−", "Zoom out", () => views[0].zoom(0.75)),
    button("Fit", "Fit the picture", () => views[0].look(null)),
    button("PNG", "Download as PNG", async () => download("picture.png", await svgAsPng(svg()))),
    button("SVG", "Download as SVG", () => download("picture.svg", new Blob([svg()], { type: "image/svg+xml" }))),
  );
}
