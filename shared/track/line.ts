import type { Vector } from '../vector';

/** A point of the driving line, which is not the middle of the road. */
export interface TrackNode extends Vector {
  /** The unit direction of travel, on the level. */
  dirX: number;
  dirY: number;
  /** Metres to the right of the line, so those on the left are negative. Edges bound the road; limits, the run-off. */
  edgeLeft: number;
  edgeRight: number;
  limitLeft: number;
  limitRight: number;
}

export interface TrackLine {
  /** In the order they are driven. */
  nodes: TrackNode[];
  /** False for a drag strip. */
  closed: boolean;
  finishNode: number;
  splitNodes: number[];
  /** Only the files of LFS 0.8 have them. */
  pitLanes: TrackNode[][];
}

/** The point `offset` metres to the right of a node, such as `beside(node, node.edgeLeft)`. */
export const beside = (node: TrackNode, offset: number): Vector => ({
  x: node.x + node.dirY * offset,
  y: node.y - node.dirX * offset,
  z: node.z,
});
