// The live switch: the game's camera follows the editor's lens.
import { needsCar } from '../../../shared/path/anchor';
import type { Shot } from '../../../shared/protocol/camera';
import { messageOf } from '../../../shared/refusal';
import { listen } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { committed } from '../state/history';
import { editor, openPath, showMessage, setEditor, useEditor, type EditorState } from '../state/store';
import { lensPose, trackScene } from '../state/subject';
import { savedShot } from './playback';

const GAP_MS = 25;
const SHOT_PARTS: (keyof EditorState)[] = ['live', 'playing', 'name', 'plid'];
const POSE_PARTS: (keyof EditorState)[] = ['timeMs', 'paths', 'sites', 'selection'];

/** A running preview is played by the server, which is steadier than any page. */
const serverPlays = (): boolean => editor().playing && openPath() !== undefined;

async function sendLens(): Promise<void> {
  const pose = lensPose();
  if (serverPlays()) await runCommand('path.play', { ...(await savedShot()), fromMs: editor().timeMs });
  else if (pose) await runCommand('camera.move', { ...pose, durationMs: 0 });
}

let sending = false;
let stale = false;

/** Only the latest is sent, one at a time, so that a quick scrub builds no queue. */
async function follow(): Promise<void> {
  stale = true;
  if (sending) return;
  sending = true;
  while (stale && editor().live) {
    stale = false;
    await Promise.all([sendLens(), new Promise((resolve) => setTimeout(resolve, GAP_MS))]).catch((error: unknown) => {
      setEditor({ live: false });
      showMessage(`Live is off. ${messageOf(error)}`, true);
    });
  }
  sending = false;
}

const isOurs = (shot: Shot | null): boolean =>
  shot?.kind === 'pose' ? shot.name === undefined : shot?.kind === 'path' && shot.name === editor().name;

export function startLive(): void {
  useEditor.subscribe((state, before) => {
    const changed = (part: keyof EditorState): boolean => state[part] !== before[part];
    if (SHOT_PARTS.some(changed) || (!serverPlays() && POSE_PARTS.some(changed))) void follow();
  });
  committed.on(() => serverPlays() && void follow());
  trackScene.changed.on(() => {
    const path = openPath();
    if (path && needsCar(path) && !serverPlays()) void follow();
  });

  // When the desk cuts to another shot, Live goes off so that it does not take the camera back.
  let hadCamera = false;
  listen('programme', ({ shot }) => {
    const taken = hadCamera && !isOurs(shot);
    hadCamera = isOurs(shot);
    if (!taken || !editor().live) return;
    setEditor({ live: false });
    showMessage('Live is off, because another shot went on air.');
  });
}
