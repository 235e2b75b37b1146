import { pageAt } from '../../../shared/pages';
import type { RecordedReel } from '../../../shared/protocol/highlights';
import { obsSettings } from '../../../shared/protocol/obs';
import { messageOf, notFound, notNow } from '../../../shared/refusal';
import type { HighlightsController } from '../../broadcast/highlights/highlightsController';
import type { ApiWith } from '../../services';
import { InstantReplay, startReplayBuffer } from './instantReplay';
import { ObsLink } from './obsLink';
import { ReelRecording } from './reelRecording';
import { REPLAY_SCENE } from './replayScene';
import { SceneSwitcher } from './sceneSwitcher';
import { addOverlay, loaderPage, reloadOverlays } from './sources';
import { networkAddresses, ownAddress } from '../../web/addresses';
import { isLoopback } from '../../web/origin';

const PICTURE = { imageFormat: 'jpg', imageWidth: 640, imageCompressionQuality: 70 };

interface Needs extends ApiWith<'store' | 'notices' | 'lifecycle' | 'clock'> {
  host: string;
  showReplayBadge: (active: boolean) => void;
  highlights: HighlightsController;
}

export function serveObs(needs: Needs): void {
  const { commands, channels, routes, store, notices, host, showReplayBadge, highlights, clock, lifecycle } = needs;
  const file = store.open('obs.json', {
    version: 1,
    schema: obsSettings,
    initial: { enabled: false, host: '127.0.0.1', port: 4455, password: '' },
  });
  const complain = (error: unknown): void => notices.raise('obs', messageOf(error));
  const link = new ObsLink();
  const scenes = new SceneSwitcher();
  const replay = new InstantReplay(link, scenes, complain);
  const userScenes = (): string[] => link.state.scenes.filter((name) => name !== REPLAY_SCENE);
  let webPort = 0;

  const changed = channels.serve('obs', () => {
    const { password, ...settings } = file.value;
    return {
      ...settings,
      hasPassword: password !== '',
      ...link.state,
      scenes: userScenes(),
      instantReplay: replay.stage,
    };
  });
  link.changed.on(changed);
  replay.changed.on(changed);
  let badge = false;
  replay.changed.on(() => badge !== (replay.stage === 'playing') && showReplayBadge((badge = !badge)));
  // Only a page that OBS opened before Gantry started can have failed. A later reload would blink on air.
  const reloadedIn = new Set<string>();
  link.opened.on((connection) => {
    const address = `${file.value.host}:${file.value.port}`;
    if (reloadedIn.has(address)) return;
    const isOurs = (url: URL): boolean => Number(url.port) === webPort && pageAt(url.pathname) === 'overlay';
    reloadOverlays(connection, isOurs).then(() => reloadedIn.add(address), complain);
  });

  function addressForObs(): string {
    if (isLoopback(file.value.host)) return ownAddress(host, webPort);
    const [address] = networkAddresses(host, webPort);
    if (!address) throw notNow('OBS on another PC cannot reach the overlay. Start Gantry with --host 0.0.0.0.');
    return address;
  }

  commands.handle('obs.configure', (change) => file.update((settings) => ({ ...settings, ...change })));
  commands.handle('obs.addOverlay', async () => {
    const { connection, state } = link;
    const scene = state.programmeScene;
    if (scene === null || scene === REPLAY_SCENE) throw notNow('Put your race scene on air in OBS first.');
    return { scene, ...(await addOverlay(connection, scene, `${addressForObs()}/overlay`)) };
  });
  commands.handle('obs.scene', async ({ name }) => {
    const { connection } = link;
    if (!userScenes().includes(name)) throw notFound(`OBS has no scene called "${name}".`);
    await scenes.putOnAir(connection, name);
  });
  commands.handle('obs.startReplayBuffer', () => startReplayBuffer(link));
  commands.handle('obs.instantReplay', () => replay.toggle());

  let recorded: RecordedReel | null = null;
  const recordedChanged = channels.serve('recordedReel', () => recorded);
  commands.handle('highlights.record', async () => {
    const { connection } = link;
    const { outputActive } = await connection.call('GetRecordStatus');
    if (outputActive) throw notNow('OBS is already recording. Stop that recording first.');
    const recorder = new ReelRecording(connection, clock, (reel) => {
      recorded = reel;
      recordedChanged();
    });
    await highlights.play({ recorder });
  });

  routes.get('/api/obs/picture', 'crew', async () => {
    const { connection, state } = link;
    const { imageData } = await connection.call('GetSourceScreenshot', {
      ...PICTURE,
      sourceName: state.programmeScene ?? '',
    });
    return { body: Buffer.from(imageData.slice(imageData.indexOf(',') + 1), 'base64'), type: 'image/jpeg' };
  });
  routes.get('/api/obs/loader.html', 'public', () => ({
    body: loaderPage(ownAddress(host, webPort)),
    type: 'text/html; charset=utf-8',
    fileName: 'gantry-overlay.html',
  }));

  lifecycle.onStart((port) => {
    webPort = port;
    link.configure(file.value);
    file.changed.on((settings) => link.configure(settings));
  });
  lifecycle.onClose(async () => {
    await replay.close();
    link.close();
  });
}
