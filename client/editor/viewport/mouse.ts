import { toRadians } from '../../../shared/maths';
import { mix, raised, type Vector } from '../../../shared/vector';
import { addCorner } from '../actions/corners';
import { addKeyAbove, selectKey } from '../actions/keys';
import { addSite, selectSite } from '../actions/sites';
import { endDrag } from '../state/history';
import { attempt, editor, setEditor } from '../state/store';
import { slid, viewpoint } from '../state/viewpoint';
import type { Handle } from './markers';
import { paceM, steer, turn, zoomLens } from './steering';

/** What the mouse needs to know of the picture. Places are pixels from its top left. */
interface Picture {
  gizmoInUse: () => boolean;
  handleAt: (x: number, y: number) => Handle | undefined;
  groundAt: (x: number, y: number) => Vector | undefined;
}

const CLICK_PIXELS = 4;
const DEGREES_PER_PIXEL = 0.3;
/** Turns of the wheel closer together than this are one undo step. */
const WHEEL_REST_MS = 400;

function select(handle: Handle | undefined): void {
  const selection = handle?.selection ?? null;
  if (selection?.kind === 'key') selectKey(selection.index);
  else if (selection?.kind === 'site') selectSite(selection.id);
  else setEditor({ selection });
}

/** Call it after the gizmo has its listeners, so that the gizmo gets each press first. */
export function watchMouse(surface: HTMLElement, picture: Picture, signal: AbortSignal): void {
  let press: { x: number; y: number; moved: boolean; sliding: boolean } | undefined;
  let wheelRest: number | undefined;
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => surface.addEventListener(name, (event) => attempt(() => listener(event)), { signal, passive: false });

  on('pointerdown', ({ offsetX: x, offsetY: y, button, shiftKey, pointerId }) => {
    if (picture.gizmoInUse()) return;
    surface.setPointerCapture(pointerId);
    press = { x, y, moved: false, sliding: button !== 0 || shiftKey || editor().mode === 'top' };
  });

  on('pointermove', ({ offsetX: x, offsetY: y }) => {
    if (!press) return void (surface.style.cursor = picture.handleAt(x, y) ? 'pointer' : '');
    const across = x - press.x;
    const down = y - press.y;
    if (!press.moved && Math.hypot(across, down) < CLICK_PIXELS) return;
    press = { ...press, x, y, moved: true };
    if (!press.sliding) return turn(-across * DEGREES_PER_PIXEL, -down * DEGREES_PER_PIXEL);
    steer((pose) => {
      const metres = (2 * paceM() * Math.tan(toRadians(pose.fov / 2))) / surface.clientWidth;
      return slid(pose, -across * metres, 0, down * metres);
    });
  });

  on('pointerup', ({ offsetX, offsetY, button }) => {
    if (press && !press.moved && button === 0 && editor().mode !== 'lens') select(picture.handleAt(offsetX, offsetY));
  });
  on('lostpointercapture', () => {
    press = undefined;
    endDrag();
  });
  on('contextmenu', (event) => event.preventDefault());

  on('dblclick', ({ offsetX, offsetY }) => {
    if (editor().mode === 'lens') return;
    const handle = picture.handleAt(offsetX, offsetY);
    const ground = picture.groundAt(offsetX, offsetY);
    if (handle) viewpoint.lookAt(handle.position, Math.min(viewpoint.reachM, 90));
    else if (ground && editor().tab === 'paths') addKeyAbove(ground);
    else if (ground && editor().tab === 'corners') addCorner(ground);
    else if (ground) addSite(raised(ground, 5));
  });

  on('wheel', (event) => {
    event.preventDefault();
    const factor = Math.exp(event.deltaY * (event.deltaMode ? 0.04 : 0.0015));
    if (['orbit', 'top'].includes(editor().mode)) {
      // Closing in on the point under the mouse keeps that point still on the screen.
      const towards = (factor < 1 && picture.groundAt(event.offsetX, event.offsetY)) || viewpoint.pivot;
      return viewpoint.lookAt(mix(towards, viewpoint.pivot, factor), viewpoint.reachM * factor);
    }
    zoomLens(Math.sqrt(factor));
    clearTimeout(wheelRest);
    wheelRest = window.setTimeout(endDrag, WHEEL_REST_MS);
  });
}
