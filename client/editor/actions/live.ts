// The live switch: the game's camera follows the editor's lens.
import { needsCar } from '../../../shared/path/anchor';
import type { Shot } from '../../../shared/protocol/camera';
import { messageOf } from '../../../shared/refusal';
import { listen } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { committed } from '../state/history';
import { editor, openPath, say, setEditor, useEditor, type EditorState } from '../state/store';
import { lensPose, world } from '../state/subject';
import { savedShot } from './playback';

const GAP_MS = 25;
const SHOT_PARTS: (keyof EditorState)[] = ['live', 'playing', 'name', 'plid'];
const POSE_PARTS: (keyof EditorState)[] = ['timeMs', 'paths', 'sites', 'selection'];

/** A running preview is played by the relay, which is steadier than any page. */
const relayPlays = (): boolean => editor().playing && openPath() !== undefined;

async function sendLens(): Promise<void> {
  const pose = lensPose();
  if (relayPlays()) await runCommand('path.play', { ...(await savedShot()), fromMs: editor().timeMs });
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
      say(`Live is off. ${messageOf(error)}`, true);
    });
  }
  sending = false;
}

const isOurs = (shot: Shot | null): boolean =>
  shot?.kind === 'pose' ? shot.name === undefined : shot?.kind === 'path' && shot.name === editor().name;

export function startLive(): void {
  useEditor.subscribe((state, before) => {
    const changed = (part: keyof EditorState): boolean => state[part] !== before[part];
    if (SHOT_PARTS.some(changed) || (!relayPlays() && POSE_PARTS.some(changed))) void follow();
  });
  committed.on(() => relayPlays() && void follow());
  world.changed.on(() => {
    const path = openPath();
    if (path && needsCar(path) && !relayPlays()) void follow();
  });

  // A cut from the desk must not be fought over.
  let hadCamera = false;
  listen('programme', ({ shot }) => {
    const taken = hadCamera && !isOurs(shot);
    hadCamera = isOurs(shot);
    if (!taken || !editor().live) return;
    setEditor({ live: false });
    say('Live is off, because another shot went on air.');
  });
}
