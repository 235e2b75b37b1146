// `released/` holds a data folder as each release wrote it. Those files never change; a new format adds a folder.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startDemo } from '../../support/demo';
import { gameAt, scratchFolder, startGantry } from '../../support/gantry';
import { kidney } from '../../support/trackFiles';

const SOON = { timeout: 15_000 };
const releasedPath = (...parts) => join(import.meta.dirname, 'released', ...parts);

function copyOf(version) {
  const dataFolder = scratchFolder();
  cpSync(releasedPath(version), dataFolder, { recursive: true });
  return dataFolder;
}

test('what release 0.1.0 stored opens whole', async () => {
  const dataFolder = copyOf('0.1.0');
  const { app, url, command, state } = await startGantry({ dataFolder });
  const holds = (channel, shape) => expect.poll(() => app.channels.read(channel), SOON).toMatchObject(shape);

  await holds('paths', { track: 'KR1', paths: [{ name: 'Opening', keyCount: 2, durationMs: 5000 }] });
  await holds('positions', [{ name: 'Turn 1', pose: { heading: 90 } }]);
  await holds('trackside', { edited: true, cameras: [{ position: { x: -441 } }] });
  await holds('keys', { 'mixer.cut': 'Numpad0' });
  await holds('look', { theme: 'apex', accent: '#e10600' });
  await holds('director', { mode: 'manual', style: 'lively' });
  await holds('timingSettings', { classesBy: 'car' });
  await holds('panel', { chat: true });
  expect(await (await fetch(`${url}/api/roster`)).text()).toMatch(/someuser,Åsa Öberg,.*07.*Northlight/);
  expect(await (await fetch(`${url}/api/results.csv?session=3e93bb0a9f0a`)).text()).toContain('21 M.Quiroga');

  await command('source.set', { source: { kind: 'recording', name: '2026-12-20_032317_KR1_race' } });
  await expect.poll(state, SOON).toMatchObject({ session: { kind: 'race' }, standings: { length: 24 } });
  expect(app.notices.list).toEqual([]);
});

describe('what release 0.2.0 stored opens whole', () => {
  const stored = (name) => JSON.parse(readFileSync(releasedPath('0.2.0', `${name}.json`), 'utf8')).data;

  /** The copy's second game is pointed at a demo, since the stored port may be anyone's by now. */
  async function open(options = {}) {
    const dataFolder = copyOf('0.2.0');
    const second = await startDemo({ password: 'second-word', clock: 'wall' });
    const games = join(dataFolder, 'games.json');
    writeFileSync(games, readFileSync(games, 'utf8').replace(stored('games').links[0].port, second.port));
    const gantry = await startGantry({ dataFolder, publicNames: ['timing.example'], ...options });
    const holds = (channel, shape) => {
      const { latest } = gantry.subscribe(channel);
      return expect.poll(() => latest[channel], SOON).toMatchObject(shape);
    };
    const get = (path) =>
      fetch(`${gantry.url}/api/${path}`, { headers: { authorization: `Bearer ${stored('token')}` } });
    return { ...gantry, second, holds, get, json: async (path) => (await get(path)).json() };
  }

  test('the settings, the token, the second game and the recording', async () => {
    const { app, state, holds, json } = await open();
    await expect.poll(state, SOON).toMatchObject({ session: { kind: 'race' }, standings: { length: 24 } });
    const { source, lastGame, lastRelay } = stored('source');
    const { tower, modes, bannerKinds, tickerText } = stored('graphics');
    await Promise.all([
      holds('source', { source, lastGame, lastRelay: { host: lastRelay.host, port: lastRelay.port } }),
      holds('games', [{ name: 'Second PC', udpPositions: true, outSim: true, link: { status: 'connected' } }]),
      holds('graphics', {
        tower,
        modes,
        bannerKinds: [...bannerKinds, 'control', 'message', 'stewards'],
        tickerText,
        lowerThird: { title: 'Race control' },
      }),
      holds('mixer', { moveMs: 3500, clean: true }),
      holds('presets', stored('mixer').presets),
      holds('keys', stored('keys')),
      holds('director', stored('director')),
      holds('timingSettings', stored('timing')),
      holds('panel', stored('panel')),
      holds('obs', { enabled: false, host: 'localhost', port: 4466 }),
      holds('recordings', { maxMegabytes: 500, list: [{ name: source.name }] }),
      holds('trackFiles', { folderFrom: 'chosen', folder: expect.stringContaining(stored('lfs-folder').folder) }),
      holds('positions', stored('positions/KR1')),
      holds('trackside', {
        edited: true,
        cameras: expect.arrayContaining(stored('cameras/KR1').map((camera) => expect.objectContaining(camera))),
      }),
    ]);
    expect(await json('path?name=Opening')).toMatchObject(stored('paths/KR1')[0]);
    expect(app.notices.list).toEqual([]);
  });

  test('the roster, the championship, the looks and their logos', async () => {
    const { holds, get, json, command } = await open();
    expect(await json('roster.json')).toMatchObject(stored('roster'));
    const { entrants, settings } = stored('championship');
    await holds('championship', {
      settings,
      rows: entrants.map(({ name, team, className, points }) => ({ name, team, className, points })),
    });
    const { active, others } = stored('look');
    await holds('look', active.look);
    for (const file of [active.look.logo, ...active.look.sponsors]) {
      const served = Buffer.from(await (await get(`look/logos/${file}`)).arrayBuffer());
      expect(served).toEqual(readFileSync(releasedPath('0.2.0/logos', file)));
    }
    await command('look.use', { name: others[0].name });
    await holds('look', others[0].look);
  });

  test('the results of a finished race and of qualifying', async () => {
    const { holds, json } = await open();
    await holds('keptResults', stored('results/index'));
    for (const { id, kind, results } of stored('results/index')) {
      const { rows, history, events } = stored(`results/${id}`);
      expect(await json(`results.json?session=${id}`)).toMatchObject({
        session: { kind, results },
        results: rows.map(({ position, name, laps, bestLapMs, stops, result }) => ({
          position,
          name,
          laps,
          bestLapMs,
          stops,
          ...(result && { confirmed: result.confirmed }),
        })),
      });
      const { laps } = await json(`laps.json?session=${id}`);
      const times = (list, field) => list.flatMap((entry) => entry[field] ?? []).sort();
      expect(laps).toHaveLength(history.flatMap((car) => car.laps).length);
      expect(times(laps, 'lapMs')).toEqual(
        times(
          history.flatMap((car) => car.laps),
          'lapMs',
        ),
      );
      expect(times(laps, 'stopMs')).toEqual(
        times(
          history.flatMap((car) => car.stops),
          'stopMs',
        ),
      );
      expect((await json(`events.json?session=${id}`)).events).toMatchObject(
        events.map(({ kind, timeMs, text }) => ({ kind, timeMs, text })),
      );
    }
  });

  test("the game's password, a replay's marks, and which game has the main camera", async () => {
    const { command, holds, second } = await open();
    const demo = await startDemo({ password: 'admin-word' });
    await command('source.set', { source: gameAt(demo.port) });
    await holds('replayTimeline', { marks: stored('marks')[0].marks });
    await holds('games', [{ mainCamera: true }]);
    await expect.poll(() => second.screen.commands, SOON).toContain('/hidetext yes');
  });

  test.each([
    ['KR2', stored('lines/KR2').gameNodes, { origin: 'learned', line: stored('lines/KR2').line }],
    ['BL1', kidney(0.2).nodes.length, { origin: 'dropped', scenery: true }],
  ])('the line of %s', async (track, nodes, expected) => {
    const { app, json } = await open({ source: gameAt(0) });
    app.game.events.emit({
      type: 'sessionStart',
      requested: true,
      kind: 'race',
      track,
      laps: 5,
      durationMs: null,
      timing: 'standard',
      checkpoints: 0,
      nodes,
      finishNode: 0,
      splitNodes: [],
    });
    await expect.poll(() => json('track'), SOON).toMatchObject(expected);
  });
});
