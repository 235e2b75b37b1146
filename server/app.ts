import { Screen } from './lfs/screen';
import type { Options } from './options';
import { wireAngles } from './wiring/angles';
import { wireCamera } from './wiring/camera';
import { createCore, type Core } from './wiring/core';
import { wireCrew } from './wiring/crew';
import { wireDemo } from './wiring/demo';
import { wireDirector } from './wiring/director';
import { wireDoctor } from './wiring/doctor';
import { wireExports } from './wiring/exports';
import { wireGames } from './wiring/games';
import { wireGraphics } from './wiring/graphics';
import { wireKeys } from './wiring/keys';
import { wireLook } from './wiring/look';
import { wireMixer } from './wiring/mixer';
import { wireObs } from './wiring/obs';
import { wirePanel } from './wiring/panel';
import { wirePaths } from './wiring/paths';
import { wirePublishing } from './wiring/publish';
import { wireRace } from './wiring/race';
import { wireRecordings } from './wiring/recordings';
import { wireRelay } from './wiring/relay';
import { wireReplay } from './wiring/replay';
import { wireRoster } from './wiring/roster';
import { wireSource } from './wiring/source';
import { wireTrack } from './wiring/track';

export interface App extends Core {
  port: number;
  close: () => Promise<void>;
}

/** Joins the features, each to the core and to those above it, and starts them. */
export async function startApp(options: Options): Promise<App> {
  const core = createCore(options);
  const linked = { ...core, sources: wireSource(core), screen: new Screen() };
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
