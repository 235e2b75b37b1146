import { directorSettings, type DirectorSettings } from '../../../shared/protocol/director';
import type { TimingRow } from '../../../shared/protocol/race';
import { notFound, notNow } from '../../../shared/refusal';
import { CHANGED_IN_GAME } from '../camera/service';
import { shotOf } from './cameraChoice';
import { Director } from './director';
import type { CameraService } from '../camera/api';
import type { Core } from '../../core';
import type { RaceService } from '../../race/api';

type Needs = Core & { race: RaceService; camera: CameraService };

export function wireDirector({ game, store, commands, channels, race, camera }: Needs): void {
  const file = store.open<DirectorSettings>('director.json', {
    version: 1,
    schema: directorSettings,
    initial: { mode: 'manual', style: 'calm' },
  });
  const director = new Director(race);

  const present = (): TimingRow[] => race.rows().filter(({ status }) => status !== 'out');
  const plidsWhere = (test: (row: TimingRow) => boolean): number[] =>
    present()
      .filter(test)
      .map(({ plid }) => plid);
  function carOf(plid: number): TimingRow {
    const row = present().findLast((one) => one.plid === plid);
    if (!row) throw notFound(`No car in this session has PLID ${plid}.`);
    return row;
  }

  const changed = channels.serve('director', () => ({
    ...file.value,
    suggestions: (file.value.mode === 'manual' ? [] : director.suggestions).map(({ row, other, reason }) => ({
      plid: row.plid,
      withPlid: other?.plid ?? null,
      name: row.displayName,
      reason,
    })),
    lockedPlid: plidsWhere((row) => director.preferences.isLocked(row))[0] ?? null,
    favouredPlids: plidsWhere((row) => director.preferences.preferenceFor(row) === 'favour'),
    ignoredPlids: plidsWhere((row) => director.preferences.preferenceFor(row) === 'ignore'),
    holdSeconds: file.value.mode === 'auto' ? Math.ceil(director.holdLeftMs(race.timeMs) / 1000) : 0,
  }));

  director.style = file.value.style;
  file.changed.on(({ style }) => {
    director.style = style;
    changed();
  });

  race.announced.on((event) => director.onEvent(event));
  race.jumped.on(({ fromMs, toMs }) => director.restart(fromMs, toMs));
  race.frames.on((frame) => {
    if (file.value.mode === 'manual' || !director.onFrame(frame)) return;
    changed();
    if (file.value.mode !== 'auto' || channels.read('replay')?.reviewing) return;
    const cut = director.decide();
    if (!cut) return;
    if (camera.refusal(cut.shot)) director.lostShot();
    else camera.take(cut.shot, { by: 'director', reason: cut.reason });
  });

  camera.taken.on(({ shot, by, reason }) => {
    // The game also gets the camera with nobody asking, as when the car on air leaves.
    const byHand = by === 'game' ? reason === CHANGED_IN_GAME : by !== 'director';
    if (byHand) director.yieldTo(shot?.plid, race.timeMs);
    else if (by === 'game') director.lostShot();
    // Its own shot is back, as after a review, so there is no cut of the operator's left to hold.
    else if (director.holdLeftMs(race.timeMs) > 0) director.resume();
    changed();
  });
  game.on('sourceChanged', () => director.resume());

  commands.handle('director.mode', ({ mode }) => {
    if (mode === 'auto') director.resume();
    return file.update((settings) => ({ ...settings, mode }));
  });
  commands.handle('director.style', ({ style }) => file.update((settings) => ({ ...settings, style })));
  commands.handle('director.suggestion', ({ rank, plid }) => {
    if (file.value.mode === 'manual') throw notNow('The director makes suggestions in assisted and auto mode.');
    const story = plid === undefined ? director.suggestions[rank - 1] : director.storyOf(plid);
    if (!story) throw notNow('The director has no such suggestion at the moment.');
    camera.take(shotOf(story, 'track'), { by: 'operator', reason: story.reason });
  });
  commands.handle('director.lock', ({ plid }) => {
    director.preferences.locked = plid === null ? undefined : carOf(plid);
    changed();
  });
  commands.handle('director.prefer', ({ plid, preference }) => {
    director.preferences.prefer(carOf(plid), preference);
    changed();
  });
}
