// The network picture: hulls and edges under the nodes, marks and labels over them.

const NEUTRAL = "#8d949c";
const MAX_MISSING = 20000;
const MAX_DASHED = 2500; // dashes are slow to paint, and a thicket of them reads as noise
const KINDS = {
  agree: { name: "agrees", width: 2 },
  inter: { name: "cut (inter)", width: 1.2, dash: [6, 4] },
  intra: { name: "missing (intra)", width: 1.8, dash: [2, 3.5] },
  color: { name: "wrong color", width: 1.8 },
  plain: { width: 1.5 },
};

const hueOf = (picture, color, theme) => (picture.colors[color].hue === "black" ? theme.ink : picture.colors[color].hue);
const paintOf = (picture, set, theme) => (set >= 0 ? hueOf(picture, picture.sets[set][0], theme) : NEUTRAL);

function kindOf(picture, a, b, set) {
  if (!picture.clustered) return "plain";
  if (a.cluster < 0 || a.cluster !== b.cluster) {
    const undecided = picture.player && !(a.done || b.done || (!picture.player.closes && a.cluster >= 0 && b.cluster >= 0));
    return undecided ? "plain" : "inter";
  }
  if (a.paint < 0) return "plain";
  const agrees = picture.hamming ? set === a.paint : picture.sets[set].includes(picture.sets[a.paint][0]);
  return agrees ? "agree" : "color";
}

function clustersOf(view) {
  const clusters = new Map();
  for (const node of view.nodes) {
    if (node.cluster >= 0 && view.shows(node)) clusters.set(node.cluster, clusters.get(node.cluster) ?? []).get(node.cluster).push(node);
  }
  return [...clusters.values()].filter((members) => (members[0].members ?? members.length) > 1);
}

// Every pair to draw, as {a, b, kind, colors}.
function pairsOf(view, clusters) {
  const { picture, nodes, filters } = view;
  const pairs = [];
  for (const edge of picture.edges) {
    const [a, b] = [nodes[edge.from], nodes[edge.to]];
    const kind = kindOf(picture, a, b, edge.set);
    const own = picture.sets[kind === "agree" ? a.paint : edge.set];
    const colors = filters.colors.size ? own.filter((color) => !view.hides(color)) : own;
    if (colors.length && !filters.kinds.has(kind) && view.shows(a) && view.shows(b)) pairs.push({ a, b, kind, colors, edge });
  }
  let missing = 0;
  for (const members of filters.kinds.has("intra") ? [] : clusters) {
    members.forEach((a, place) => {
      for (const b of members.slice(place + 1)) {
        if (!view.joined(a.id, b.id) && missing++ < MAX_MISSING) pairs.push({ a, b, kind: "intra", colors: [] });
      }
    });
  }
  view.leftOut(missing > MAX_MISSING ? `Only ${MAX_MISSING.toLocaleString("en")} of the missing edges are drawn.` : "");
  return pairs;
}

function edgeShapes(view, theme) {
  const { picture, pairs, overlay } = view;
  const batches = new Batches();
  const thin = clamp(16 / Math.sqrt(pairs.length + 1), 0.4, 1.5);
  const faint = clamp(6 / Math.sqrt(pairs.length + 1), 0.07, 0.85);
  const heaviest = Math.max(1, picture.edges[0]?.value ?? 1);
  const litCount = pairs.filter(({ a, b }) => view.lights(a) || view.lights(b)).length;
  const litAlpha = (kind) => clamp((kind === "inter" ? 7 : 16) / Math.sqrt(litCount), 0.15, 0.95);
  for (const { a, b, kind, colors, edge } of pairs) {
    const lit = view.lights(a) || view.lights(b);
    const fallen = edge && overlay.fallen?.(a, b, edge) && kind !== "agree" && kind !== "color";
    const base = { inter: overlay.kept?.() ? 0.7 : faint, plain: picture.view === "map" ? 0.35 : Math.min(2 * faint, 0.85), intra: 0.3 + 0.5 * faint }[kind] ?? 0.9;
    const alpha = fallen ? 0.05 : lit ? litAlpha(kind) : view.dims(kind) ? base * (picture.player ? 0.3 + 0.4 * faint : 0.25) : base;
    const width = edge?.value ? Math.ceil((7 * edge.value) / heaviest) : KINDS[kind].width * (lit && litCount < 200 ? Math.max(thin, 0.9) : thin);
    const dash = kind === "inter" && pairs.length > MAX_DASHED && !lit ? undefined : KINDS[kind].dash;
    const hues = colors.length ? colors.slice(0, 5).map((color) => hueOf(picture, color, theme)) : [theme.ink];
    hues.forEach((stroke, part) => {
      const ends = [along(a, b, part / hues.length), along(a, b, (part + 1) / hues.length)];
      batches.add(`${stroke}${kind}${alpha}${width}`, { stroke, width, dash, alpha }, (kind === "color" ? zigzag : line)(...ends));
    });
  }
  return batches.list();
}

function networkScene(view, theme) {
  const { picture } = view;
  const clusters = picture.clustered ? clustersOf(view) : [];
  view.hulls = clusters.map((members) => ({ node: members[0], points: roundedHull(members, 24) }));
  view.pairs = pairsOf(view, clusters);
  for (const members of picture.view === "cluster" ? clusters.filter((one) => one.length <= 12) : []) {
    const mean = (axis) => members.reduce((sum, node) => sum + node[axis], 0) / members.length;
    for (const node of members) node.middle = { x: mean("x"), y: mean("y") };
  }
  const hulls = view.hulls.flatMap(({ node, points }) => {
    const [d, hue] = [polygon(points), paintOf(picture, node.paint, theme)];
    const chosen = node.cluster === view.selected.cluster || (picture.player?.closes && !node.done);
    return [
      { d, fill: hue, alpha: chosen ? 0.22 : 0.13 },
      { d, stroke: chosen ? theme.ink : hue, width: chosen ? 2.5 : 1.2, alpha: chosen ? 0.9 : 0.6 },
    ];
  });
  const rings = new Batches();
  for (const node of view.nodes.filter((node) => view.shows(node))) {
    if (node.marked) rings.add("marked", { stroke: theme.ink, width: 1.6 }, circle(node, node.size + 7));
    if (node.ref === view.selected.node) rings.add("selected", { stroke: theme.ink, width: 3 }, circle(node, node.size + 6));
  }
  const extra = view.overlay.shapes?.(theme) ?? { under: [], over: [] };
  return { under: [...hulls, ...edgeShapes(view, theme), ...extra.under], over: [...rings.list(), ...extra.over] };
}

// Where a label may go, best first: on the rim of a cluster, away from its middle; otherwise below.
function labelPlaces(node, gap, halfWidth, halfHeight) {
  const [dx, dy] = node.middle ? [node.x - node.middle.x, node.y - node.middle.y] : [0, 0];
  const beside = { x: node.x + (dx < 0 ? -1 : 1) * (gap + halfWidth + 2), y: node.y };
  const [near, far] = [1, -1].map((side) => ({ x: node.x, y: node.y + (dy < -1 ? -side : side) * (gap + halfHeight) }));
  return Math.abs(dx) > 3 * Math.abs(dy) && node.members > 2 && halfWidth < 45 ? [beside, near, far] : [near, far];
}

// As many labels as fit without touching, the important ones first.
function labelShapes(view, scale) {
  const size = view.picture.player ? clamp(24 * scale, 13, 19) : clamp(20 * scale, 11, 16);
  const rank = (node) => (node === view.hovered || node.ref === view.selected.node ? 3 : (view.overlay.rank?.(node) ?? +view.lights(node)));
  const legible = (node) => view.shows(node) && (rank(node) > 0 || node.size * scale > 4.4);
  const [taken, shapes] = [[], []];
  for (const node of view.nodes.filter(legible).sort((a, b) => rank(b) - rank(a)).slice(0, 1200)) {
    const badge = view.overlay.badge?.(node);
    const text = shortened(node.label, rank(node) > 1 ? 40 : 16) + (badge ? ` · ${badge}` : "");
    const half = text.length * size * 0.27 + 1;
    const ringed = node.marked || node.ref === view.selected.node || (view.picture.player && rank(node) > 0);
    const around = labelPlaces(node, node.size + (ringed ? 7 : 0), half / scale, (size * 0.6) / scale);
    const places = view.picture.view === "map" && node.size * scale > 14 ? [node] : around.slice(0, node.size * scale > 8 ? 3 : 1);
    const isFree = ({ x, y }) => taken.every((other) => Math.abs(other.y - y) * scale >= size * 0.9 || Math.abs(other.x - x) * scale >= other.half + half);
    const place = places.find(isFree);
    if (!place) continue;
    taken.push({ x: place.x, y: place.y, half });
    shapes.push({ text, x: place.x, y: place.y, size, bold: rank(node) > 1 });
  }
  return shapes;
}

function distanceToSegment(p, a, b) {
  const share = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / ((b.x - a.x) ** 2 + (b.y - a.y) ** 2 || 1);
  const nearest = along(a, b, clamp(share, 0, 1));
  return Math.hypot(p.x - nearest.x, p.y - nearest.y);
}

function nearest(items, distance, within) {
  let best;
  for (const item of items) {
    const own = distance(item);
    if (own < within) [best, within] = [item, own];
  }
  return best;
}

function networkHit(view, p, scale) {
  const node = nearest(view.nodes.filter((n) => view.shows(n)), (n) => Math.hypot(n.x - p.x, n.y - p.y) - n.size, 4 / scale);
  if (node) return { node };
  const pair = nearest(view.pairs, ({ a, b }) => distanceToSegment(p, a, b), 5 / scale);
  const inside = ({ points }) =>
    points.every((a, i) => {
      const b = points[(i + 1) % points.length];
      return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x) >= 0;
    });
  return { pair, cluster: view.hulls.findLast(inside)?.node.cluster };
}

const NETWORK = { scene: networkScene, labels: labelShapes, hit: networkHit };
