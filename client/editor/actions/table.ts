// Every action that has a key. Buttons, the keyboard and the list of keys all read this.
import { runCommand } from '../../common/commands';
import { redo, undo } from '../state/history';
import { editor, setEditor, TABS, type Tab } from '../state/store';
import { viewpoint } from '../state/viewpoint';
import { addCorner, deleteCorner, moveCorner, nudgeCorner, selectNeighbourCorner } from './corners';
import {
  addKeyFromGame,
  addKeyFromView,
  copyCp,
  deleteKey,
  nudgeSelectedKey,
  selectNeighbour,
  setKeyFromView,
} from './keys';
import { changePath, needPath, showPath } from './paths';
import { lengthMs, playInGame, releaseCamera, seek, step, togglePreview, zoomTimeline } from './playback';
import { addSite, deleteSite, moveSite, selectNeighbourSite } from './sites';
import { frameSelection, frameTrack, goToKey, setMode } from './view';

export interface Action {
  label: string;
  /** Chords as in common/chord.ts. The first is the one shown. */
  keys: string[];
  run: () => unknown;
  repeats?: boolean;
}

const action = (label: string, keys: string, run: Action['run']): Action => ({ label, keys: keys.split(' '), run });
const repeating = (...parts: Parameters<typeof action>): Action => ({ ...action(...parts), repeats: true });
const byTab = (paths: Action['run'], trackside: Action['run'], corners: Action['run']) => (): unknown =>
  ({ paths, trackside, corners })[editor().tab]();

const selectNext = (direction: -1 | 1) => (): void =>
  ({ paths: selectNeighbour, trackside: selectNeighbourSite, corners: selectNeighbourCorner })[editor().tab](direction);
const nudge = (direction: -1 | 1) => (): void =>
  editor().tab === 'corners' ? nudgeCorner(5 * direction) : nudgeSelectedKey(100 * direction);

const addSiteFromView = (): void => addSite(viewpoint.pose.position);
const moveSiteToView = (): void => moveSite(viewpoint.pose.position);
const addFromGame = (add: typeof addSite) => async (): Promise<void> =>
  add((await runCommand('camera.grab', {})).pose.position);
const addCornerInView = (): void => addCorner(viewpoint.pivot);
const moveCornerToView = (): void => moveCorner(viewpoint.pivot);

function startRenaming(): void {
  const field = document.querySelector<HTMLInputElement>('input[name=corner]');
  if (!field) throw new Error('Select a corner first.');
  field.focus();
}

export const showTab = (tab: Tab): void => setEditor({ tab, selection: null, timeMs: 0, playing: false, zoom: 1 });

const editing = {
  add: action('Add from this view', 'KeyK', byTab(addKeyFromView, addSiteFromView, addCornerInView)),
  grab: action(
    "Add from the game's camera",
    'KeyJ',
    byTab(addKeyFromGame, addFromGame(addSite), addFromGame(addCorner)),
  ),
  replace: action('Set to this view', 'KeyU', byTab(setKeyFromView, moveSiteToView, moveCornerToView)),
  remove: action('Delete the key, camera or corner', 'Delete Backspace', byTab(deleteKey, deleteSite, deleteCorner)),
  rename: action('Rename the corner', 'F2', startRenaming),
  copy: action('Copy as /cp', 'Ctrl+KeyC', copyCp),
  translate: action('Move gizmo', 'KeyG', () => setEditor({ tool: 'translate' })),
  rotate: action('Rotate gizmo', 'KeyR', () => setEditor({ tool: 'rotate' })),
  wholePath: action('Move the whole path', 'KeyM', () => needPath() && setEditor({ selection: { kind: 'path' } })),
  deselect: action('Select nothing', 'Escape', () => setEditor({ selection: null })),
  newPath: action('New path', 'KeyN', () => showPath(null)),
  undo: repeating('Undo', 'Ctrl+KeyZ', undo),
  redo: repeating('Redo', 'Ctrl+KeyY Ctrl+Shift+KeyZ', redo),
};

const timing = {
  preview: action('Play or pause the preview', 'Space', togglePreview),
  play: action('Play in the game', 'Shift+Space', playInGame),
  live: action('Live: the game follows the playhead', 'KeyO', () => setEditor({ live: !editor().live })),
  release: action('Hand the camera back', 'Shift+KeyO', releaseCamera),
  previous: repeating('Previous key, camera or corner', 'BracketLeft', selectNext(-1)),
  next: repeating('Next key, camera or corner', 'BracketRight', selectNext(1)),
  back: repeating('Playhead back 0.1 s', 'Comma', () => step(-100)),
  on: repeating('Playhead on 0.1 s', 'Period', () => step(100)),
  earlier: repeating('Key 0.1 s earlier, or corner 5 m', 'Shift+Comma', nudge(-1)),
  later: repeating('Key 0.1 s later, or corner 5 m', 'Shift+Period', nudge(1)),
  start: action('To the start', 'Home', () => seek(0)),
  end: action('To the end', 'End', () => seek(lengthMs())),
  loop: action('Loop', 'KeyL', () => changePath({ loop: !needPath().loop })),
  steady: action('Constant speed', 'KeyC', () => changePath({ constantSpeed: !needPath().constantSpeed })),
  zoomIn: repeating('Zoom the timeline in', 'Equal', () => zoomTimeline(1.5)),
  zoomOut: repeating('Zoom the timeline out', 'Minus', () => zoomTimeline(1 / 1.5)),
};

const viewing = {
  orbit: action('Orbit', 'Digit1', () => setMode('orbit')),
  top: action('Top', 'Digit2', () => setMode('top')),
  fly: action('Fly', 'Digit3', () => setMode('fly')),
  lens: action('Through the lens', 'Digit4', () => setMode('lens')),
  frame: action('Frame the selection', 'KeyF', frameSelection),
  frameTrack: action('Frame the track', 'Shift+KeyF', frameTrack),
  goToKey: action('Fly from the selected key', 'KeyV', goToKey),
  guides: action('Thirds and safe areas', 'KeyH', () => setEditor({ guides: !editor().guides })),
  tab: action('Paths, trackside cameras or corners', 'KeyT', () =>
    showTab(TABS[TABS.indexOf(editor().tab) + 1] ?? 'paths'),
  ),
  help: action('This list', 'Shift+Slash', () => setEditor({ dialog: 'keys' })),
};

export const ACTION_GROUPS = { Editing: editing, Time: timing, View: viewing };
export const ACTIONS = { ...editing, ...timing, ...viewing };
export type ActionName = keyof typeof ACTIONS;
