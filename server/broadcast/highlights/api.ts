import type { Highlights } from '../../../shared/protocol/highlights';
import type { Api } from '../../web/api';
import type { HighlightsController } from './highlightsController';

export function serveHighlights(needs: Api & { highlights: HighlightsController }): void {
  const { commands, channels, routes, highlights } = needs;
  const list = (): Highlights => ({
    highlights: highlights.clips.map(({ fromMs, toMs, plid, title }) => ({ fromMs, toMs, plid, title })),
  });
  highlights.changed.on(channels.serve('highlights', () => highlights.state));
  commands.handle('highlights.plan', async (body) => {
    await highlights.plan(body);
    return list();
  });
  commands.handle('highlights.add', (body) => highlights.add(body));
  commands.handle('highlights.edit', (body) => highlights.change(body));
  commands.handle('highlights.drop', ({ id }) => highlights.drop(id));
  commands.handle('highlights.play', (body) => highlights.play(body));
  commands.handle('highlights.stop', () => highlights.stop());
  // It tells the result of a race that may not have been broadcast yet.
  routes.get('/api/highlights.json', 'crew', () => ({ json: list() }));
}
