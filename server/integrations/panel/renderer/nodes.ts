// The tree that React builds, and its layout on the game's 200 by 200 grid.
import type { Button } from '../../../../shared/game/instructions';

export interface Handlers {
  onClick?: () => void;
  onType?: (text: string) => void;
}

export type ButtonProps = Omit<Button, 'id' | 'left' | 'top' | 'clickable'> & Handlers;

export interface StackProps {
  direction: 'across' | 'down';
  gap: number;
}

export type PanelNode = { children: PanelNode[] } & (
  { type: 'button'; props: ButtonProps } | { type: 'stack'; props: StackProps }
);

export interface Placed {
  node: PanelNode;
  look: Omit<Button, 'id'>;
  handlers: Handlers;
}

const GRID = 200;

/** Adds the node's buttons to `placed`, and returns the room that it takes. What is off the grid is left out. */
export function layOut(
  node: PanelNode,
  left: number,
  top: number,
  placed: Placed[],
): { width: number; height: number } {
  if (node.type === 'button') {
    const { onClick, onType, ...look } = node.props;
    if (left + look.width <= GRID && top + look.height <= GRID) {
      const clickable = Boolean(onClick ?? onType);
      placed.push({ node, look: { ...look, left, top, clickable }, handlers: { onClick, onType } });
    }
    return look;
  }
  const across = node.props.direction === 'across';
  let along = 0;
  let thickness = 0;
  for (const child of node.children) {
    const { width, height } = layOut(child, across ? left + along : left, across ? top : top + along, placed);
    along += (across ? width : height) + node.props.gap;
    thickness = Math.max(thickness, across ? height : width);
  }
  along = Math.max(0, along - node.props.gap);
  return across ? { width: along, height: thickness } : { width: thickness, height: along };
}
