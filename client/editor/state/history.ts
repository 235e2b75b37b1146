import { create } from 'zustand';
import { diff } from '../../../shared/patch';
import { MAX_PATHS } from '../../../shared/path/limits';
import { describeProblems } from '../../../shared/problems';
import { pathSchema, type CameraPath } from '../../../shared/protocol/paths';
import { Signal } from '../../../shared/signal';
import { attempt, editor, pathsWith, setEditor, type Focus, type Work } from './store';

/** Only what changed, so that undo leaves alone whatever another page has saved meanwhile. */
export interface Change {
  paths: [name: string, path: CameraPath | undefined][];
  sites?: Work['sites'];
  corners?: Work['corners'];
}

type Snapshot = Work & Focus & { timeMs: number };
type StepState = { change: Change; focus: Focus & { timeMs: number } };

const MAX_STEPS = 500;

export const useHistory = create<Record<'done' | 'undone', { before: StepState; after: StepState }[]>>(() => ({
  done: [],
  undone: [],
}));

/** Every finished change, undo and redo among them. */
export const committed = new Signal<Change>();

let dragFrom: Snapshot | undefined;
export const dragging = (): boolean => dragFrom !== undefined;

function stepStateOf(from: Work, to: Snapshot): StepState {
  const names = [...new Set([...from.paths.keys(), ...to.paths.keys()])];
  const changed = names.filter((name) => diff(from.paths.get(name), to.paths.get(name)) !== undefined);
  const change: Change = { paths: changed.map((name) => [name, to.paths.get(name)]) };
  if (diff(from.sites, to.sites) !== undefined) change.sites = to.sites;
  if (diff(from.corners, to.corners) !== undefined) change.corners = to.corners;
  return { change, focus: { tab: to.tab, name: to.name, selection: to.selection, timeMs: to.timeMs } };
}

function apply({ change, focus }: StepState): void {
  setEditor({
    ...focus,
    paths: pathsWith(...change.paths),
    ...(change.sites !== undefined && { sites: change.sites }),
    ...(change.corners !== undefined && { corners: change.corners }),
  });
}

/** Nothing is kept that the server would refuse. */
function problemWith({ paths }: Change): string | undefined {
  if (!editor().track) return 'Paths belong to a track, and the game has not named one yet. Load a track in the game.';
  if (editor().paths.size > MAX_PATHS) return `A track can have ${MAX_PATHS} paths. Delete one first.`;
  const error = paths.map(([, path]) => path && pathSchema.safeParse(path).error).find(Boolean);
  return error && describeProblems(error);
}

function commit(from: Snapshot): void {
  const before = stepStateOf(editor(), from);
  const after = stepStateOf(from, editor());
  const { paths, sites, corners } = after.change;
  if (paths.length === 0 && sites === undefined && corners === undefined) return;
  const problem = problemWith(after.change);
  if (problem) {
    apply(before);
    throw new Error(problem);
  }
  useHistory.setState(({ done }) => ({ done: [...done.slice(1 - MAX_STEPS), { before, after }], undone: [] }));
  committed.emit(after.change);
}

/** One undo step, or a part of one during a drag. */
export function edit(change: Partial<Snapshot>): void {
  const from = editor();
  setEditor(change);
  if (!dragging()) commit(from);
}

export function beginDrag(): void {
  dragFrom ??= editor();
}

export function endDrag(): void {
  const from = dragFrom;
  dragFrom = undefined;
  if (from) attempt(() => commit(from));
}

function travel(from: 'done' | 'undone', to: 'done' | 'undone', side: 'before' | 'after'): void {
  const history = useHistory.getState();
  const step = history[from].at(-1);
  if (!step || dragging()) return;
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], step] });
  apply(step[side]);
  committed.emit(step[side].change);
}

export const undo = (): void => travel('done', 'undone', 'before');
export const redo = (): void => travel('undone', 'done', 'after');
export const forgetHistory = (): void => useHistory.setState({ done: [], undone: [] });
