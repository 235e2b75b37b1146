import type { Pose } from '../../../shared/camera/pose';
import type { Shot } from '../../../shared/protocol/camera';
import { messageOf, notNow } from '../../../shared/refusal';
import { Camera } from './camera';
import type { CameraService } from './service';
import { SYSTEM_CLOCK } from '../clock';
import { wireCameraPositions } from '../../track/positionsApi';
import type { Core } from '../../core';
import type { PathService } from '../../track/paths/api';
import type { RaceService } from '../../race/api';
import type { TrackService } from '../../track/api';
import { wireTrackside } from '../../track/cameras/api';

export type { CameraService };

const LENS_MS = 33;
const ANSWER_MS = 2000;

export function wireCamera(
  core: Core & { race: Pick<RaceService, 'frames' | 'jumped'>; track: TrackService; paths: PathService },
): Camera {
  const { game, race, track, paths, commands, channels, notices } = core;
  const camera = new Camera({
    game,
    clock: SYSTEM_CLOCK,
    pathNamed: paths.get,
    seek(raceMs) {
      const timeMs = Math.max(0, raceMs + channels.read('replay').offsetMs);
      commands.run('replay.seek', { timeMs }).catch((error: unknown) => {
        notices.raise('path seek', `The replay could not be wound to the start of the path. ${messageOf(error)}`);
      });
    },
  });
  const { world } = camera;
  game.events.on((event) => camera.onEvent(event));
  race.frames.on((frame) => world.onFrame(frame, performance.now()));
  race.jumped.on(() => camera.jumped());
  track.changed.on(() => {
    world.course = track.course;
    world.terrain = track.terrain;
  });
  const cameras = wireTrackside(core);
  cameras.changed.on(() => (world.coverage = cameras.coverage));

  camera.taken.on(channels.serve('programme', () => camera.programme));
  channels.poll('lens', LENS_MS, () => camera.lens.read());
  core.onClose(() => camera.release());

  async function grab(): Promise<Pose> {
    game.assertConnected();
    game.send({ type: 'ask', about: 'camera' });
    const answer = await game.next('camera', ANSWER_MS);
    if (!answer) throw notNow('The game did not say where its camera is. Try again.');
    const pose = camera.lens.inWorld(answer);
    if (!pose) throw notNow('The game is not in free view. Press SHIFT+U in LFS, frame the shot, and try again.');
    return pose;
  }

  const take = (shot: Shot, moveMs = 0): void => camera.take(shot, { by: 'operator', reason: '', moveMs });
  commands.handle('camera.take', ({ shot, moveMs }) => take(shot, moveMs));
  commands.handle('camera.view', (body) => take({ kind: 'view', ...body }));
  commands.handle('camera.move', ({ durationMs, ...pose }) => take({ kind: 'pose', pose }, durationMs));
  commands.handle('camera.track', (body) => take({ kind: 'track', ...body }));
  commands.handle('camera.helicopter', (body) => take({ kind: 'helicopter', ...body }));
  commands.handle('path.play', (body) => take({ kind: 'path', ...body }));
  commands.handle('camera.release', () => camera.release());
  commands.handle('camera.grab', async () => ({ pose: await grab() }));
  wireCameraPositions(core, grab, take);
  return camera;
}
