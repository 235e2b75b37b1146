import type { Api } from '../../web/api';
import type { DirectorController } from './directorController';

export function serveDirector({ commands, channels, director }: Api & { director: DirectorController }): void {
  director.changed.on(channels.serve('director', () => director.state));
  commands.handle('director.mode', (change) => director.configure(change));
  commands.handle('director.style', (change) => director.configure(change));
  commands.handle('director.suggestion', ({ rank, plid }) => director.takeSuggestion(rank, plid));
  commands.handle('director.lock', ({ plid }) => director.lock(plid));
  commands.handle('director.prefer', ({ plid, preference }) => director.prefer(plid, preference));
}
