import type { Programme } from '../../shared/protocol/camera';
import { notNow } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import type { CameraService } from '../camera/service';
import type { Core } from './core';

export type { CameraService };

export function wireCamera({ game, commands, channels }: Core): CameraService {
  let programme: Programme = { shot: null, by: 'game', reason: '', sinceMs: 0 };
  const changed = channels.serve('programme', () => programme);
  const camera: CameraService = {
    get programme() {
      return programme;
    },
    taken: new Signal(),
    refusal: () => (game.connected ? undefined : notNow('The game is not connected.')),
    take(shot, { by, reason }) {
      game.assertConnected();
      if (shot.kind === 'pose') game.send({ type: 'freeCamera', pose: shot.pose, plid: shot.plid, moveMs: 0 });
      else game.send({ type: 'view', plid: shot.plid, view: shot.kind === 'view' ? shot.view : 'tv' });
      programme = { shot, by, reason, sinceMs: 0 };
      changed();
      camera.taken.emit(programme);
    },
    release: () => undefined,
    viewfinder: (shot) => ({ pose: () => (shot.kind === 'pose' ? shot.pose : undefined) }),
  };
  const byHand = { by: 'operator', reason: '' } as const;
  commands.handle('camera.take', ({ shot }) => camera.take(shot, byHand));
  commands.handle('camera.view', (body) => camera.take({ kind: 'view', ...body }, byHand));
  commands.handle('camera.track', (body) => camera.take({ kind: 'track', ...body }, byHand));
  commands.handle('camera.helicopter', (body) => camera.take({ kind: 'helicopter', ...body }, byHand));
  commands.handle('camera.move', (pose) => camera.take({ kind: 'pose', pose }, byHand));
  channels.serve('lens', () => null);
  channels.serve('positions', () => []);
  channels.serve('trackside', () => ({ cameras: [], edited: false }));
  return camera;
}
