// Keeps the editor and the server in step. An unsaved edit wins over what the server holds.
import { pathSchema, type CameraPath, type PathSummary } from '../../../shared/protocol/paths';
import { messageOf } from '../../../shared/refusal';
import { listen, readChannel } from '../../common/channels';
import { requestJson, runCommand } from '../../common/commands';
import { socket } from '../../common/socket';
import { committed, dragging, endDrag, forgetHistory } from './history';
import { editor, pathsWith, setEditor, showMessage, useEditor } from './store';
import { UnsavedEdits, type UnsavedEdit } from './unsavedEdits';

const RETRY_MS = 1000;
const unsaved = new UnsavedEdits(() => localStorage);
/** The server's revision of each path as it stands in the editor. */
const revisions = new Map<string, number>();
const loading = new Set<string>();
let sending = Promise.resolve();
let retry: number | undefined;

const waiting = (): UnsavedEdit[] => unsaved.edits.filter(({ track }) => track === editor().track);
const isWaiting = (name: string): boolean => waiting().some((item) => item.kind === 'path' && item.name === name);

/** Trackside and corner commands act on the current track, so such edits for another track wait until it is loaded. */
const sendable = (): UnsavedEdit[] =>
  unsaved.edits.filter(({ kind, track }) => kind === 'path' || track === readChannel('paths')?.track);

async function send(item: UnsavedEdit): Promise<void> {
  if (item.kind === 'sites') {
    await (item.sites
      ? runCommand('trackside.save', { cameras: [...item.sites] })
      : runCommand('trackside.regenerate', {}));
  } else if (item.kind === 'corners') {
    await (item.corners ? runCommand('corners.save', { corners: [...item.corners] }) : runCommand('corners.reset', {}));
  } else if (item.path) {
    const { revision } = await runCommand('path.save', { ...item.path, track: item.track });
    if (item.track === editor().track) revisions.set(item.name, revision);
  } else {
    await runCommand('path.delete', { name: item.name, track: item.track, ifPresent: true });
  }
}

async function sendWaiting(): Promise<void> {
  let problem: string | null = null;
  for (const item of sendable()) {
    await send(item).then(
      () => unsaved.markSaved(item),
      (error: unknown) => (problem = messageOf(error)),
    );
  }
  setEditor({ saving: { waiting: sendable().length, problem } });
  clearTimeout(retry);
  if (problem) retry = window.setTimeout(() => void save(), RETRY_MS);
}

/** Resolves when everything so far has been tried. */
export function save(): Promise<void> {
  setEditor(({ saving }) => ({ saving: { ...saving, waiting: sendable().length } }));
  return (sending = sending.then(sendWaiting));
}

const showStored = (name: string, path: CameraPath | null): void =>
  setEditor({ paths: pathsWith([name, path ?? undefined]) });

async function load(track: string, { name, revision }: PathSummary): Promise<void> {
  const address = `/api/path?${new URLSearchParams({ track, name })}`;
  if (loading.has(address)) return;
  loading.add(address);
  const before = editor().paths.get(name);
  const path = await requestJson(address)
    .then((reply) => pathSchema.parse(reply))
    .catch(() => undefined);
  loading.delete(address);
  // Check again, in case the fetch failed or the path changed meanwhile.
  setTimeout(catchUp, path ? 0 : RETRY_MS);
  if (!path || track !== editor().track || editor().paths.get(name) !== before || dragging()) return;
  revisions.set(name, revision);
  showStored(name, path);
}

const openKey = (track: string): string => `gantry.editor.open ${track}`;

function enterTrack(track: string): void {
  endDrag();
  const left = editor().track;
  if (left) showMessage(`The game is now on ${track}. Your work on ${left} is kept for when it comes back.`);
  revisions.clear();
  forgetHistory();
  const name = remembered(track);
  setEditor({
    track,
    name,
    paths: new Map(),
    sites: null,
    corners: null,
    selection: null,
    timeMs: 0,
    playing: false,
    live: false,
  });
  for (const item of waiting()) {
    if (item.kind === 'path') showStored(item.name, item.path);
    else setEditor(item.kind === 'sites' ? { sites: item.sites } : { corners: item.corners });
  }
}

/** Reads, or sets, the path that was open on a track. A browser that forbids storage simply opens none. */
function remembered(track: string, name?: string): string | null {
  try {
    if (name !== undefined) localStorage.setItem(openKey(track), name);
    return localStorage.getItem(openKey(track));
  } catch {
    return null;
  }
}

function catchUp(): void {
  const listed = readChannel('paths');
  if (!listed?.track) return;
  if (listed.track !== editor().track) enterTrack(listed.track);
  if (dragging()) return void setTimeout(catchUp, RETRY_MS);
  // Revisions only grow, so a list that is a moment old does not fetch what was just saved.
  for (const summary of listed.paths) {
    const behind = summary.revision > (revisions.get(summary.name) ?? 0);
    if (behind && !isWaiting(summary.name)) void load(listed.track, summary);
  }
}

/** Only on a fresh list: an older one would lack what was saved since. */
function dropDeleted({ track, paths }: { track: string; paths: PathSummary[] }): void {
  if (track !== editor().track || dragging()) return;
  for (const name of editor().paths.keys()) {
    if (isWaiting(name) || paths.some((path) => path.name === name)) continue;
    revisions.delete(name);
    showStored(name, null);
  }
}

function takeSites(): void {
  const trackside = readChannel('trackside');
  if (!trackside || dragging() || waiting().some(({ kind }) => kind === 'sites')) return;
  setEditor({ sites: trackside.edited ? trackside.cameras.map(({ id, position }) => ({ id, position })) : null });
}

function takeCorners(): void {
  const served = readChannel('corners');
  if (!served || dragging() || waiting().some(({ kind }) => kind === 'corners')) return;
  setEditor({ corners: served.edited ? served.corners.map(({ position, name }) => ({ position, name })) : null });
}

export function startAutosave(): void {
  committed.on(({ paths, sites, corners }) => {
    const { track } = editor();
    for (const [name, path] of paths) unsaved.put({ kind: 'path', track, name, path: path ?? null });
    if (sites !== undefined) unsaved.put({ kind: 'sites', track, sites });
    if (corners !== undefined) unsaved.put({ kind: 'corners', track, corners });
    void save();
  });
  let serverTrack: string | undefined;
  // The server may restart with other files, so everything is fetched again.
  socket.on('disconnect', () => revisions.clear());
  listen('paths', (listed) => {
    const entering = listed.track !== serverTrack;
    serverTrack = listed.track;
    catchUp();
    dropDeleted(listed);
    if (!entering) return;
    takeSites();
    takeCorners();
    void save();
  });
  listen('trackside', takeSites);
  listen('corners', takeCorners);
  useEditor.subscribe(({ track, name }, before) => name !== before.name && remembered(track, name ?? ''));
  addEventListener('beforeunload', (event) => {
    // A half-typed field and a drag under way are edits too.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    endDrag();
    if (unsaved.atRisk) event.preventDefault();
  });
}
