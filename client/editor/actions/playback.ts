import { clamp, modulo } from '../../../shared/maths';
import { needsCar } from '../../../shared/path/anchor';
import { runCommand } from '../../common/commands';
import { carsAt } from '../../common/motion';
import { save } from '../state/autosave';
import { compiled, editor, openPath, setEditor, useEditor } from '../state/store';
import { selectedSite, SITE_PREVIEW_MS, subjectOf } from '../state/subject';
import { needPath } from './paths';

let frame = 0;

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

/** The open path and its car, once the server has every edit. */
export async function savedShot(): Promise<{ name: string; plid?: number }> {
  const path = needPath();
  await save();
  const { problem } = editor().saving;
  if (problem) throw new Error(problem);
  return { name: path.name, plid: needsCar(path) ? subjectOf(carsAt())?.plid : undefined };
}

/** The server plays it, so this tab can be hidden or closed. The preview runs alongside. */
export async function playInGame(command: 'path.play' | 'replay.path' = 'path.play'): Promise<void> {
  setEditor({ live: false });
  await runCommand(command, await savedShot());
  setEditor({ playing: true, timeMs: 0 });
}

export async function releaseCamera(): Promise<void> {
  setEditor({ live: false, playing: false });
  await runCommand('camera.release', {});
}

function runPreview(): void {
  let lastMs = performance.now();
  const advance = (): void => {
    if (!editor().playing) return;
    const nowMs = performance.now();
    const path = openPath();
    const endMs = lengthMs();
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

export function startPreview(): void {
  useEditor.subscribe((state, before) => state.playing && !before.playing && runPreview());
}
