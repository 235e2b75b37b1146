import { setTimeout as sleep } from 'node:timers/promises';
import type { GameCamera, GameState, ReplayInfo } from '../../../shared/game/events';
import type { Finding } from '../../../shared/protocol/doctor';
import { messageOf, notNow } from '../../../shared/refusal';
import { distance } from '../../../shared/vector';
import { ask, pressSpeedKey } from '../../../shared/game/confirm';
import type { Game } from '../../lfs/game';
import type { TrackFolders } from '../../track/trackFolders';
import { CAMERA_CHECKS } from './cameraChecks';
import { Examination, expected, skipped, type Outcome } from './examination';
import { replayChecks } from './replayChecks';
import { trackChecks } from './trackChecks';

interface DoctorOptions {
  game: Game;
  intervalMs: number;
  /** Left out for the demo, whose track is built in. */
  folders: TrackFolders | undefined;
  /** Aborting it skips the checks that are left; the game is still put back. */
  signal: AbortSignal;
  onFinding: (finding: Finding) => void;
}

async function restoreCamera(game: Game, camera: GameCamera): Promise<Outcome> {
  game.send({ type: 'restoreCamera', camera });
  await sleep(100);
  const now = await ask(game, 'camera');
  const samePlace = now && (!camera.freeView || distance(now.pose.position, camera.pose.position) < 0.1);
  const same =
    samePlace && now.freeView === camera.freeView && now.view === camera.view && now.viewPlid === camera.viewPlid;
  return expected(Boolean(same), same ? 'It is as it was.' : 'It could not be put back. Choose a view in the game.');
}

async function restoreReplay(game: Game, { timeMs }: ReplayInfo, { speed, paused }: GameState): Promise<Outcome> {
  for (let presses = 0; presses < 3 && game.state && game.state.speed !== speed; presses++) {
    await pressSpeedKey(game, game.state.speed > speed ? 'slower' : 'faster');
  }
  const arrived = await game.seek({ timeMs, paused }).catch(() => undefined);
  const now = await ask(game, 'state');
  const same = arrived !== undefined && now?.speed === speed && now.paused === paused;
  return expected(
    same,
    same ? 'Its position, speed and pause are as they were.' : 'It could not be put back as it was.',
  );
}

/** Measures the game by sending and reading back, and then puts it back as it was. */
export async function examine({ game, intervalMs, folders, signal, onFinding }: DoctorOptions): Promise<void> {
  game.assertConnected();
  const exam = new Examination(game, signal);
  const state = await exam.read('state');
  if (!state.inGame) throw notNow('LFS is in its menus. Load a replay, or join a race, and run the check again.');
  const camera = await exam.read('camera');
  const replay = await ask(game, 'replay');

  const checks = [
    ...(folders ? trackChecks(folders) : []),
    ...CAMERA_CHECKS,
    ...(replay?.name ? replayChecks(intervalMs, replay.timeMs) : []),
  ];
  for (const { subject, run } of checks) {
    const outcome = await exam
      .wait(0)
      .then(() => run(exam))
      .catch((error) => skipped(messageOf(error)));
    onFinding({ subject, ...outcome });
  }
  if (replay?.name) onFinding({ subject: 'Replay afterwards', ...(await restoreReplay(game, replay, state)) });
  else
    onFinding({
      subject: 'Replay',
      ...skipped('Load a replay to check the speed keys, pausing, searching and rewinding.'),
    });
  onFinding({ subject: 'Camera afterwards', ...(await restoreCamera(game, camera)) });
}
