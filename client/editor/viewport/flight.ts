// Keys that act for as long as they are held.
import { clamp } from '../../../shared/maths';
import { raised } from '../../../shared/vector';
import { endDrag } from '../state/history';
import { editor } from '../state/store';
import { slid, viewpoint } from '../state/viewpoint';
import { paceM, steer, turn } from './steering';

export const MOVE_KEYS = ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'KeyQ', 'KeyE'];
const DEGREES_PER_SECOND = 90;

const held = new Set<string>();
let fast = false;
let frame: number | undefined;
let lastMs = 0;

const axis = (more: string, less: string): number => Number(held.has(more)) - Number(held.has(less));

function fly(): void {
  const nowMs = performance.now();
  const seconds = Math.min(0.25, (nowMs - lastMs) / 1000) * (fast ? 3 : 1);
  const metres = clamp(paceM() * 0.6, 3, 600) * seconds;
  lastMs = nowMs;
  const right = axis('KeyD', 'KeyA');
  const ahead = axis('KeyW', 'KeyS');
  const up = axis('KeyE', 'KeyQ');
  const left = axis('ArrowLeft', 'ArrowRight');
  const tilt = axis('ArrowUp', 'ArrowDown');
  if (editor().mode === 'top') {
    viewpoint.set(slid(viewpoint.pose, (right - left) * metres, 0, (ahead + tilt) * metres));
    return viewpoint.lookAt(viewpoint.pivot, viewpoint.reachM * Math.exp(up * seconds));
  }
  if (left || tilt) turn(left * DEGREES_PER_SECOND * seconds, tilt * DEGREES_PER_SECOND * seconds);
  if (!right && !ahead && !up) return;
  steer((pose) => ({ ...pose, position: raised(slid(pose, right * metres, ahead * metres, 0).position, up * metres) }));
}

function onFrame(): void {
  frame = requestAnimationFrame(onFrame);
  fly();
}

/** Whether the key is one of these. */
export function holdKey({ code, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  fast = shiftKey;
  if (ctrlKey || altKey || metaKey || !(MOVE_KEYS.includes(code) || code.startsWith('Arrow'))) return false;
  if (held.size === 0) lastMs = performance.now();
  held.add(code);
  frame ??= requestAnimationFrame(onFrame);
  return true;
}

/** One key or, when the window loses the focus, all of them. */
export function releaseKeys(event?: KeyboardEvent): void {
  fast = event?.shiftKey ?? false;
  if (frame === undefined) return;
  fly();
  if (event) held.delete(event.code);
  else held.clear();
  if (held.size > 0) return;
  cancelAnimationFrame(frame);
  frame = undefined;
  endDrag();
}
