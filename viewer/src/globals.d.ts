// The only two globals: our entry point, and the part of pyvis's vis-network 9.1.2 that we use.

import type { CardSlot, Picked, Picture } from "./picture.js";
import type { Camera, Point } from "./types.js";

declare global {
  var cccShow:
    | ((parent: ParentNode, picture: Picture | CardSlot, pick?: (picked: Picked) => void) => void)
    | undefined;

  namespace vis {
    interface Gesture {
      pointer: { canvas: Point };
    }

    class DataSet {
      length: number;
      update(items: { id: number }[]): void;
      clear(): void;
      remove(ids: number[]): void;
    }

    class Network {
      constructor(container: HTMLElement, data: { nodes: DataSet; edges: DataSet }, options: object);
      /** Not public in vis. Only panel/surface.js reaches in. */
      body: {
        nodes: Record<
          number,
          Point & { options: { fixed: { x: boolean; y: boolean } }; updateBoundingBox(): void }
        >;
        emitter: { emit(event: "_requestRedraw"): void };
      };
      on(event: "beforeDrawing" | "afterDrawing", handle: (context: CanvasRenderingContext2D) => void): void;
      on(event: "click" | "zoom" | "dragging" | "dragEnd", handle: (gesture: Gesture) => void): void;
      on(event: "stabilized", handle: () => void): void;
      startSimulation(): void;
      setOptions(options: object): void;
      setSize(width: string, height: string): void;
      moveTo(camera: Camera): void;
      getScale(): number;
      getViewPosition(): Point;
      DOMtoCanvas(point: Point): Point;
      canvasToDOM(point: Point): Point;
      redraw(): void;
      destroy(): void;
    }
  }
}
