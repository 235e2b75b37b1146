import { create } from 'zustand';
import { compilePath, type CompiledPath } from '../../../shared/path/evaluate';
import type { CameraSite } from '../../../shared/protocol/camera';
import type { CornerMark } from '../../../shared/protocol/corners';
import type { CameraPath, PathKey } from '../../../shared/protocol/paths';
import { messageOf } from '../../../shared/refusal';

/** What is saved, and what undo brings back. */
export interface Work {
  paths: ReadonlyMap<string, CameraPath>;
  /** The trackside cameras as the user has placed them; null while they are Gantry's own. */
  sites: readonly CameraSite[] | null;
  /** The corners likewise. */
  corners: readonly CornerMark[] | null;
}

export type Selection =
  | { kind: 'key'; index: number }
  | { kind: 'path' | 'aim' }
  | { kind: 'site'; id: string }
  | { kind: 'corner'; number: number }
  | null;

export const TABS = ['paths', 'trackside', 'corners'] as const;
export type Tab = (typeof TABS)[number];

export interface Focus {
  tab: Tab;
  /** The open path. With none, the next key starts a new one. */
  name: string | null;
  selection: Selection;
}

export type ViewMode = 'orbit' | 'top' | 'fly' | 'lens';

export interface EditorState extends Work, Focus {
  track: string;
  timeMs: number;
  playing: boolean;
  live: boolean;
  /** The car that paths are previewed with. Null is the one on air. */
  plid: number | null;
  mode: ViewMode;
  tool: 'translate' | 'rotate';
  guides: boolean;
  /** How many times wider than its window the timeline is. */
  zoom: number;
  dialog: 'keys' | 'paste' | null;
  message: { text: string; bad: boolean } | null;
  saving: { waiting: number; problem: string | null };
}

export const useEditor = create<EditorState>(() => ({
  track: '',
  paths: new Map(),
  sites: null,
  corners: null,
  tab: 'paths',
  name: null,
  selection: null,
  timeMs: 0,
  playing: false,
  live: false,
  plid: null,
  mode: 'orbit',
  tool: 'translate',
  guides: true,
  zoom: 1,
  dialog: null,
  message: null,
  saving: { waiting: 0, problem: null },
}));

export const { getState: editor, setState: setEditor } = useEditor;

export const openPath = ({ tab, paths, name } = editor()): CameraPath | undefined =>
  tab === 'paths' && name !== null ? paths.get(name) : undefined;

export function selectedKey(state = editor()): { path: CameraPath; index: number; key: PathKey } | undefined {
  const path = openPath(state);
  const { selection } = state;
  if (!path || selection?.kind !== 'key') return undefined;
  const key = path.keys[selection.index];
  return key && { path, index: selection.index, key };
}

export function needKey(): NonNullable<ReturnType<typeof selectedKey>> {
  const selected = selectedKey();
  if (!selected) throw new Error('Select a key first.');
  return selected;
}

/** The editor's paths with some put in, or with undefined taken out. */
export function pathsWith(...changes: [name: string, path: CameraPath | undefined][]): Map<string, CameraPath> {
  const paths = new Map(editor().paths);
  for (const [name, path] of changes) {
    if (path) paths.set(name, path);
    else paths.delete(name);
  }
  return paths;
}

const compiledPaths = new WeakMap<CameraPath, CompiledPath>();

export function compiled(path: CameraPath): CompiledPath {
  const result = compiledPaths.get(path) ?? compilePath(path);
  compiledPaths.set(path, result);
  return result;
}

export const showMessage = (text: string, bad = false): void => setEditor({ message: { text, bad } });

/** Runs what the user asked for, and tells them if it is refused. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch((error: unknown) => showMessage(messageOf(error), true));
}
