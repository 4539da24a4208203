// What ccc_explorer/pictures/wall.py sends. Nodes and edges are numbered as in the graph.

import type { Cost } from "../picture.js";

export type WallView = "nodes" | "matrix";

export interface WallPicture {
  tiles: Tile[];
  /** How each tile is drawn. Empty if the graph is too large to draw. */
  views: WallView[];
  note: string;
  names: string[];
  sources: number[];
  targets: number[];
  /** Each node's x and y, from 0 to 1. */
  places?: [number, number][];
  /** The nodes in the order of all matrices. Without it, each matrix is sorted by its own clusters. */
  order?: number[];
  /** How many of a matrix's first nodes are also shown enlarged. */
  enlarged?: number;
  /** With this, the tiles are the steps of a slider. */
  slider?: { name: string; step: number };
  /** Whether hue is the cluster. Each tile then has its own edges, and no cost. From group_wall.py. */
  byGroup?: boolean;
  /** Whether these are two tiles that a click has opened. */
  isPair?: boolean;
  /** The nodes that change company. */
  movers?: number[];
  /** The places of the tiles that form a sequence, and what to say between each two. */
  flow?: { tiles: number[]; words: string[] };
  /** Only in the app, where a click can open a result. */
  key?: string;
  name?: string;
}

export interface Tile {
  title: string;
  words: string;
  /** What its algorithm does. */
  about?: string;
  warnings: string[];
  /** The runs that have not ended. */
  awaited: number;
  /** Of the result that a click opens. */
  key?: string;
  runs: { name: string; key: string; cost: number }[];
  /** The mean over its runs. Absent if it cannot be compared with the others. */
  cost?: Cost;
  hasFoes?: boolean;
  alone?: number;
  losesToAlone?: boolean;
  bound?: number;
  boundText?: string;
  /** Of a single result: each node's cluster (-1: it is absent), and a digit for each edge's kind. */
  labels?: number[];
  kinds?: string;
  /** By group: the tile's own edges, and the hue and the leading member of each cluster of two or more. */
  sources?: number[];
  targets?: number[];
  hues?: string[];
  leaders?: number[];
  /** Whether its clusters should not be taken for groups. */
  isFaint?: boolean;
  /** Of several runs: the upper half of the table of how often two rows are together, in base 36. */
  shares?: string;
  firstShares?: string;
  nodesPerRow?: number;
  unsteady?: number[];
}

/** The node under the pointer, and those that share its cluster in that tile. */
export interface Lit {
  node: number;
  members: number[];
}

/** One way to draw a tile. Lengths are in the canvas's own pixels. */
export interface Drawing {
  paint(context: CanvasRenderingContext2D): void;
  light(context: CanvasRenderingContext2D, lit: Lit): void;
  /** `x` and `y` are shares of the picture's width and height. */
  nodeAt(x: number, y: number): number;
}
