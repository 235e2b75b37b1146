import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Lifecycle } from '../shared/lifecycle';
import { Notices } from '../shared/notices';
import { serveAngles } from './broadcast/angles/api';
import { serveBroadcast } from './broadcast/api';
import { SYSTEM_CLOCK as clock } from './broadcast/clock';
import { serveCommentary } from './broadcast/commentary/api';
import { BroadcastEngine } from './broadcast/engine';
import { openSettings } from './broadcast/settings';
import { LOG_FILES } from './cli/log';
import { serveBugReport } from './integrations/bugReport/api';
import { serveDoctor } from './integrations/doctor/api';
import { serveEdges } from './integrations/edge/api';
import { serveInSimRelay } from './integrations/insimRelay/api';
import { serveObs } from './integrations/obs/api';
import { servePanel } from './integrations/panel/api';
import { serveReadiness } from './integrations/readiness/api';
import { serveChampionship } from './league/championship/api';
import { serveImages } from './league/images/api';
import { serveLanguage } from './league/language/api';
import { serveLook } from './league/look/api';
import { serveResults } from './league/results/api';
import { serveRoster } from './league/roster/api';
import { Game } from './lfs/game';
import { OnAirGame } from './lfs/onAirGame';
import type { Options } from './options';
import { serveRace } from './race/api';
import { serveRaceControl } from './race/control/api';
import type { Services } from './services';
import { serveSources } from './sources/api';
import { demoReplays } from './sources/demo/feed';
import { DEMO_GRID_VIEW, demoLineFor } from './sources/demo/circuit';
import { DEMO_IMAGES } from './sources/demo/images';
import { DEMO_ROSTER } from './sources/demo/roster';
import { serveGames } from './sources/games/api';
import { serveRecordings } from './sources/recordings/api';
import { Store } from './store/store';
import { serveTrack } from './track/api';
import { serveTrackside } from './track/cameras/api';
import { serveCorners } from './track/corners/api';
import { replayNames } from './track/install';
import { servePaths } from './track/paths/api';
import { servePositions } from './track/positions/api';
import { controlToken, serveDesk, type Api } from './web/api';
import { faultReporter } from './web/faultReporter';
import { listen } from './web/listen';
import { pagesFolder } from './web/pages';
import { WebServer } from './web/webServer';

interface Base extends Pick<Services, 'game' | 'sources' | 'store' | 'notices' | 'lifecycle' | 'report'> {
  web: WebServer;
  api: Api;
  /** Undefined while only this PC can connect. */
  token: string | undefined;
  close: () => Promise<void>;
}

export type App = Base & Api & { engine: BroadcastEngine; port: number };

/** The game, the user's files and the web server, with none of them started. */
export function createBase(options: Options): Base {
  const notices = new Notices();
  notices.raised.on(options.log);
  const report = faultReporter(notices, options.log);
  const lifecycle = new Lifecycle();
  const store = new Store(options.dataFolder, notices, options.log).follow(lifecycle);
  const token = controlToken(options, store);
  const web = new WebServer({ ...options, token, report, pagesFolder: pagesFolder() });
  const api = { commands: web.commands, channels: web.channels, routes: web.routes };
  const game = new Game();
  lifecycle.onClose(() => web.close());
  lifecycle.onClose(() => game.close());
  const demoStartsAfter = options.waitForDeskMs
    ? Promise.race([web.sockets.firstDesk, sleep(options.waitForDeskMs, undefined, { ref: false })])
    : undefined;
  const sources = serveSources({ ...api, options, store, game, lifecycle, report, demoStartsAfter });
  const close = (): Promise<void> => lifecycle.close(report);
  return { game, sources, store, notices, web, api, lifecycle, token, report, close };
}

/** Constructs every feature, hands each what it needs, and starts them. */
export async function startApp(options: Options): Promise<App> {
  const base = createBase(options);
  const { game, sources, store, notices, api, lifecycle, token, report } = base;
  const { host, intervalMs, lfsFolder, redisUrl, log } = options;
  const onAirGame = new OnAirGame();
  serveDesk({ ...api, store, notices, lifecycle, host, token });

  // The race is the game's first listener, so that every other one finds it up to date.
  const race = serveRace({ ...api, store, game, onAirGame });
  serveRaceControl({ ...api, store, race, date: () => clock.date() });
  const recordings = serveRecordings({ ...api, store, notices, game, race, sources, lifecycle });
  const games = serveGames({ ...api, store, notices, game, onAirGame, race, sources, intervalMs, lifecycle, report });

  const { roster, notes, notInRoster } = serveRoster({
    ...api,
    store,
    notices,
    game,
    race,
    sources,
    demoRoster: DEMO_ROSTER,
  });
  const results = serveResults({
    ...api,
    store,
    notices,
    game,
    race,
    sources,
    lifecycle,
    announce: (news) => engine.graphics.announceStewards(news),
    showInReplay: (moment) => engine.replay.transport.ready().then(() => engine.replay.show(moment)),
  });
  const standings = serveChampionship({ ...api, store, notices, game, race, results, lifecycle });
  const { look, logos } = serveLook({ ...api, store });
  const images = serveImages({ ...api, store, game, race, sources, roster, logos, demoImages: DEMO_IMAGES });
  const words = serveLanguage({ ...api, store });

  const { track, folders } = serveTrack({
    ...api,
    store,
    game,
    race,
    lfsFolder,
    builtIn: demoLineFor,
    lifecycle,
    report,
  });
  const cameras = serveTrackside({ ...api, store, track, lifecycle, report });
  serveCorners({ ...api, store, race, track });
  const paths = servePaths({ ...api, store, game });
  const positions = servePositions({ ...api, store, track, grab: () => engine.camera.grab() });

  const settings = openSettings(store);
  const engine: BroadcastEngine = new BroadcastEngine({
    game,
    clock,
    race,
    onAir: { game: onAirGame, positions: games.positions },
    sourceKind: () => sources.current.kind,
    demoGridView: DEMO_GRID_VIEW,
    settings,
    track: cameras,
    paths,
    storedPositions: positions.list,
    league: { look, championshipRows: () => standings().rows },
    words,
    notices,
  });
  lifecycle.onClose(() => engine.close());
  const replays = async (): Promise<string[]> =>
    sources.current.kind === 'demo' ? demoReplays(sources.current.race) : replayNames(folders.install.folder);
  serveBroadcast({ api, engine, settings, clock, findPosition: positions.find, replayNames: replays });
  serveCommentary({ ...api, race, graphics: engine.graphics, standings, notes });
  serveAngles({ ...api, game, clock, track: cameras, paths, games, engine, lifecycle });

  const showReplayBadge = (active: boolean): void => engine.graphics.setOutsideReplay(active);
  serveObs({ ...api, store, notices, host, showReplayBadge, highlights: engine.highlights, clock, lifecycle });
  // While OBS is still connected, so that a reel's recording is stopped too.
  lifecycle.onClose(() => engine.replay.tasks.stop('Gantry was closed.'));
  const doctorReport = serveDoctor({
    ...api,
    game: onAirGame,
    sources,
    programme: engine.programme,
    folders,
    lifecycle,
  });
  const files = (): string[] =>
    [...LOG_FILES.map((name) => join(store.folder, name)), recordings.latestPath() ?? []].flat();
  serveBugReport({ ...api, game, sources, notices, doctorReport, files });
  const { overlayInObs } = base.web.sockets;
  serveReadiness({ ...api, store, lfsFolder: () => folders.install.folder, overlayInObs, notInRoster });
  servePanel({ ...api, store, game: onAirGame, lifecycle, report });
  serveInSimRelay({ ...api, options, game, sources, games, lifecycle });
  serveEdges({ ...api, redisUrl, notices, log, race, track, look, images, logos, lifecycle });

  try {
    const port = await listen(base.web, options, notices);
    await lifecycle.start(port);
    await sources.open();
    return { ...base, ...api, engine, port };
  } catch (error) {
    await base.close();
    throw error;
  }
}
