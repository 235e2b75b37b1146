import { OnAirGame } from './lfs/onAirGame';
import type { Options } from './options';
import { wireAngles } from './broadcast/angles/api';
import { wireCamera } from './broadcast/camera/api';
import { createCore, type Core } from './core';
import { wireCrew } from './web/crewApi';
import { wireDemo } from './sources/demo/api';
import { wireDirector } from './broadcast/director/api';
import { wireDoctor } from './integrations/doctor/api';
import { wireExports } from './league/results/api';
import { wireGames } from './sources/games/api';
import { wireGraphics } from './broadcast/graphics/api';
import { wireKeys } from './web/keysApi';
import { wireLook } from './league/look/api';
import { wireMixer } from './broadcast/mixer/api';
import { wireObs } from './integrations/obs/api';
import { wirePanel } from './integrations/panel/api';
import { wirePaths } from './track/paths/api';
import { wirePublishing } from './integrations/edge/api';
import { wireRace } from './race/api';
import { wireRecordings } from './sources/recordings/api';
import { wireRelay } from './integrations/insimRelay/api';
import { wireReplay } from './broadcast/replay/api';
import { wireRoster } from './league/roster/api';
import { wireSource } from './sources/api';
import { wireTrack } from './track/api';

export interface App extends Core {
  port: number;
  close: () => Promise<void>;
}

/** Joins the features, each to the core and to those above it, and starts them. */
export async function startApp(options: Options): Promise<App> {
  const core = createCore(options);
  const linked = { ...core, sources: wireSource(core), screen: new OnAirGame() };
  wireDemo(linked);

  const timed = { ...linked, race: wireRace(linked) };
  wireRoster(timed);
  wireRecordings(timed);
  wireExports(timed);

  const mapped = { ...timed, track: wireTrack(timed) };
  const plotted = { ...mapped, paths: wirePaths(mapped), games: wireGames(mapped) };

  // These work the game whose picture is on air, which need not be the one that gives the timing.
  const onScreen = { game: linked.screen };
  const filmed = { ...plotted, camera: wireCamera({ ...plotted, ...onScreen, race: plotted.games.footage }) };
  wireMixer({ ...filmed, ...onScreen });
  wireDoctor({ ...filmed, ...onScreen });
  wireAngles(filmed);
  wireDirector(filmed);
  wireReplay(filmed);
  wireKeys(filmed);

  wireLook(filmed);
  wireObs(filmed);
  wireGraphics(filmed);
  wireCrew(filmed);
  wirePanel({ ...filmed, ...onScreen });
  wireRelay(filmed);
  wirePublishing(filmed);

  try {
    const port = await core.start();
    await linked.sources.open();
    return { ...core, port };
  } catch (error) {
    await core.close();
    throw error;
  }
}
