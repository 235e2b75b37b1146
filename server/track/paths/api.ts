import { trackCode } from '../../../shared/protocol/paths';
import { badInput } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import { PathLibrary } from './pathLibrary';

export function servePaths({ commands, channels, routes, store, game }: ApiWith<'store' | 'game'>): PathLibrary {
  const library = new PathLibrary(store);
  library.changed.on(channels.serve('paths', () => ({ track: library.track, paths: library.summaries })));
  game.on('state', ({ track }) => library.moveTo(track || library.track));
  game.on('sourceChanged', () => library.moveTo(''));

  commands.handle('path.save', async ({ track, ...path }) => ({ revision: await library.save(path, track) }));
  commands.handle('path.rename', ({ name, to, track }) => library.rename(name, to, track));
  commands.handle('path.delete', ({ name, track, ifPresent }) => {
    if (!ifPresent) library.find(name, track);
    return library.delete(name, track);
  });

  routes.get('/api/path', 'crew', ({ query }) => {
    const name = query.get('name');
    const track = trackCode.optional().safeParse(query.get('track') ?? undefined);
    if (!name) throw badInput('Say which path, as in /api/path?name=Opening.');
    if (!track.success) throw badInput('track must be a code such as BL1.');
    return { json: library.find(name, track.data) };
  });

  return library;
}
