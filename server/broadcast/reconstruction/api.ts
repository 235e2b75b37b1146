import type { Api } from '../../web/api';
import type { GraphicsController } from '../graphics/graphicsController';
import type { ReconstructionController } from './reconstructionController';

interface Needs extends Api {
  reconstruction: ReconstructionController;
  graphics: GraphicsController;
}

export function serveReconstruction({ commands, channels, reconstruction, graphics }: Needs): void {
  reconstruction.changed.on(channels.serve('missed', () => reconstruction.missed));
  reconstruction.changed.on(channels.serve('reconstruction', () => reconstruction.playback));
  commands.handle('reconstruction.show', ({ id }) => graphics.showReconstruction(id));
  commands.handle('reconstruction.hide', () => reconstruction.hide());
}
