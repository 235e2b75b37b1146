import { Vector3, type Camera } from 'three';
import type { Vector } from '../../../shared/vector';
import { clearedPen } from '../../common/canvas';
import type { Handle } from './markers';

const PICK_PIXELS = 14;
const DOT_PIXELS = 10;
const LABEL_PIXELS = 32;

interface Dot {
  x: number;
  y: number;
  handle: Handle;
}

/** Thins out keys and cameras that lie on top of one another. Cars and the game's camera always show. */
function uncrowded(dots: readonly Dot[], pixels: number): Dot[] {
  const kept: Dot[] = [];
  return dots.filter((dot) => {
    if (!dot.handle.selection) return true;
    if (kept.some(({ x, y }) => Math.abs(x - dot.x) < pixels && Math.abs(y - dot.y) < pixels * 0.7)) return false;
    kept.push(dot);
    return true;
  });
}

/** Dots and names over the picture. They are also what a click picks. */
export class Labels {
  readonly #canvas = document.createElement('canvas');
  #shown: Dot[] = [];

  constructor(parent: HTMLElement) {
    this.#canvas.className = 'labels';
    parent.append(this.#canvas);
  }

  draw(handles: readonly Handle[], camera: Camera, width: number, height: number): void {
    const pen = clearedPen(this.#canvas, width, height);
    Object.assign(pen, { font: '600 12px Inter, sans-serif', strokeStyle: '#0b0d11', lineWidth: 3, lineJoin: 'round' });

    const project = (position: Vector): Vector3 => new Vector3().copy(position).project(camera);
    this.#shown = handles.flatMap((handle) => {
      const { x, y, z } = project(handle.position);
      const visible = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1;
      return visible ? [{ x: ((x + 1) * width) / 2, y: ((1 - y) * height) / 2, handle }] : [];
    });
    for (const { x, y, handle } of uncrowded(this.#shown, DOT_PIXELS)) {
      pen.fillStyle = handle.colour;
      pen.beginPath();
      pen.arc(x, y, handle.label ? 3.5 : 2.5, 0, 2 * Math.PI);
      pen.stroke();
      pen.fill();
    }
    for (const { x, y, handle } of uncrowded(this.#shown, LABEL_PIXELS)) {
      pen.fillStyle = handle.colour;
      pen.strokeText(handle.label, x + 7, y + 15);
      pen.fillText(handle.label, x + 7, y + 15);
    }
  }

  /** Clears the part that the lens covers. */
  erase(x: number, y: number, width: number, height: number): void {
    this.#canvas.getContext('2d')!.clearRect(x, y, width, height);
  }

  pick(x: number, y: number): Handle | undefined {
    const away = (dot: Dot): number => Math.hypot(dot.x - x, dot.y - y);
    const near = this.#shown.filter((dot) => dot.handle.selection && away(dot) < PICK_PIXELS);
    return near.sort((a, b) => away(a) - away(b))[0]?.handle;
  }

  close(): void {
    this.#canvas.remove();
  }
}
