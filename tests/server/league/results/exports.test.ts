import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEMO_ROSTER } from '../../../../server/sources/demo/roster';
import { csvRecords } from '../../../../server/league/spreadsheet/csvRecords';
import { startGantryOnDemo } from '../../../support/demo';
import { startGantry } from '../../../support/gantry';

const get = ({ url }, path) => fetch(`${url}/api/${path}`);
const json = async (gantry, path) => (await get(gantry, path)).json();

test('each export is the same in CSV and JSON, in UTF-8 for Excel, with no formula', { timeout: 60_000 }, async () => {
  const gantry = await startGantryOnDemo({}, { intervalMs: 1000 });
  const name = '=1+1, "Dvořák"';
  await gantry.command('roster.set', {
    userName: DEMO_ROSTER[0].userName,
    cells: { name, team: '@team', number: '+7' },
  });
  await gantry.play(150_000);

  for (const table of ['results', 'laps', 'events']) {
    const objects = (await json(gantry, `${table}.json`))[table];
    const text = Buffer.from(await (await get(gantry, `${table}.csv`)).arrayBuffer()).toString();
    expect(text[0]).toBe('\ufeff');
    const [header, ...rows] = [...csvRecords(text.trim().replaceAll('\r', ''), ',')].map(({ cells }) => cells);
    expect(rows.length).toBeGreaterThan(0);
    expect(header).toEqual(Object.keys(objects[0]));
    expect(rows.flat().filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
    const plain = rows.map((cells) => cells.map((cell) => cell.replace(/^'/, '')));
    expect(plain).toEqual(objects.map((object) => Object.values(object).map((value) => String(value ?? ''))));
  }

  const { standings } = await gantry.state();
  const { results } = await json(gantry, 'results.json');
  expect(results).toMatchObject(
    standings.map(({ position, name, laps, bestLapMs }) => ({ position, name, laps, bestLapMs })),
  );
  expect(results.map((row) => row.name)).toContain(name);
  expect((await json(gantry, 'laps.json')).laps).toHaveLength(standings.reduce((sum, { laps }) => sum + laps, 0));
});

test("a session's results outlast the next session's start, and a restart", { timeout: 60_000 }, async () => {
  const gantry = await startGantryOnDemo({ session: 'qualifying' }, { intervalMs: 1000 });
  await gantry.windTo(gantry.demo.playback.session.lengthMs - 200);
  const before = await json(gantry, 'results.json');
  expect(before.results[0].bestLapMs).toBeGreaterThan(0);
  await gantry.play(3000);
  expect((await json(gantry, 'results.json')).session.kind).toBe('race');
  await gantry.close();

  const later = await startGantry({ dataFolder: gantry.dataFolder });
  const [kept, ...others] = later.app.channels.read('keptResults');
  expect([kept.kind, kept.winner, others]).toEqual(['qualifying', before.results[0].name, []]);
  expect(await json(later, `results.json?session=${kept.id}`)).toEqual(before);

  // Version 2 had only the English of each event.
  const path = join(gantry.dataFolder, 'results', `${kept.id}.json`);
  const { version, data } = JSON.parse(readFileSync(path, 'utf8'));
  expect(version).toBe(3);
  const events = data.events.map((event) => ({ ...event, names: undefined, className: undefined, corner: undefined }));
  const exported = await json(later, `events.json?session=${kept.id}`);
  expect(exported.events.length).toBeGreaterThan(0);
  writeFileSync(path, JSON.stringify({ version: 2, data: { ...data, events } }));
  expect(await json(later, `results.json?session=${kept.id}`)).toEqual(before);
  expect(await json(later, `events.json?session=${kept.id}`)).toEqual(exported);

  writeFileSync(path, '{');
  expect((await json(later, `results.json?session=${kept.id}`)).error).toContain('damaged');
  expect((await get(later, 'results.csv?session=nothing')).status).toBe(404);
});
