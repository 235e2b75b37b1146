import { clamp, modulo } from '../../../shared/maths';
import { needsCar } from '../../../shared/path/anchor';
import { messageOf } from '../../../shared/refusal';
import { listen } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { save } from '../state/autosave';
import { compiled, editor, openPath, say, setEditor, useEditor, type EditorState } from '../state/store';
import { lensPose, selectedSite, SITE_PREVIEW_MS, subjectOf, world } from '../state/subject';
import { needPath } from './paths';

const LIVE_GAP_MS = 25;

export function lengthMs(): number {
  const path = openPath();
  return path ? compiled(path).durationMs : selectedSite() ? SITE_PREVIEW_MS : 0;
}

export const seek = (timeMs: number): void => setEditor({ timeMs: Math.max(0, timeMs), playing: false });
export const step = (byMs: number): void => seek(editor().timeMs + byMs);
export const zoomTimeline = (factor: number): void => setEditor({ zoom: clamp(editor().zoom * factor, 1, 64) });

export function togglePreview(): void {
  const { playing, timeMs } = editor();
  if (!playing && lengthMs() === 0) throw new Error('There is nothing to play yet. A move needs two keys.');
  setEditor({ playing: !playing, timeMs: !playing && timeMs >= lengthMs() ? 0 : timeMs });
}

/** The relay plays it, so this tab can be hidden or closed. The preview runs alongside. */
export async function playInGame(command: 'path.play' | 'replay.path' = 'path.play'): Promise<void> {
  const path = needPath();
  await save();
  const { problem } = editor().saving;
  if (problem) throw new Error(problem);
  const plid = needsCar(path) ? subjectOf(world.cars())?.plid : undefined;
  await runCommand(command, { name: path.name, plid });
  setEditor({ live: false, playing: true, timeMs: 0 });
}

export async function releaseCamera(): Promise<void> {
  setEditor({ live: false, playing: false });
  await runCommand('camera.release', {});
}

function runPreview(): void {
  let lastMs = performance.now();
  const advance = (): void => {
    if (!editor().playing) return;
    const [nowMs, path, endMs] = [performance.now(), openPath(), lengthMs()];
    const timeMs = editor().timeMs + nowMs - lastMs;
    const startMs = path?.keys[0]?.timeMs ?? 0;
    lastMs = nowMs;
    if (timeMs < endMs) setEditor({ timeMs });
    else if (path?.loop && endMs > startMs) setEditor({ timeMs: startMs + modulo(timeMs - startMs, endMs - startMs) });
    else setEditor({ timeMs: endMs, playing: false });
    frame = requestAnimationFrame(advance);
  };
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(advance);
}
let frame = 0;

/** Sends the latest pose, one at a time, so that a quick scrub builds no queue. */
function liveSender(): () => void {
  let [busy, again] = [false, false];
  const send = (): void => {
    const pose = editor().live && lensPose();
    again = busy;
    if (!pose || busy) return;
    busy = true;
    const pause = new Promise((resolve) => setTimeout(resolve, LIVE_GAP_MS));
    const sent = runCommand('camera.move', { ...pose, durationMs: 0 }).catch((error: unknown) => {
      setEditor({ live: false });
      say(`Live is off. ${messageOf(error)}`, true);
    });
    void Promise.all([pause, sent]).then(() => {
      busy = false;
      if (again) send();
    });
  };
  return send;
}

const SEEN_BY_LENS: (keyof EditorState)[] = ['live', 'timeMs', 'paths', 'sites', 'name', 'selection', 'plid'];

export function startPlayback(): void {
  const sendLive = liveSender();
  useEditor.subscribe((state, before) => {
    if (state.playing && !before.playing) runPreview();
    if (state.live && SEEN_BY_LENS.some((part) => state[part] !== before[part])) sendLive();
  });
  world.changed.on(() => {
    const path = openPath();
    if (editor().live && path && needsCar(path)) sendLive();
  });

  // A cut from the desk must not be fought over.
  let wasPose = false;
  listen('programme', ({ shot }) => {
    const taken = wasPose && shot?.kind !== 'pose';
    wasPose = shot?.kind === 'pose';
    if (!taken || !editor().live) return;
    setEditor({ live: false });
    say('Live is off, because another shot went on air.');
  });
}
