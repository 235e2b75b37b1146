import { open } from 'node:fs/promises';
import { recordingSettings } from '../../../shared/protocol/recordings';
import { notFound, notNow } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import { JOURNAL_FORMAT } from './journalFile';
import { Library, MAX_IMPORT_BYTES } from './library';
import { RecordingFeed } from '../../lfs/recording/recordingFeed';
import { Recorder } from './recorder';
import { RecordingWriter } from './writer';

type Needs = ApiWith<'store' | 'notices' | 'game' | 'race' | 'sources' | 'lifecycle'>;

/** `latestPath` is the recording that is playing, or else Gantry's own newest. */
export function serveRecordings(needs: Needs): { latestPath: () => string | undefined } {
  const { commands, channels, routes, store, notices, game, race, sources, lifecycle } = needs;
  const settings = store.open('recordings.json', {
    version: 1,
    schema: recordingSettings,
    initial: { maxMegabytes: 2000 },
  });
  const library = new Library(store, settings);
  const journal = store.openLastRun('recordings/session.journal', JOURNAL_FORMAT);
  const writer = new RecordingWriter(library, journal, notices);
  const recorder = new Recorder(writer, race, journal);

  // Only the game is recorded, so that the demo and playbacks cannot push a real race out.
  let recording = false;
  game.packets.on((packet) => recorder.packet(packet));
  const stopRecording = game.events.on((event) => {
    if (event.type === 'connected') recording = sources.live;
    if (event.type === 'sourceChanged') {
      recording = false;
      recorder.leave();
    } else if (recording) recorder.event(event);
  });
  race.noted.on((note) => recording && recorder.note(note));
  lifecycle.onStart(() => library.tidy());
  settings.changed.on(() => void library.tidy());
  lifecycle.onClose(() => {
    stopRecording();
    return writer.close();
  });

  sources.provide(
    'recording',
    ({ name, speed }) => {
      const { path } = library.find(name);
      return (sink) => new RecordingFeed(path, speed, sink);
    },
    () => library.tidy(),
  );

  library.changed.on(
    channels.serve('recordings', () => {
      const { list, writing, folder } = library;
      return { ...settings.value, list, writing, folder };
    }),
  );
  commands.handle('recordings.configure', async (body) => {
    await Promise.all([settings.update(() => body), library.tidy()]);
  });
  commands.handle('recordings.delete', ({ name }) => {
    const source = sources.current;
    if (source.kind === 'recording' && source.name === name && game.connected) {
      throw notNow('That recording is playing. Choose another source first.');
    }
    return library.delete(name);
  });

  routes.get('/api/recordings', 'crew', async () => {
    await library.tidy();
    return { json: library.list };
  });
  routes.get('/api/recordings/:name', 'crew', async ({ params }) => {
    const { path, fileName } = library.find(params.name ?? '');
    const file = await open(path).catch(() => {
      throw notFound(`${fileName} is no longer in the recordings folder.`);
    });
    return { body: file.createReadStream(), type: 'application/octet-stream', fileName };
  });
  routes.change('POST', '/api/recordings', MAX_IMPORT_BYTES, async ({ body }) => ({
    json: { name: await library.import(body) },
  }));

  return {
    latestPath() {
      const source = sources.current;
      const latest = library.list.find((one) =>
        source.kind === 'recording' ? one.name === source.name : !one.imported,
      );
      return latest && library.pathOf(latest.name);
    },
  };
}
