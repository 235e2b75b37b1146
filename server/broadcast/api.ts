import type { Shot, StoredPosition } from '../../shared/protocol/camera';
import type { Api } from '../web/api';
import { LENS_MS, withoutRepeats } from './camera/lens';
import type { Clock } from './clock';
import { serveDirector } from './director/api';
import type { BroadcastEngine } from './engine';
import { serveGraphics } from './graphics/api';
import { serveHighlights } from './highlights/api';
import { serveHindsight } from './hindsight/api';
import { serveMixer } from './mixer/api';
import { serveReconstruction } from './reconstruction/api';
import { serveReplay } from './replay/api';
import type { EngineSettings } from './settings';

interface Needs {
  api: Api;
  engine: BroadcastEngine;
  settings: EngineSettings;
  clock: Clock;
  /** Refuses a name that is not there. */
  findPosition: (name: string) => StoredPosition;
  replayNames: () => Promise<string[]>;
}

export function serveBroadcast({ api, engine, settings, clock, findPosition, replayNames }: Needs): void {
  const { commands, channels } = api;
  const { camera, programme, director, graphics, replay } = engine;
  programme.changed.on(channels.serve('programme', () => programme.state));
  const readLens = withoutRepeats(() => camera.lens.read());
  programme.changed.on(channels.poll('tags', LENS_MS, () => engine.tags.read()));
  channels.poll('lens', LENS_MS, readLens);

  const take = (shot: Shot, moveMs = 0): void => programme.take(shot, { by: 'operator', moveMs });
  commands.handle('camera.take', ({ shot, moveMs }) => take(shot, moveMs));
  // Short forms of camera.take.
  commands.handle('camera.view', (body) => take({ kind: 'view', ...body }));
  commands.handle('camera.move', ({ durationMs, ...pose }) => take({ kind: 'pose', pose }, durationMs));
  commands.handle('camera.track', (body) => take({ kind: 'track', ...body }));
  commands.handle('camera.helicopter', (body) => take({ kind: 'helicopter', ...body }));
  commands.handle('path.play', (body) => take({ kind: 'path', ...body }));
  commands.handle('position.take', ({ name, durationMs }) => take({ kind: 'pose', ...findPosition(name) }, durationMs));

  commands.handle('camera.release', () => programme.release());
  commands.handle('camera.grab', async () => ({ pose: await camera.grab() }));

  serveMixer({ ...api, engine, settings: settings.mixer });
  serveDirector({ ...api, director });
  serveReplay({ ...api, replay, marks: settings.marks, replayNames });
  serveHindsight({ ...api, scanner: engine.scanner, plan: engine.plan });
  serveHighlights({ ...api, highlights: engine.highlights });
  serveReconstruction({ ...api, reconstruction: engine.reconstruction, graphics });
  serveGraphics({ ...api, graphics, switches: settings.graphics, clock });
}
