// The picture that Python sends. tests/pictures/test_viewer.py checks real pictures against these types.

/** A place in `Picture.colors`. */
export type ColorId = number;
/** A place in `Picture.sets`, or -1 for no color. */
export type SetId = number;
/** A place in a panel's `nodes`. */
export type NodeId = number;
export type Cost = [inter: number, intra: number, color: number];

export interface Picture {
  /**
   * "cluster", "graph" and "place" are layouts of the network; only the first keeps clusters apart.
   * In "clusters" and "blocks", each node is a whole cluster.
   */
  view: "cluster" | "graph" | "place" | "matrix" | "clusters" | "blocks" | "springs";
  /** The layout follows a drawing, so it is never turned to fit a panel. Nor is "place". */
  upright?: boolean;
  /** Drawn side by side. Unless their nodes are clusters, each lists the same ones in the same order. */
  panels: Panel[];
  /** Shared by all panels. Where colors have worths, only the ties, in their colors of positive worth. */
  edges: Edge[];
  /** The pairs of negative strength. They are no edges, so inside a cluster they are missing ones too. */
  foes?: Foe[];
  /** The pairs that the user has pinned, by their nodes' `ref`. One of the two may be left out of the picture. */
  pins?: { ends: [number, number]; together: boolean }[];
  colors: Color[];
  /** The sets of colors that edges and clusters have, each in ascending order. */
  sets: ColorId[][];
  /** Of "springs": what vis-network draws and moves. */
  springs?: PyvisNetwork;
  /** For vis-network. */
  options: { interaction: Record<string, unknown>; [name: string]: unknown };
  /** Whether pairs are drawn as agreeing or disagreeing with the nodes' clusters. */
  clustered?: boolean;
  /** An edge agrees only if it has exactly its cluster's colors, not if it merely includes the one. */
  hamming?: boolean;
  /** Stands above the panels, and says what is left out. */
  note?: string;
  /** The legend's name for the ring around `marked` nodes. */
  mark?: string;
  /** The graph's name, for a figure's title and file. */
  name?: string;
  /** What the nodes' `hue` stands for. Without it, a node has its cluster's edge color. */
  hues?: { title: string; entries: { name: string; hue: string }[]; byCluster: boolean };
  /** What the nodes' sizes stand for. */
  sizes?: string;
  /** A few of those values, each with its radius. */
  sizeExamples?: { name: string; size: number }[];
  /** Of "blocks": the cells on and above the diagonal that hold edges, each with a shade up to 1. */
  grid?: { side: number; cells: [row: number, column: number, shade: number][] };
  /** Whether the server can open a cluster. */
  opens?: boolean;
  /** What each `symbol` of a node stands for. */
  symbols?: string[];
  /** The attribute that has those values. */
  shapes?: string;
  /** Makes the picture an animation. The frames then give the nodes their clusters. */
  player?: Story;
  /** Races the `player`, in the second panel. */
  rival?: Story;
  /** The step to open at. If it is given, the viewer keeps the current one in the page's address. */
  step?: number | null;
  /** Offers to morph between the panels, and to draw only the pairs on which they differ. */
  compares?: boolean;
  /** Makes a click select at once. Its details stand in a corner, or in a `CardSlot`. */
  card?: "inside" | "elsewhere";
  /** Lets the user move nodes between clusters. */
  regrouping?: Regrouping;
  /** With `regrouping`: the viewer carries out the moves itself. `labels` are clusters to open on, as one step. */
  alive?: boolean | { labels: number[] };
  /** Takes the place of `name` once the user has changed the clusters. A figure adds their cost. */
  changedName?: string;
  /** Lets the user draw. The viewer makes the panel, the edges and the colors from it. */
  sketch?: Sketch;
  /** Triplets to shade, with all three of their pairs. */
  triplets?: NodeId[][];
  /** The values of a linear program, as bands with figures. */
  weights?: Frame["weights"];
  /** Draws the hulls, but leaves it to a student to tell which pairs disagree. */
  unjudged?: boolean;
  /** Names the viewer, which lives on from one picture to the next. */
  key?: string;
  /** A CSS length, or "window" for the room below its top edge. Without it, the viewer fills its parent. */
  height?: string;
  /** With "window", the pixels that are left to what follows the viewer. */
  spared?: number;
  selected?: Selected;
}

/** The network of `to_pyvis`, in vis-network's own form. */
export interface PyvisNetwork {
  nodes: { id: NodeId; color: string; [option: string]: unknown }[];
  edges: {
    from: NodeId;
    to: NodeId;
    kind: string;
    width: number;
    color: { color: string; highlight: string; opacity: number };
    [option: string]: unknown;
  }[];
  options: { physics: Record<string, unknown>; [name: string]: unknown };
  /** For the legend: the line of each kind of pair, in the layout's units. */
  lines: Record<string, { width: number; dash: number[] }>;
}

/** What the viewer needs to tell the cost of a move. */
export interface Regrouping {
  cost: number;
  missing: number;
  wrongColor: number;
  /** Whether this picture follows a move, and so keeps the camera. */
  isEdited: boolean;
  /** What is written at a new cluster's rim. */
  captions?: "leaders" | "color" | "none";
  /** If hue stands for the cluster: those to choose from, and that of a lone node. */
  hues?: { clusters: string[]; alone: string };
}

/** The clusters of a picture that is `alive`. */
export interface Changed {
  /** By node, numbered as in a result. */
  labels: number[];
  cost: Cost;
  /** How many moves lead here from the start. */
  steps: number;
}

export interface Sketch {
  nodes: [name: string, x: number, y: number][];
  edges: [u: string, v: string, pen: number][];
  pens: Color[];
  width: number;
  height: number;
  /** Rises with each change, so that a late answer of the server undoes none. */
  version: number;
}

export interface Panel {
  /** Empty for no caption. */
  title: string;
  nodes: PictureNode[];
  cost?: Cost;
  /** The drawn clusters of two or more nodes. */
  clusters?: ClusterFacts[];
  /** To be drawn as bands, the strongest first. */
  connections?: Connection[];
}

/** The edges between two clusters. */
export interface Connection {
  /** The lower cluster comes first. */
  between: [number, number];
  count: number;
  /** How many have each of the commonest colors; -1 stands for all others. */
  stripes: [set: SetId, count: number][];
  /** The title and the paragraphs of its card. */
  about: string[];
}

export interface Tag {
  /** As in the tables. A story numbers its clusters in the order in which they are finished. */
  number: string;
  /** Stands at the hull's rim. */
  caption?: string;
  /** Whether the caption is the user's name for the cluster. */
  named?: boolean;
}

export interface ClusterFacts extends Tag {
  cluster: number;
  /** The title and the paragraphs of its card. */
  about?: string[];
}

/** In place of a picture: the room for the card of the viewer with this key. */
export interface CardSlot {
  cardOf: string;
}

export interface PictureNode {
  id: NodeId;
  /** The node's place in the whole graph, of which a picture may show a part. Or its cluster, if it is one. */
  ref: number;
  label: string;
  /** The tooltip, as plain lines of text. */
  title: string;
  /** In the layout's units. In the matrix, the middle of the node's cell on the diagonal. */
  x: number;
  y: number;
  /** The radius. */
  size: number;
  cluster?: number;
  /** The size of the whole cluster, drawn or not. */
  members?: number;
  /** The colors of its cluster. */
  paint?: SetId;
  hue?: string;
  marked?: boolean;
  /** Is written in place of the label, unless the node is pointed at. */
  badge?: string;
  /** Its shape, as a place in `Picture.symbols`. */
  symbol?: number;
  /** θ, if it is not 1. */
  mass?: number;
  /** Its share of the cost. */
  pays?: Cost;
}

export interface Edge {
  /** Less than `to`. */
  from: NodeId;
  to: NodeId;
  set: SetId;
  /** Of an edge with several colors, the first alone. */
  first?: SetId;
  /** w, if it is not 1. */
  price?: number;
}

export interface Foe {
  /** Less than `to`. */
  from: NodeId;
  to: NodeId;
  /** w, which is negative. */
  price: number;
}

export interface Color {
  name: string;
  /** A CSS color. "black" is drawn in the theme's ink. */
  hue: string;
  /** Rare colors share one gray and one entry of the legend. */
  rare: boolean;
}

export interface Selected {
  /** A node's `ref`. */
  node?: number | null;
  cluster?: number | null;
  /** Only the viewer selects one. */
  connection?: Connection;
  /** Changes with each search, which takes the camera to the node. */
  search?: number;
  /** Where the node could go, and what that would do to the cost. */
  moves?: { cluster: number; text: string; change: number }[];
}

/** A recorded run. */
export interface Story {
  title: string;
  /** The pseudocode. */
  lines: string[];
  frames: Frame[];
  /** Each node's cluster in the result, and the names of those. */
  ending: number[];
  clusters: ClusterFacts[];
  /** Whether the algorithm sees only the `first` color of each edge. */
  firstColors: boolean;
  /** Whether the lines are the source of the user's own function. */
  isSource: boolean;
  /** Whether the algorithm finishes its clusters one by one. */
  closes: boolean;
  /** Whether a node joins through a triangle, which is then shaded. */
  triangles: boolean;
  /** Whether the student can be asked who will join a pivot. */
  predictable: boolean;
  /** What brings a node in: edges to the pivot, or to its neighbors too; votes; a gain; or the LP's distance. */
  admits: "pivot" | "neighbors" | "votes" | "gain" | "distance";
  /** What the user clicks to choose the next pivot, after the last frame. */
  choose: "node" | "edge" | null;
  /** The frame from which to play at once; null to wait at the first. */
  start: number | null;
}

export interface Frame {
  /** The name of a `Step` of the trace; empty in the opening frame. */
  step: string;
  /** The node that the step is about, or -1. */
  node?: NodeId;
  /** Its partner, or -1. In a MERGE, a cluster. */
  other?: number;
  /** The place in `Story.lines` to light, or -1. */
  line: number;
  text: string;
  /** What is settled so far. */
  cost: Cost;
  temperature?: number;
  /** The nodes that differ from the frame before. `done` is 1 once the node's cluster is finished. */
  changes: [node: NodeId, cluster: number, paint: SetId, done: number][];
  /** Whether stepping by cluster stops here. */
  milestone: boolean;
  /** Added to the candidates of the current pivot. The value is ready to print, and may be empty. */
  candidates?: [node: NodeId, value: string][];
  /** The color that a reduction assigns to a node. */
  primary?: [node: NodeId, set: SetId][];
  /** The values of a linear program. They replace the earlier ones. */
  weights?: [u: NodeId, v: NodeId, set: SetId, value: number][];
  /** From here on, only the edges in the primary color of both their ends count. */
  reduced?: boolean;
  /** By node id: its coordinates about 0, in the layout's units. It stays there until the run is done. */
  places?: [x: number, y: number][];
  /** The names of the axes of `places`: across, then up. */
  axes?: string[];
  /** The pairs that the sentence counts: edges for the decision, missing ones, and edges that it would cut. */
  evidence?: Record<"ties" | "gaps" | "away", [u: NodeId, v: NodeId][]>;
}

/**
 * What the user has done. Nodes are given by `ref`. A null `cluster` is the background, and with a null
 * `beside` the nodes form a cluster of their own.
 */
export type Picked =
  | { node: number }
  | { cluster: number | null }
  | { open: number }
  | { pivot: NodeId[] }
  | { move: [node: number, cluster: number] }
  | { regroup: number[]; beside: number | null }
  | { member?: string; step?: number }
  | { undo: true }
  | { changed: Changed }
  | { sketch: Sketch };
